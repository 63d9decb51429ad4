package builtin

// Surprises is told of results that follow the rules, but are seldom what the program's author meant.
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

// The checker emits a test before each of these, so that they are called only when the surprise may be there.
// A built program gives no notices.
var surpriseRoutines = []*Routine{NoteNegativePower, NoteRoundedOperand, NoteRoundedSubscript, NoteNearlyEqual}

// NoteNegativePower is called for a whole power whose exponent is negative.
var NoteNegativePower = &Routine{
	Name:   "note_negative_power",
	Params: []Param{Whole, Whole},
	Traits: SkippedInC,
	Run:    action(runNoteNegativePower),
}

func runNoteNegativePower(r *Runtime, args []value) {
	base := args[0].Int
	exponent := args[1].Int

	// The powers of 1 and -1 have no fraction to drop, and that of 0 is an error.
	if base < -1 || base > 1 {
		r.Surprises.NegativePower(base, exponent)
	}
}

// NoteRoundedOperand is called for an operand of MOD or \ that has a fraction.
var NoteRoundedOperand = &Routine{
	Name:   "note_rounded_operand",
	Params: []Param{Float},
	Traits: SkippedInC,
	Run:    action(runNoteRoundedOperand),
}

func runNoteRoundedOperand(r *Runtime, args []value) {
	x := args[0].Float
	r.Surprises.RoundedOperand(x)
}

// NoteRoundedSubscript is called for a subscript that has a fraction.
var NoteRoundedSubscript = &Routine{
	Name:   "note_rounded_subscript",
	Params: []Param{Float},
	Traits: SkippedInC,
	Run:    action(runNoteRoundedSubscript),
}

func runNoteRoundedSubscript(r *Runtime, args []value) {
	x := args[0].Float
	r.Surprises.RoundedSubscript(x)
}

// NoteNearlyEqual is called for two numbers that differ only by a rounding error.
var NoteNearlyEqual = &Routine{
	Name:   "note_nearly_equal",
	Params: []Param{Float, Float},
	Traits: SkippedInC,
	Run:    action(runNoteNearlyEqual),
}

func runNoteNearlyEqual(r *Runtime, args []value) {
	x := args[0].Float
	y := args[1].Float
	r.Surprises.NearlyEqual(x, y)
}
