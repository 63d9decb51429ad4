package check

import (
	"fmt"

	"basic/interp/internal/builtin"
	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
	"basic/interp/internal/ir"
	"basic/interp/internal/syntax"
)

// bad does what GW-BASIC would have done before it met a statement's fault. Only that fault is reported.
func (c *Checker) bad(stmt *syntax.Bad) {
	on, isOn := stmt.Done.(*syntax.On)
	c.tried(func() {
		if isOn { // a GOSUB comes back past the fault
			c.on(on, stmt)
		} else if stmt.Done != nil {
			c.dispatch(stmt.Done)
		}
		if stmt.Call != nil {
			c.tryArguments(stmt.Call.Routines, stmt.Call.Args)
		}
	})
	if err := c.errorAt(stmt, stmt.Err.Kind, stmt.Err.Hint); isOn || stmt.Skipped {
		c.report(err)
	} else {
		panic(err)
	}
}

// tried emits some code, whose faults show only in a run.
func (c *Checker) tried(emit func()) {
	problems := len(c.Problems)
	if err := c.guarded(emit); err != nil {
		c.emitFail(err)
	}
	c.Problems = c.Problems[:problems]
}

// tryArguments works out the first values of a call that cannot be made.
func (c *Checker) tryArguments(routines []*builtin.Routine, nodes []syntax.Expr) {
	// A plain function of one value gets it only once the bracket has closed.
	if routines == nil || len(routines) == 1 && len(routines[0].Params) == 1 && builtin.StatementForms(routines[0].Title) == nil {
		return
	}
	if len(nodes) > 0 || routines[0].Result == builtin.Nothing {
		c.needPixelsFor(routines[0])
	}
	args := c.arguments(valuesFor(routines[0], nodes))
	r := choose(routines, args)
	for i, arg := range args {
		if arg.Var != nil && i >= len(r.Params) && r.Has(builtin.NeedsLast) {
			c.convert(arg, dialect.Short, nodes[i])
		} else if arg.Var != nil && i < len(r.Params) {
			c.keepWithinLimits(r, i, arg, nodes[i])
			c.fitValue(rune(r.Params[i]), arg, nodes[i])
		}
	}
}

func (c *Checker) needPixelsFor(r *builtin.Routine) {
	if r.Has(builtin.Draws) {
		c.run("need_pixels")
	}
}

// isExacting tells whether a call must refuse all that GW-BASIC did. We allow more, except to a program that counts on its errors.
func (c *Checker) isExacting() bool { return c.has(dialect.Unchecked) && c.Program.Catches }

func (c *Checker) keepWithinLimits(r *builtin.Routine, i int, arg value, at syntax.Node) {
	if i >= len(r.Limits) || r.Limits[i] == (ir.Range{}) {
		return
	}
	n, limits, fits := c.convert(arg, dialect.Short, at), r.Limits[i], c.label()
	c.branchOn(&test{left: &test{cmp: ir.Less, x: n, y: c.integer(limits.Low)}, right: &test{cmp: ir.Greater, x: n, y: c.integer(limits.High)}}, false, fits)
	c.emitFail(c.errorAt(at, diag.IllegalCall, fmt.Sprintf("this value must be from %d to %d", limits.Low, limits.High)))
	c.place(fits)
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
	c.branchOn(&test{cmp: ir.Equal, x: c.baseSet, y: c.integer(2 - stmt.Base)}, false, agrees)
	c.emitFail(c.errorAt(stmt, diag.Duplicate, "an earlier OPTION BASE has chosen otherwise"))
	c.place(agrees)
	c.move(c.baseSet, c.integer(1+stmt.Base))
}

// dropIdleHandler keeps a RESUME that has no error from being trapped, and so from running the handler again.
func (c *Checker) dropIdleHandler() {
	handling := c.label()
	c.branchOn(&test{cmp: ir.Equal, x: c.ask("error_code", ir.Int16), y: c.integer(0)}, false, handling)
	c.do(ir.OnError)
	c.place(handling)
}
