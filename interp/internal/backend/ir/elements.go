package ir

import (
	"slices"

	"basic/interp/internal/base/diag"
)

// A back end can refer only to a whole variable. So an element is passed as a copy, which is stored back after the
// call. Where a dialect needs a true reference, aliasElements gives the procedure more parameters, which say where
// the element is, and makes each use of the parameter go to the array.

// Element says that an argument of a Call is the copy of an element, and should stand for the element itself.
type Element struct {
	Arg        int // its place among the arguments
	Array      *Var
	Subscripts []*Var
	CopyBack   *Instr // the Store after the call, which a true reference does without
}

// An alias is the extra parameters that go with a reference which may stand for an element.
type alias struct {
	ranks      []int // the numbers of subscripts that its elements have
	array      *Var  // that holds this call's element
	rank       *Var  // of this call's element, or 0 if the argument is a plain variable
	subscripts []*Var
}

// accepts tells whether the alias can stand for elements with each of these numbers of subscripts. A nil one cannot.
func (a *alias) accepts(ranks ...int) bool {
	if a == nil {
		return false
	}
	for _, rank := range ranks {
		if !slices.Contains(a.ranks, rank) {
			return false
		}
	}
	return true
}

// aliasElements makes true references of the Elements that procs pass.
func (p *Program) aliasElements(procs []*Proc, grow func(operations int)) {
	var calls []*Instr
	hasElements := false
	for _, proc := range procs {
		for _, in := range proc.Code {
			if in.Op == Call {
				calls = append(calls, in)
				hasElements = hasElements || len(in.Elements) > 0
			}
		}
	}
	if hasElements {
		p.findAliases(procs, calls, grow)
	}

	// A procedure may have got its aliases in an earlier Finish, and then even calls with no elements must pass them.
	if !p.hasAliases {
		return
	}

	// An element that is passed by reference need not be copied back after the call.
	needless := map[*Instr]bool{}
	for _, call := range calls {
		count := len(call.Args)
		for _, element := range p.passAliases(call) {
			needless[element.CopyBack] = true
		}
		grow(len(call.Args) - count)
	}

	for _, proc := range procs {
		proc.Code = slices.DeleteFunc(proc.Code, func(in *Instr) bool { return needless[in] })
		proc.followAliases(grow)
	}
}

// findAliases gives an alias to each parameter that can get an element, directly or by way of other parameters.
func (p *Program) findAliases(procs []*Proc, calls []*Instr, grow func(operations int)) {
	able := aliasable(procs, calls)
	passedOn := propagation{}
	allow := func(first *Var, rank int) {
		passedOn.spread(first, func(param *Var) bool {
			if !able[param] || param.alias.accepts(rank) {
				return false
			}
			if param.alias == nil {
				param.alias = &alias{}
			}
			param.alias.ranks = append(param.alias.ranks, rank)
			p.hasAliases = true
			grow(1)
			return true
		})
	}

	for _, call := range calls {
		for _, element := range call.Elements {
			allow(call.Proc.Params[element.Arg], len(element.Subscripts))
		}
		for i, arg := range call.Args {
			// The edge carries the ranks that the argument gains later. Those that it has already go now.
			if able[arg] {
				passedOn.addEdge(arg, call.Proc.Params[i])
			}
			if arg.alias == nil {
				continue
			}
			for _, rank := range arg.alias.ranks {
				allow(call.Proc.Params[i], rank)
			}
		}
	}

	for _, proc := range procs {
		count := len(proc.Params)
		proc.addAliasParams()
		grow(len(proc.Params) - count)
	}
}

// aliasable returns the references of procs, but for those whose address is taken, since that needs a variable.
func aliasable(procs []*Proc, calls []*Instr) map[*Var]bool {
	able := map[*Var]bool{}
	for _, proc := range procs {
		for _, param := range proc.Params {
			able[param] = param.Ref && !param.Exposed
		}
	}

	// Passing a reference on to such a parameter rules it out too.
	passedFrom := propagation{}
	learn := func(v *Var) bool {
		wasAble := able[v]
		able[v] = false
		return wasAble
	}
	for _, call := range calls {
		for i, arg := range call.Args {
			param := call.Proc.Params[i]
			switch {
			case !able[arg] || !param.Ref:
			case able[param]:
				passedFrom.addEdge(param, arg)
			default:
				passedFrom.spread(arg, learn)
			}
		}
	}
	return able
}

// addAliasParams appends, for each alias, parameters for the array, the rank and the subscripts.
func (p *Proc) addAliasParams() {
	for _, param := range slices.Clone(p.Params) {
		a := param.alias
		if a == nil {
			continue
		}
		a.array = &Var{Type: param.Type, Class: Local, Array: &Array{Missing: diag.Subscript}}
		a.rank = &Var{Type: Int64, Class: Local}
		for range slices.Max(a.ranks) {
			a.subscripts = append(a.subscripts, &Var{Type: Int64, Class: Local})
		}
		p.Params = append(p.Params, a.array, a.rank)
		p.Params = append(p.Params, a.subscripts...)
	}
}

// passAliases adds the arguments for a procedure's aliases to a call, and returns the elements that they stand for.
func (p *Program) passAliases(call *Instr) (passed []Element) {
	elements := map[int]Element{} // by argument
	for _, element := range call.Elements {
		elements[element.Arg] = element
	}

	for i, arg := range slices.Clone(call.Args) {
		a := call.Proc.Params[i].alias
		if a == nil {
			continue
		}
		var subscripts []*Var
		element, isElement := elements[i]
		switch {
		case isElement && a.accepts(len(element.Subscripts)):
			subscripts = element.Subscripts
			call.Args = append(call.Args, element.Array, wholeConstant(len(subscripts)))
			passed = append(passed, element)
		case arg.alias != nil && a.accepts(arg.alias.ranks...):
			// The argument is the caller's own parameter, which may itself stand for an element.
			subscripts = arg.alias.subscripts
			call.Args = append(call.Args, arg.alias.array, arg.alias.rank)
		default:
			// The argument is a plain variable, which a rank of 0 signals.
			call.Args = append(call.Args, p.unusedArray(a.array.Type), wholeConstant(0))
		}
		call.Args = append(call.Args, subscripts...)
		// The alias has room for the highest rank of any call. Fill what this one does not use.
		for range len(a.subscripts) - len(subscripts) {
			call.Args = append(call.Args, wholeConstant(0))
		}
	}
	return passed
}

func wholeConstant(n int) *Var { return &Var{Type: Int64, Class: Const, Value: Value{Int: int64(n)}} }

// unusedArray fills the place of the array when the argument is a plain variable.
func (p *Program) unusedArray(t Type) *Var {
	if p.unusedArrays[t] == nil {
		p.unusedArrays[t] = &Var{Type: t, Array: &Array{Missing: diag.Subscript}}
		p.Globals = append(p.Globals, p.unusedArrays[t])
	}
	return p.unusedArrays[t]
}

// followAliases rewrites each instruction that reads or assigns to a parameter which has an alias.
func (p *Proc) followAliases(grow func(operations int)) {
	code := make([]*Instr, 0, len(p.Code))
	add := func(access []*Instr) {
		grow(len(access))
		code = append(code, access...)
	}

	for _, in := range p.Code {
		ownsArgs := false // other instructions may share the slice
		for i, arg := range in.Args {
			isPassedOn := in.Op == Call && in.Proc.Params[i].Ref
			isAddressed := in.Op == Expose && i < len(in.Parts)
			if arg.alias == nil || isPassedOn || isAddressed {
				continue
			}
			if !ownsArgs {
				in.Args = slices.Clone(in.Args)
				ownsArgs = true
			}
			in.Args[i] = p.Temp(arg.Type)
			add(readAlias(arg, in.Args[i], in))
		}
		code = append(code, in)
		if param := in.Dst; param != nil && param.alias != nil {
			in.Dst = p.Temp(param.Type)
			add(writeAlias(param, in.Dst, in))
		}
	}
	p.Code = code
}

// readAlias returns code that reads the parameter, and then replaces that by the element if there is one.
func readAlias(param, into *Var, user *Instr) []*Instr {
	load := func(subscripts []*Var) *Instr {
		args := append([]*Var{param.alias.array}, subscripts...)
		return &Instr{Op: Load, Type: param.Type, Dst: into, Args: args}
	}
	plain := &Instr{Op: Move, Type: param.Type, Dst: into, Args: []*Var{param}, Pos: user.Pos}
	return append([]*Instr{plain}, param.alias.forEachRank(user, load)...)
}

// writeAlias returns code that assigns to the element. It assigns to the copy as well, since a debugger shows that.
func writeAlias(param, value *Var, user *Instr) []*Instr {
	store := func(subscripts []*Var) *Instr {
		args := append([]*Var{param.alias.array, value}, subscripts...)
		return &Instr{Op: Store, Type: param.Type, Args: args}
	}
	plain := &Instr{Op: Move, Type: param.Type, Dst: param, Args: []*Var{value}, Pos: user.Pos}
	return append(param.alias.forEachRank(user, store), plain)
}

// forEachRank returns code that does an access with as many subscripts as this call's element has, if there is one.
func (a *alias) forEachRank(user *Instr, access func(subscripts []*Var) *Instr) (code []*Instr) {
	for _, rank := range a.ranks {
		skip := &Label{}
		code = append(code,
			&Instr{Op: Branch, Type: Int64, Cmp: NotEqual, Args: []*Var{a.rank, wholeConstant(rank)}, Target: skip},
			access(a.subscripts[:rank]),
			&Instr{Op: Mark, Target: skip},
		)
	}
	for _, in := range code {
		in.Pos = user.Pos
	}
	return code
}
