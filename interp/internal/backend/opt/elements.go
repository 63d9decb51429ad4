package opt

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// A back end can refer only to a whole variable. So an element is passed as a copy, which is stored back after the
// call. Where a dialect needs a true reference, aliasElements gives the procedure more parameters, which say where
// the element is, and makes each use of the parameter go to the array.

// An alias is the extra parameters that go with a reference which may stand for an element.
type alias struct {
	ranks      []int   // the numbers of subscripts that its elements have
	array      *ir.Var // that holds this call's element
	rank       *ir.Var // of this call's element, or 0 if the argument is a plain variable
	subscripts []*ir.Var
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
func (o *Optimiser) aliasElements(procs []*ir.Proc) {
	var calls []*ir.Instr
	hasElements := false
	for _, proc := range procs {
		for _, in := range proc.Code {
			if in.Op == ir.Call {
				calls = append(calls, in)
				hasElements = hasElements || len(in.Elements) > 0
			}
		}
	}
	if hasElements {
		o.findAliases(procs, calls)
	}

	// A procedure may have got its aliases in an earlier Run, and then even calls with no elements must pass them.
	if len(o.aliases) == 0 {
		return
	}

	// An element that is passed by reference need not be copied back after the call.
	needless := map[*ir.Instr]bool{}
	for _, call := range calls {
		count := len(call.Args)
		for _, element := range o.passAliases(call) {
			needless[element.CopyBack] = true
		}
		o.grow(len(call.Args) - count)
	}

	for _, proc := range procs {
		proc.Code = slices.DeleteFunc(proc.Code, func(in *ir.Instr) bool { return needless[in] })
		o.followAliases(proc)
	}
}

// findAliases gives an alias to each parameter that can get an element, directly or by way of other parameters.
func (o *Optimiser) findAliases(procs []*ir.Proc, calls []*ir.Instr) {
	able := aliasable(procs, calls)
	passedOn := propagation{}
	allow := func(first *ir.Var, rank int) {
		passedOn.spread(first, func(param *ir.Var) bool {
			if !able[param] || o.aliases[param].accepts(rank) {
				return false
			}
			if o.aliases[param] == nil {
				o.aliases[param] = &alias{}
			}
			o.aliases[param].ranks = append(o.aliases[param].ranks, rank)
			o.grow(1)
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
			if o.aliases[arg] == nil {
				continue
			}
			for _, rank := range o.aliases[arg].ranks {
				allow(call.Proc.Params[i], rank)
			}
		}
	}

	for _, proc := range procs {
		count := len(proc.Params)
		o.addAliasParams(proc)
		o.grow(len(proc.Params) - count)
	}
}

// aliasable returns the references of procs, but for those whose address is taken, since that needs a variable.
func aliasable(procs []*ir.Proc, calls []*ir.Instr) map[*ir.Var]bool {
	able := map[*ir.Var]bool{}
	for _, proc := range procs {
		for _, param := range proc.Params {
			able[param] = param.Ref && !param.Exposed
		}
	}

	// Passing a reference on to such a parameter rules it out too.
	passedFrom := propagation{}
	learn := func(v *ir.Var) bool {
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
func (o *Optimiser) addAliasParams(p *ir.Proc) {
	for _, param := range slices.Clone(p.Params) {
		a := o.aliases[param]
		if a == nil {
			continue
		}
		a.array = &ir.Var{Type: param.Type, Class: ir.Local, Array: &ir.Array{Missing: diag.Subscript}}
		a.rank = &ir.Var{Type: ir.Int64, Class: ir.Local}
		for range slices.Max(a.ranks) {
			a.subscripts = append(a.subscripts, &ir.Var{Type: ir.Int64, Class: ir.Local})
		}
		p.Params = append(p.Params, a.array, a.rank)
		p.Params = append(p.Params, a.subscripts...)
	}
}

// passAliases adds the arguments for a procedure's aliases to a call, and returns the elements that they stand for.
func (o *Optimiser) passAliases(call *ir.Instr) (passed []ir.Element) {
	elements := map[int]ir.Element{} // by argument
	for _, element := range call.Elements {
		elements[element.Arg] = element
	}

	for i, arg := range slices.Clone(call.Args) {
		a := o.aliases[call.Proc.Params[i]]
		if a == nil {
			continue
		}
		var subscripts []*ir.Var
		element, isElement := elements[i]
		outer := o.aliases[arg]
		switch {
		case isElement && a.accepts(len(element.Subscripts)):
			subscripts = element.Subscripts
			call.Args = append(call.Args, element.Array, wholeConstant(len(subscripts)))
			passed = append(passed, element)
		case outer != nil && a.accepts(outer.ranks...):
			// The argument is the caller's own parameter, which may itself stand for an element.
			subscripts = outer.subscripts
			call.Args = append(call.Args, outer.array, outer.rank)
		default:
			// The argument is a plain variable, which a rank of 0 signals.
			call.Args = append(call.Args, o.unusedArray(a.array.Type), wholeConstant(0))
		}
		call.Args = append(call.Args, subscripts...)
		// The alias has room for the highest rank of any call. Fill what this one does not use.
		for range len(a.subscripts) - len(subscripts) {
			call.Args = append(call.Args, wholeConstant(0))
		}
	}
	return passed
}

func wholeConstant(n int) *ir.Var {
	return &ir.Var{Type: ir.Int64, Class: ir.Const, Value: ir.Value{Int: int64(n)}}
}

// unusedArray fills the place of the array when the argument is a plain variable.
func (o *Optimiser) unusedArray(t ir.Type) *ir.Var {
	if o.unusedArrays[t] == nil {
		o.unusedArrays[t] = &ir.Var{Type: t, Array: &ir.Array{Missing: diag.Subscript}}
		o.program.Globals = append(o.program.Globals, o.unusedArrays[t])
	}
	return o.unusedArrays[t]
}

// followAliases rewrites each instruction that reads or assigns to a parameter which has an alias.
func (o *Optimiser) followAliases(p *ir.Proc) {
	code := make([]*ir.Instr, 0, len(p.Code))
	add := func(access []*ir.Instr) {
		o.grow(len(access))
		code = append(code, access...)
	}

	for _, in := range p.Code {
		ownsArgs := false // other instructions may share the slice
		for i, arg := range in.Args {
			isPassedOn := in.Op == ir.Call && in.Proc.Params[i].Ref
			isAddressed := in.Op == ir.Expose && i < len(in.Parts)
			if o.aliases[arg] == nil || isPassedOn || isAddressed {
				continue
			}
			if !ownsArgs {
				in.Args = slices.Clone(in.Args)
				ownsArgs = true
			}
			in.Args[i] = p.Temp(arg.Type)
			add(o.aliases[arg].read(arg, in.Args[i], in))
		}
		code = append(code, in)
		if param := in.Dst; param != nil && o.aliases[param] != nil {
			in.Dst = p.Temp(param.Type)
			add(o.aliases[param].write(param, in.Dst, in))
		}
	}
	p.Code = code
}

// read returns code that reads the parameter, and then replaces that by the element if there is one.
func (a *alias) read(param, into *ir.Var, user *ir.Instr) []*ir.Instr {
	load := func(subscripts []*ir.Var) *ir.Instr {
		args := append([]*ir.Var{a.array}, subscripts...)
		return &ir.Instr{Op: ir.Load, Type: param.Type, Dst: into, Args: args}
	}
	plain := &ir.Instr{Op: ir.Move, Type: param.Type, Dst: into, Args: []*ir.Var{param}, Pos: user.Pos}
	return append([]*ir.Instr{plain}, a.forEachRank(user, load)...)
}

// write returns code that assigns to the element. It assigns to the copy as well, since a debugger shows that.
func (a *alias) write(param, value *ir.Var, user *ir.Instr) []*ir.Instr {
	store := func(subscripts []*ir.Var) *ir.Instr {
		args := append([]*ir.Var{a.array, value}, subscripts...)
		return &ir.Instr{Op: ir.Store, Type: param.Type, Args: args}
	}
	plain := &ir.Instr{Op: ir.Move, Type: param.Type, Dst: param, Args: []*ir.Var{value}, Pos: user.Pos}
	return append(a.forEachRank(user, store), plain)
}

// forEachRank returns code that does an access with as many subscripts as this call's element has, if there is one.
func (a *alias) forEachRank(user *ir.Instr, access func(subscripts []*ir.Var) *ir.Instr) (code []*ir.Instr) {
	for _, rank := range a.ranks {
		skip := &ir.Label{}
		ranks := []*ir.Var{a.rank, wholeConstant(rank)}
		code = append(code,
			&ir.Instr{Op: ir.Branch, Type: ir.Int64, Cmp: ir.NotEqual, Args: ranks, Target: skip},
			access(a.subscripts[:rank]),
			&ir.Instr{Op: ir.Mark, Target: skip},
		)
	}
	for _, in := range code {
		in.Pos = user.Pos
	}
	return code
}
