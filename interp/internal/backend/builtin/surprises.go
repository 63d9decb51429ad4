package builtin

// Surprises hears of results that follow the rules, and are seldom what the program's author meant.
type Surprises interface {
	// NegativePower is a power of whole numbers whose fraction has been dropped, which leaves 0.
	NegativePower(base, exponent int64)
	// RoundedOperand is a number with a fraction that MOD or \ has rounded.
	RoundedOperand(x float64)
	// RoundedSubscript is a number with a fraction that has been rounded to pick an element.
	RoundedSubscript(x float64)
	// NearlyEqual is a pair of numbers that = or <> has found to differ, though only by a rounding error.
	NearlyEqual(x, y float64)
	// PaintLeak is a PAINT that has run over an outline, because it stops only at the colour border.
	PaintLeak(paint, border, outline int)
}

// The checker calls these only once it has found that the surprise may be there. A built program gives no notices.
var surpriseRoutines = forms(
	action("note_negative_power", "ll", func(r *Runtime, args []value) {
		base, exponent := args[0].Int, args[1].Int
		if base < -1 || base > 1 {
			r.Surprises.NegativePower(base, exponent)
		}
	}).with(SkippedInC),
	action("note_rounded_operand", "f", func(r *Runtime, args []value) {
		r.Surprises.RoundedOperand(args[0].Float)
	}).with(SkippedInC),
	action("note_rounded_subscript", "f", func(r *Runtime, args []value) {
		r.Surprises.RoundedSubscript(args[0].Float)
	}).with(SkippedInC),
	action("note_nearly_equal", "ff", func(r *Runtime, args []value) {
		r.Surprises.NearlyEqual(args[0].Float, args[1].Float)
	}).with(SkippedInC),
)
