package opt

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// markWritten sets Written on every variable that something assigns to.
// That includes one which is passed to a parameter that is written.
func (*Optimiser) markWritten(procs []*ir.Proc) {
	learn := func(v *ir.Var) bool {
		if v.Written || v.Class == ir.Const {
			return false
		}
		v.Written = true
		return true
	}

	// An edge leads from a parameter that is not yet known to be written, to what is written if it is.
	waiting := propagation{}
	for _, proc := range slices.Backward(procs) {
		for _, in := range proc.Code {
			for v := range in.Writes {
				if in.Only.Holds() {
					waiting.spread(v, learn)
				} else if in.Only.Written {
					waiting.addEdge(in.Only.Param, v)
				}
			}
			if in.Op != ir.Call {
				continue
			}
			for i, param := range in.Proc.Params {
				switch {
				case param.Ref && param.Written:
					// One argument may have made this so, after Writes had passed over it.
					waiting.spread(in.Args[i], learn)
				case param.Ref:
					waiting.addEdge(param, in.Args[i])
				}
			}
		}
	}
}

// dropUnwanted removes the code that the checker emitted for the other answer to "is this parameter written?".
func dropUnwanted(p *ir.Proc) {
	p.Code = slices.DeleteFunc(p.Code, func(in *ir.Instr) bool { return !in.Only.Holds() })
}

// passByValue makes a plain parameter of each reference whose variable cannot change during the call.
func (o *Optimiser) passByValue(procs []*ir.Proc) {
	var calls []*ir.Instr
	changedInCalls := map[*ir.Var]bool{}
	for _, proc := range procs {
		for _, in := range proc.Code {
			if in.Op == ir.Call {
				calls = append(calls, in)
			}
			if proc == o.program.Main && !o.program.Traps { // a handler runs during the call that failed
				continue
			}
			for v := range in.Writes {
				changedInCalls[v] = v.Class == ir.Global
			}
		}
	}

	needed := neededReferences(calls, changedInCalls)
	for _, proc := range procs {
		for _, param := range proc.Params {
			param.Ref = param.Ref && (param.Written || needed[param])
		}
	}
}

// neededReferences returns the parameters whose argument can change during some call.
func neededReferences(calls []*ir.Instr, changedInCalls map[*ir.Var]bool) map[*ir.Var]bool {
	var changing []*ir.Var
	passedOn := propagation{}
	writtenBy := map[*ir.Var]*ir.Instr{} // the latest call that assigns to each variable through a parameter
	for _, call := range calls {
		for i, param := range call.Proc.Params {
			if param.Ref && param.Written {
				writtenBy[call.Args[i]] = call
			}
		}

		for i, param := range call.Proc.Params {
			arg := call.Args[i]
			isWrittenReference := arg.Ref && arg.Written
			mayChange := changedInCalls[arg] || arg.Exposed || isWrittenReference || writtenBy[arg] == call
			switch {
			case param.Ref && mayChange:
				changing = append(changing, param)
			case param.Ref && arg.Ref: // it changes if the caller's own argument does
				passedOn.addEdge(arg, param)
			}
		}
	}

	needed := map[*ir.Var]bool{}
	learn := func(param *ir.Var) bool {
		isNew := !needed[param]
		needed[param] = true
		return isNew
	}
	for _, param := range changing {
		passedOn.spread(param, learn)
	}
	return needed
}

// spellOutReferences leaves Fetch, Assign, Call and Expose as the only instructions that see a reference.
func spellOutReferences(p *ir.Proc) {
	// One temporary for each type and place among the operands is enough for every instruction.
	type use struct {
		ir.Type
		place int
	}

	temps := map[use]*ir.Var{}
	temp := func(t ir.Type, place int) *ir.Var {
		if temps[use{t, place}] == nil {
			temps[use{t, place}] = p.Temp(t)
		}
		return temps[use{t, place}]
	}

	code := make([]*ir.Instr, 0, len(p.Code))
	for _, in := range p.Code {
		for i, arg := range in.Args {
			isPassedByReference := in.Op == ir.Call && in.Proc.Params[i].Ref
			isAddressed := in.Op == ir.Expose && i < len(in.Parts)
			needsVariable := isPassedByReference || isAddressed
			var op ir.Op
			switch {
			case needsVariable && arg.Class == ir.Const: // the callee must not change the constant itself
				op = ir.Move
			case !needsVariable && arg.Ref:
				op = ir.Fetch
			default:
				continue
			}
			in.Args[i] = temp(arg.Type, i)
			read := &ir.Instr{Op: op, Type: arg.Type, Dst: in.Args[i], Args: []*ir.Var{arg}, Pos: in.Pos}
			code = append(code, read)
		}
		code = append(code, in)
		if ref := in.Dst; ref != nil && ref.Ref {
			in.Dst = temp(ref.Type, 0)
			code = append(code, &ir.Instr{Op: ir.Assign, Type: ref.Type, Args: []*ir.Var{ref, in.Dst}, Pos: in.Pos})
		}
	}

	p.Code = code
}
