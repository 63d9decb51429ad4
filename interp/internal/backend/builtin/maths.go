package builtin

import (
	"cmp"
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

func pure(r *Routine) *Routine {
	r.Pure = true
	return r
}

func maths(name string, f func(float64) float64) []*Routine {
	r := pure(routine(name, "f", MathsResult, func(_ *Runtime, a []value) value { return float(f(a[0].Float)) }))
	r.Maths = f
	return forms(r)
}

// positiveLog raises an error where plain log gives no finite result.
func positiveLog() []*Routine {
	routines := maths("log_positive", func(x float64) float64 {
		if x <= 0 {
			diag.Raise(diag.IllegalCall, "only a number above zero has a logarithm")
		}
		return elementary.Log(x)
	})
	routines[0].Maths = elementary.Log
	return routines
}

var (
	sine, cosine, tangent = maths("sin", elementary.Sin), maths("cos", elementary.Cos), maths("tan", elementary.Tan)
	arctangent            = maths("atan", elementary.Atan)
	exponential           = maths("exp", elementary.Exp)
)

var mathsFunctions = []Function{
	{"ABS", "ABS(number)", "The number without its sign.", "PRINT ABS(-7)", nil},
	{"INT", "INT(number)", "The largest whole number that is not above the number.", "PRINT INT(2.7); INT(-2.7)", nil},
	{"FIX", "FIX(number)", "The number without its fraction.", "PRINT FIX(2.7); FIX(-2.7)", nil},
	{"SQR", "SQR(number)", "The square root.", "PRINT SQR(16); SQR(2)", nil},
	{"CINT", "CINT(number)", "The number rounded to an integer.", "PRINT CINT(2.7); CINT(-2.7)", nil},
	{"CLNG", "CLNG(number)", "The number rounded to a long integer.", "PRINT CLNG(100000.7)", nil},
	{"CSNG", "CSNG(number)", "The number in single precision, where the dialect has it.", "PRINT CSNG(1# / 3)", nil},
	{"CDBL", "CDBL(number)", "The number in double precision.", "PRINT CDBL(1) / 3", nil},
	{"SIN", "SIN(angle)", "The sine of an angle in radians.", "PRINT SIN(1)", sine},
	{"COS", "COS(angle)", "The cosine of an angle in radians.", "PRINT COS(1)", cosine},
	{"TAN", "TAN(angle)", "The tangent of an angle in radians.", "PRINT TAN(1)", tangent},
	{"ATN", "ATN(number)", "The angle, in radians, whose tangent is the number.", "PRINT 4 * ATN(1)", arctangent},
	{"EXP", "EXP(number)", "e to the power of the number.", "PRINT EXP(1)", exponential},
	{"LOG", "LOG(number)", "The natural logarithm.", "PRINT LOG(10)", positiveLog()},
	{
		"SGN", "SGN(number)", "-1, 0 or 1, by the sign of the number.", "PRINT SGN(-7); SGN(0); SGN(7)",
		forms(pure(routine("sign", "f", IntegerResult, func(_ *Runtime, a []value) value { return size(cmp.Compare(a[0].Float, 0)) }))),
	},
	{
		"RND", "RND[(number)]",
		"A random number from 0 up to, but not including, 1. RND(0) repeats the last one, and a negative " +
			"number starts a sequence of its own. Every run gives the same sequence unless it uses RANDOMIZE, " +
			"except in school, where every run differs.",
		"PRINT INT(RND * 6) + 1",
		forms(
			routine("random", "", FloatResult, func(r *Runtime, _ []value) value { return float(r.Random.Next(1)) }),
			routine("random_by", "f", FloatResult, func(r *Runtime, a []value) value { return float(r.Random.Next(a[0].Float)) }),
		),
	},
}

var mbFunctions = []Function{
	{"abs", "abs(number)", "The number without its sign.", "print abs(-7)", nil},
	{"floor", "floor(number)", "The largest whole number that is not above the number.", "print floor(-2.7)", nil},
	{"trunc", "trunc(number)", "The number without its fraction.", "print trunc(-2.7)", nil},
	{"sqrt", "sqrt(number)", "The square root, or nan.", "print sqrt(2), sqrt(-1)", nil},
	{"ceil", "ceil(number)", "The smallest whole number that is not below the number.", "print ceil(2.1)", maths("ceil", math.Ceil)},
	{"round", "round(number)", "The nearest whole number; halves go away from zero.", "print round(2.5)", maths("round", math.Round)},
	{"sin", "sin(angle)", "The sine of an angle in radians.", "print sin(pi / 6)", sine},
	{"cos", "cos(angle)", "The cosine of an angle in radians.", "print cos(pi)", cosine},
	{"tan", "tan(angle)", "The tangent of an angle in radians.", "print tan(1)", tangent},
	{"asin", "asin(number)", "The angle, in radians, whose sine is the number.", "print asin(0.5)", maths("asin", elementary.Asin)},
	{"acos", "acos(number)", "The angle, in radians, whose cosine is the number.", "print acos(0.5)", maths("acos", elementary.Acos)},
	{"atan", "atan(number)", "The angle, in radians, whose tangent is the number.", "print 4 * atan(1)", arctangent},
	{"exp", "exp(number)", "e to the power of the number.", "print exp(1)", exponential},
	{"log", "log(number)", "The natural logarithm.", "print log(e), log(0)", maths("log", elementary.Log)},
	{"log10", "log10(number)", "The logarithm to base ten.", "print log10(1000)", maths("log10", elementary.Log10)},
}

var mathsRoutines = forms(
	pure(routine("pow", "ff", MathsResult, func(_ *Runtime, a []value) value { return float(elementary.Pow(a[0].Float, a[1].Float)) })),
	pure(routine("power", "ff", MathsResult, func(_ *Runtime, a []value) value {
		x, y := a[0].Float, a[1].Float
		if x == 0 && y < 0 {
			diag.Raise(diag.DivideByZero, "")
		}
		if x < 0 && y != math.Floor(y) {
			diag.Raise(diag.IllegalCall, "a negative number has only whole powers")
		}
		return float(elementary.Pow(x, y))
	})),
	pure(routine("whole_power", "ll", WidestResult, func(_ *Runtime, a []value) value { return whole(wholePower(a[0].Int, a[1].Int)) })),
	pure(routine("unsigned", "l", WidestResult, func(_ *Runtime, a []value) value {
		if a[0].Int < 0 || a[0].Int > math.MaxUint32 {
			diag.Raise(diag.Overflow, "the result must be from 0 to 4294967295")
		}
		return a[0]
	})),
	action("randomize", "fl", func(r *Runtime, a []value) { r.randomize(a[0].Float, a[1].Int) }),
	action("randomize_afresh", "", func(r *Runtime, _ []value) { r.randomizeAfresh() }),
)

// wholePower drops the fraction of a negative power, as whole division does.
func wholePower(base, exponent int64) int64 {
	switch {
	case exponent < 0 && base == 0:
		diag.Raise(diag.DivideByZero, "")
	case base == 1 || base == -1:
		exponent &= 1
	case exponent < 0:
		return 0
	case base == 0:
		exponent = min(exponent, 1)
	}
	result := int64(1)
	for range exponent {
		var fits bool
		if result, fits = ir.Multiply(result, base); !fits {
			diag.Raise(diag.Overflow, ir.Int64.RangeHint())
		}
	}
	return result
}
