package check

import (
	"fmt"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

func (c *Checker) needPixelsFor(r *builtin.Routine) {
	if r.Has(builtin.Draws) {
		c.run(builtin.NeedPixels)
	}
}

// isExacting tells whether a call must refuse all that GW-BASIC did. We allow more, except to a program that counts on its errors.
func (c *Checker) isExacting() bool { return c.has(dialect.ReadsAsItRuns) && c.Program.Catches }

// keepWithinLimits takes an argument that has been converted already, since a value may be converted only once.
func (c *Checker) keepWithinLimits(r *builtin.Routine, i int, arg *ir.Var, at syntax.Node) {
	if i >= len(r.Limits) || r.Limits[i] == (ir.Range{}) || arg.Type == ir.String {
		return
	}
	n := c.convert(value{Var: arg, kind: dialect.Double}, dialect.Short, at)
	limits, fits := r.Limits[i], c.label()
	c.branchOn(&test{left: &test{cmp: ir.Less, x: n, y: c.integer(limits.Low)}, right: &test{cmp: ir.Greater, x: n, y: c.integer(limits.High)}}, false, fits)
	c.emitFail(c.errorAt(at, diag.IllegalCall, fmt.Sprintf("this value must be from %d to %d", limits.Low, limits.High)))
	c.placeLabel(fits)
}

// refuseDangling is for a list of values that ends too soon.
func (c *Checker) refuseDangling(stmt *syntax.Command) {
	switch {
	case !stmt.Dangles || !stmt.Routines[0].Has(builtin.NeedsLast):
	case stmt.Name == "COLOR" && int(stmt.End-stmt.Start) == len(stmt.Name):
		c.emitFail(c.errorAt(stmt, diag.IllegalCall, "expected a colour"))
	default:
		c.emitFail(c.errorAt(stmt, diag.MissingOperand, "expected a value at the end"))
	}
}

// keepBase refuses an OPTION BASE that contradicts one that has run.
func (c *Checker) keepBase(stmt *syntax.OptionBase) {
	if c.baseSet == nil {
		c.baseSet = c.newGlobal(ir.Int16)
	}
	agrees := c.label()
	// baseSet holds the base plus 1, so this value means that the other base was chosen.
	c.branchOn(&test{cmp: ir.Equal, x: c.baseSet, y: c.integer(2 - stmt.Base)}, false, agrees)
	c.emitFail(c.errorAt(stmt, diag.Duplicate, "an earlier OPTION BASE has chosen otherwise"))
	c.placeLabel(agrees)
	c.move(c.baseSet, c.integer(1+stmt.Base))
}

// dropIdleHandler keeps a RESUME that has no error from being trapped, and so from running the handler again.
func (c *Checker) dropIdleHandler() {
	handling := c.label()
	c.branchOn(&test{cmp: ir.Equal, x: c.ask(builtin.ErrorCode, ir.Int16), y: c.integer(0)}, false, handling)
	c.do(ir.OnError)
	c.placeLabel(handling)
}
