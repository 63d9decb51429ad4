package check

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Where procedures see OuterNames, a name is the global until a LET, DIM, FOR or INPUT of it has run in the call.

// declareOwnNames gives a procedure a variable for each name that it may come to own.
func (c *Checker) declareOwnNames(p *procedure) {
	declare := func(refs ...*syntax.Ref) {
		for _, ref := range refs {
			if !ref.Parens && c.findIn(p.scope, ref.Name, false) == nil {
				outer := c.variable(ref.Name, false)
				own := c.declare(p.scope, syntax.Decl{Span: ref.Span, Name: ref.Name}, ir.Local)
				own.outer, own.isOwn = outer, c.hidden(ir.Int16)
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

// ownName follows a statement that defines a name, which stands within so many blocks that it opens itself.
func (c *Checker) ownName(name syntax.Name, opened int) {
	p := c.body.procedure
	if !c.has(dialect.OuterNames) || p == nil {
		return
	}
	if sym := c.findIn(p.scope, name, false); sym != nil && sym.outer != nil {
		c.move(sym.isOwn, c.integer(1))
		if c.unit == nil && len(c.body.blocks) == opened && !p.hasJumps {
			sym.outer, sym.isOwn = nil, nil
		}
	}
}

// onEither emits code for a place twice: as the procedure's own, and as the global.
func (c *Checker) onEither(p place, emit func(place)) {
	own, isGlobal, done := *p.sym, c.label(), c.label()
	if own.outer = nil; isText(own.kind) {
		own.capacity = c.capacityOf(p.sym)
	}
	c.branch(value{Var: p.sym.isOwn}, false, isGlobal)
	emit(own.place(p.Span))
	c.jump(done)
	c.placeLabel(isGlobal)
	emit(p.sym.outer.place(p.Span))
	c.placeLabel(done)
}
