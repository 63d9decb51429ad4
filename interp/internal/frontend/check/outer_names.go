package check

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// In a dialect with OuterNames, a name in a procedure means the global until a LET, DIM, FOR or INPUT of it has run
// in that call. From then on it means a local. Where the text cannot show which, a flag decides during the run.

// declareOwnNames gives a procedure a variable for each name that it may come to own.
func (c *Checker) declareOwnNames(p *procedure) {
	declare := func(refs ...*syntax.Ref) {
		for _, ref := range refs {
			if !ref.Parens && c.findIn(p.scope, ref.Name, false) == nil {
				outer := c.variable(ref.Name, false)
				own := c.declare(p.scope, syntax.Decl{Span: ref.Span, Name: ref.Name}, ir.Local)
				own.outer = outer
				own.isOwn = c.hiddenLocal(ir.Int16)
			}
		}
	}
	for _, s := range p.steps {
		syntax.Walk([]syntax.Stmt{s.stmt}, func(stmt syntax.Stmt) {
			switch stmt := stmt.(type) {
			case *syntax.Assign:
				if stmt.Defines {
					declare(stmt.Target)
				}
			case *syntax.Capacity:
				declare(stmt.Target)
			case *syntax.For:
				declare(stmt.Counter)
			case *syntax.Input:
				if stmt.Source == syntax.Answers {
					declare(stmt.Targets...)
				}
			case *syntax.Jump:
				p.hasJumps = true
			}
		})
	}
}

// ownName makes a name mean the local from here on. Opened is how many blocks the statement has itself opened.
func (c *Checker) ownName(name syntax.Name, opened int) {
	p := c.body.procedure
	if !c.has(dialect.OuterNames) || p == nil {
		return
	}
	if sym := c.findIn(p.scope, name, false); sym != nil && sym.outer != nil {
		c.move(sym.isOwn, c.integer(1))
		// A statement outside every block, in a procedure with no jumps, is sure to run. Later code needs no flag.
		if c.unit == nil && len(c.body.blocks) == opened && !p.hasJumps {
			sym.outer = nil
			sym.isOwn = nil
		}
	}
}

// onEither emits code for a place twice: as the procedure's own, and as the global.
func (c *Checker) onEither(p place, emit func(place)) {
	isGlobal := c.label()
	done := c.label()
	// A copy of the symbol with no outer stands for the local alone.
	own := *p.sym
	own.outer = nil
	if isText(own.kind) {
		own.capacity = c.capacityOf(p.sym)
	}

	c.branch(value{Var: p.sym.isOwn}, false, isGlobal)
	emit(own.place(p.Span))
	c.jump(done)
	c.placeLabel(isGlobal)
	emit(p.sym.outer.place(p.Span))
	c.placeLabel(done)
}
