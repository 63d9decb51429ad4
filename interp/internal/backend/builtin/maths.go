package builtin

import (
	"cmp"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

var mathsFunctions = []Function{
	{
		Keyword: "ABS",
		Usage:   "ABS(number)",
		About:   "The number without its sign.",
		Example: "PRINT ABS(-7)",
	},
	{
		Keyword: "INT",
		Usage:   "INT(number)",
		About:   "The largest whole number that is not above the number.",
		Example: "PRINT INT(2.7); INT(-2.7)",
	},
	{
		Keyword: "FIX",
		Usage:   "FIX(number)",
		About:   "The number without its fraction.",
		Example: "PRINT FIX(2.7); FIX(-2.7)",
	},
	{
		Keyword: "SQR",
		Usage:   "SQR(number)",
		About:   "The square root.",
		Example: "PRINT SQR(16); SQR(2)",
	},
	{
		Keyword: "CINT",
		Usage:   "CINT(number)",
		About:   "The number rounded to an integer.",
		Example: "PRINT CINT(2.7); CINT(-2.7)",
	},
	{
		Keyword: "CLNG",
		Usage:   "CLNG(number)",
		About:   "The number rounded to a long integer.",
		Example: "PRINT CLNG(100000.7)",
	},
	{
		Keyword: "CSNG",
		Usage:   "CSNG(number)",
		About:   "The number in single precision, where the dialect has it.",
		Example: "PRINT CSNG(1# / 3)",
	},
	{
		Keyword: "CDBL",
		Usage:   "CDBL(number)",
		About:   "The number in double precision.",
		Example: "PRINT CDBL(1) / 3",
	},
	{
		Keyword: "SIN",
		Usage:   "SIN(angle)",
		About:   "The sine of an angle in radians.",
		Example: "PRINT SIN(1)",
		Forms:   []*Routine{sine},
	},
	{
		Keyword: "COS",
		Usage:   "COS(angle)",
		About:   "The cosine of an angle in radians.",
		Example: "PRINT COS(1)",
		Forms:   []*Routine{cosine},
	},
	{
		Keyword: "TAN",
		Usage:   "TAN(angle)",
		About:   "The tangent of an angle in radians.",
		Example: "PRINT TAN(1)",
		Forms:   []*Routine{tangent},
	},
	{
		Keyword: "ATN",
		Usage:   "ATN(number)",
		About:   "The angle, in radians, whose tangent is the number.",
		Example: "PRINT 4 * ATN(1)",
		Forms:   []*Routine{arctangent},
	},
	{
		Keyword: "EXP",
		Usage:   "EXP(number)",
		About:   "e to the power of the number.",
		Example: "PRINT EXP(1)",
		Forms:   []*Routine{exponential},
	},
	{
		Keyword: "LOG",
		Usage:   "LOG(number)",
		About:   "The natural logarithm.",
		Example: "PRINT LOG(10)",
		Forms:   []*Routine{logPositive},
	},
	{
		Keyword: "SGN",
		Usage:   "SGN(number)",
		About:   "-1, 0 or 1, by the sign of the number.",
		Example: "PRINT SGN(-7); SGN(0); SGN(7)",
		Forms:   []*Routine{sign},
	},
	{
		Keyword: "RND",
		Usage:   "RND[(number)]",
		About: "A random number from 0 up to, but not including, 1. RND(0) repeats the last one, and a negative " +
			"number starts a sequence of its own. Every run gives the same sequence unless it uses RANDOMIZE, " +
			"except in school, where every run differs.",
		Example: "PRINT INT(RND * 6) + 1",
		Forms:   []*Routine{nextRandom, randomBy},
	},
}

var sine = mathsRoutine("sin", elementary.Sin, ir.Sin)
var cosine = mathsRoutine("cos", elementary.Cos, ir.Cos)
var tangent = mathsRoutine("tan", elementary.Tan, ir.NoIntrinsic)
var arctangent = mathsRoutine("atan", elementary.Atan, ir.NoIntrinsic)
var exponential = mathsRoutine("exp", elementary.Exp, ir.Exp)

// mathsRoutine declares a function of one float that raises no error of its own.
func mathsRoutine(name string, f func(float64) float64, intrinsic ir.Intrinsic) *Routine {
	return &Routine{
		Name:      name,
		Params:    []Param{Float},
		Result:    MathsResult,
		Pure:      true,
		Intrinsic: intrinsic,
		Maths:     f,
		Run:       func(_ *Runtime, args []value) value { return float(f(args[0].Float)) },
	}
}

// logPositive raises an error wherever the plain logarithm is not finite.
var logPositive = &Routine{
	Name:   "log_positive",
	Params: []Param{Float},
	Result: MathsResult,
	Pure:   true,
	Maths:  elementary.Log,
	Run:    runLogPositive,
}

func runLogPositive(_ *Runtime, args []value) value {
	x := args[0].Float
	if x <= 0 {
		diag.Raise(diag.IllegalCall, "only a number above zero has a logarithm")
	}
	return float(elementary.Log(x))
}

var sign = &Routine{
	Name:      "sign",
	Params:    []Param{Float},
	Result:    IntegerResult,
	Pure:      true,
	Intrinsic: ir.Sign,
	Run:       runSign,
}

func runSign(_ *Runtime, args []value) value {
	x := args[0].Float
	return wholeInt(cmp.Compare(x, 0))
}
