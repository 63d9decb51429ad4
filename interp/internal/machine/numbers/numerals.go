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
	Float    float64 // infinite if it is too large
	Int      int64
	IsWhole  bool // written with no point or exponent, and Int holds it
	Complete bool // nothing else was in the text
	Empty    bool // it had no digits
}

// ReadNumeral reads the number at the start of s. Like Microsoft's BASICs, it ignores blanks and line feeds.
func ReadNumeral(s text.String) Numeral {
	r := numeralReader{rest: s, kept: make([]byte, 0, 32)}
	r.takeSign()
	if r.take("&") {
		return r.radix()
	}
	digits := r.takeAll("0123456789")
	whole := !r.take(".")
	if digits = r.takeAll("0123456789") || digits; !digits {
		return Numeral{IsWhole: true, Complete: r.atEnd(), Empty: true}
	}
	if r.take("EeDd") {
		whole, r.kept[len(r.kept)-1] = false, 'e'
		r.takeSign()
		if !r.takeAll("0123456789") {
			r.kept = append(r.kept, '0')
		}
	}
	var n Numeral
	n.Float, _ = strconv.ParseFloat(string(r.kept), 64)
	if whole {
		value, err := strconv.ParseInt(string(r.kept), 10, 64)
		n.Int, n.IsWhole = value, err == nil
	}
	r.take("!#%&")
	n.Complete = r.atEnd()
	return n
}

type numeralReader struct {
	rest text.String
	kept []byte
}

func (r *numeralReader) atEnd() bool {
	for len(r.rest) > 0 && (IsBlank(r.rest[0]) || r.rest[0] == '\n') {
		r.rest = r.rest[1:]
	}
	return len(r.rest) == 0
}

func IsBlank(code rune) bool { return code == ' ' || code == '\t' }

func (r *numeralReader) take(set string) bool {
	if r.atEnd() || !strings.ContainsRune(set, r.rest[0]) {
		return false
	}
	r.kept, r.rest = append(r.kept, byte(r.rest[0])), r.rest[1:]
	return true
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

// radix reads what follows the & of &HFF or &O17. A value that fills 16 or 32 bits is negative.
func (r *numeralReader) radix() Numeral {
	negative := r.kept[0] == '-'
	base, set := 8, "01234567"
	if r.take("Hh") {
		base, set = 16, "0123456789ABCDEFabcdef"
	} else {
		r.take("Oo")
	}
	r.kept = append(r.kept[:0], '0')
	found := r.takeAll(set)
	bits, err := strconv.ParseUint(string(r.kept), base, 32)
	if err != nil {
		return Numeral{Float: math.Inf(1), Complete: r.atEnd()}
	}
	value := int64(int32(bits))
	if !r.take("&") && bits <= math.MaxUint16 {
		value = int64(int16(bits))
	}
	if negative {
		value = -value
	}
	return Numeral{Float: float64(value), Int: value, IsWhole: true, Complete: r.atEnd(), Empty: !found}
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

// IsPlainNumeral refuses what only Microsoft's BASICs take for a number: "", "1 2", "1e", "5%".
func IsPlainNumeral(item text.String, n Numeral) bool {
	return !n.Empty && !slices.ContainsFunc(item, func(code rune) bool { return IsBlank(code) || code == '&' }) &&
		strings.ContainsRune("0123456789.", item[len(item)-1])
}

// WordValue returns the number that a word spells, or nan.
func WordValue(word string) float64 {
	item := text.String(word)
	if n := ReadNumeral(item); n.Complete && IsPlainNumeral(item, n) && !strings.ContainsAny(word, "dD") {
		return n.Float
	}
	return math.NaN()
}
