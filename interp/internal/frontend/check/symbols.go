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
	dimmed   bool
	erased   bool
}

// seesGlobals tells whether names that the body in hand does not define are the main program's.
func (c *Checker) seesGlobals() bool {
	p := c.body.procedure
	return p == nil || p.decl.Word == "DEF" || c.has(dialect.OuterNames) || c.unit != nil && c.unit.over && c.body == c.unit.body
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

func (c *Checker) findIn(names scope, name syntax.Name, array bool) *symbol {
	sym := names[nameKey{name.Key, anySuffix, array}]
	if sym != nil && (name.Suffix == 0 || c.d.Suffixes[name.Suffix] == sym.kind) {
		return sym
	}
	if sym = names[nameKey{name.Key, c.suffixOf(name), array}]; sym != nil || name.Suffix != 0 || !c.has(dialect.LooseSuffixes) {
		return sym
	}
	for suffix := range c.d.Suffixes {
		if namesake := names[nameKey{name.Key, suffix, array}]; namesake != nil && sym != nil {
			return nil
		} else if namesake != nil {
			sym = namesake
		}
	}
	return sym
}

// use notes that code refers to sym. A statement at the prompt may be the first to give it a decimal.
func (c *Checker) use(sym *symbol) {
	if c.unit == nil {
		sym.stored = true
		return
	}
	if sym.key.suffix == 0 && sym.kind == dialect.Whole && sym.vars[0].Class == ir.Global &&
		c.survey.isDecimal(sym.key.name, sym.key.array) {
		old := sym.vars[0]
		promoted := *old
		promoted.Type = held(c.d.Decimal)
		sym.kind, sym.vars = c.d.Decimal, []*ir.Var{&promoted}
		c.Program.Globals = append(c.Program.Globals, &promoted)
		c.unit.Promotions = append(c.unit.Promotions, Transfer{From: old, To: &promoted})
		c.Outdated = c.Outdated || sym.stored
	}
	sym.stored = sym.stored || c.body != c.unit.body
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

// localClass is the class of a new variable in the body in hand. A paused procedure's frame cannot grow.
func (c *Checker) localClass() ir.Class {
	if p := c.body.procedure; p == nil || p.decl.Static || p.body != c.body {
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

func (c *Checker) declare(names scope, decl syntax.Decl, class ir.Class) *symbol {
	sym := c.newSymbol(decl.Name.Spelling(), c.shapeOf(decl), decl.Array)
	sym.key, sym.stored = c.keyFor(decl), c.unit == nil || c.body != c.unit.body
	if first := sym.vars[0]; !decl.Array && sym.record == nil {
		first.Tracked = c.has(dialect.MustAssign)
		first.Value.Float = c.d.Presets[decl.Name.Key]
	}
	c.allocate(sym, class)
	names[sym.key] = sym
	return sym
}

func (c *Checker) newSymbol(name string, s shape, array bool) *symbol {
	sym := &symbol{shape: s, name: name}
	for _, l := range s.leaves() {
		v := &ir.Var{Name: name + l.path, Type: held(l.kind)}
		switch {
		case array && c.has(dialect.AutoArrays) && !c.has(dialect.MustAssign) && s.record == nil:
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

func (c *Checker) autoBounds() *ir.Range { return &ir.Range{Low: c.base, High: 10} }

// allocate gives a symbol's variables to the program or to the body in hand.
func (c *Checker) allocate(sym *symbol, class ir.Class) {
	for _, v := range sym.vars {
		if v.Class = class; class == ir.Global {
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
