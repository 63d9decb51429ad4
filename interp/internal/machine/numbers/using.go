package numbers

import (
	"bytes"
	"math"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// A Field is the part of a PRINT USING format that shows one value, such as ##.## or \  \.
type Field struct {
	Length  int  // how many characters of the format it takes; 0 if no field starts here
	IsText  bool // it shows a string, and not a number
	IsWhole bool // it is &, which shows all of a string

	before, after int  // places on each side of the point
	carets        int  // 4 or 5 if it has an exponent, or else 0
	point         bool // it has a point, even with no places after that
	commas        bool // thousands are set apart
	stars         bool // it is padded with * and not with spaces
	dollar        bool // $ comes before the digits
	sign          signPlace
}

// A signPlace is where a field shows a number's sign.
type signPlace uint8

const (
	leadingMinus  signPlace = iota // ## shows only a minus, in the place of a digit
	leadingSign                    // +## shows either sign
	trailingSign                   // ##+ shows either sign
	trailingMinus                  // ##- shows a minus or a space
)

const (
	mostPlaces   = 100
	storedDigits = 30 // enough to tell a half from any double that is near one
)

// ReadField returns the field at the start of format, which must not be empty. If there is none, its Length is 0.
func ReadField(format text.String) Field {
	switch format[0] {
	case '!':
		return Field{Length: 1, IsText: true}
	case '&':
		return Field{Length: 1, IsText: true, IsWhole: true}
	case '\\':
		return readBackslashField(format)
	}
	return readNumberField(format)
}

// readBackslashField reads two backslashes with any number of spaces between them.
func readBackslashField(format text.String) Field {
	end := 1
	for end < len(format) && format[end] == ' ' {
		end++
	}
	if !startsWith(format[end:], `\`) {
		return Field{}
	}
	return Field{Length: end + 1, IsText: true}
}

func startsWith(s text.String, prefix string) bool {
	return len(s) >= len(prefix) && slices.Equal(s[:len(prefix)], text.String(prefix))
}

func readNumberField(format text.String) Field {
	var f Field
	take := func(prefix string) bool {
		found := startsWith(format[f.Length:], prefix)
		if found {
			f.Length += len(prefix)
		}
		return found
	}

	if take("+") {
		f.sign = leadingSign
	}

	// Every character from here to the point holds a place, the stars, dollars and commas too.
	firstPlace := f.Length
	f.stars = take("**")
	if f.stars {
		f.dollar = take("$")
	} else {
		f.dollar = take("$$")
	}
	for {
		if f.Length > firstPlace && take(",") {
			f.commas = true
		} else if !take("#") {
			break
		}
	}
	f.before = f.Length - firstPlace

	f.point = take(".")
	for f.point && take("#") {
		f.after++
	}
	if f.places() == 0 {
		return Field{}
	}

	if take("^^^^^") {
		f.carets = 5
	} else if take("^^^^") {
		f.carets = 4
	}

	switch {
	case f.sign == leadingSign: // a second sign is ordinary text
	case take("+"):
		f.sign = trailingSign
	case take("-"):
		f.sign = trailingMinus
	}
	return f
}

func (f Field) places() int { return f.before + f.after }

// Number returns x as the field shows it. If it does not fit, it is shown whole, after a % sign.
func (f Field) Number(x float64, precision Precision, form Form) []byte {
	if f.places() > mostPlaces {
		diag.Raise(diag.IllegalCall, "a field has at most 100 places")
	}

	letter := byte('E')
	if form == Plain {
		form = GWForm // Plain has no rules of its own for PRINT USING
	} else {
		letter = form.exponentLetter(precision)
	}

	// GW-BASIC rounds twice: to the digits that PRINT would show, and then to the field.
	// QBasic rounds the stored value once, if the field shows fewer digits than PRINT would.
	d, room := form.shown(x, precision)
	digitsWanted := d.point + f.after
	if f.carets > 0 {
		digitsWanted = f.places()
	}
	if form == QBasicForm && digitsWanted < room {
		d = toDecimal(x, storedDigits)
	}

	isNegative := math.Signbit(x) && x != 0
	return f.format(d, isNegative, letter)
}

func (f Field) format(d decimal, isNegative bool, letter byte) []byte {
	prefix, suffix := f.signs(isNegative)
	out := make([]byte, 0, f.Length)
	out = append(out, prefix...)
	if f.dollar {
		out = append(out, '$')
	}
	digitsStart := len(out)
	if f.carets > 0 {
		out = f.appendScientific(out, d, letter)
	} else {
		out = f.appendFixed(out, d.round(d.point+f.after))
	}
	out = append(out, suffix...)

	// .5 becomes 0.5 only if there is a place to spare.
	if len(out) < f.Length && out[digitsStart] == '.' {
		out = slices.Insert(out, digitsStart, '0')
	}
	if len(out) > f.Length {
		return slices.Insert(out, 0, '%')
	}
	fill := []byte(" ")
	if f.stars {
		fill = []byte("*")
	}
	return append(bytes.Repeat(fill, f.Length-len(out)), out...)
}

// signs returns what goes before and after a number to show its sign.
func (f Field) signs(isNegative bool) (prefix, suffix string) {
	isTrailing := f.sign == trailingSign || f.sign == trailingMinus
	switch {
	case isNegative && isTrailing:
		return "", "-"
	case isNegative:
		return "-", ""
	case f.sign == leadingSign:
		return "+", ""
	case f.sign == trailingSign:
		return "", "+"
	case f.sign == trailingMinus:
		return "", " "
	}
	return "", ""
}

// appendFixed appends d, which has been rounded to the field, with its commas and its point.
func (f Field) appendFixed(out []byte, d decimal) []byte {
	if len(d.digits) == 0 {
		d.point = 0
	}
	for i := range d.point {
		startsGroup := i > 0 && (d.point-i)%3 == 0
		if f.commas && startsGroup {
			out = append(out, ',')
		}
		out = d.appendDigits(out, i, i+1)
	}
	if f.point {
		out = append(out, '.')
		return d.appendDigits(out, d.point, d.point+f.after)
	}
	if d.point <= 0 {
		out = append(out, '0')
	}
	return out
}

// appendScientific fills the places before the point with digits, and appends the exponent that makes up for that.
func (f Field) appendScientific(out []byte, d decimal, letter byte) []byte {
	before := f.before
	if f.dollar {
		before--
	} else if f.sign == leadingMinus {
		before = max(before-1, 0) // a place is kept for the sign
	}
	if before+f.after == 0 {
		before = 1
	}

	d = d.round(before + f.after)
	power := d.point - before
	if len(d.digits) == 0 {
		power = 0
	}
	d.point = before

	f.commas = false
	out = f.appendFixed(out, d)
	out = append(out, letter)
	return appendExponent(out, power, f.carets-len("E+"))
}
