package syntax

import "basic/interp/internal/base/diag"

// mbStatement parses one of Mini Basic's six statements.
func (p *parser) mbStatement() Stmt {
	start := p.peek().Span
	switch {
	case p.accept("dim"):
		name := p.name()
		p.expect("[")
		size := p.expression()
		p.expect("]")
		item := Decl{Span: p.since(name.Span), Name: name, Array: true, Bounds: []Bound{{High: size}}}
		return &Declare{Span: p.since(start), Word: "dim", Items: []Decl{item}}
	case p.accept("let"):
		return p.assign(start)
	case p.accept("goto"):
		return p.jump(start, "GOTO")
	case p.accept("if"):
		return p.conditionalJump(start, "goto")
	case p.accept("print"):
		stmt := &Print{}
		if !p.atLineEnd() {
			stmt.Items = list(p, p.mbPrintItem)
		}
		stmt.Span = p.since(start)
		return stmt
	case p.accept("input"):
		stmt := &Input{Source: Words}
		if !p.atLineEnd() {
			stmt.Targets = list(p, p.ref)
		}
		stmt.Span = p.since(start)
		return stmt
	}
	return p.unknownStatement()
}

// mbPrintItem parses an item of print, which is the only place where this grammar has strings.
func (p *parser) mbPrintItem() PrintItem {
	if p.peek().Kind == Quoted {
		return PrintItem{Value: p.text()}
	}
	return PrintItem{Value: p.expression()}
}

// conditionalJump parses "a < b", then word, then a line to go to.
func (p *parser) conditionalJump(start diag.Span, word string) Stmt {
	cond := p.comparison()
	span := p.since(start)
	keyword := p.peek().Span
	p.expect(word)
	return &If{Span: span, Cond: cond, Then: []Stmt{p.jump(keyword, "GOTO")}}
}
