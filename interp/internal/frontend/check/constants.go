package check

import (
	"math"
	"slices"

	"basic/interp/internal/backend/ir"
)

// A constantKey identifies a float or a string. It holds a float's bits, so that 0 and -0 stay apart.
type constantKey struct {
	ir.Type
	bits uint64
	text string
}

func (c *Checker) constant(t ir.Type, v ir.Value) *ir.Var {
	if t.IsInt() {
		return c.integer(v.Int)
	}
	key := constantKey{Type: t, bits: math.Float64bits(v.Float)}
	if t == ir.String {
		key.text = c.dialect.Style.Charset.Decode(v.Text)
	}
	if c.constants[key] == nil {
		c.spend(len(v.Text) * characterCost)
		c.constants[key] = &ir.Var{Type: t, Class: ir.Const, Value: v}
	}
	return c.constants[key]
}

// narrowest returns the smallest integer type that holds n.
func narrowest(n int64) ir.Type {
	switch n {
	case int64(int16(n)):
		return ir.Int16
	case int64(int32(n)):
		return ir.Int32
	}
	return ir.Int64
}

func (c *Checker) integer(n int64) *ir.Var {
	v := c.integers[n]
	if v == nil {
		v = &ir.Var{Type: narrowest(n), Class: ir.Const, Value: ir.Value{Int: n}}
		c.integers[n] = v
	}
	return v
}

func (c *Checker) zero(t ir.Type) *ir.Var { return c.constant(t, ir.Value{}) }

func (c *Checker) text(s string) *ir.Var {
	return c.constant(ir.String, ir.Value{Text: c.dialect.Style.Charset.Encode(s)})
}

// flag returns a routine's argument for a yes or a no, which is 1 or 0.
func (c *Checker) flag(set bool) *ir.Var {
	if set {
		return c.integer(1)
	}
	return c.integer(0)
}

// constantValues returns the values of args, or nil unless all are constants.
func constantValues(args []*ir.Var) (values []ir.Value) {
	if slices.ContainsFunc(args, func(v *ir.Var) bool { return v.Class != ir.Const }) {
		return nil
	}
	values = make([]ir.Value, len(args)+1) // an operation may look at one more than it has
	for i, arg := range args {
		values[i] = arg.Value
	}
	return values
}
