package syntax

import "basic/interp/internal/base/diag"

// atariStatement parses a statement of the structured Atari BASIC.
func (p *parser) atariStatement() Stmt {
	token := p.peek()
	if (token.Kind == Identifier || token.Kind == Numeral) && p.second().is("#") {
		label := p.label()
		p.next()
		return &Place{token.Span, label}
	}
	if token.Kind != Keyword && !token.is("?") || token.is("LEN") {
		return p.atariExpressionStatement()
	}
	start, word := p.next().Span, token.Text
	switch word {
	case "BEGIN", "END", "ELSE":
		return p.clause(start, word, nil)
	case "ENDIF":
		return p.clause(start, "END IF", nil)
	case "ELSIF":
		cond := p.expression()
		p.expect("THEN")
		return p.clause(start, "ELSEIF", cond)
	case "IF":
		return p.atariIf(start)
	case "FOR":
		return p.forStatement(start)
	case "NEXT":
		return p.nextStatement(start)
	case "GOTO", "GOSUB":
		return p.jump(start, word)
	case "RETURN":
		stmt := &Result{}
		if !p.atStatementEnd() {
			stmt.Value = p.expression()
		}
		stmt.Span = p.since(start)
		return stmt
	case "FUNCTION", "SUB":
		return p.atariProcedure(start, word)
	case "LET":
		return p.definitions()
	case "DIM":
		return p.several(p.capacity)
	case "PRINT", "?":
		return p.atariPrint(start)
	case "INPUT":
		targets := p.atariTargets()
		return &Input{Span: p.since(start), Targets: targets}
	case "READ":
		targets := p.atariTargets()
		return &Input{Span: p.since(start), Source: WholeLine, Targets: targets}
	}
	p.at--
	return p.unknownStatement()
}

// several parses a list whose items are each a statement.
func (p *parser) several(item func() Stmt) Stmt {
	stmts := list(p, item)
	p.more = stmts[1:]
	return stmts[0]
}

// atariExpressionStatement parses an assignment, a call, or a value that is worked out and dropped.
func (p *parser) atariExpressionStatement() Stmt {
	first := p.peek()
	if first.Kind == Identifier {
		var target *Ref
		if p.attempt(func() { target = p.ref(); p.expect("=") }) == nil {
			value := p.expression()
			return &Assign{Span: p.since(first.Span), Target: target, Value: value}
		}
		if next := p.second(); next.Kind != Symbol || next.is(":") || next.is(";") {
			return p.unknownStatement()
		}
	}
	value := p.expression()
	if call, ok := value.(*Ref); ok && call.IsCall {
		return &Call{Span: call.Span, Name: call.Name, Args: call.Args}
	}
	return p.clause(first.Span, "VALUE", value)
}

// definitions parses the assignments of a LET, which have commas or only spaces between them.
func (p *parser) definitions() Stmt {
	first := p.definition()
	var others []Stmt
	for p.accept(",") || p.peek().Kind == Identifier && p.second().is("=") {
		others = append(others, p.definition())
	}
	p.more = others
	return first
}

func (p *parser) definition() Stmt {
	assign := p.assign(p.peek().Span)
	assign.Defines = true
	return assign
}

func (p *parser) capacity() Stmt {
	target := p.counter()
	if target.Name.Suffix == 0 {
		p.fail(target.Span, "DIM makes a string, whose name ends in $")
	}
	p.expect("(")
	length := p.expression()
	p.expect(")")
	return &Capacity{p.since(target.Span), target, length}
}

func (p *parser) atariIf(start diag.Span) Stmt {
	cond := p.expression()
	p.expect("THEN")
	if (p.atLineEnd() || p.is(":")) && p.ifs == 0 {
		return p.clause(start, "IF", cond)
	}
	stmt := &If{Span: p.since(start), Cond: cond}
	p.nest()
	p.ifs++
	if stmt.Then = p.statements(); p.is("ELSE") {
		p.fail(p.peek().Span, "a one-line IF has no ELSE; end the line after THEN, and close with ENDIF")
	}
	p.ifs--
	p.depth--
	p.skipComment()
	return stmt
}

func (p *parser) atariProcedure(start diag.Span, word string) Stmt {
	givesText := word == "FUNCTION" && p.accept("$") // FUNCTION$ F[] is FUNCTION F[]$
	proc := &Proc{Word: word, Name: p.name()}
	if p.expect("["); !p.accept("]") {
		proc.Params = list(p, func() Decl {
			name := p.name()
			return Decl{Span: name.Span, Name: name, ByVal: true}
		})
		p.expect("]")
	}
	if word == "FUNCTION" && p.accept("$") || givesText {
		proc.Name.Suffix = '$'
	}
	proc.Span = p.since(start)
	return proc
}

func (p *parser) atariPrint(start diag.Span) Stmt {
	stmt := &Print{}
	for !p.atStatementEnd() {
		item := PrintItem{Value: p.expression()}
		if p.is(";") && p.second().Kind == Keyword && !p.second().is("LEN") || p.is(";") && p.second().is("?") {
			stmt.Items = append(stmt.Items, item) // this semicolon separates statements
			break
		}
		if p.accept(";") {
			item.Separator = ";"
		} else if !p.atStatementEnd() {
			p.unexpected("; or the end of the statement")
		}
		stmt.Items = append(stmt.Items, item)
	}
	stmt.Span = p.since(start)
	return stmt
}

func (p *parser) atariTargets() []*Ref {
	bracketed := p.accept("[")
	targets := list(p, p.counter)
	if bracketed {
		p.expect("]")
	}
	return targets
}
