package check

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A nameKey tells apart a, a$ and a().
type nameKey struct {
	name   string
	suffix byte
	array  bool
}

// anySuffix is the suffix of a constant, and of a name whose type AS gave.
const anySuffix = ' '

type scope map[nameKey]*symbol

// A symbol is what a name stands for.
type symbol struct {
	shape
	key      nameKey
	name     string
	vars     []*ir.Var // one for each leaf
	constant *value
	capacity *ir.Var // the longest length of a string, where the dialect has that
	// Until isOwn is set during a call, the name stands for outer. Both are nil once the text shows that it has been.
	outer *symbol
	isOwn *ir.Var

	readOnly bool // a constant that is worked out during the run
	shared   bool // procedures see it
	stored   bool // code other than a finished immediate statement uses it
	dimmed   bool // a DIM of it has been seen, or it is a parameter
	erased   bool // an ERASE of it has been seen
}

// seesGlobals tells whether names that the current body does not define are the main program's.
func (c *Checker) seesGlobals() bool {
	p := c.body.procedure
	if p == nil || p.decl.Word == "DEF" || c.has(dialect.OuterNames) {
		return true
	}
	// After a run has failed in a procedure, the prompt sees both its names and the main program's.
	return c.inTypedBody() && c.unit.over
}

// find returns the symbol that a name already has, or nil.
func (c *Checker) find(name syntax.Name, array bool) *symbol {
	sym := c.findIn(c.body.scope, name, array)
	if sym == nil && c.body.procedure != nil {
		if global := c.findIn(c.globals, name, array); global != nil && (global.shared || c.seesGlobals()) {
			sym = global
		}
	}
	if sym != nil {
		c.use(sym)
	}
	return sym
}

// findIn looks for a name in one scope.
func (c *Checker) findIn(names scope, name syntax.Name, array bool) *symbol {
	// A name that was declared with AS may be written bare, or with its type's suffix.
	sym := names[nameKey{name.Key, anySuffix, array}]
	if sym != nil && (name.Suffix == 0 || c.dialect.Suffixes[name.Suffix] == sym.kind) {
		return sym
	}
	sym = names[nameKey{name.Key, c.suffixOf(name), array}]
	if sym != nil || name.Suffix != 0 || !c.has(dialect.LooseSuffixes) {
		return sym
	}

	// In this dialect a bare name also stands for one with a suffix, as long as there is only one such.
	for suffix := range c.dialect.Suffixes {
		namesake := names[nameKey{name.Key, suffix, array}]
		if namesake == nil {
			continue
		}
		if sym != nil {
			return nil
		}
		sym = namesake
	}
	return sym
}

// use notes that code refers to sym. A statement at the prompt may be the first to give it a decimal.
func (c *Checker) use(sym *symbol) {
	if c.unit == nil {
		sym.stored = true
		return
	}
	isInferredInteger := sym.key.suffix == 0 && sym.kind == dialect.Whole && sym.vars[0].Class == ir.Global
	if isInferredInteger && c.survey.isDecimal(sym.key.name, sym.key.array) {
		c.promote(sym)
	}
	if !c.inTypedBody() {
		sym.stored = true
	}
}

// promote replaces an integer global with a decimal one. Code that was compiled earlier still uses the old variable.
func (c *Checker) promote(sym *symbol) {
	old := sym.vars[0]
	promoted := *old
	promoted.Type = irType(c.dialect.Decimal)
	sym.kind = c.dialect.Decimal
	sym.vars = []*ir.Var{&promoted}

	c.Program.Globals = append(c.Program.Globals, &promoted)
	c.unit.Promotions = append(c.unit.Promotions, Transfer{From: old, To: &promoted})
	if sym.stored {
		c.Outdated = true
	}
}

// variable returns the symbol for a name, making one if this is its first use.
func (c *Checker) variable(name syntax.Name, array bool) *symbol {
	if sym := c.find(name, array); sym != nil {
		return sym
	}
	decl := syntax.Decl{Span: name.Span, Name: name, Array: array}
	if c.seesGlobals() {
		return c.declare(c.globals, decl, ir.Global)
	}
	return c.declare(c.body.scope, decl, c.localClass())
}

// localClass is the class of a new variable in the current body. A paused procedure's frame cannot grow.
func (c *Checker) localClass() ir.Class {
	p := c.ownProcedure()
	if p == nil || p.decl.Static {
		return ir.Global
	}
	return ir.Local
}

func (c *Checker) keyFor(decl syntax.Decl) nameKey {
	if decl.As != nil {
		return nameKey{decl.Name.Key, anySuffix, decl.Array}
	}
	return nameKey{decl.Name.Key, c.suffixOf(decl.Name), decl.Array}
}

// declare makes a symbol and its variables, and adds it to a scope.
func (c *Checker) declare(names scope, decl syntax.Decl, class ir.Class) *symbol {
	sym := c.newSymbol(decl.Name.Spelling(), c.shapeOf(decl), decl.Array)
	sym.key = c.keyFor(decl)
	sym.stored = !c.inTypedBody()
	if !decl.Array && sym.record == nil {
		first := sym.vars[0]
		first.Tracked = c.has(dialect.MustAssign)
		first.Value.Float = c.dialect.Presets[decl.Name.Key]
	}
	c.allocate(sym, class)
	names[sym.key] = sym
	return sym
}

func (c *Checker) newSymbol(name string, s shape, array bool) *symbol {
	// Where variables must be assigned, an array gets default bounds only once it is written to; see willWrite.
	hasDefaultBounds := c.has(dialect.AutoArrays) && !c.has(dialect.MustAssign) && s.record == nil
	sym := &symbol{shape: s, name: name}
	for _, l := range s.leaves() {
		c.spend(variableCost + len(name) + len(l.path))
		v := &ir.Var{Name: name + l.path, Type: irType(l.kind)}
		switch {
		case array && hasDefaultBounds:
			v.Array = &ir.Array{Auto: c.autoBounds()}
		case array:
			v.Array = &ir.Array{Missing: diag.UndefinedVariable}
		case l.bounds != nil:
			v.Array = &ir.Array{Shape: l.bounds}
		}
		sym.vars = append(sym.vars, v)
	}
	return sym
}

// autoBounds returns the bounds of an array that is used with no DIM.
func (c *Checker) autoBounds() *ir.Range { return &ir.Range{Low: c.base, High: 10} }

// allocate gives a symbol's variables to the program or to the current body.
func (c *Checker) allocate(sym *symbol, class ir.Class) {
	for _, v := range sym.vars {
		v.Class = class
		if class == ir.Global {
			c.Program.Globals = append(c.Program.Globals, v)
		} else {
			c.body.Locals = append(c.body.Locals, v)
		}
	}
}

// willWrite lets an array that has no DIM come into being. Where variables must
// be assigned, one that is only ever read is more likely a mistyped function.
func (c *Checker) willWrite(sym *symbol) {
	if sym.key.array && !sym.dimmed && sym.record == nil && c.has(dialect.AutoArrays) {
		sym.vars[0].Array.Auto = c.autoBounds()
	}
}
