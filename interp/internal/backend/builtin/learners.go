package builtin

import "basic/interp/internal/machine/numbers"

// learnersFunctions are what a beginner expects of any language. The checker builds PI, MIN and MAX itself.
var learnersFunctions = []Function{
	{
		Keyword: "PI",
		Usage:   "PI",
		About:   "The distance round a circle, divided by the distance across it.",
		Example: "PRINT 2 * PI * 10",
		Offer:   ToSchool,
	},
	{
		Keyword: "ROUND",
		Usage:   "ROUND(number[, places])",
		About: "The number rounded to the nearest whole number, or to so many decimal places. Halves go away from " +
			"zero. To show a price with both its digits, as in 2.50, use PRINT USING.",
		Example: "PRINT ROUND(2.5); ROUND(2 / 3, 2); ROUND(1250, -2)",
		Offer:   ToSchool,
		Forms:   []*Routine{roundWhole, roundPlaces},
	},
	{
		Keyword: "MIN",
		Usage:   "MIN(number, number, ...)",
		About:   "The smallest of two or more numbers.",
		Example: "PRINT MIN(3, 4); MIN(7, 2.5, 9)",
		Offer:   ToSchool,
	},
	{
		Keyword: "MAX",
		Usage:   "MAX(number, number, ...)",
		About:   "The largest of two or more numbers.",
		Example: "PRINT MAX(3, 4); MAX(7, 2.5, 9)",
		Offer:   ToSchool,
	},
}

var roundWhole = &Routine{
	Name:   "round_whole",
	Params: []Param{Float},
	Result: DoubleResult,
	Traits: NoC,
	Pure:   true,
	Run:    runRoundWhole,
}

func runRoundWhole(_ *Runtime, args []value) value {
	x := args[0].Float
	return float(numbers.Rounded(x, 0))
}

var roundPlaces = &Routine{
	Name:   "round_places",
	Params: []Param{Float, Whole},
	Result: DoubleResult,
	Traits: NoC,
	Pure:   true,
	Run:    runRoundPlaces,
}

func runRoundPlaces(_ *Runtime, args []value) value {
	x := args[0].Float
	places := args[1].Int
	return float(numbers.Rounded(x, places))
}
