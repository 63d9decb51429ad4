package numbers

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/base/text"
)

// Numeral is a number read from text.
type Numeral struct {
	Float    float64 // infinite if the number is too large
	Int      int64   // valid only with IsWhole
	IsWhole  bool    // it was written with no point or exponent, and fits in Int
	Complete bool    // nothing else was in the text
	Empty    bool    // it had no digits, and so counts as 0
}

const (
	decimalDigits = "0123456789"
	octalDigits   = "01234567"
	hexDigits     = "0123456789ABCDEFabcdef"
	typeSuffixes  = "!#%&"
)

// ReadNumeral reads the number at the start of s. Like Microsoft's BASICs, it ignores blanks and line feeds, even
// between digits.
func ReadNumeral(s text.String) Numeral {
	if n, isPlain := readPlain(s); isPlain {
		return n
	}
	return readAny(s)
}

// readPlain is a quick way for the usual numeral: a few digits, with perhaps a minus sign and a point.
func readPlain(s text.String) (n Numeral, isPlain bool) {
	// So few digits make an exact float, as does their power of ten. One division then rounds correctly.
	const mostDigits = 15

	s = Trim(s)
	isNegative := len(s) > 0 && s[0] == '-'
	if isNegative {
		s = s[1:]
	}
	var mantissa int64
	digits := 0
	scale := 1.0
	hasPoint := false
	for _, code := range s {
		switch {
		case code == '.' && !hasPoint:
			hasPoint = true
		case code >= '0' && code <= '9' && digits < mostDigits:
			mantissa = mantissa*10 + int64(code-'0')
			digits++
			if hasPoint {
				scale *= 10
			}
		default:
			return Numeral{}, false
		}
	}

	n = Numeral{Float: float64(mantissa) / scale, IsWhole: !hasPoint, Complete: true}
	if n.IsWhole {
		n.Int = mantissa
	}
	if isNegative {
		n.Float = -n.Float
		n.Int = -n.Int
	}
	return n, digits > 0
}

func readAny(s text.String) Numeral {
	r := numeralReader{rest: s, kept: make([]byte, 0, 32)}
	r.takeSign()
	if r.take("&") {
		return r.hexOrOctal()
	}

	hasWholePart := r.takeAll(decimalDigits)
	hasPoint := r.take(".")
	hasFraction := r.takeAll(decimalDigits)
	if !hasWholePart && !hasFraction {
		return Numeral{IsWhole: true, Complete: r.atEnd(), Empty: true}
	}
	hasExponent := r.takeExponent()

	var n Numeral
	// The only error is a number out of range, for which ParseFloat gives the infinity that is wanted.
	n.Float, _ = strconv.ParseFloat(string(r.kept), 64)
	if !hasPoint && !hasExponent {
		value, err := strconv.ParseInt(string(r.kept), 10, 64)
		n.Int = value
		n.IsWhole = err == nil
	}
	r.take(typeSuffixes)
	n.Complete = r.atEnd()
	return n
}

// A numeralReader copies the characters of a number into a form that strconv can parse.
type numeralReader struct {
	rest text.String // not yet read
	kept []byte
}

// atEnd skips blanks and line feeds, and reports whether nothing follows them.
func (r *numeralReader) atEnd() bool {
	for len(r.rest) > 0 && (IsBlank(r.rest[0]) || r.rest[0] == '\n') {
		r.rest = r.rest[1:]
	}
	return len(r.rest) == 0
}

// IsBlank reports whether a character is a space or a tab.
func IsBlank(code rune) bool { return code == ' ' || code == '\t' }

// take keeps the next character if it is in the set, and reports whether it was.
func (r *numeralReader) take(set string) bool {
	if r.atEnd() || !strings.ContainsRune(set, r.rest[0]) {
		return false
	}
	r.kept = append(r.kept, byte(r.rest[0]))
	r.rest = r.rest[1:]
	return true
}

func (r *numeralReader) takeExponent() bool {
	if !r.take("EeDd") {
		return false
	}
	r.kept[len(r.kept)-1] = 'e' // strconv does not know D, the exponent of a double
	r.takeSign()
	if !r.takeAll(decimalDigits) {
		r.kept = append(r.kept, '0') // 1E means 1E0
	}
	return true
}

// hexOrOctal reads what follows the & of &HFF, &O17 or &17.
func (r *numeralReader) hexOrOctal() Numeral {
	isNegative := r.kept[0] == '-'
	base, digits := 8, octalDigits
	if r.take("Hh") {
		base, digits = 16, hexDigits
	} else {
		r.take("Oo")
	}

	// Drop the sign and the prefix. The 0 makes a numeral with no digits parse.
	r.kept = append(r.kept[:0], '0')
	hasDigits := r.takeAll(digits)
	bits, err := strconv.ParseUint(string(r.kept), base, 32)
	if err != nil {
		return Numeral{Float: math.Inf(1), Complete: r.atEnd()}
	}

	// The bits are a two's complement number, so &HFFFF is -1. The suffix & asks for 32 of them: &HFFFF& is 65535.
	value := int64(int32(bits))
	hasLongSuffix := r.take("&")
	if !hasLongSuffix && bits <= math.MaxUint16 {
		value = int64(int16(bits))
	}
	if isNegative {
		value = -value
	}
	return Numeral{
		Float:    float64(value),
		Int:      value,
		IsWhole:  true,
		Complete: r.atEnd(),
		Empty:    !hasDigits,
	}
}

// Dashes are what a word processor makes of a minus sign.
const Dashes = "–−"

func (r *numeralReader) takeSign() {
	if r.take(Dashes) {
		r.kept[len(r.kept)-1] = '-'
	} else {
		r.take("+-")
	}
}

func (r *numeralReader) takeAll(set string) (took bool) {
	for r.take(set) {
		took = true
	}
	return took
}

// Trim removes blanks from both ends of s.
func Trim(s text.String) text.String {
	for len(s) > 0 && IsBlank(s[0]) {
		s = s[1:]
	}
	for len(s) > 0 && IsBlank(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// MisreadAdvice ends the warning about a field that INPUT # has read as a number.
const MisreadAdvice = "only the digits at its start count; read it into a string to get all of it"

// TruthNumeral turns TRUE and FALSE into their numbers, and leaves other text alone.
func TruthNumeral(s text.String) text.String {
	switch strings.ToUpper(string(s)) {
	case "TRUE":
		return text.String("-1")
	case "FALSE":
		return text.String("0")
	}
	return s
}

// IsPlainNumeral reports whether item, which ReadNumeral has read as n, is a number in everyday notation.
// It is false for what only Microsoft's BASICs take for one: "", "1 2", "1e", "5%" and "&HFF".
func IsPlainNumeral(item text.String, n Numeral) bool {
	if n.Empty || slices.ContainsFunc(item, IsBlank) || slices.Contains(item, '&') {
		return false
	}
	last := item[len(item)-1]
	return strings.ContainsRune(decimalDigits+".", last)
}

// WordValue returns the number that a word spells in everyday notation, or else NaN.
func WordValue(word string) float64 {
	item := text.String(word)
	n := ReadNumeral(item)
	if !n.Complete || !IsPlainNumeral(item, n) || strings.ContainsAny(word, "dD") {
		return math.NaN()
	}
	return n.Float
}
