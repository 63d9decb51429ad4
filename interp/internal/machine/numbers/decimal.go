package numbers

import (
	"bytes"
	"math"
	"strconv"
)

// A decimal is the magnitude of a number, as 0.digits times ten to the power point.
// So 12.5 has the digits "125" and the point 2. The last digit is never 0, and zero has no digits.
type decimal struct {
	digits []byte
	point  int
}

// toDecimal returns the magnitude of x, correctly rounded to count significant digits.
func toDecimal(x float64, count int) decimal {
	if x == 0 {
		return decimal{}
	}
	spelled := strconv.AppendFloat(make([]byte, 0, 32), math.Abs(x), 'e', count-1, 64)
	mantissa, exponent, _ := bytes.Cut(spelled, []byte("e"))
	power, _ := strconv.Atoi(string(exponent))

	// The mantissa is d.ddd. Moving its first digit onto the point joins the digits without a copy.
	mantissa[1] = mantissa[0]
	return decimal{digits: bytes.TrimRight(mantissa[1:], "0"), point: power + 1}
}

// round keeps count significant digits. Halves go up, as people expect.
func (d decimal) round(count int) decimal {
	switch {
	case count >= len(d.digits):
		return d
	case count < 0:
		return decimal{}
	case d.digits[count] < '5':
		return decimal{digits: bytes.TrimRight(d.digits[:count], "0"), point: d.point}
	}

	// Rounding up turns the nines at the end into zeros, and carries into the digit before them.
	kept := bytes.Clone(bytes.TrimRight(d.digits[:count], "9"))
	if len(kept) == 0 {
		return decimal{digits: []byte{'1'}, point: d.point + 1}
	}
	kept[len(kept)-1]++
	return decimal{digits: kept, point: d.point}
}

// appendDigits appends the digits whose indexes are in [from, to). An index outside d.digits gives a zero.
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

// appendFixed appends d with no exponent, as in 12.5, 1200 or .05.
func (d decimal) appendFixed(out []byte) []byte {
	out = d.appendDigits(out, 0, d.point)
	hasFraction := len(d.digits) > d.point
	if hasFraction {
		out = append(out, '.')
		out = d.appendDigits(out, d.point, len(d.digits))
	}
	return out
}

// appendExponent appends a power of ten with its sign, and with zeros to make at least width digits.
func appendExponent(out []byte, power, width int) []byte {
	if power < 0 {
		out = append(out, '-')
		power = -power
	} else {
		out = append(out, '+')
	}
	digits := strconv.Itoa(power)
	for range width - len(digits) {
		out = append(out, '0')
	}
	return append(out, digits...)
}
