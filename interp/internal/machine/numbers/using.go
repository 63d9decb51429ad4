package numbers

import (
	"bytes"
	"math"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// A Field is the part of a PRINT USING format that shows one value.
type Field struct {
	Length  int // in the format; 0 if no field starts here
	IsText  bool
	IsWhole bool // & shows all of a string

	before, after        int // places on each side of the point
	exponent             int // how many carets
	point, commas        bool
	stars, dollar        bool
	plusFirst, signAfter bool
	plusAfter            bool
}

const (
	mostPlaces   = 100
	storedDigits = 30 // enough to tell a half from any double that is near one
)

func startsWith(s text.String, prefix string) bool {
	return len(s) >= len(prefix) && slices.Equal(s[:len(prefix)], text.String(prefix))
}

func ReadField(s text.String) Field {
	switch s[0] {
	case '!', '&':
		return Field{Length: 1, IsText: true, IsWhole: s[0] == '&'}
	case '\\':
		end := 1
		for end < len(s) && s[end] == ' ' {
			end++
		}
		if startsWith(s[end:], `\`) {
			return Field{Length: end + 1, IsText: true}
		}
		return Field{}
	}
	return readNumberField(s)
}

func readNumberField(s text.String) (f Field) {
	take := func(prefix string) bool {
		found := startsWith(s[f.Length:], prefix)
		if found {
			f.Length += len(prefix)
		}
		return found
	}
	f.plusFirst = take("+")
	first := f.Length
	if f.stars = take("**"); f.stars {
		f.dollar = take("$")
	} else {
		f.dollar = take("$$")
	}
	for more := true; more; {
		comma := f.Length > first && take(",")
		f.commas, more = f.commas || comma, comma || take("#")
	}
	f.before = f.Length - first
	for f.point = take("."); f.point && take("#"); {
		f.after++
	}
	if f.before+f.after == 0 {
		return Field{}
	}
	if take("^^^^^") {
		f.exponent = 5
	} else if take("^^^^") {
		f.exponent = 4
	}
	f.plusAfter = !f.plusFirst && take("+")
	f.signAfter = f.plusAfter || !f.plusFirst && take("-")
	return f
}

func (f Field) format(d decimal, negative bool, letter byte) []byte {
	var out []byte
	switch {
	case negative && !f.signAfter:
		out = append(out, '-')
	case f.plusFirst:
		out = append(out, '+')
	}
	if f.dollar {
		out = append(out, '$')
	}
	start := len(out)
	if f.exponent > 0 {
		out = f.appendScientific(out, d, letter)
	} else {
		out = f.appendFixed(out, d.round(d.point+f.after))
	}
	switch {
	case f.signAfter && negative:
		out = append(out, '-')
	case f.plusAfter:
		out = append(out, '+')
	case f.signAfter:
		out = append(out, ' ')
	}
	if len(out) < f.Length && out[start] == '.' {
		out = slices.Insert(out, start, '0')
	}
	if len(out) > f.Length {
		return slices.Insert(out, 0, '%')
	}
	fill := []byte(" ")
	if f.stars {
		fill[0] = '*'
	}
	return append(bytes.Repeat(fill, f.Length-len(out)), out...)
}

func (f Field) appendFixed(out []byte, d decimal) []byte {
	if len(d.digits) == 0 {
		d.point = 0
	}
	for i := range d.point {
		if f.commas && i > 0 && (d.point-i)%3 == 0 {
			out = append(out, ',')
		}
		out = d.appendDigits(out, i, i+1)
	}
	if f.point {
		return d.appendDigits(append(out, '.'), d.point, d.point+f.after)
	}
	if d.point <= 0 {
		out = append(out, '0')
	}
	return out
}

func (f Field) appendScientific(out []byte, d decimal, letter byte) []byte {
	before := f.before
	if f.dollar {
		before--
	}
	if !f.plusFirst && !f.signAfter && !f.dollar {
		before = max(before-1, 0) // a place is kept for the sign
	}
	if before+f.after == 0 {
		before = 1
	}
	d = d.round(before + f.after)
	power := d.point - before
	if d.point = before; len(d.digits) == 0 {
		power = 0
	}
	f.commas = false
	return appendExponent(append(f.appendFixed(out, d), letter), power, f.exponent-2)
}

// Number returns x as the field shows it.
func (f Field) Number(x float64, precision Precision, form Form) []byte {
	if f.before+f.after > mostPlaces {
		diag.Raise(diag.IllegalCall, "a field has at most 100 places")
	}
	d, room := max(form, GWForm).shown(x, precision)
	if kept := d.point + f.after; form == QBasicForm && (f.exponent == 0 && kept < room || f.exponent > 0 && f.before+f.after < room) {
		d = toDecimal(x, storedDigits) // QBasic rounds only once
	}
	letter := "EDE"[precision]
	if form == Plain {
		letter = 'E'
	}
	return f.format(d, math.Signbit(x) && x != 0, letter)
}
