package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A place is something that can be assigned to: a variable, an element, a field or a whole record.
type place struct {
	shape
	diag.Span
	sym   *symbol
	vars  []*ir.Var // one for each leaf
	index []*ir.Var // the subscripts, including those of the arrays that a field is within
}

func (sym *symbol) place(span diag.Span) place {
	return place{shape: sym.shape, Span: span, sym: sym, vars: sym.vars}
}

// locate works out the subscripts of ref, and returns the place that it names.
func (c *Checker) locate(ref *syntax.Ref) place {
	// A point may be part of a plain name, so a.b is a field only if a is a record.
	if head, path, dotted := strings.Cut(ref.Name.Key, "."); dotted && len(c.records) > 0 {
		if sym := c.find(syntax.Name{Key: head}, false); sym != nil && sym.record != nil {
			return c.member(sym.place(ref.Span), ref, path)
		}
	}
	if ref.Parens && len(ref.Args) == 0 {
		c.fail(ref, diag.Syntax, "an element needs a subscript")
	}
	return c.subscript(c.variable(ref.Name, ref.Parens).place(ref.Span), ref)
}

// subscript applies the subscripts of ref to p, and then any field that follows them.
func (c *Checker) subscript(p place, ref *syntax.Ref) place {
	if len(ref.Args) > maxRank {
		c.fail(ref, diag.Subscript, fmt.Sprintf("the limit is %d dimensions", maxRank))
	}
	at := c.here()
	more := c.inOrder(len(ref.Args), func(i int) *ir.Var {
		v := c.expression(ref.Args[i])
		c.watchFraction(v, ref.Args[i], builtin.NoteRoundedSubscript)
		return c.convert(v, dialect.Whole, ref.Args[i])
	})
	p = c.pinPlace(at, p)
	p.index = slices.Concat(p.index, more)

	if ref.Field != nil {
		return c.member(p, ref.Field, ref.Field.Name.Key)
	}
	return p
}

// member returns the field of p that a path such as "a.b" names, with the subscripts of ref applied.
func (c *Checker) member(p place, ref *syntax.Ref, path string) place {
	rank := 0
	for name := range strings.SplitSeq(path, ".") {
		if p.record == nil || rank > 0 {
			c.fail(ref, diag.TypeMismatch, "only a record has fields")
		}
		f, ok := p.record.fields[name]
		if !ok {
			fields := p.record.fields
			known := func() []string { return slices.Collect(maps.Keys(fields)) }
			c.fail(ref, diag.Syntax, c.withSuggestion("the TYPE "+p.record.name+" has no field "+name, name, known))
		}
		p.shape = f.shape
		p.vars = p.vars[f.first : f.first+len(f.leaves())]
		rank = f.rank
	}
	if len(ref.Args) != rank {
		c.fail(ref, diag.Subscript, fmt.Sprintf("this field has %d dimensions", rank))
	}
	return c.subscript(p, ref)
}

// inOrder emits operands from left to right, and keeps a call in a later one from changing an earlier one.
func (c *Checker) inOrder(count int, operand func(i int) *ir.Var) []*ir.Var {
	vars := make([]*ir.Var, count)
	marks := make([]checkpoint, count)
	for i := range vars {
		vars[i] = operand(i)
		marks[i] = c.here()
	}
	// Pinning inserts code, so it goes backwards, which leaves the earlier checkpoints valid.
	for i := range slices.Backward(vars) {
		vars[i] = c.pin(marks[i], vars[i])
	}
	return vars
}

// pinPlace pins the subscripts of p.
func (c *Checker) pinPlace(at checkpoint, p place) place {
	p.index = slices.Clone(p.index)
	for i, v := range p.index {
		p.index[i] = c.pin(at, v)
	}
	return p
}

// withStableIndex returns p with subscripts that no assignment can change.
func (c *Checker) withStableIndex(p place) place {
	p.index = slices.Clone(p.index)
	for i, v := range p.index {
		p.index[i] = c.snapshot(v)
	}
	return p
}

// target is locate for something that is about to be assigned.
func (c *Checker) target(ref *syntax.Ref) place {
	if c.isResult(ref) {
		return c.body.procedure.result.place(ref.Span)
	}
	if c.functionFor(ref) != nil {
		c.fail(ref, diag.Duplicate, ref.Name.Spelling()+" is a function, so it cannot be assigned here")
	}
	p := c.locate(ref)
	if p.sym.constant != nil || p.sym.readOnly {
		c.fail(ref, diag.Duplicate, ref.Name.Spelling()+" is a constant")
	}
	c.willWrite(p.sym)
	return p
}

// scalar returns p, and fails if it is a whole record.
func (c *Checker) scalar(p place) place {
	if p.record != nil {
		c.fail(p, diag.TypeMismatch, "this is a whole record; name one of its fields")
	}
	return p
}

// fetch returns what a place holds, as it is stored. Most callers want load.
func (c *Checker) fetch(p place) *ir.Var {
	v := c.scalar(p).vars[0]
	if p.sym.outer != nil {
		result := c.temp(v.Type)
		c.onEither(p, func(p place) { c.move(result, c.fetch(p)) })
		return result
	}
	if v.Array != nil {
		return c.emit(&ir.Instr{
			Op:   ir.Load,
			Type: v.Type,
			Dst:  c.temp(v.Type),
			Args: slices.Concat(p.vars, p.index),
			Pos:  c.pos(p.Span),
		}).Dst
	}
	if v.Tracked {
		c.emit(&ir.Instr{Op: ir.Require, Args: []*ir.Var{v}, Pos: c.pos(p.Span)})
	}
	return v
}

// load returns a place's value as the program sees it: a fixed-length string has its full length, and a FIELD
// variable shows its file's current record.
func (c *Checker) load(p place) value {
	if p.sym.constant != nil {
		return *p.sym.constant
	}
	v := c.fetch(p)
	switch {
	case p.length > 0:
		v = c.evalRoutine(builtin.Fixed, ir.String, v, c.integer(p.length))
	case c.isField(p):
		v = c.evalRoutine(builtin.FieldValue, ir.String, v)
	}
	return value{Var: v, kind: p.kind}
}

// isField tells whether p may be part of a file's record, which changes under it.
func (c *Checker) isField(p place) bool { return isText(p.kind) && c.survey.fields[p.sym.key.name] }

// put assigns a value that is already in the form in which the place stores it. Most callers want store.
func (c *Checker) put(p place, v *ir.Var) {
	dst := p.vars[0]
	if dst.Array != nil {
		args := slices.Concat([]*ir.Var{dst, v}, p.index)
		c.emit(&ir.Instr{Op: ir.Store, Type: dst.Type, Args: args, Pos: c.pos(p.Span)})
		return
	}
	c.move(dst, v)
	if dst.Tracked {
		c.emitOp(ir.Define, dst)
	}
}

// store assigns v to a place, converting it and cutting a string to fit. An error points at from.
func (c *Checker) store(p place, v value, from syntax.Node) {
	if p.sym.outer != nil {
		c.onEither(p, func(p place) { c.store(p, v, from) })
		return
	}
	converted := c.convert(v, c.scalar(p).kind, from)
	switch {
	case p.length > 0:
		converted = c.evalRoutine(builtin.Fit, ir.String, converted, c.integer(p.length))
	case p.kind == dialect.Char:
		converted = c.evalRoutine(builtin.Left, ir.String, converted, c.integer(1))
	case p.kind == dialect.String && c.has(dialect.SizedStrings):
		converted = c.evalRoutine(builtin.Cut, ir.String, converted, c.capacityOf(p.sym))
	}
	c.put(p, converted)
}

// capacityOf returns the variable that holds the greatest length of a sized string, making it on first use.
func (c *Checker) capacityOf(sym *symbol) *ir.Var {
	if sym.capacity == nil {
		if sym.vars[0].Class == ir.Local && c.localClass() == ir.Local {
			sym.capacity = c.hiddenLocal(ir.Int64)
		} else {
			sym.capacity = c.newGlobal(ir.Int64)
		}
	}
	return sym.capacity
}

func (c *Checker) newGlobal(t ir.Type) *ir.Var {
	v := &ir.Var{Type: t}
	c.Program.Globals = append(c.Program.Globals, v)
	return v
}

// A part is one number or string within a place.
type part struct {
	place
	leaf int
}

// parts lists everything that a place holds, in the order that a file has it.
func (c *Checker) parts(p place) (all []part) {
	for i, l := range p.leaves() {
		// A leaf within array fields gives a part for every combination of their subscripts.
		var expand func(index []*ir.Var, bounds []ir.Range)
		expand = func(index []*ir.Var, bounds []ir.Range) {
			if len(all) > maxLeaves {
				hint := fmt.Sprintf("the limit is %d values in a record that is used whole", maxLeaves)
				c.fail(p, diag.TooComplex, hint)
			}
			c.countSteps(1)
			if len(bounds) == 0 {
				element := place{shape: l.shape, Span: p.Span, sym: p.sym, vars: p.vars[i : i+1], index: index}
				all = append(all, part{place: element, leaf: i})
				return
			}
			for offset := range bounds[0].High - bounds[0].Low + 1 {
				expand(append(slices.Clip(index), c.integer(bounds[0].Low+offset)), bounds[1:])
			}
		}
		expand(p.index, l.bounds)
	}
	return all
}

// wholeRecord returns the record that x names, which must be of one type.
func (c *Checker) wholeRecord(x syntax.Expr, r *record) place {
	if ref := c.variableIn(unbracketed(x)); ref != nil {
		if p := c.locate(ref); p.record == r {
			return p
		}
	}
	c.fail(x, diag.TypeMismatch, "expected a record of the TYPE "+r.name)
	return place{}
}

// variableIn returns x if it names a place, and nil if it is a call or any other expression.
func (c *Checker) variableIn(x syntax.Expr) *syntax.Ref {
	ref, ok := x.(*syntax.Ref)
	if !ok || c.functionFor(ref) != nil || c.isResult(ref) || c.isOffered(ref) {
		return nil
	}
	return ref
}

// isResult tells whether ref is the name of the current function, used as a variable.
func (c *Checker) isResult(ref *syntax.Ref) bool {
	p := c.body.procedure
	if p == nil || p.result == nil || c.has(dialect.EndsAtReturn) {
		return false
	}
	// With brackets, the name is a recursive call.
	return !ref.Parens && c.names(ref.Name, p)
}

func unbracketed(x syntax.Expr) syntax.Expr {
	if paren, ok := x.(*syntax.Paren); ok {
		return unbracketed(paren.X)
	}
	return x
}

func (c *Checker) copyRecord(to, from place) {
	sources := c.parts(c.withStableIndex(from))
	for i, dst := range c.parts(c.withStableIndex(to)) {
		c.put(dst.place, c.fetch(sources[i].place))
	}
}
