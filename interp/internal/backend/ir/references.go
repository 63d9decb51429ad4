package ir

import "slices"

// Finish makes freshly checked procedures ready for a back end.
// It settles how each argument is passed, and then optimises the code where that is safe.
//
// It calls grow often, with the number of operations that it has added. Grow may raise an error to stop the work.
func (p *Program) Finish(procs []*Proc, grow func(operations int)) {
	markWritten(procs)
	for _, proc := range procs {
		proc.Code = slices.DeleteFunc(proc.Code, func(in *Instr) bool { return !in.Only.holds() })
	}

	p.aliasElements(procs, grow)
	if !p.Debug {
		p.passByValue(procs)
	}

	for _, proc := range procs {
		length := len(proc.Code)
		proc.spellOutReferences()
		// These follow only the jumps in the code, and a debugger or a handler can enter it elsewhere.
		if !p.Debug && !p.Traps {
			proc.dropSureChecks()
			proc.straighten()
		}
		grow(len(proc.Code) - length)
	}
}

func (c Condition) holds() bool { return c.Param == nil || c.Param.Written == c.Written }

// markWritten sets Written on every variable that something assigns to.
// That includes one which is passed to a parameter that is written.
func markWritten(procs []*Proc) {
	learn := func(v *Var) bool {
		if v.Written || v.Class == Const {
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
				if in.Only.holds() {
					waiting.spread(v, learn)
				} else if in.Only.Written {
					waiting.addEdge(in.Only.Param, v)
				}
			}
			if in.Op != Call {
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

// passByValue makes a plain parameter of each reference whose variable cannot change during the call.
func (p *Program) passByValue(procs []*Proc) {
	var calls []*Instr
	changedInCalls := map[*Var]bool{}
	for _, proc := range procs {
		for _, in := range proc.Code {
			if in.Op == Call {
				calls = append(calls, in)
			}
			if proc == p.Main && !p.Traps { // a handler runs during the call that failed
				continue
			}
			for v := range in.Writes {
				changedInCalls[v] = v.Class == Global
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
func neededReferences(calls []*Instr, changedInCalls map[*Var]bool) map[*Var]bool {
	var changing []*Var
	passedOn := propagation{}
	writtenBy := map[*Var]*Instr{} // the latest call that assigns to each variable through a parameter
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

	needed := map[*Var]bool{}
	learn := func(param *Var) bool {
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
func (p *Proc) spellOutReferences() {
	// One temporary for each type and place among the operands is enough for every instruction.
	type use struct {
		Type
		place int
	}

	temps := map[use]*Var{}
	temp := func(t Type, place int) *Var {
		if temps[use{t, place}] == nil {
			temps[use{t, place}] = p.Temp(t)
		}
		return temps[use{t, place}]
	}

	code := make([]*Instr, 0, len(p.Code))
	for _, in := range p.Code {
		for i, arg := range in.Args {
			isPassedByReference := in.Op == Call && in.Proc.Params[i].Ref
			isAddressed := in.Op == Expose && i < len(in.Parts)
			needsVariable := isPassedByReference || isAddressed
			var op Op
			switch {
			case needsVariable && arg.Class == Const: // the callee must not change the constant itself
				op = Move
			case !needsVariable && arg.Ref:
				op = Fetch
			default:
				continue
			}
			in.Args[i] = temp(arg.Type, i)
			code = append(code, &Instr{Op: op, Type: arg.Type, Dst: in.Args[i], Args: []*Var{arg}, Pos: in.Pos})
		}
		code = append(code, in)
		if ref := in.Dst; ref != nil && ref.Ref {
			in.Dst = temp(ref.Type, 0)
			code = append(code, &Instr{Op: Assign, Type: ref.Type, Args: []*Var{ref, in.Dst}, Pos: in.Pos})
		}
	}

	p.Code = code
}
