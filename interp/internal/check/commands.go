package check

import (
	"slices"

	"basic/interp/internal/builtin"
	"basic/interp/internal/device"
	"basic/interp/internal/diag"
	"basic/interp/internal/syntax"
)

func (c *Checker) command(stmt *syntax.Command) {
	args := c.arguments(stmt.Args)
	routine := choose(stmt.Routines, args)
	if stmt.Name == "OPEN" && c.survey.usesRecords && args[0].Var == c.text(syntax.Unstated) {
		args[0].Var = c.text(string(device.ForRandom))
	}
	if len(stmt.Args) > len(routine.Params) {
		c.fail(stmt, diag.Syntax, stmt.Name+" does not take so many values")
	}
	c.run(routine.Name, c.fitArguments(routine, args, stmt.Args)...)
}

// choose returns the first routine whose parameters suit some values, or else the first of all.
func choose(routines []*builtin.Routine, args []value) *builtin.Routine {
	return routines[max(slices.IndexFunc(routines, func(r *builtin.Routine) bool { return suits(r, args) }), 0)]
}

func suits(r *builtin.Routine, args []value) bool {
	for i, arg := range args[:min(len(args), len(r.Params))] {
		if arg.Var != nil && isText(arg.kind) != (r.Params[i] == builtin.Text || r.Params[i] == builtin.OptionalText) {
			return false
		}
	}
	return true
}
