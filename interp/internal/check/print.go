package check

import (
	"slices"

	"basic/interp/internal/builtin"
	"basic/interp/internal/device"
	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
	"basic/interp/internal/ir"
	"basic/interp/internal/syntax"
)

// channel returns the number of the file that a statement uses.
func (c *Checker) channel(file syntax.Expr) *ir.Var {
	if file == nil {
		return c.integer(builtin.Screen)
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
	case stmt.Write:
		c.write(file, stmt.Items)
		return
	case stmt.Using != nil:
		c.printUsing(file, stmt)
	default:
		for _, item := range stmt.Items {
			if item.Value != nil {
				c.printItem(file, item.Value)
			}
			if item.Separator == "," && !c.has(dialect.CommaJoins) {
				c.run("print_zone", file)
			}
		}
	}
	if n := len(stmt.Items); n > 0 {
		last := stmt.Items[n-1]
		if last.Separator == ";" || last.Separator == "," && !c.has(dialect.CommaJoins) || movement(last.Value) != nil {
			return
		}
	}
	c.run("print_newline", file)
}

func (c *Checker) printItem(file *ir.Var, x syntax.Expr) {
	defer c.refocus(c.focus(x))
	if move := movement(x); move != nil {
		name := map[string]string{"TAB": "print_tab", "SPC": "print_spaces"}[move.Name]
		c.run(name, file, c.as(move.Args[0], dialect.Whole))
	} else if v := c.expression(x); isText(v.kind) {
		c.run("print_text", file, v.Var)
	} else {
		suffix, args := c.printable(v, x)
		c.run("print_"+suffix, slices.Insert(args, 0, file)...)
	}
}

func (c *Checker) write(file *ir.Var, items []syntax.PrintItem) {
	for i, item := range items {
		if item.Value == nil || movement(item.Value) != nil {
			c.fail(c.span, diag.Syntax, "WRITE takes values with commas between them")
		}
		v := c.expression(item.Value)
		if i > 0 {
			c.run("print_text", file, c.text(","))
		}
		if !isText(v.kind) {
			c.run("print_text", file, c.spell(v, item.Value))
			continue
		}
		for _, piece := range []*ir.Var{c.text(`"`), v.Var, c.text(`"`)} {
			c.run("print_text", file, piece)
		}
	}
	c.run("print_newline", file)
}

func (c *Checker) printUsing(file *ir.Var, stmt *syntax.Print) {
	format, used := c.snapshot(c.as(stmt.Using, dialect.String)), c.integer(0)
	for _, item := range stmt.Items {
		if item.Value == nil {
			continue
		}
		if movement(item.Value) != nil {
			used = c.ask("using_rest", ir.Int64, file, format, used)
			c.printItem(file, item.Value)
			continue
		}
		c.span = item.Value.Where()
		if v := c.expression(item.Value); isText(v.kind) {
			used = c.ask("using_text", ir.Int64, file, format, used, v.Var)
		} else {
			x, precision := c.float(v, item.Value), device.Whole
			if !isWhole(v.kind) {
				precision = device.Precision(x.Type - ir.Single)
			}
			used = c.ask("using_number", ir.Int64, file, format, used, x, c.integer(int64(precision)))
		}
	}
	c.ask("using_rest", ir.Int64, file, format, used)
}
