package syntax

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// microsoftStatement parses a statement of the Microsoft family. Which of them
// a dialect has follows from which words it reserves.
func (p *parser) microsoftStatement() Stmt {
	if stmt := p.tandyStatement(); stmt != nil {
		return stmt
	}

	token := p.peek()
	second := p.second()
	switch {
	case token.Kind == Identifier && !second.is("AS"), p.atName() && second.is("="):
		return p.assignmentOrCall()
	case second.is("AS") && (token.Kind == Identifier || token.Kind == Keyword): // a field of a TYPE
		item := p.declarationOf(p.memberName())
		return &Declare{Span: item.Span, Items: []Decl{item}}
	case p.accept("?"):
		return p.print(token.Span, false)
	case token.Kind != Keyword:
		return p.unknownStatement()
	case second.is("=") && token.Text != "ELSE" && token.Text != "DATE$" && token.Text != "TIME$":
		p.name() // fails, saying that a keyword cannot be a name
	}

	if p.Words[token.Text].Class&dialect.Statement != 0 {
		stmt, fault := p.declaredStatement()
		if stmt != nil {
			return stmt
		}
		if fault != nil {
			return p.keywordStatementOr(fault)
		}
	}
	if stmt := p.keywordStatement(); stmt != nil {
		return stmt
	}
	return p.unknownStatement()
}

// keywordStatementOr parses a statement that fits none of its keyword's declared forms, which failed with fault.
// LINE, GET, ON and others also start statements that no form describes.
func (p *parser) keywordStatementOr(fault *diag.Error) (stmt Stmt) {
	reached := p.progress
	p.progress = progress{}
	other := p.attempt(func() {
		stmt = p.keywordStatement()
		if stmt == nil || !p.atStatementEnd() {
			panic(fault)
		}
	})
	if other == nil {
		return stmt
	}

	// Both failed. The one that got farther is more likely what was meant.
	if other.Pos.Start > fault.Pos.Start {
		panic(other)
	}
	p.progress = reached
	panic(fault)
}

// keywordStatement parses a statement that has a grammar of its own. It returns nil if the next word starts none.
func (p *parser) keywordStatement() Stmt {
	token := p.next()
	if feature := p.Words[token.Text].Missing; feature != "" {
		return p.unsupported(token.Span, token.Text, feature)
	}
	// Each family returns nil for a keyword that is not one of its own.
	for _, family := range []func(diag.Span, string) Stmt{p.control, p.inputOutput, p.declaration, p.assignment} {
		if stmt := family(token.Span, token.Text); stmt != nil {
			return stmt
		}
	}
	p.at--
	return nil
}

// unsupported skips the rest of a statement that needs a feature we lack.
func (p *parser) unsupported(start diag.Span, word, feature string) Stmt {
	span := p.since(start)
	for !p.atStatementEnd() && !p.atLineEnd() {
		p.next()
	}
	return &Unsupported{span, word, feature}
}

// assignmentOrCall parses a statement that starts with a name. A(1) may begin an assignment,
// a call of a SUB or a field of a TYPE, so each is tried in turn.
func (p *parser) assignmentOrCall() Stmt {
	first := p.peek()
	if p.second().is("=") {
		return p.assign(first.Span)
	}
	var stmt Stmt
	_, hasSubs := p.Words["SUB"]
	asAssignment := p.attempt(func() {
		stmt = p.assign(first.Span)
		if hasSubs && !p.atStatementEnd() {
			p.unexpected("the end of the statement")
		}
	})
	if asAssignment == nil {
		return stmt
	}
	if hasSubs && p.attempt(func() { stmt = p.implicitCall() }) == nil {
		return stmt
	}
	if hasSubs && p.attempt(func() { stmt = p.arrayField() }) == nil {
		return stmt
	}

	// It is none of them. Suggest a keyword if one is near, and otherwise say what is wrong with it as an assignment.
	hint := KeywordHint(first.Text, p.Dialect)
	if hint == "" && hasSubs && asAssignment.Hint == "expected =" {
		asAssignment.Hint += "; to call a SUB, put CALL first or leave out the brackets"
	}
	if hint == "" && (p.second().is("(") || asAssignment.Kind != diag.Syntax) {
		panic(asAssignment)
	}
	if hint == "" {
		hint = first.Text + " is not a statement, and no = follows it"
	}
	p.fail(first.Span, hint)
	return nil
}

// arrayField parses a line of a TYPE such as marks(3) AS INTEGER.
func (p *parser) arrayField() Stmt {
	item := p.declarationOf(p.name())
	mayLackType := p.Has(dialect.LooseSuffixes) && item.Array && p.atStatementEnd()
	if item.As == nil && !mayLackType {
		p.unexpected("AS")
	}
	return &Declare{Span: item.Span, Items: []Decl{item}}
}

// implicitCall parses a call of a SUB that has no CALL before it.
func (p *parser) implicitCall() Stmt {
	call := &Call{Name: p.name(), Implicit: true}
	if p.is("(") && p.second().is(")") {
		p.at += 2
	} else if !p.atStatementEnd() {
		call.Args = list(p, p.argument)
	}
	// No SUB has a suffix, so A$ "X" is a faulty assignment.
	if !p.atStatementEnd() || call.Name.Suffix != 0 && call.Args != nil {
		p.unexpected("the end of the statement")
	}
	call.Span = p.since(call.Name.Span)
	return call
}

// assign parses "target = value".
func (p *parser) assign(start diag.Span) *Assign {
	target := p.ref()
	p.expect("=")
	if p.line.squeezed {
		p.warnOfLet(target.Name)
	}
	value := p.expression()
	return &Assign{Span: p.since(start), Target: target, Value: value}
}

// assignment parses the statements that store in a variable. It returns nil for any other word.
func (p *parser) assignment(start diag.Span, word string) Stmt {
	switch word {
	case "LET":
		if p.accept("MID$") {
			return p.assignment(start, "MID$")
		}
		return p.assign(start)
	case "LSET", "RSET":
		assign := p.assign(start)
		return &Overwrite{Span: assign.Span, Word: word, Target: assign.Target, Value: assign.Value}
	case "MID$":
		p.expect("(")
		stmt := &Overwrite{Word: word, Target: p.ref()}
		p.expect(",")
		stmt.Start = p.expression()
		if p.accept(",") {
			stmt.Length = p.expression()
		}
		p.expect(")")
		p.expect("=")
		stmt.Value = p.expression()
		stmt.Span = p.since(start)
		return stmt
	case "SWAP":
		x := p.ref()
		p.expect(",")
		y := p.ref()
		return &Swap{p.since(start), x, y}
	}
	return nil
}
