package syntax

import "basic/interp/internal/base/diag"

// atariStatement parses a statement of the structured Atari BASIC.
func (p *parser) atariStatement() Stmt {
	token := p.peek()
	// A label, such as again#, may stand anywhere in a line.
	if (token.Kind == Identifier || token.Kind == Numeral) && p.second().is("#") {
		label := p.label()
		p.next()
		return &Place{token.Span, label}
	}
	// LEN is a function, so it starts an expression.
	if token.Kind != Keyword && !token.is("?") || token.is("LEN") {
		return p.atariExpressionStatement()
	}

	p.next()
	start := token.Span
	word := token.Text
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
	p.at-- // so that the error points at the keyword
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
		err := p.attempt(func() {
			target = p.ref()
			p.expect("=")
		})
		if err == nil {
			value := p.expression()
			return &Assign{Span: p.since(first.Span), Target: target, Value: value}
		}
		// A name with no operator or bracket after it is more likely a mistyped keyword than a value.
		next := p.second()
		if next.Kind != Symbol || next.is(":") || next.is(";") {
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

// capacity parses one item of DIM, such as A$(20).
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

// atariIf parses the start of a block IF, or the whole of a one-line IF.
func (p *parser) atariIf(start diag.Span) Stmt {
	cond := p.expression()
	p.expect("THEN")
	if (p.atLineEnd() || p.is(":")) && p.ifs == 0 {
		return p.clause(start, "IF", cond)
	}
	stmt := &If{Span: p.since(start), Cond: cond}
	p.nest()
	p.ifs++
	stmt.Then = p.statements()
	if p.is("ELSE") {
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
	p.expect("[")
	if !p.accept("]") {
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
		if p.atSeparatingSemicolon() {
			stmt.Items = append(stmt.Items, item)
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

// atSeparatingSemicolon tells whether a semicolon comes next that has a statement after it, and not another value.
func (p *parser) atSeparatingSemicolon() bool {
	after := p.second()
	startsStatement := after.is("?") || after.Kind == Keyword && !after.is("LEN")
	return p.is(";") && startsStatement
}

// atariTargets parses the variables of INPUT or READ, which may have square brackets round them.
func (p *parser) atariTargets() []*Ref {
	bracketed := p.accept("[")
	targets := list(p, p.counter)
	if bracketed {
		p.expect("]")
	}
	return targets
}
