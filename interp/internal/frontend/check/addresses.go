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

// expose lets a routine see the bytes of a variable, or of an array from an element on.
func (c *Checker) expose(param builtin.Param, x syntax.Expr) *ir.Var {
	p := c.addressed(param, x)
	in := &ir.Instr{Op: ir.Expose, Type: ir.Int64, Args: slices.Concat(p.vars, p.index), Pos: c.pos(x.Where())}
	for i, l := range p.leaves() {
		v := p.vars[i]
		switch size := int(l.length); {
		case l.bounds != nil:
			c.fail(x, diag.TypeMismatch, "a record that holds arrays has no address")
		case param == builtin.Array && p.record == nil && isText(l.kind) && size == 0:
			c.fail(x, diag.TypeMismatch, "expected an array of numbers")
		case isText(l.kind):
			in.Parts = append(in.Parts, size)
		default:
			in.Parts = append(in.Parts, v.Type.Bits()/8)
		}
		c.Program.RawFloats = c.Program.RawFloats || v.Array != nil && !v.Type.IsInt()
		if v.Exposed = true; v.Tracked {
			c.do(ir.Define, v)
		}
	}
	in.Dst = c.temp(ir.Int64)
	return c.emit(in).Dst
}

func (c *Checker) addressed(param builtin.Param, x syntax.Expr) place {
	ref := c.variableIn(x)
	switch {
	case ref != nil && len(ref.Args) == 0 && ref.Field == nil && (ref.Parens || param == builtin.Array && !c.namesRecord(ref)):
		return c.variable(ref.Name, true).place(ref.Span)
	case ref != nil:
		if p := c.locate(ref); p.sym.constant == nil {
			c.willWrite(p.sym)
			return p
		}
	}
	if param != builtin.VariableOrValue {
		c.fail(x, diag.Syntax, "expected a variable or an array")
	}
	v := c.expression(x)
	copied := c.newGlobal(held(v.kind))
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
	if last := len(spelling) - 1; c.d.Suffixes[spelling[last]] != dialect.NoType {
		name.Text, name.Suffix = spelling[:last], spelling[last]
	}
	name.Key = c.d.Key(name.Text)
	switch sym := c.findIn(c.globals, name, array); {
	case sym == nil || sym.record != nil:
		return nil
	case sym.constant != nil:
		return sym.constant.Var
	default:
		return sym.vars[0]
	}
}
