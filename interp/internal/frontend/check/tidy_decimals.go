package check

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/frontend/dialect"
)

// A float holds 19.99 or 0.1 only roughly. So 20 - 19.99 prints as 0.0100000000000016, INT(4.35 * 100) is 434,
// and FOR x = 1 TO 2 STEP 0.1 passes 2 by a hair and loses its last turn. With TidyDecimals, a result that is within
// a rounding error of a number with nine decimal places becomes that number. Any other, such as 1 / 3, is left alone.

const (
	// gridScale makes a whole number of one with nine decimal places.
	gridScale = 1e9
	// gridLimit is the size from which a float has too few digits for nine decimal places.
	gridLimit = 4e6
	// operationError is the most that one operation on inexact numbers is out by, as a share of their size.
	operationError = 4e-16
	// limitSlack is the share of a step within which a counter is taken to have reached its limit.
	limitSlack = 1e-9
)

// calculate is compute for +, -, * and /. It tidies the result in a dialect that asks for that.
func (c *Checker) calculate(op ir.Op, t ir.Type, x, y *ir.Var) *ir.Var {
	result := c.compute(op, t, x, y)
	// A sum inherits its operands' errors, however small it is itself. Those of a product scale with it.
	if op == ir.Add || op == ir.Sub {
		return c.tidy(result, x)
	}
	return c.tidy(result, nil)
}

// tidyPower allows a power twice the error of a product, since an exponent such as 1 / 3 is itself inexact.
func (c *Checker) tidyPower(result *ir.Var) *ir.Var { return c.tidy(result, result) }

// tidy corrects a result that has just been computed. Unless operand is nil, its size adds to the error allowed.
func (c *Checker) tidy(result, operand *ir.Var) *ir.Var {
	t := result.Type
	if t != ir.Double || !c.has(dialect.TidyDecimals) {
		return result
	}
	if result.Class == ir.Const {
		size := math.Abs(result.Value.Float)
		if operand != nil {
			size += math.Abs(operand.Value.Float)
		}
		return c.double(tidied(result.Value.Float, size))
	}

	// Skip a result that is whole already, or too large to have nine places.
	done := c.label()
	c.branch(c.comparison(ir.Equal, c.compute(ir.Floor, t, result), result), true, done)
	size := c.compute(ir.Abs, t, result)
	c.branch(c.comparison(ir.Less, size, c.double(gridLimit)), false, done)
	if operand != nil {
		size = c.compute(ir.Add, t, size, c.compute(ir.Abs, t, operand))
	}

	// Round to nine places, and use that if it is within the error allowed.
	scaled := c.compute(ir.Mul, t, result, c.double(gridScale))
	units := c.compute(ir.Floor, t, c.compute(ir.Add, t, scaled, c.double(0.5)))
	onGrid := c.compute(ir.Div, t, units, c.double(gridScale))
	c.snapTo(result, onGrid, c.compute(ir.Mul, t, size, c.double(operationError)))
	c.placeLabel(done)
	return result
}

// tidied does for a constant what tidy's code does in a run.
func tidied(result, size float64) float64 {
	if result == math.Floor(result) || math.Abs(result) >= gridLimit {
		return result
	}
	// The conversion keeps Go from fusing the multiplication and the addition, which the run does not do.
	onGrid := math.Floor(float64(result*gridScale)+0.5) / gridScale
	if math.Abs(result-onGrid) > size*operationError {
		return result
	}
	return onGrid
}

// mayDrift tells whether a loop's step may have a fraction, in a dialect that corrects for that.
func (c *Checker) mayDrift(loop counting) bool {
	if !c.has(dialect.TidyDecimals) || loop.counter.Type != ir.Double {
		return false
	}
	isWholeStep := loop.step.Class == ir.Const && loop.step.Value.Float == math.Floor(loop.step.Value.Float)
	return !isWholeStep
}

// snapToLimit follows a step such as PI / 8, which has no nine-place form but should still arrive at its limit.
func (c *Checker) snapToLimit(loop counting) {
	stride := c.compute(ir.Abs, ir.Double, loop.step)
	c.snapTo(loop.counter, loop.limit, c.compute(ir.Mul, ir.Double, stride, c.double(limitSlack)))
}

// snapTo sets v to target, if they differ by no more than tolerance.
func (c *Checker) snapTo(v, target, tolerance *ir.Var) {
	tooFar := c.label()
	distance := c.compute(ir.Abs, ir.Double, c.compute(ir.Sub, ir.Double, v, target))
	c.branch(c.comparison(ir.Greater, distance, tolerance), true, tooFar)
	c.copyTo(v, target)
	c.placeLabel(tooFar)
}

func (c *Checker) double(x float64) *ir.Var { return c.constant(ir.Double, ir.Value{Float: x}) }
