package check

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// expose lets a routine such as VARPTR see the bytes of a variable, or of an array from an element on.
// It returns the address that they are given.
func (c *Checker) expose(param builtin.Param, x syntax.Expr) *ir.Var {
	p := c.addressed(param, x)
	in := &ir.Instr{Op: ir.Expose, Type: ir.Int64, Args: slices.Concat(p.vars, p.index), Pos: c.pos(x.Where())}
	for i, leaf := range p.leaves() {
		v := p.vars[i]
		holdsPlainStrings := p.record == nil && isText(leaf.kind) && leaf.length == 0
		switch {
		case leaf.bounds != nil:
			c.fail(x, diag.TypeMismatch, "a record that holds arrays has no address")
		case param == builtin.Array && holdsPlainStrings:
			c.fail(x, diag.TypeMismatch, "expected an array of numbers")
		case isText(leaf.kind):
			in.Parts = append(in.Parts, int(leaf.length))
		default:
			in.Parts = append(in.Parts, v.Type.Bits()/8)
		}

		// The routine may write any bytes, so a float may become one that no arithmetic gives.
		if v.Array != nil && !v.Type.IsInt() {
			c.Program.RawFloats = true
		}
		v.Exposed = true
		if v.Tracked {
			c.emitOp(ir.Define, v)
		}
	}
	in.Dst = c.temp(ir.Int64)
	return c.emit(in).Dst
}

// addressed returns the place whose bytes an argument stands for.
func (c *Checker) addressed(param builtin.Param, x syntax.Expr) place {
	if ref := c.variableIn(x); ref != nil {
		// A whole array is written a(), or just a where the routine wants an array.
		isBare := len(ref.Args) == 0 && ref.Field == nil
		if isBare && (ref.Parens || (param == builtin.Array && !c.namesRecord(ref))) {
			return c.variable(ref.Name, true).place(ref.Span)
		}
		p := c.locate(ref)
		if p.sym.constant == nil {
			c.willWrite(p.sym)
			return p
		}
	}
	if param != builtin.VariableOrValue {
		c.fail(x, diag.Syntax, "expected a variable or an array")
	}

	// A value has no address, so it is copied to a variable of its own.
	v := c.expression(x)
	copied := c.newGlobal(irType(v.kind))
	c.move(copied, c.convert(v, v.kind, x))
	return place{shape: shape{kind: v.kind}, vars: []*ir.Var{copied}}
}

// namesRecord tells whether a bare name is a record or a part of one, and no array.
func (c *Checker) namesRecord(ref *syntax.Ref) bool {
	head, _, _ := strings.Cut(ref.Name.Key, ".")
	sym := c.find(syntax.Name{Key: head}, false)
	return sym != nil && sym.record != nil && c.find(ref.Name, true) == nil
}

// global finds a variable that the string of a DRAW or a PLAY names.
func (c *Checker) global(spelling string, array bool) *ir.Var {
	name := syntax.Name{Text: spelling}
	last := len(spelling) - 1
	if c.dialect.Suffixes[spelling[last]] != dialect.NoType {
		name.Text = spelling[:last]
		name.Suffix = spelling[last]
	}
	name.Key = c.dialect.Key(name.Text)

	sym := c.findIn(c.globals, name, array)
	switch {
	case sym == nil || sym.record != nil:
		return nil
	case sym.constant != nil:
		return sym.constant.Var
	default:
		return sym.vars[0]
	}
}
