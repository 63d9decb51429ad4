package device

import (
	"bytes"
	"math"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// A field is the part of a PRINT USING format that shows one value.
type field struct {
	length int // in the format; 0 if no field starts here
	isText bool
	whole  bool // & shows all of a string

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

func readField(s text.String) field {
	switch s[0] {
	case '!', '&':
		return field{length: 1, isText: true, whole: s[0] == '&'}
	case '\\':
		end := 1
		for end < len(s) && s[end] == ' ' {
			end++
		}
		if startsWith(s[end:], `\`) {
			return field{length: end + 1, isText: true}
		}
		return field{}
	}
	return readNumberField(s)
}

func readNumberField(s text.String) (f field) {
	take := func(prefix string) bool {
		found := startsWith(s[f.length:], prefix)
		if found {
			f.length += len(prefix)
		}
		return found
	}
	f.plusFirst = take("+")
	first := f.length
	if f.stars = take("**"); f.stars {
		f.dollar = take("$")
	} else {
		f.dollar = take("$$")
	}
	for more := true; more; {
		comma := f.length > first && take(",")
		f.commas, more = f.commas || comma, comma || take("#")
	}
	f.before = f.length - first
	for f.point = take("."); f.point && take("#"); {
		f.after++
	}
	if f.before+f.after == 0 {
		return field{}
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

// UsingRest prints the format from an index up to its next field or its end, and returns that index.
func (p *Printer) UsingRest(format text.String, at int) int {
	for ; at < len(format) && readField(format[at:]).length == 0; at++ {
		if format[at] == '_' && at+1 < len(format) {
			at++
		}
		p.Text(format[at : at+1])
	}
	return at
}

// nextField prints up to the next field, starting the format again if need be.
func (p *Printer) nextField(format text.String, at int, isText bool) (field, int) {
	next := p.UsingRest(format, at)
	if next == len(format) && at > 0 {
		next = p.UsingRest(format, 0)
	}
	if next == len(format) {
		diag.Raise(diag.IllegalCall, "the format has no field, such as ## or &")
	}
	f := readField(format[next:])
	if f.isText != isText {
		diag.Raise(diag.TypeMismatch, `# fields show numbers; &, ! and \ \ show strings`)
	}
	return f, next + f.length
}

// UsingText prints s in the next field of format, and returns the index after it.
func (p *Printer) UsingText(format text.String, at int, s text.String) int {
	f, at := p.nextField(format, at, true)
	if !f.whole {
		s = s.Fit(f.length)
	}
	p.Text(s)
	return at
}

// UsingNumber prints x in the next field of format, and returns the index after it.
func (p *Printer) UsingNumber(format text.String, at int, x float64, precision Precision) int {
	f, at := p.nextField(format, at, false)
	if f.before+f.after > mostPlaces {
		diag.Raise(diag.IllegalCall, "a field has at most 100 places")
	}
	d, room := max(p.style.Numbers, GWForm).shown(x, precision)
	if kept := d.point + f.after; p.style.Numbers == QBasicForm && (f.exponent == 0 && kept < room || f.exponent > 0 && f.before+f.after < room) {
		d = toDecimal(x, storedDigits) // QBasic rounds only once
	}
	letter := "EDE"[precision]
	if p.style.Numbers == Plain {
		letter = 'E'
	}
	p.Text(text.String(string(f.format(d, math.Signbit(x) && x != 0, letter))))
	return at
}

func (f field) format(d decimal, negative bool, letter byte) []byte {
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
	if len(out) < f.length && out[start] == '.' {
		out = slices.Insert(out, start, '0')
	}
	if len(out) > f.length {
		return slices.Insert(out, 0, '%')
	}
	fill := []byte(" ")
	if f.stars {
		fill[0] = '*'
	}
	return append(bytes.Repeat(fill, f.length-len(out)), out...)
}

func (f field) appendFixed(out []byte, d decimal) []byte {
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

func (f field) appendScientific(out []byte, d decimal, letter byte) []byte {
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
