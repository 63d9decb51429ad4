package check

import (
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/pc"
)

// command emits a statement that is a call of a built-in routine.
func (c *Checker) command(stmt *syntax.Command) {
	if c.isStrict() {
		c.needPixelsFor(stmt.Routines[0])
	}
	args := c.arguments(valuesFor(stmt.Routines[0], stmt.Args))
	routine := choose(stmt.Routines, args)
	// OPEN with no mode is for random access in a program that uses a file's record buffer.
	if routine == builtin.Open && c.survey.usesRecords && args[0].Var == c.text(syntax.Unstated) {
		args[0].Var = c.text(string(files.ForRandom))
	}
	if len(stmt.Args) > len(routine.Params) {
		c.fail(stmt, diag.Syntax, stmt.Name+" does not take so many values")
	}
	if c.isStrict() {
		c.refuseDangling(stmt)
	}

	c.runRoutine(routine, c.fitArguments(routine, args, stmt.Args)...)
	if routine.Has(builtin.EndsRun) {
		c.emitOp(ir.End)
	}
}

// valuesFor returns args with nil in place of those that are not values, such as a line number or an array.
func valuesFor(r *builtin.Routine, args []syntax.Expr) []syntax.Expr {
	args = slices.Clone(args)
	for i := range min(len(args), len(r.Params)) {
		if !r.Params[i].IsValue() {
			args[i] = nil
		}
	}
	return args
}

// choose returns the first routine whose parameters suit some values, or else the first of all.
func choose(routines []*builtin.Routine, args []value) *builtin.Routine {
	for _, routine := range routines {
		if suits(routine, args) {
			return routine
		}
	}
	return routines[0]
}

// suits tells whether a routine takes strings and numbers in the places where args has them.
func suits(r *builtin.Routine, args []value) bool {
	for i, arg := range args[:min(len(args), len(r.Params))] {
		wantsText := r.Params[i] == builtin.Text || r.Params[i] == builtin.OptionalText
		if arg.Var != nil && isText(arg.kind) != wantsText {
			return false
		}
	}
	return true
}

// useRoutine notes what a call means for the program, and reports what is sure to fail in it.
func (c *Checker) useRoutine(in *ir.Instr) *ir.Instr {
	r := builtin.Of(in)
	c.Program.NeedsScreen = c.Program.NeedsScreen || r.Has(builtin.NeedsScreen)
	c.Program.NeedsPacing = c.Program.NeedsPacing || r.Has(builtin.NeedsPacing)

	isAllowedShell := r.Has(builtin.Shells) && c.options.AllowShell
	if c.options.Vet && r.Vet != nil && !isAllowedShell {
		if err := diag.Catch(func() { r.Vet(in.Constants()) }); err != nil {
			err.Pos = c.pos(c.span)
			err.Narrow()
			c.Problems = append(c.Problems, Problem{Error: err, Late: true})
		}
	}
	return c.emit(in)
}

// lineArgument returns a line's number, or its place among the program's handlers.
func (c *Checker) lineArgument(param builtin.Param, x syntax.Expr) *ir.Var {
	target, given := x.(*syntax.Target)
	switch {
	case param == builtin.LineNumber && given:
		return c.integer(int64(target.Number))
	case param == builtin.LineNumber:
		return c.integer(optional.Omitted)
	case !given:
		return c.integer(pc.NoHandler)
	}
	c.Program.Handlers = append(c.Program.Handlers, c.inMain(target.Label))
	return c.integer(int64(len(c.Program.Handlers) - 1))
}

func namesHandler(stmt *syntax.Command) bool {
	return slices.Contains(stmt.Routines[0].Params, builtin.Handler)
}

// callLibrary emits a call of a SUB that basic itself supplies, such as INTERRUPT. It returns false for any other.
func (c *Checker) callLibrary(stmt *syntax.Call) bool {
	routine := builtin.LibrarySub(stmt.Name.Text)
	switch {
	case routine == nil:
		return false
	case len(stmt.Args) == len(routine.Params):
		c.command(&syntax.Command{Span: stmt.Span, Routines: []*builtin.Routine{routine}, Args: stmt.Args})
	case routine.Params[0] == builtin.VariableOrValue:
		pc.RefuseMachineCode()
	default:
		c.fail(stmt, diag.ArgumentCount, "it is written "+builtin.LibraryUsage(stmt.Name.Text))
	}
	return true
}
