package fastload

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
)

func stringLiteral(l *lister) { l.push(`"` + string(l.in.block().rest) + `"`) }

// smallLiteral has its value within the token.
func smallLiteral(l *lister) { l.push(strconv.Itoa(l.variant)) }

// A radix is a way to write a whole number.
type radix struct {
	format    string
	firstLong uint32 // below this, a number with no suffix would be read as an INTEGER
}

var (
	decimal     = radix{"%d", 1 << 15}
	hexadecimal = radix{"&H%X", 1 << 16}
	octal       = radix{"&O%o", 1 << 16}
)

func integerLiteral(r radix) operation {
	return func(l *lister) { l.push(fmt.Sprintf(r.format, l.in.word())) }
}

func longLiteral(r radix) operation {
	return func(l *lister) {
		number := l.in.long()
		text := fmt.Sprintf(r.format, number)
		if number < r.firstLong {
			text += "&"
		}
		l.push(text)
	}
}

// A precision is a way to write a float.
type precision struct {
	bits, mostDigits int
	exponentLetter   string

	wholeSuffix, fractionSuffix string // of a number with no exponent
}

var (
	singlePrecision = precision{bits: 32, mostDigits: 7, exponentLetter: "E", wholeSuffix: "!"}
	doublePrecision = precision{bits: 64, mostDigits: 16, exponentLetter: "D", wholeSuffix: "#", fractionSuffix: "#"}
)

func singleLiteral(l *lister) {
	l.push(singlePrecision.spell(float64(math.Float32frombits(l.in.long()))))
}

func doubleLiteral(l *lister) {
	l.push(doublePrecision.spell(math.Float64frombits(binary.LittleEndian.Uint64(l.in.take(8)))))
}

func (p precision) spell(number float64) string {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		panic(damaged("a constant is not a number"))
	}
	if math.Signbit(number) {
		return "-" + p.spell(-number)
	}
	digits, exponent := significantDigits(number, -1, p.bits)
	if len(digits) > p.mostDigits {
		digits, exponent = significantDigits(number, p.mostDigits-1, p.bits)
	}

	var whole, fraction string
	wholeDigits := exponent + 1
	switch {
	case wholeDigits <= 0:
		fraction = strings.Repeat("0", -wholeDigits) + digits
	case wholeDigits >= len(digits):
		whole = digits + strings.Repeat("0", wholeDigits-len(digits))
	default:
		whole, fraction = digits[:wholeDigits], digits[wholeDigits:]
	}

	switch {
	case len(whole)+len(fraction) > p.mostDigits:
		mantissa := strings.TrimSuffix(digits[:1]+"."+digits[1:], ".")
		return fmt.Sprintf("%s%s%+03d", mantissa, p.exponentLetter, exponent)
	case fraction == "":
		return whole + p.wholeSuffix
	}
	return whole + "." + fraction + p.fractionSuffix
}

// significantDigits returns a number's digits with no zeros at the end, and the power of ten of the first.
// Decimals and bits are as for strconv.FormatFloat.
func significantDigits(number float64, decimals, bits int) (digits string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(number, 'e', decimals, bits), "e")
	exponent, _ = strconv.Atoi(power)
	fraction := strings.Trim(strings.TrimRight(mantissa[1:], "0"), ".")
	return mantissa[:1] + fraction, exponent
}
