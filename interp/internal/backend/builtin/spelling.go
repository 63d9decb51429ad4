package builtin

import (
	"strconv"
	"strings"

	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
)

// These turn numbers into text. The checker builds STR$, HEX$ and OCT$ from them.
var spellingRoutines = []*Routine{SpellWhole, SpellFloat, SpellTruth, SignPlace, SpellRadix}

// SpellWhole returns the digits of a whole number.
var SpellWhole = &Routine{
	Name:   "spell_whole",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runSpellWhole,
}

func runSpellWhole(_ *Runtime, args []value) value {
	n := args[0].Int
	return ascii(strconv.FormatInt(n, 10))
}

// SpellFloat returns the digits of a float in the dialect's form. It also takes a numbers.Precision.
var SpellFloat = &Routine{
	Name:   "spell_float",
	Params: []Param{Float, Whole},
	Result: TextResult,
	Run:    runSpellFloat,
}

func runSpellFloat(r *Runtime, args []value) value {
	x := args[0].Float
	precision := args[1].Int
	return ascii(string(r.Style.Numbers.Append(nil, x, numbers.Precision(precision))))
}

// SpellTruth returns TRUE or FALSE.
var SpellTruth = &Routine{
	Name:   "spell_truth",
	Params: []Param{Whole},
	Result: TextResult,
	Run:    runSpellTruth,
}

func runSpellTruth(_ *Runtime, args []value) value {
	isTrue := args[0].Int != 0
	return ascii(truthWord(isTrue))
}

func truthWord(isTrue bool) string {
	if isTrue {
		return "TRUE"
	}
	return "FALSE"
}

// SignPlace puts a space before digits that have no minus sign.
var SignPlace = &Routine{
	Name:   "sign_place",
	Params: []Param{Text},
	Result: TextResult,
	Run:    runSignPlace,
}

func runSignPlace(_ *Runtime, args []value) value {
	digits := args[0].Text
	if digits[0] == '-' {
		return str(digits)
	}
	return str(text.Concat(text.Char(' '), digits, false))
}

// SpellRadix returns a number's digits in a base. A negative number is shown
// in two's complement, and the last argument is the fewest bits to use for that.
var SpellRadix = &Routine{
	Name:   "spell_radix",
	Params: []Param{Whole, Whole, Whole},
	Result: TextResult,
	Run:    runSpellRadix,
}

func runSpellRadix(_ *Runtime, args []value) value {
	n := args[0].Int
	base := args[1].Int
	bits := args[2].Int

	for bits < 64 && n < -1<<(bits-1) {
		bits *= 2
	}
	// With 64 bits, the conversion to uint64 below does this.
	if n < 0 && bits < 64 {
		n += 1 << bits
	}
	return ascii(strings.ToUpper(strconv.FormatUint(uint64(n), int(base))))
}
