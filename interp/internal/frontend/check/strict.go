package check

import (
	"fmt"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// needPixelsFor makes a drawing statement fail in a text mode before its arguments are worked out.
func (c *Checker) needPixelsFor(r *builtin.Routine) {
	if r.Has(builtin.Draws) {
		c.runRoutine(builtin.NeedPixels)
	}
}

// isStrict tells whether a call must refuse all that GW-BASIC refused. We usually allow more, but a program that
// traps errors may count on them.
func (c *Checker) isStrict() bool { return c.has(dialect.ReadsAsItRuns) && c.Program.Catches }

// keepWithinLimits emits a check that a routine's i-th argument is in the range that GW-BASIC allowed.
// It takes an argument that has been converted already, since a value may be converted only once.
func (c *Checker) keepWithinLimits(r *builtin.Routine, i int, arg *ir.Var, at syntax.Node) {
	if i >= len(r.Limits) || r.Limits[i] == (ir.Range{}) || arg.Type == ir.String {
		return
	}
	n := c.convert(value{Var: arg, kind: dialect.Double}, dialect.Short, at)
	limits := r.Limits[i]
	fits := c.label()
	tooLow := &test{cmp: ir.Less, x: n, y: c.integer(limits.Low)}
	tooHigh := &test{cmp: ir.Greater, x: n, y: c.integer(limits.High)}
	c.branchOn(orTest(tooLow, tooHigh), false, fits)
	hint := fmt.Sprintf("this value must be from %d to %d", limits.Low, limits.High)
	c.emitFail(c.errorAt(at, diag.IllegalCall, hint))
	c.placeLabel(fits)
}

// refuseDangling emits the error for a list of values that ends too soon, such as LOCATE 1, with nothing after it.
func (c *Checker) refuseDangling(stmt *syntax.Command) {
	if !stmt.Dangles || !stmt.Routines[0].Has(builtin.NeedsLast) {
		return
	}
	isKeywordAlone := int(stmt.End-stmt.Start) == len(stmt.Name)
	if stmt.Name == "COLOR" && isKeywordAlone {
		c.emitFail(c.errorAt(stmt, diag.IllegalCall, "expected a colour"))
	} else {
		c.emitFail(c.errorAt(stmt, diag.MissingOperand, "expected a value at the end"))
	}
}

// keepBase refuses an OPTION BASE that contradicts one that has run.
func (c *Checker) keepBase(stmt *syntax.OptionBase) {
	if c.baseSet == nil {
		c.baseSet = c.newGlobal(ir.Int16)
	}
	agrees := c.label()
	// baseSet holds the base plus 1, so that 0 can mean that none has been chosen.
	otherBase := 1 - stmt.Base
	c.branchOn(&test{cmp: ir.Equal, x: c.baseSet, y: c.integer(otherBase + 1)}, false, agrees)
	c.emitFail(c.errorAt(stmt, diag.Duplicate, "an earlier OPTION BASE has chosen otherwise"))
	c.placeLabel(agrees)
	c.move(c.baseSet, c.integer(1+stmt.Base))
}

// dropIdleHandler keeps a RESUME that has no error from being trapped, and so from running the handler again.
func (c *Checker) dropIdleHandler() {
	handling := c.label()
	code := c.evalRoutine(builtin.ErrorCode, ir.Int16)
	c.branchOn(&test{cmp: ir.Equal, x: code, y: c.integer(0)}, false, handling)
	c.emitOp(ir.OnError) // with no target, this turns trapping off
	c.placeLabel(handling)
}
