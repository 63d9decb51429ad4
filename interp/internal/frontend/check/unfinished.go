package check

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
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
	if len(nodes) > 0 || routines[0].Result == builtin.NoResult {
		c.needPixelsFor(routines[0])
	}
	args := c.arguments(valuesFor(routines[0], nodes))
	r := choose(routines, args)
	for i, arg := range args {
		if arg.Var != nil && i >= len(r.Params) && r.Has(builtin.NeedsLast) {
			c.convert(arg, dialect.Short, nodes[i])
		} else if arg.Var != nil && i < len(r.Params) {
			c.keepWithinLimits(r, i, c.fitValue(r.Params[i], arg, nodes[i]), nodes[i])
		}
	}
}
