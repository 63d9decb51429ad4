package builtin

import (
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
)

// mbFunctions are those of Mini Basic, which gives an infinity or nan where the others raise an error.
var mbFunctions = []Function{
	{
		Keyword: "abs",
		Usage:   "abs(number)",
		About:   "The number without its sign.",
		Example: "print abs(-7)",
	},
	{
		Keyword: "floor",
		Usage:   "floor(number)",
		About:   "The largest whole number that is not above the number.",
		Example: "print floor(-2.7)",
	},
	{
		Keyword: "trunc",
		Usage:   "trunc(number)",
		About:   "The number without its fraction.",
		Example: "print trunc(-2.7)",
	},
	{
		Keyword: "sqrt",
		Usage:   "sqrt(number)",
		About:   "The square root, or nan.",
		Example: "print sqrt(2), sqrt(-1)",
	},
	{
		Keyword: "ceil",
		Usage:   "ceil(number)",
		About:   "The smallest whole number that is not below the number.",
		Example: "print ceil(2.1)",
		Forms:   []*Routine{ceiling},
	},
	{
		Keyword: "round",
		Usage:   "round(number)",
		About:   "The nearest whole number; halves go away from zero.",
		Example: "print round(2.5)",
		Forms:   []*Routine{roundAway},
	},
	{
		Keyword: "sin",
		Usage:   "sin(angle)",
		About:   "The sine of an angle in radians.",
		Example: "print sin(pi / 6)",
		Forms:   []*Routine{sine},
	},
	{
		Keyword: "cos",
		Usage:   "cos(angle)",
		About:   "The cosine of an angle in radians.",
		Example: "print cos(pi)",
		Forms:   []*Routine{cosine},
	},
	{
		Keyword: "tan",
		Usage:   "tan(angle)",
		About:   "The tangent of an angle in radians.",
		Example: "print tan(1)",
		Forms:   []*Routine{tangent},
	},
	{
		Keyword: "asin",
		Usage:   "asin(number)",
		About:   "The angle, in radians, whose sine is the number.",
		Example: "print asin(0.5)",
		Forms:   []*Routine{arcsine},
	},
	{
		Keyword: "acos",
		Usage:   "acos(number)",
		About:   "The angle, in radians, whose cosine is the number.",
		Example: "print acos(0.5)",
		Forms:   []*Routine{arccosine},
	},
	{
		Keyword: "atan",
		Usage:   "atan(number)",
		About:   "The angle, in radians, whose tangent is the number.",
		Example: "print 4 * atan(1)",
		Forms:   []*Routine{arctangent},
	},
	{
		Keyword: "exp",
		Usage:   "exp(number)",
		About:   "e to the power of the number.",
		Example: "print exp(1)",
		Forms:   []*Routine{exponential},
	},
	{
		Keyword: "log",
		Usage:   "log(number)",
		About:   "The natural logarithm.",
		Example: "print log(e), log(0)",
		Forms:   []*Routine{logarithm},
	},
	{
		Keyword: "log10",
		Usage:   "log10(number)",
		About:   "The logarithm to base ten.",
		Example: "print log10(1000)",
		Forms:   []*Routine{logarithm10},
	},
}

var ceiling = mathsRoutine("ceil", math.Ceil, ir.NoIntrinsic)
var roundAway = mathsRoutine("round", math.Round, ir.NoIntrinsic)
var arcsine = mathsRoutine("asin", elementary.Asin, ir.NoIntrinsic)
var arccosine = mathsRoutine("acos", elementary.Acos, ir.NoIntrinsic)
var logarithm = mathsRoutine("log", elementary.Log, ir.NoIntrinsic)
var logarithm10 = mathsRoutine("log10", elementary.Log10, ir.NoIntrinsic)
