package ir

import "slices"

// Finish makes freshly checked procedures ready for a back end.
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
		if !p.Debug && !p.Traps {
			proc.dropSureChecks()
			proc.straighten()
		}
	}
}

func (c Condition) holds() bool { return c.Param == nil || c.Param.Written == c.Written }

// markWritten repeats, since passing a variable to a parameter that is written writes it.
func markWritten(procs []*Proc) {
	for changed := true; changed; {
		changed = false
		for _, proc := range slices.Backward(procs) {
			for _, in := range proc.Code {
				for v := range in.Writes {
					if !v.Written && v.Class != Const && in.Only.holds() {
						v.Written, changed = true, changed || v.Ref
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
	needed := map[*Var]bool{}
	for changed := true; changed; {
		changed = false
		for _, call := range calls {
			written := slices.Collect(call.Writes)
			if call.Dst != nil {
				written = written[1:]
			}
			for i, param := range call.Proc.Params {
				arg := call.Args[i]
				mayChange := changedInCalls[arg] || arg.Exposed || arg.Ref && (arg.Written || needed[arg]) || slices.Contains(written, arg)
				if param.Ref && mayChange && !needed[param] {
					needed[param], changed = true, true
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
			byRef := in.Op == Call && in.Proc.Params[i].Ref || in.Op == Expose && i < len(in.Parts)
			op := Fetch
			if byRef && arg.Class == Const {
				op = Move
			} else if byRef || !arg.Ref {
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
