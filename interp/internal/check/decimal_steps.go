package check

import (
	"math"

	"basic/interp/internal/dialect"
	"basic/interp/internal/ir"
)

// A float holds 0.1 only roughly, so a counter that adds it again and again drifts: it shows -1.38777878078145e-16
// for 0, and passes 2 by a hair, which loses the last turn of FOR x = 1 TO 2 STEP 0.1.
// With DecimalSteps, the drift is taken out after each step.

const (
	// gridScale puts the counter on a grid of nine decimal places.
	gridScale = 1e9
	// additionError is the most that one addition is out by, as a share of its operands' sizes.
	additionError = 5e-16
	// limitSlack is the share of a step within which the counter is taken to have reached its limit.
	limitSlack = 1e-9
)

// mayDrift tells whether a loop's step may have a fraction, in a dialect that corrects for that.
func (c *Checker) mayDrift(loop counting) bool {
	if !c.has(dialect.DecimalSteps) || loop.counter.Type != ir.Double {
		return false
	}
	return loop.step.Class != ir.Const || loop.step.Value.Float != math.Floor(loop.step.Value.Float)
}

// removeDrift follows the addition of a step to the counter.
func (c *Checker) removeDrift(loop counting) {
	done := c.label()
	c.branch(c.comparison(ir.Equal, c.compute(ir.Floor, ir.Double, loop.step), loop.step), true, done)

	counter, stride := c.snapshot(loop.counter), c.compute(ir.Abs, ir.Double, loop.step)
	scaled := c.compute(ir.Mul, ir.Double, counter, c.double(gridScale))
	units := c.compute(ir.Floor, ir.Double, c.compute(ir.Add, ir.Double, scaled, c.double(0.5)))
	onGrid := c.compute(ir.Div, ir.Double, units, c.double(gridScale))
	sizes := c.compute(ir.Add, ir.Double, c.compute(ir.Abs, ir.Double, counter), stride)
	c.snapTo(loop.counter, onGrid, c.compute(ir.Mul, ir.Double, sizes, c.double(additionError)))

	// A step such as PI / 8 is on no grid, but should still arrive at its limit.
	c.snapTo(loop.counter, loop.limit, c.compute(ir.Mul, ir.Double, stride, c.double(limitSlack)))
	c.placeLabel(done)
}

// snapTo sets counter to target, if they differ by no more than tolerance.
func (c *Checker) snapTo(counter, target, tolerance *ir.Var) {
	tooFar := c.label()
	distance := c.compute(ir.Abs, ir.Double, c.compute(ir.Sub, ir.Double, counter, target))
	c.branch(c.comparison(ir.Greater, distance, tolerance), true, tooFar)
	c.copyTo(counter, target)
	c.placeLabel(tooFar)
}

func (c *Checker) double(x float64) *ir.Var { return c.constant(ir.Double, ir.Value{Float: x}) }
