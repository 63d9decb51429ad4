package ir

import "slices"

// Finish makes freshly checked procedures ready for a back end.
// It settles how each argument is passed, and then optimises the code where that is safe.
func (p *Program) Finish(procs []*Proc) {
	markWritten(procs)
	for _, proc := range procs {
		proc.Code = slices.DeleteFunc(proc.Code, func(in *Instr) bool { return !in.Only.holds() })
	}

	p.aliasElements(procs)
	if !p.Debug {
		p.passByValue(procs)
	}

	for _, proc := range procs {
		proc.spellOutReferences()
		// These follow only the jumps in the code, and a debugger or a handler can enter it elsewhere.
		if !p.Debug && !p.Traps {
			proc.dropSureChecks()
			proc.straighten()
		}
	}
}

func (c Condition) holds() bool { return c.Param == nil || c.Param.Written == c.Written }

// markWritten sets Written on every variable that something assigns to.
// It repeats, since passing a variable to a parameter that is written writes it.
func markWritten(procs []*Proc) {
	for changed := true; changed; {
		changed = false
		for _, proc := range slices.Backward(procs) {
			for _, in := range proc.Code {
				for v := range in.Writes {
					if !v.Written && v.Class != Const && in.Only.holds() {
						v.Written = true
						if v.Ref { // only a reference affects its callers
							changed = true
						}
					}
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

	// A parameter needs to stay a reference if its argument can change during any call.
	// That argument may itself be a parameter, so repeat until no more are found.
	needed := map[*Var]bool{}
	for changed := true; changed; {
		changed = false
		for _, call := range calls {
			written := slices.Collect(call.Writes)
			if call.Dst != nil {
				written = written[1:] // the result is assigned only after the call
			}
			for i, param := range call.Proc.Params {
				arg := call.Args[i]
				isChangingReference := arg.Ref && (arg.Written || needed[arg])
				mayChange := changedInCalls[arg] || arg.Exposed || isChangingReference || slices.Contains(written, arg)
				if param.Ref && mayChange && !needed[param] {
					needed[param] = true
					changed = true
				}
			}
		}
	}

	for _, proc := range procs {
		for _, param := range proc.Params {
			param.Ref = param.Ref && (param.Written || needed[param])
		}
	}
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
