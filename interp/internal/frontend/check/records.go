package check

import (
	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
)

func (c *Checker) field(stmt *syntax.Field) {
	file, start := c.channel(stmt.File), c.integer(0)
	for i, ref := range stmt.Targets {
		width := c.snapshot(c.as(stmt.Widths[i], dialect.Whole))
		p := c.textTarget(ref)
		c.put(p, c.ask(builtin.Field, ir.String, file, start, width))
		start = c.compute(ir.Add, ir.Int64, start, width)
	}
}

// sizeOf returns how many bytes a number or string takes in a file.
func (c *Checker) sizeOf(p place) int64 {
	switch p.kind {
	case dialect.String:
		if p.length == 0 {
			c.fail(p, diag.TypeMismatch, "every string in this record needs a fixed length, such as STRING * 20")
		}
		return p.length
	case dialect.Char:
		return 1
	case dialect.Unsigned:
		return 4
	}
	return int64(held(p.kind).Bits() / 8)
}

func (c *Checker) storedSize(p place) (size int64) {
	for _, part := range c.parts(p) {
		size += c.sizeOf(part.place)
	}
	return size
}

// pack returns the bytes that stand for a place in a file.
func (c *Checker) pack(p place) *ir.Var {
	packed := c.text("")
	for _, part := range c.parts(p) {
		packed = c.compute(ir.Add, ir.String, packed, c.packValue(c.load(part.place), c.sizeOf(part.place)))
	}
	return packed
}

func (c *Checker) packValue(v value, size int64) *ir.Var {
	switch {
	case isText(v.kind):
		return c.ask(builtin.Fixed, ir.String, v.Var, c.integer(size))
	case v.kind == dialect.Single:
		return c.ask(builtin.PackSingle, ir.String, c.float(v, c.span))
	case v.kind == dialect.Double:
		return c.ask(builtin.PackDouble, ir.String, v.Var)
	}
	return c.ask(builtin.PackWhole, ir.String, v.Var, c.integer(size))
}

func (c *Checker) unpack(p place, packed *ir.Var) {
	start := int64(1)
	for _, part := range c.parts(p) {
		size, t := c.sizeOf(part.place), held(part.kind)
		v := c.ask(builtin.Mid, ir.String, packed, c.integer(start), c.integer(size))
		switch {
		case t == ir.Single:
			v = c.ask(builtin.UnpackSingle, t, v)
		case t == ir.Double:
			v = c.ask(builtin.UnpackDouble, t, v)
		case part.kind == dialect.Unsigned:
			v = c.compute(ir.And, t, c.ask(builtin.UnpackWhole, t, v, c.integer(size)), c.integer(1<<32-1))
		case t.IsInt():
			v = c.ask(builtin.UnpackWhole, t, v, c.integer(size))
		}
		c.put(part.place, v)
		start += size
	}
}

// overlay is LSET between records, which copies bytes whatever their types.
func (c *Checker) overlay(to place, x syntax.Expr) {
	ref := c.variableIn(x)
	if ref == nil {
		c.fail(x, diag.TypeMismatch, "expected a record")
	}
	from := c.pack(c.locate(ref))
	c.unpack(to, c.ask(builtin.Overwrite, ir.String, c.pack(to), c.integer(1), c.integer(c.storedSize(to)), from))
}

func (c *Checker) transfer(stmt *syntax.Transfer) {
	file, at := c.channel(stmt.File), c.integer(optional.Omitted)
	if stmt.Position != nil {
		at = c.snapshot(c.as(stmt.Position, dialect.Whole))
	}
	switch ref := c.variableIn(stmt.Variable); {
	case stmt.Variable == nil && stmt.Put:
		c.run(builtin.PutBytes, file, at, c.text(""))
	case stmt.Variable == nil:
		c.ask(builtin.GetBytes, ir.String, file, at, c.integer(0))
	case ref == nil && stmt.Put:
		c.putValue(file, at, c.expression(stmt.Variable))
	case ref == nil:
		c.fail(stmt.Variable, diag.Syntax, "GET needs a variable")
	case stmt.Put:
		if p := c.locate(ref); p.record == nil && p.length == 0 && p.kind != dialect.Char {
			c.putValue(file, at, c.load(p))
		} else {
			c.run(builtin.PutBytes, file, at, c.pack(p))
		}
	default:
		c.get(file, at, c.settled(c.target(ref)))
	}
}

func (c *Checker) putValue(file, at *ir.Var, v value) {
	if isText(v.kind) {
		c.run(builtin.PutString, file, at, v.Var)
	} else {
		c.run(builtin.PutBytes, file, at, c.packValue(v, c.sizeOf(place{shape: shape{kind: v.kind}})))
	}
}

func (c *Checker) get(file, at *ir.Var, p place) {
	if p.kind == dialect.String && p.length == 0 {
		c.put(p, c.ask(builtin.GetString, ir.String, file, at, c.fetch(p)))
		return
	}
	c.unpack(p, c.ask(builtin.GetBytes, ir.String, file, at, c.integer(c.storedSize(p))))
}
