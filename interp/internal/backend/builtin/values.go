package builtin

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// value is an argument or a result. Its Param or Result says which field holds it.
type value = ir.Value

// These make a routine's result.

func whole(n int64) value     { return value{Int: n} }
func wholeInt(n int) value    { return value{Int: int64(n)} }
func float(x float64) value   { return value{Float: x} }
func str(s text.String) value { return value{Text: s} }

// ascii is for text that is the same in every character set.
func ascii(s string) value { return value{Text: text.String(s)} }

// truth returns BASIC's true, which is -1, or its false, which is 0.
func truth(b bool) value {
	if b {
		return whole(-1)
	}
	return whole(0)
}

// fitted rounds v to a type, and raises an error if it is out of that type's range.
func fitted(v value, t ir.Type) value {
	in := ir.Instr{Type: t}
	return in.Fit(v)
}

// bits16 returns the 16 bits of a number that may be signed or unsigned, since programs
// write addresses and patterns both ways. The error for any other number calls it what.
func bits16(n int64, what string) int {
	if n < math.MinInt16 || n > math.MaxUint16 {
		diag.Raise(diag.Overflow, what+" must be from -32768 to 65535")
	}
	return int(uint16(n))
}
