package check

import (
	"math"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
)

// field emits FIELD, which lays string variables end to end over a file's record.
func (c *Checker) field(stmt *syntax.Field) {
	file := c.channel(stmt.File)
	start := c.integer(0)
	for i, ref := range stmt.Targets {
		width := c.snapshot(c.valueAs(stmt.Widths[i], dialect.Whole))
		p := c.textTarget(ref)
		c.put(p, c.evalRoutine(builtin.Field, ir.String, file, start, width))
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
	return int64(irType(p.kind).Bits() / 8)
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
		piece := c.packValue(c.load(part.place), c.sizeOf(part.place))
		packed = c.compute(ir.Add, ir.String, packed, piece)
	}
	return packed
}

func (c *Checker) packValue(v value, size int64) *ir.Var {
	switch {
	case isText(v.kind):
		return c.evalRoutine(builtin.Fixed, ir.String, v.Var, c.integer(size))
	case v.kind == dialect.Single:
		return c.evalRoutine(builtin.PackSingle, ir.String, c.float(v, c.span))
	case v.kind == dialect.Double:
		return c.evalRoutine(builtin.PackDouble, ir.String, v.Var)
	}
	return c.evalRoutine(builtin.PackWhole, ir.String, v.Var, c.integer(size))
}

// unpack is the reverse of pack: it fills a place from bytes.
func (c *Checker) unpack(p place, packed *ir.Var) {
	start := int64(1)
	for _, part := range c.parts(p) {
		size := c.sizeOf(part.place)
		t := irType(part.kind)
		v := c.evalRoutine(builtin.Mid, ir.String, packed, c.integer(start), c.integer(size))
		switch {
		case t == ir.Single:
			v = c.evalRoutine(builtin.UnpackSingle, t, v)
		case t == ir.Double:
			v = c.evalRoutine(builtin.UnpackDouble, t, v)
		case part.kind == dialect.Unsigned:
			// UnpackWhole extends the sign, which this kind does not have.
			signed := c.evalRoutine(builtin.UnpackWhole, t, v, c.integer(size))
			v = c.compute(ir.And, t, signed, c.integer(math.MaxUint32))
		case t.IsInt():
			v = c.evalRoutine(builtin.UnpackWhole, t, v, c.integer(size))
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
	old := c.pack(to)
	size := c.integer(c.storedSize(to))
	c.unpack(to, c.evalRoutine(builtin.Overwrite, ir.String, old, c.integer(1), size, from))
}

// transfer emits GET or PUT of a file. With no variable, it moves the file's own record buffer.
func (c *Checker) transfer(stmt *syntax.Transfer) {
	file := c.channel(stmt.File)
	at := c.integer(optional.Omitted)
	if stmt.Position != nil {
		at = c.snapshot(c.valueAs(stmt.Position, dialect.Whole))
	}

	ref := c.variableIn(stmt.Variable)
	switch {
	case stmt.Variable == nil && stmt.Put:
		c.runRoutine(builtin.PutBytes, file, at, c.text(""))
	case stmt.Variable == nil:
		c.evalRoutine(builtin.GetBytes, ir.String, file, at, c.integer(0))
	case ref == nil && stmt.Put:
		c.putValue(file, at, c.expression(stmt.Variable))
	case ref == nil:
		c.fail(stmt.Variable, diag.Syntax, "GET needs a variable")
	case stmt.Put:
		p := c.locate(ref)
		if p.record == nil && p.length == 0 && p.kind != dialect.Char {
			c.putValue(file, at, c.load(p))
		} else {
			c.runRoutine(builtin.PutBytes, file, at, c.pack(p))
		}
	default:
		c.get(file, at, c.withStableIndex(c.target(ref)))
	}
}

func (c *Checker) putValue(file, at *ir.Var, v value) {
	if isText(v.kind) {
		c.runRoutine(builtin.PutString, file, at, v.Var)
	} else {
		c.runRoutine(builtin.PutBytes, file, at, c.packValue(v, c.sizeOf(place{shape: shape{kind: v.kind}})))
	}
}

func (c *Checker) get(file, at *ir.Var, p place) {
	if p.kind == dialect.String && p.length == 0 {
		c.put(p, c.evalRoutine(builtin.GetString, ir.String, file, at, c.fetch(p)))
		return
	}
	c.unpack(p, c.evalRoutine(builtin.GetBytes, ir.String, file, at, c.integer(c.storedSize(p))))
}
