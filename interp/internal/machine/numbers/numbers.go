// Package numbers reads numbers from text and spells them.
package numbers

import (
	"bytes"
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

// decimal is a positive number as 0.digits times ten to the power point. Zero has no digits.
type decimal struct {
	digits []byte
	point  int
}

func toDecimal(x float64, count int) decimal {
	if x == 0 {
		return decimal{}
	}
	spelled := strconv.AppendFloat(make([]byte, 0, 32), math.Abs(x), 'e', count-1, 64)
	mantissa, exponent, _ := bytes.Cut(spelled, []byte("e"))
	power, _ := strconv.Atoi(string(exponent))
	mantissa[1] = mantissa[0]
	return decimal{bytes.TrimRight(mantissa[1:], "0"), power + 1}
}

// round keeps count digits. Halves go up, as people expect.
func (d decimal) round(count int) decimal {
	switch {
	case count >= len(d.digits):
		return d
	case count < 0:
		return decimal{}
	case d.digits[count] < '5':
		return decimal{bytes.TrimRight(d.digits[:count], "0"), d.point}
	}
	kept := bytes.Clone(bytes.TrimRight(d.digits[:count], "9"))
	if len(kept) == 0 {
		return decimal{[]byte{'1'}, d.point + 1}
	}
	kept[len(kept)-1]++
	return decimal{kept, d.point}
}

// appendDigits adds the digits in places from up to to, with zeros where there are none.
func (d decimal) appendDigits(out []byte, from, to int) []byte {
	for i := from; i < to; i++ {
		if i >= 0 && i < len(d.digits) {
			out = append(out, d.digits[i])
		} else {
			out = append(out, '0')
		}
	}
	return out
}

// shown returns the digits of x that f shows, and how many it could.
func (f Form) shown(x float64, precision Precision) (decimal, int) {
	switch {
	case precision == Single:
		return toDecimal(x, 17).round(7), 7
	case f == Plain:
		return toDecimal(x, 15), 15
	case f == GWForm:
		if back, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64); back == x {
			return toDecimal(x, 15), 16
		}
	}
	return toDecimal(x, 16), 16
}

// Append spells x, with nothing around it.
func (f Form) Append(out []byte, x float64, precision Precision) []byte {
	switch {
	case math.Abs(x) < 1e7 && x == float64(int64(x)):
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
	fixed, letter := d.point <= room && len(d.digits)-d.point <= room, "ED"[precision]
	if f == Plain {
		fixed, letter = d.point <= 15 && d.point > -4, 'e'
	}
	if !fixed {
		out = decimal{d.digits, 1}.appendFixed(out)
		return appendExponent(append(out, letter), d.point-1, 2)
	}
	if f == Plain && d.point <= 0 {
		out = append(out, '0')
	}
	return d.appendFixed(out)
}

func (d decimal) appendFixed(out []byte) []byte {
	if out = d.appendDigits(out, 0, d.point); len(d.digits) > d.point {
		out = d.appendDigits(append(out, '.'), d.point, len(d.digits))
	}
	return out
}

func appendExponent(out []byte, power, width int) []byte {
	sign := byte('+')
	if power < 0 {
		sign, power = '-', -power
	}
	digits := strconv.Itoa(power)
	out = append(append(out, sign), "000"[:max(width-len(digits), 0)]...)
	return append(out, digits...)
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
