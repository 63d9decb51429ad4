package check

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Some results follow the rules and still surprise. The code here tests for them as the program runs,
// and calls a routine that tells builtin.Surprises. It changes no value.

// noteIf emits a call of a routine that is made only if a condition holds.
func (c *Checker) noteIf(condition value, routine *builtin.Routine, args ...*ir.Var) {
	if condition.test == nil && condition.Value.Int == 0 {
		return
	}
	fine := c.label()
	c.branch(condition, false, fine)
	c.runRoutine(routine, args...)
	c.placeLabel(fine)
}

// watchPower comes before ^ on whole numbers, where 2 ^ -1 is 0.
func (c *Checker) watchPower(base, exponent *ir.Var) {
	if !c.has(dialect.InferDecimals) { // the program could not have kept the fraction
		return
	}
	c.noteIf(c.comparison(ir.Less, exponent, c.integer(0)), builtin.NoteNegativePower, base, exponent)
}

// watchFraction comes before a value is rounded to a whole number without the program's asking for that.
func (c *Checker) watchFraction(v value, at syntax.Node, routine *builtin.Routine) {
	if !c.has(dialect.NotesRounding) || v.kind != dialect.Double {
		return
	}
	outer := c.focus(at)
	defer c.refocus(outer)
	floor := c.compute(ir.Floor, ir.Double, v.Var)
	c.noteIf(c.comparison(ir.NotEqual, floor, v.Var), routine, v.Var)
}

// watchEquality comes before = or <>, which find that 0.1 + 0.2 is not 0.3.
// It would slow every search, so it is only for a run that a person is watching.
func (c *Checker) watchEquality(x, y *ir.Var) {
	if !c.has(dialect.NotesRounding) || !c.options.WatchDivisions || x.Type != ir.Double {
		return
	}
	const roundingError = 1e-13 // as a share of the number
	// Halving first keeps the difference from overflowing.
	halfX := c.compute(ir.Mul, ir.Double, x, c.double(0.5))
	halfY := c.compute(ir.Mul, ir.Double, y, c.double(0.5))
	gap := c.compute(ir.Abs, ir.Double, c.compute(ir.Sub, ir.Double, halfX, halfY))
	// What should have been 0 has the error of the numbers that cancelled, so the size counts as at least 1.
	size := c.compute(ir.Add, ir.Double, c.compute(ir.Abs, ir.Double, halfX), c.double(1))
	tolerance := c.compute(ir.Mul, ir.Double, size, c.double(roundingError))
	farApart := c.label()
	c.branch(c.comparison(ir.Less, gap, tolerance), false, farApart)
	c.noteIf(c.comparison(ir.NotEqual, x, y), builtin.NoteNearlyEqual, x, y)
	c.placeLabel(farApart)
}
