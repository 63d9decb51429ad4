package check

import (
	"fmt"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

func (c *Checker) declaration(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Declare:
		for _, decl := range stmt.Items {
			c.span = decl.Span
			c.declareItem(stmt, decl)
		}
	case *syntax.Capacity:
		length := c.valueAs(stmt.Length, dialect.Whole)
		c.ownName(stmt.Target.Name, 0)
		p := c.target(stmt.Target)
		c.move(c.capacityOf(p.sym), c.evalRoutine(builtin.Capacity, ir.Int64, length))
		c.put(p, c.text(""))
	case *syntax.Const:
		c.defineConstant(stmt)
	case *syntax.DefType:
		c.letters.set(stmt)
	case *syntax.OptionBase:
		c.base = stmt.Base
		if c.isStrict() {
			c.keepBase(stmt)
		}
	case *syntax.Proc:
		c.definition(stmt)
	case *endOfRecord:
		c.readRecord(stmt.record)
	case *syntax.Record:
		c.fail(stmt, diag.Syntax, "a TYPE cannot be defined here")
	}
}

func (c *Checker) declareItem(stmt *syntax.Declare, decl syntax.Decl) {
	inProcedure := c.body.procedure != nil
	switch stmt.Word {
	case "":
		// This parsed as a field of a TYPE, but no TYPE is open.
		if decl.As == nil {
			c.fail(decl, diag.Syntax, "expected =; to call a SUB, put CALL first or leave out the brackets")
		}
		c.fail(decl, diag.Syntax, "outside a TYPE, a declaration starts with DIM")
	case "ERASE":
		c.erase(decl)
	case "SHARED":
		c.share(decl)
	case "COMMON":
		decl.Bounds = nil
		sym := c.declareOnce(c.globals, decl, ir.Global)
		sym.shared = sym.shared || stmt.Shared
		c.common = append(c.common, sym)
	case "STATIC":
		sym := c.declareOnce(c.body.scope, decl, ir.Global)
		bounds := c.bounds(decl)
		if len(decl.Bounds) > 1 && constantValues(bounds) != nil {
			c.dimension(sym, stmt, bounds)
		} else if sym.vars[0].Tracked {
			c.emitOp(ir.Define, sym.vars[0])
		}
	default:
		if stmt.Shared && inProcedure {
			c.fail(stmt, diag.Syntax, stmt.Word+" SHARED belongs in the main program; within a procedure, use SHARED")
		}
		c.dim(stmt, decl)
	}
}

// declareOnce returns the symbol that decl describes, which an earlier statement may have made.
func (c *Checker) declareOnce(names scope, decl syntax.Decl, class ir.Class) *symbol {
	sym := c.findIn(names, decl.Name, decl.Array)
	if sym == nil && decl.As != nil && !c.has(dialect.InferDecimals) {
		sym = c.suffixedNamesake(names, decl)
	}
	if sym != nil && decl.As != nil && sym.shape != c.shapeOf(decl) {
		// Only the prompt may give a name a second type with AS.
		if sym.key.suffix == anySuffix && c.unit == nil {
			c.fail(decl, diag.Duplicate, decl.Name.Spelling()+" already has another type")
		}
		sym = nil
	}

	switch {
	case sym == nil:
		return c.declare(names, decl, class)
	case sym.constant != nil:
		c.fail(decl, diag.Duplicate, decl.Name.Spelling()+" is a constant")
	case decl.As != nil:
		names[c.keyFor(decl)] = sym
	}
	c.use(sym)
	return sym
}

// suffixedNamesake finds the variable, such as a%, that a declaration such as a AS INTEGER also names.
func (c *Checker) suffixedNamesake(names scope, decl syntax.Decl) *symbol {
	for suffix, kind := range c.dialect.Suffixes {
		namesake := names[nameKey{decl.Name.Key, suffix, decl.Array}]
		if namesake != nil && kind == c.dialect.TypeNames[decl.As.Key] {
			return namesake
		}
	}
	return nil
}

// share makes a global visible: to the procedure that SHARED stands in, or else to all procedures.
func (c *Checker) share(decl syntax.Decl) {
	decl.Bounds = nil
	sym := c.declareOnce(c.globals, decl, ir.Global)
	if c.body.procedure == nil {
		sym.shared = true
		return
	}
	c.body.scope[sym.key] = sym
	if decl.As != nil {
		c.body.scope[c.keyFor(decl)] = sym
	}
}

func (c *Checker) dim(stmt *syntax.Declare, decl syntax.Decl) {
	bounds := c.bounds(decl)
	if stmt.Word == "dim" { // the bound is a size
		bounds[1] = c.compute(ir.Sub, ir.Int64, bounds[1], c.integer(1))
	}

	names := c.body.scope
	class := c.localClass()
	// Within a procedure, DIM hides a shared array unless that is still waiting for its bounds.
	visible := c.find(decl.Name, true)
	isSharedArray := decl.Array && visible != nil && c.findIn(names, decl.Name, true) == nil
	if isSharedArray && (stmt.Word == "REDIM" || !visible.dimmed) {
		names = c.globals
		class = ir.Global
	}

	sym := c.declareOnce(names, decl, class)
	sym.shared = sym.shared || stmt.Shared
	switch {
	case decl.Array && bounds != nil:
		c.dimension(sym, stmt, bounds)
	case !decl.Array && sym.dimmed && decl.As != nil && c.unit == nil:
		c.fail(decl, diag.Duplicate, decl.Name.Spelling()+" has been declared already")
	case !decl.Array:
		sym.dimmed = true
		if sym.vars[0].Tracked {
			c.emitOp(ir.Define, sym.vars[0])
		}
	}
}

// bounds returns the lower and upper bound of each dimension.
func (c *Checker) bounds(decl syntax.Decl) []*ir.Var {
	if len(decl.Bounds) > maxRank {
		c.fail(decl, diag.Subscript, fmt.Sprintf("the limit is %d dimensions", maxRank))
	}
	if decl.Bounds == nil {
		return nil
	}
	return c.inOrder(2*len(decl.Bounds), func(i int) *ir.Var {
		bound := boundOf(decl, i)
		if bound == nil {
			return c.integer(c.base)
		}
		return c.valueAs(bound, dialect.Whole)
	})
}

// boundOf returns the i-th bound of a declaration, counting low and then high for each dimension.
// It is nil for a lower bound that is not given.
func boundOf(decl syntax.Decl, i int) syntax.Expr {
	dimension := decl.Bounds[i/2]
	if i%2 == 0 {
		return dimension.Low
	}
	return dimension.High
}

// dimension gives an array its bounds. A static array gets them now, once and for all; any other, when the DIM runs.
func (c *Checker) dimension(sym *symbol, stmt *syntax.Declare, bounds []*ir.Var) {
	// A procedure's array is made by whichever DIM runs.
	first := sym.vars[0]
	wasStatic := first.Array.Shape != nil && (first.Class != ir.Local || sym.erased)
	if wasStatic && stmt.Word == "DIM" && !sym.erased && c.unit == nil {
		c.fail(c.span, diag.Duplicate, "this array has a DIM already; REDIM changes its size")
	}

	constants := constantValues(bounds)
	allowsStatic := c.has(dialect.StaticArrays) && !c.dynamic && c.unit == nil
	mayChangeSize := stmt.Word == "REDIM" || sym.dimmed || c.survey.erased[sym.key.name]
	static := allowsStatic && constants != nil && !mayChangeSize
	replaces := stmt.Word == "REDIM" || wasStatic || c.has(dialect.DimReplaces)

	// An array of records is an array for each leaf. A leaf within an array field has that field's dimensions too.
	for i, l := range sym.leaves() {
		v := sym.vars[i]
		if !c.has(dialect.LateDefs) {
			v.Array.Auto = nil
		}
		if c.has(dialect.StaticArrays) {
			v.Array.Missing = diag.Subscript
		}
		if static {
			for j := 0; j < len(bounds); j += 2 {
				v.Array.Shape = append(v.Array.Shape, ir.Range{Low: constants[j].Int, High: constants[j+1].Int})
			}
			v.Array.Shape = append(v.Array.Shape, l.bounds...)
			// Asking for a bound makes the array, so that a lack of memory is reported here.
			c.emit(&ir.Instr{Op: ir.Lowest, Type: ir.Int64, Dst: c.temp(ir.Int64), Args: []*ir.Var{v, c.integer(1)}})
			continue
		}

		args := slices.Concat([]*ir.Var{v}, bounds)
		for _, limits := range l.bounds {
			args = append(args, c.integer(limits.Low), c.integer(limits.High))
		}
		if stmt.Preserve {
			c.emitOp(ir.Resize, args...)
			continue
		}
		if replaces {
			c.emitOp(ir.Erase, v)
		}
		c.emitOp(ir.Dim, args...)
	}
	sym.dimmed = true
}

func (c *Checker) erase(decl syntax.Decl) {
	sym := c.find(decl.Name, true)
	if sym == nil && !c.has(dialect.LateDefs) {
		c.fail(decl, diag.IllegalCall, "there is no array with this name")
	}
	sym = c.variable(decl.Name, true)
	sym.erased = true
	for _, v := range sym.vars {
		c.emitOp(ir.Erase, v)
	}
}

func (c *Checker) defineConstant(stmt *syntax.Const) {
	key := nameKey{stmt.Name.Key, anySuffix, false}
	if c.findIn(c.body.scope, stmt.Name, false) != nil && c.unit == nil {
		c.fail(stmt.Name, diag.Duplicate, stmt.Name.Spelling()+" is in use already")
	}

	v := c.expression(stmt.Value)
	if kind := c.dialect.Suffixes[stmt.Name.Suffix]; kind != dialect.NoType {
		v = value{Var: c.convert(v, kind, stmt.Value), kind: kind}
	}
	sym := &symbol{shape: shape{kind: v.kind}, name: stmt.Name.Spelling(), constant: &v}
	if v.Class != ir.Const {
		// The value is known only in the run, so it is kept in a variable that cannot be assigned.
		sym = c.newSymbol(sym.name, sym.shape, false)
		c.allocate(sym, c.localClass())
		c.store(sym.place(stmt.Span), v, stmt.Value)
		sym.readOnly = true
	}
	sym.key = key
	sym.shared = true
	c.body.scope[key] = sym
}
