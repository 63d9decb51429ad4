package builtin

import (
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// These are the parts of arithmetic that the IR has no operation for.
var powerRoutines = []*Routine{Pow, Power, WholePower, Unsigned}

// Pow is ^ in a dialect that gives an infinity or nan in place of an error.
var Pow = &Routine{
	Name:      "pow",
	Params:    []Param{Float, Float},
	Result:    MathsResult,
	Pure:      true,
	Intrinsic: ir.Power,
	Run:       runPow,
}

func runPow(_ *Runtime, args []value) value {
	base := args[0].Float
	exponent := args[1].Float
	return float(elementary.Pow(base, exponent))
}

// Power is ^ on floats.
var Power = &Routine{
	Name:      "power",
	Params:    []Param{Float, Float},
	Result:    MathsResult,
	Pure:      true,
	Intrinsic: ir.Power,
	Run:       runPower,
}

func runPower(_ *Runtime, args []value) value {
	base := args[0].Float
	exponent := args[1].Float

	if base == 0 && exponent < 0 {
		diag.Raise(diag.DivideByZero, "")
	}
	if base < 0 && exponent != math.Floor(exponent) {
		diag.Raise(diag.IllegalCall, "a negative number has only whole powers")
	}
	return float(elementary.Pow(base, exponent))
}

// WholePower is ^ on whole numbers. It drops the fraction of a negative power, as whole division does.
var WholePower = &Routine{
	Name:   "whole_power",
	Params: []Param{Whole, Whole},
	Result: WidestResult,
	Pure:   true,
	Run:    runWholePower,
}

func runWholePower(_ *Runtime, args []value) value {
	base := args[0].Int
	exponent := args[1].Int

	// The powers of 0, 1 and -1 never overflow, so their exponent is cut down to keep the loop short.
	// Any other base overflows within 64 turns.
	switch {
	case exponent < 0 && base == 0:
		diag.Raise(diag.DivideByZero, "")
	case base == 1 || base == -1:
		exponent &= 1
	case exponent < 0:
		return whole(0)
	case base == 0:
		exponent = min(exponent, 1)
	}

	result := int64(1)
	for range exponent {
		product, fits := ir.Multiply(result, base)
		if !fits {
			diag.Raise(diag.Overflow, ir.Int64.RangeHint())
		}
		result = product
	}
	return whole(result)
}

// Unsigned returns a number that fits in 32 bits with no sign, and raises an error for any other.
var Unsigned = &Routine{
	Name:   "unsigned",
	Params: []Param{Whole},
	Result: WidestResult,
	Pure:   true,
	Run:    runUnsigned,
}

func runUnsigned(_ *Runtime, args []value) value {
	n := args[0].Int
	if n < 0 || n > math.MaxUint32 {
		diag.Raise(diag.Overflow, "the result must be from 0 to 4294967295")
	}
	return whole(n)
}
