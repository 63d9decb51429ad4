package check

import (
	"fmt"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// An argument is what is passed for one parameter.
type argument struct {
	vars     []*ir.Var
	byValue  bool
	at       checkpoint    // where its code ends
	copyBack func()        // emits the code that puts a copy back after the call, if it needs that
	elements []*ir.Element // array elements that should be passed as true references; Arg is an index in vars
}

// call emits a call of a procedure, and returns its result if it has one.
func (c *Checker) call(p *procedure, exprs []syntax.Expr, at syntax.Node) value {
	c.resolveSignature(p)
	if len(exprs) != len(p.params) {
		kind := diag.ArgumentCount
		if c.has(dialect.LateDefs) {
			kind = diag.Syntax
		}
		hint := fmt.Sprintf("the number of arguments to %s must be %d, not %d", p.Name, len(p.params), len(exprs))
		c.fail(at, kind, hint)
	}

	args := make([]argument, len(exprs))
	for i, x := range exprs {
		args[i] = c.argument(x, p.params[i], p.decl.Params[i].ByVal)
		args[i].at = c.here()
		c.spend(len(args[i].vars) * argumentCost)
	}
	// A later argument may call a function that changes an earlier one. Pinning inserts code, so it goes
	// backwards, which leaves the earlier checkpoints valid.
	for _, arg := range slices.Backward(args) {
		if arg.byValue {
			arg.vars[0] = c.pin(arg.at, arg.vars[0])
		}
	}

	in := &ir.Instr{Op: ir.Call, Proc: p.Proc, Pos: c.pos(at.Where())}
	for _, arg := range args {
		in.Args = append(in.Args, arg.vars...)
	}
	var result value
	if p.result != nil {
		in.Type = p.Result.Type
		in.Dst = c.temp(p.Result.Type)
		result = value{Var: in.Dst, kind: p.result.kind}
	}
	c.emit(in)
	c.calls++

	first := 0 // the index in the instruction's Args of this argument's first variable
	for _, arg := range args {
		if arg.copyBack != nil {
			arg.copyBack()
		}
		for _, element := range arg.elements {
			element.Arg += first
			in.Elements = append(in.Elements, *element)
		}
		first += len(arg.vars)
	}
	return result
}

// needsTrueReference tells whether p is an element that a procedure must be able to reach during the call.
func (c *Checker) needsTrueReference(p place) bool {
	return c.has(dialect.TrueElements) && len(p.index) > 0
}

// withPrivateIndex returns p with its subscripts in variables that nothing else uses, so that they last until the call.
func (c *Checker) withPrivateIndex(p place) place {
	p.index = slices.Clone(p.index)
	for i, v := range p.index {
		if v.Class != ir.Const {
			p.index[i] = c.hiddenLocal(v.Type)
			c.emit(&ir.Instr{Op: ir.Move, Type: v.Type, Dst: p.index[i], Args: []*ir.Var{v}})
		}
	}
	return p
}

func (c *Checker) lastInstr() *ir.Instr { return c.body.Code[len(c.body.Code)-1] }

// ifWritten emits code that is kept only if the procedure does, or does not, assign to param.
// That is not known until the procedure has been checked, so a pass of package opt drops the code that is not wanted.
func (c *Checker) ifWritten(param *ir.Var, written bool, emit func()) {
	c.markLine()
	if param.Array == nil {
		c.only = ir.Condition{Param: param, Written: written}
	}
	emit()
	c.only = ir.Condition{}
}

// argument emits the code for one argument. BASIC passes a variable by reference, and anything else by value.
func (c *Checker) argument(x syntax.Expr, param *symbol, byValue bool) argument {
	if param.key.array {
		array := c.wholeArray(x)
		if array.kind != param.kind || array.record != param.record {
			c.fail(x, diag.TypeMismatch, "this array's type is not that of the parameter "+param.name)
		}
		c.willWrite(array)
		return argument{vars: array.vars}
	}

	ref := c.variableIn(x)
	if param.record != nil {
		return c.recordArgument(c.wholeRecord(x, param.record), param, byValue || ref == nil)
	}
	if ref == nil || byValue {
		v := c.valueAs(x, param.kind)
		// The parameter is a reference, so it needs a variable that the procedure is free to change.
		if !byValue {
			v = c.snapshot(v)
		}
		return argument{vars: []*ir.Var{v}, byValue: true}
	}
	return c.placeArgument(c.scalar(c.locate(ref)), param)
}

// placeArgument passes a variable itself where it can, and otherwise a copy that is put back afterwards.
func (c *Checker) placeArgument(p place, param *symbol) argument {
	formal := param.vars[0]
	isConstant := p.sym.constant != nil || p.sym.readOnly
	isPlainVariable := len(p.index) == 0 && !c.isField(p)
	if !isConstant && isPlainVariable && p.shape == param.shape {
		if v := p.vars[0]; v.Tracked {
			// The variable must have a value already, unless the procedure gives it one.
			c.ifWritten(formal, false, func() { c.fetch(p) })
			c.ifWritten(formal, true, func() { c.emitOp(ir.Define, v) })
		}
		return argument{vars: p.vars}
	}

	copied := c.snapshot(c.convert(c.load(p), param.kind, p))
	arg := argument{vars: []*ir.Var{copied}}
	if isConstant {
		return arg
	}
	if p.kind != param.kind && !isText(p.kind) && !c.has(dialect.MixesNumbers) {
		// The types may differ as long as the procedure only reads the parameter; see emitAll.
		hint := "the procedure assigns to " + param.name + ", so this must have the same type"
		err := c.errorAt(p, diag.TypeMismatch, hint)
		c.ifWritten(formal, true, func() { c.mismatches = append(c.mismatches, c.emitFail(err)) })
		return arg
	}

	c.willWrite(p.sym)
	element := &ir.Element{Array: p.vars[0]}
	if c.needsTrueReference(p) && p.shape == param.shape && !c.isField(p) {
		p = c.withPrivateIndex(p)
		element.Subscripts = p.index
		arg.elements = []*ir.Element{element}
	} else {
		// The call may change a subscript's variable, and the copy must go back to where it came from.
		c.ifWritten(formal, true, func() { p = c.withStableIndex(p) })
	}
	arg.copyBack = func() {
		c.ifWritten(formal, true, func() { c.store(p, value{Var: copied, kind: param.kind}, p) })
		element.CopyBack = c.lastInstr()
	}
	return arg
}

// recordArgument is placeArgument for a whole record, which is passed as one variable for each leaf.
func (c *Checker) recordArgument(p place, param *symbol, byValue bool) argument {
	if len(p.index) == 0 && !byValue {
		return argument{vars: p.vars}
	}

	// Anything else is passed in a copy, which has no name so that the prompt never shows it.
	sym := c.newSymbol("", p.shape, false)
	for _, v := range sym.vars {
		v.Name = ""
	}
	class := ir.Global
	if c.ownProcedure() != nil {
		class = ir.Local
	}
	c.allocate(sym, class)

	arg := argument{vars: sym.vars}
	elements := map[int]*ir.Element{} // by leaf
	if c.needsTrueReference(p) && !byValue {
		p = c.withPrivateIndex(p)
		for leaf, v := range sym.vars {
			if v.Array == nil {
				elements[leaf] = &ir.Element{Arg: leaf, Array: p.vars[leaf], Subscripts: p.index}
				arg.elements = append(arg.elements, elements[leaf])
			}
		}
	} else {
		p = c.withStableIndex(p)
	}

	copied := sym.place(p.Span)
	c.copyRecord(copied, p)
	if !byValue {
		arg.copyBack = func() {
			sources := c.parts(copied)
			for i, dst := range c.parts(p) {
				c.ifWritten(param.vars[dst.leaf], true, func() { c.put(dst.place, c.fetch(sources[i].place)) })
				if element := elements[dst.leaf]; element != nil {
					element.CopyBack = c.lastInstr()
				}
			}
		}
	}
	return arg
}
