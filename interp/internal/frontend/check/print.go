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
		return c.evalRoutine(builtin.Paper, ir.Int64)
	}
	return c.snapshot(c.valueAs(file, dialect.Whole))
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
	case stmt.Bare && c.isStrict():
		// GW-BASIC refuses PRINT #1 with no comma, and a program that traps errors may count on that.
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
				c.runRoutine(builtin.PrintZone, file)
			}
		}
	}
	if !c.leavesLineOpen(stmt.Items) {
		c.runRoutine(builtin.PrintNewline, file)
	}
}

// leavesLineOpen tells whether a PRINT ends in a separator, TAB or SPC, and so prints no newline.
func (c *Checker) leavesLineOpen(items []syntax.PrintItem) bool {
	if len(items) == 0 {
		return false
	}
	last := items[len(items)-1]
	movesToZone := last.Separator == "," && !c.has(dialect.CommaJoins)
	return last.Separator == ";" || movesToZone || movement(last.Value) != nil
}

func (c *Checker) printItem(file *ir.Var, x syntax.Expr) {
	outer := c.focus(x)
	defer c.refocus(outer)

	if move := movement(x); move != nil {
		routine := builtin.PrintSpaces
		if move.Name == "TAB" {
			routine = builtin.PrintTab
		}
		c.runRoutine(routine, file, c.valueAs(move.Args[0], dialect.Whole))
		return
	}

	v := c.expression(x)
	if isText(v.kind) {
		c.runRoutine(builtin.PrintText, file, v.Var)
	} else {
		routines, args := c.printable(v, x)
		c.runRoutine(routines.print, slices.Insert(args, 0, file)...)
	}
}

// write emits WRITE. A file's record is sent in one piece, which WIDTH cannot split.
func (c *Checker) write(file *ir.Var, items []syntax.PrintItem, inOnePiece bool) {
	record := c.text("")
	send := func(pieces ...*ir.Var) {
		for _, piece := range pieces {
			if inOnePiece {
				record = c.compute(ir.Add, ir.String, record, piece)
			} else {
				c.runRoutine(builtin.PrintText, file, piece)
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
	if inOnePiece {
		c.runRoutine(builtin.PrintText, file, record)
	}
	c.runRoutine(builtin.PrintNewline, file)
}

func (c *Checker) printUsing(file *ir.Var, stmt *syntax.Print) {
	format := c.snapshot(c.valueAs(stmt.Using, dialect.String))
	// Each routine takes how much of the format has been used, and returns the new amount.
	used := c.integer(0)
	for _, item := range stmt.Items {
		if item.Value == nil {
			continue
		}
		if movement(item.Value) != nil {
			used = c.evalRoutine(builtin.UsingRest, ir.Int64, file, format, used)
			c.printItem(file, item.Value)
			continue
		}
		c.span = item.Value.Where()
		v := c.expression(item.Value)
		if isText(v.kind) {
			used = c.evalRoutine(builtin.UsingText, ir.Int64, file, format, used, v.Var)
		} else {
			x := c.float(v, item.Value)
			precision := numbers.Double
			if isWhole(v.kind) {
				precision = numbers.Whole
			} else if x.Type == ir.Single {
				precision = numbers.Single
			}
			used = c.evalRoutine(builtin.UsingNumber, ir.Int64, file, format, used, x, c.integer(int64(precision)))
		}
	}
	c.evalRoutine(builtin.UsingRest, ir.Int64, file, format, used)
}
