// Package numbers turns text into numbers and numbers into text, as the old BASICs did.
//
// ReadNumeral serves VAL and INPUT. Form.Append spells a number for PRINT and STR$, and Field.Number for PRINT USING.
// Spelling first converts a float to decimal digits, and does any further rounding on those digits.
package numbers

import (
	"math"
	"strconv"
)

// Precision is the type of a number that is to be printed.
type Precision uint8

// The precisions.
const (
	Single Precision = iota
	Double
	Whole // for PRINT USING only
)

// How many significant digits are shown.
const (
	singleDigits = 7
	plainDigits  = 15 // of a double, in the form Plain
	doubleDigits = 16
	exactDigits  = 17 // enough to tell any two doubles apart
)

// shown returns the significant digits of x that the form shows, and the most that it has room for.
func (f Form) shown(x float64, precision Precision) (d decimal, room int) {
	switch {
	case precision == Single:
		return toDecimal(x, exactDigits).round(singleDigits), singleDigits
	case f == Plain:
		return toDecimal(x, plainDigits), plainDigits
	case f == GWForm && survivesRounding(x, plainDigits):
		// The sixteenth digit would be only noise, which GW-BASIC's three extra bits hid.
		return toDecimal(x, plainDigits), doubleDigits
	}
	return toDecimal(x, doubleDigits), doubleDigits
}

// survivesRounding reports whether x reads back the same from so many significant digits.
func survivesRounding(x float64, digits int) bool {
	back, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return back == x
}

// Append appends the spelling of x to out, with no spaces around it.
func (f Form) Append(out []byte, x float64, precision Precision) []byte {
	switch {
	case math.Abs(x) < 1e7 && x == float64(int64(x)):
		// Every form spells a small whole number alike, and this way is much quicker.
		return strconv.AppendInt(out, int64(x), 10)
	case math.IsNaN(x):
		return append(out, "nan"...)
	case math.IsInf(x, 1):
		return append(out, "+inf"...)
	case math.IsInf(x, -1):
		return append(out, "-inf"...)
	case x < 0:
		out = append(out, '-')
	}

	d, room := f.shown(x, precision)
	if f.needsExponent(d, room) {
		mantissa := decimal{digits: d.digits, point: 1}
		out = mantissa.appendFixed(out)
		out = append(out, f.exponentLetter(precision))
		return appendExponent(out, d.point-1, 2)
	}
	if f == Plain && d.point <= 0 {
		out = append(out, '0')
	}
	return d.appendFixed(out)
}

// needsExponent reports whether d is too large or too small to be written out in room digits.
func (f Form) needsExponent(d decimal, room int) bool {
	if d.point > room {
		return true
	}
	if f == Plain {
		return d.point <= -4 // it is below 0.0001
	}
	placesAfterPoint := len(d.digits) - d.point
	return placesAfterPoint > room
}

func (f Form) exponentLetter(precision Precision) byte {
	switch {
	case f == Plain:
		return 'e'
	case precision == Double:
		return 'D'
	}
	return 'E'
}

// Form is a way to spell numbers.
type Form uint8

const (
	// Plain is 0.5 and 6.02e+23, with up to 15 digits.
	Plain Form = iota
	// GWForm is .5 and 6.02E+23. Doubles hide the noise that GW-BASIC's three extra bits hid.
	GWForm
	// QBasicForm is GWForm with doubles to all 16 digits.
	QBasicForm
)
