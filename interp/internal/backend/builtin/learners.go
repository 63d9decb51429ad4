package builtin

import "basic/interp/internal/machine/numbers"

// learnersFunctions are not keywords. A dialect offers them to programs that have no such names of their own.
var learnersFunctions = []Function{
	{
		Keyword: "PI",
		Usage:   "PI",
		About:   "The distance round a circle, divided by the distance across it.",
		Example: "PRINT 2 * PI * 10",
	},
	{
		Keyword: "ROUND",
		Usage:   "ROUND(number[, places])",
		About: "The number rounded to the nearest whole number, or to so many decimal places. Halves go away from zero. " +
			"To show a price with both its digits, as in 2.50, use PRINT USING.",
		Example: "PRINT ROUND(2.5); ROUND(2 / 3, 2); ROUND(1250, -2)",
		Forms: forms(
			pure(routine("round_whole", "f", DoubleResult, roundToWhole)).with(NoC),
			pure(routine("round_places", "fl", DoubleResult, roundToPlaces)).with(NoC),
		),
	},
	{
		Keyword: "MIN",
		Usage:   "MIN(number, number, ...)",
		About:   "The smallest of two or more numbers.",
		Example: "PRINT MIN(3, 4); MIN(7, 2.5, 9)",
	},
	{
		Keyword: "MAX",
		Usage:   "MAX(number, number, ...)",
		About:   "The largest of two or more numbers.",
		Example: "PRINT MAX(3, 4); MAX(7, 2.5, 9)",
	},
}

func roundToWhole(_ *Runtime, args []value) value {
	return float(numbers.Rounded(args[0].Float, 0))
}

func roundToPlaces(_ *Runtime, args []value) value {
	return float(numbers.Rounded(args[0].Float, args[1].Int))
}
