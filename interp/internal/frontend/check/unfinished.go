package check

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// bad emits a statement that did not parse. GW-BASIC reads a statement as it runs it, so it does all that comes
// before the fault, and so does this code. Only the fault itself is reported.
func (c *Checker) bad(stmt *syntax.Bad) {
	on, isOn := stmt.Done.(*syntax.On)
	c.emitUnreported(func() {
		if isOn { // a GOSUB comes back past the fault
			c.on(on, stmt)
		} else if stmt.Done != nil {
			c.dispatch(stmt.Done)
		}
		if stmt.Call != nil {
			c.tryArguments(stmt.Call.Routines, stmt.Call.Args)
		}
	})

	err := c.errorAt(stmt, stmt.Err.Kind, stmt.Err.Hint)
	if isOn || stmt.Skipped {
		// An ON has emitted the error in its own place, and a run passes over a skipped statement.
		c.report(err)
	} else {
		panic(err)
	}
}

// emitUnreported emits some code without reporting its faults. They are still raised if a run reaches them.
func (c *Checker) emitUnreported(emit func()) {
	problems := len(c.Problems)
	if err := c.guarded(emit); err != nil {
		c.emitFail(err)
	}
	c.Problems = c.Problems[:problems]
}

// tryArguments works out the first values of a call that cannot be made.
func (c *Checker) tryArguments(routines []*builtin.Routine, nodes []syntax.Expr) {
	if routines == nil {
		return
	}
	// A plain function of one value gets it only once the bracket has closed.
	takesOneValue := len(routines) == 1 && len(routines[0].Params) == 1
	if takesOneValue && builtin.StatementForms(routines[0].Title) == nil {
		return
	}

	if len(nodes) > 0 || routines[0].Result == builtin.NoResult {
		c.needPixelsFor(routines[0])
	}
	args := c.arguments(valuesFor(routines[0], nodes))
	r := choose(routines, args)
	for i, arg := range args {
		switch {
		case arg.Var == nil: // it was left out
		case i < len(r.Params):
			fitted := c.fitValue(r.Params[i], arg, nodes[i])
			c.keepWithinLimits(r, i, fitted, nodes[i])
		case r.Has(builtin.NeedsLast):
			// A value too many is still converted, which may overflow.
			c.convert(arg, dialect.Short, nodes[i])
		}
	}
}
