package opt

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// separateTemporaries gives each statement of the main program that makes a call temporaries of its own.
//
// Other statements reuse a few. But while a call is open, an error's handler, an event's or the prompt may run
// more of the main program, and nothing saves the main program's variables.
func (o *Optimiser) separateTemporaries(procs []*ir.Proc) {
	main := o.program.Main
	if !slices.Contains(procs, main) {
		return
	}

	start := 0
	for i, in := range main.Code {
		if in.StartsStatement() {
			o.separate(main, main.Code[start:i])
			start = i
		}
	}
	o.separate(main, main.Code[start:])
}

func (o *Optimiser) separate(main *ir.Proc, statement []*ir.Instr) {
	if !slices.ContainsFunc(statement, func(in *ir.Instr) bool { return in.Op == ir.Call }) {
		return
	}

	fresh := map[*ir.Var]*ir.Var{}
	renamed := func(v *ir.Var) *ir.Var {
		if v == nil || v.Class != ir.Temp {
			return v
		}
		if fresh[v] == nil {
			own := *v
			fresh[v] = &own
			main.Locals = append(main.Locals, &own)
		}
		return fresh[v]
	}
	for _, in := range statement {
		in.Dst = renamed(in.Dst)
		in.Args = slices.Clone(in.Args) // other instructions may share the slice
		for i, arg := range in.Args {
			in.Args[i] = renamed(arg)
		}
	}
	o.grow(len(fresh))
}
