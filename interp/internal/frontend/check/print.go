package check

import (
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/numbers"
)

// channel returns the number of the file that a statement uses.
func (c *Checker) channel(file syntax.Expr) *ir.Var {
	if file == nil {
		return c.integer(builtin.Screen)
	}
	if _, isPaper := file.(*syntax.Paper); isPaper {
		return c.ask(builtin.Paper, ir.Int64)
	}
	return c.snapshot(c.as(file, dialect.Whole))
}

// movement returns x if it is TAB or SPC.
func movement(x syntax.Expr) *syntax.Builtin {
	if call, ok := x.(*syntax.Builtin); ok && (call.Name == "TAB" || call.Name == "SPC") {
		return call
	}
	return nil
}

func (c *Checker) print(stmt *syntax.Print) {
	file := c.channel(stmt.File)
	switch {
	case stmt.Bare && c.isExacting():
		c.emitFail(c.errorAt(stmt, diag.Syntax, "expected a comma after the file's number"))
	case stmt.Write:
		c.write(file, stmt.Items, stmt.File != nil)
		return
	case stmt.Using != nil:
		c.printUsing(file, stmt)
	default:
		for _, item := range stmt.Items {
			if item.Value != nil {
				c.printItem(file, item.Value)
			}
			if item.Separator == "," && !c.has(dialect.CommaJoins) {
				c.run(builtin.PrintZone, file)
			}
		}
	}
	if n := len(stmt.Items); n > 0 {
		last := stmt.Items[n-1]
		if last.Separator == ";" || last.Separator == "," && !c.has(dialect.CommaJoins) || movement(last.Value) != nil {
			return
		}
	}
	c.run(builtin.PrintNewline, file)
}

func (c *Checker) printItem(file *ir.Var, x syntax.Expr) {
	defer c.refocus(c.focus(x))
	if move := movement(x); move != nil {
		routine := builtin.PrintSpaces
		if move.Name == "TAB" {
			routine = builtin.PrintTab
		}
		c.run(routine, file, c.as(move.Args[0], dialect.Whole))
	} else if v := c.expression(x); isText(v.kind) {
		c.run(builtin.PrintText, file, v.Var)
	} else {
		routines, args := c.printable(v, x)
		c.run(routines.print, slices.Insert(args, 0, file)...)
	}
}

// write sends a file its record in one piece, which WIDTH cannot split.
func (c *Checker) write(file *ir.Var, items []syntax.PrintItem, whole bool) {
	record := c.text("")
	send := func(pieces ...*ir.Var) {
		for _, piece := range pieces {
			if whole {
				record = c.compute(ir.Add, ir.String, record, piece)
			} else {
				c.run(builtin.PrintText, file, piece)
			}
		}
	}
	for i, item := range items {
		if item.Value == nil || movement(item.Value) != nil {
			c.fail(c.span, diag.Syntax, "WRITE takes values with commas between them")
		}
		v := c.expression(item.Value)
		if i > 0 {
			send(c.text(","))
		}
		if isText(v.kind) {
			send(c.text(`"`), v.Var, c.text(`"`))
		} else {
			send(c.spell(v, item.Value))
		}
	}
	if whole {
		c.run(builtin.PrintText, file, record)
	}
	c.run(builtin.PrintNewline, file)
}

func (c *Checker) printUsing(file *ir.Var, stmt *syntax.Print) {
	format, used := c.snapshot(c.as(stmt.Using, dialect.String)), c.integer(0)
	for _, item := range stmt.Items {
		if item.Value == nil {
			continue
		}
		if movement(item.Value) != nil {
			used = c.ask(builtin.UsingRest, ir.Int64, file, format, used)
			c.printItem(file, item.Value)
			continue
		}
		c.span = item.Value.Where()
		if v := c.expression(item.Value); isText(v.kind) {
			used = c.ask(builtin.UsingText, ir.Int64, file, format, used, v.Var)
		} else {
			x, precision := c.float(v, item.Value), numbers.Whole
			if !isWhole(v.kind) {
				precision = numbers.Precision(x.Type - ir.Single)
			}
			used = c.ask(builtin.UsingNumber, ir.Int64, file, format, used, x, c.integer(int64(precision)))
		}
	}
	c.ask(builtin.UsingRest, ir.Int64, file, format, used)
}
