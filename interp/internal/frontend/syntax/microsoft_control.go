package syntax

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// control parses the statements of control flow, whose keyword has been taken. It returns nil for any other word.
func (p *parser) control(start diag.Span, word string) Stmt {
	switch word {
	case "IF":
		return p.ifStatement(start)
	case "ELSEIF":
		cond := p.expression()
		if !p.accept("THEN") && !p.Has(dialect.LooseGrammar) {
			p.unexpected("THEN")
		}
		return p.clause(start, word, cond)
	case "ELSE":
		if p.Has(dialect.ReadsAsItRuns) { // with no IF to serve, it skips the rest of the line
			return p.branches(&If{Span: start, Cond: &Truth{start, false}})
		}
		if !p.Has(dialect.Blocks) {
			p.fail(start, "ELSE belongs on the line of its IF")
		}
		return p.clause(start, word, nil)
	case "ENDIF":
		return p.clause(start, "END IF", nil)
	case "WEND", "STOP", "TRON", "TROFF":
		return p.clause(start, word, nil)
	case "SYSTEM":
		return p.clause(start, "END", nil)
	case "END":
		return p.clause(start, p.secondWord(word, "IF", "SELECT", "SUB", "FUNCTION", "DEF", "TYPE"), nil)
	case "EXIT":
		word = p.secondWord(word, "FOR", "DO", "SUB", "FUNCTION", "DEF")
		if word == "EXIT" {
			p.unexpected("FOR, DO, SUB, FUNCTION or DEF")
		}
		return p.clause(start, word, nil)
	case "RANDOMIZE":
		if p.atStatementEnd() {
			return p.clause(start, word, nil)
		}
		return p.clause(start, word, p.expression())
	case "CLEAR":
		if !p.Has(dialect.ClearKeeps) {
			return nil
		}
		for !p.atStatementEnd() { // sizes of memory areas that we do not have
			if !p.accept(",") {
				p.expression()
			}
		}
		return p.clause(start, word, nil)
	case "WHILE", "ERROR":
		return p.clause(start, word, p.expression())
	case "DO", "LOOP":
		return p.doOrLoop(start, word)
	case "SELECT":
		p.expect("CASE")
		return p.clause(start, word, p.expression())
	case "CASE":
		return p.caseArm(start)
	case "FOR":
		return p.forStatement(start)
	case "NEXT":
		return p.nextStatement(start)
	case "CALL":
		return p.call(start)
	}
	return p.transfer(start, word)
}

func (p *parser) clause(start diag.Span, word string, value Expr) *Clause {
	return &Clause{Span: p.since(start), Word: word, Value: value}
}

// secondWord takes one of seconds if it comes next, and returns the statement's whole name, such as "END IF".
func (p *parser) secondWord(first string, seconds ...string) string {
	for _, second := range seconds {
		if p.Has(dialect.Blocks) && p.accept(second) {
			return first + " " + second
		}
	}
	return first
}

func (p *parser) doOrLoop(start diag.Span, word string) Stmt {
	until := p.accept("UNTIL")
	if !until && !p.accept("WHILE") {
		return p.clause(start, word, nil)
	}
	clause := p.clause(start, word, p.expression())
	clause.Until = until
	return clause
}

// ifStatement parses the start of a block IF, or the whole of a one-line IF.
func (p *parser) ifStatement(start diag.Span) Stmt {
	cond := p.expression()
	p.accept(",")
	switch {
	case !p.is("GOTO"):
		p.expect("THEN")
	case p.Has(dialect.ReadsAsItRuns) && p.second().Kind == Keyword:
		p.next() // in IF X GOTO PRINT, the GOTO serves as THEN
	}

	if p.Has(dialect.Blocks) && p.atStatementEnd() && (p.atLineEnd() || p.blockAfterColon()) {
		if p.ifs > 0 {
			p.fail(p.since(start), "a block IF cannot start within a one-line IF")
		}
		return p.clause(start, "IF", cond)
	}
	stmt := &If{Span: p.since(start), Cond: cond}
	if p.peek().Kind == EndOfLine && !p.Has(dialect.LateErrors) {
		p.unexpected("a statement or a line number")
	}
	return p.branches(stmt)
}

// blockAfterColon tells whether the colon after a THEN stands for a new line.
func (p *parser) blockAfterColon() bool {
	if !p.Has(dialect.ColonBlocks) || !p.is(":") || p.ifs > 0 {
		return false
	}

	// The rest of the line may show that it is a block.
	rest := p.tokens[p.at+1:]
	for i, token := range rest {
		if token.is("ENDIF") || token.is("ELSEIF") || token.is("END") && rest[i+1].is("IF") {
			return true
		}
	}

	// Only the whole program can tell: see findColonBlocks.
	p.line.colonAfter = !p.line.colonBlocks
	return p.line.colonBlocks
}

// branches parses what follows THEN in a one-line IF.
func (p *parser) branches(stmt *If) Stmt {
	p.nest()
	p.ifs++
	stmt.Then = p.branch()
	if p.accept("ELSE") {
		stmt.Else = p.branch()
	}
	p.ifs--
	p.depth--
	p.skipComment()
	return stmt
}

// skipComment takes a REM that is all there is to a branch.
func (p *parser) skipComment() {
	if p.peek().Kind == Comment {
		p.next()
	}
}

// branch parses the statements after THEN or ELSE. A line number there stands for a GOTO.
func (p *parser) branch() []Stmt {
	if token := p.peek(); token.Kind == Numeral {
		jump := p.jump(token.Span, "GOTO")
		p.ignoreRest()
		if !p.atStatementEnd() {
			p.unexpected("the end of the statement")
		}
		return append([]Stmt{jump}, p.statements()...)
	}
	p.skipUnseen()
	return p.statements()
}

// skipUnseen takes a DATA or a COMMON after THEN or ELSE.
// GW-BASIC finds only those that start a line or follow a colon.
func (p *parser) skipUnseen() {
	for p.Has(dialect.ReadsAsItRuns) && (p.is("DATA") || p.is("COMMON")) {
		p.next()
		for !p.atStatementEnd() {
			p.next()
		}
	}
}

func (p *parser) caseArm(start diag.Span) Stmt {
	arm := &Case{}
	if !p.accept("ELSE") {
		arm.Tests = list(p, p.caseTest)
	}
	arm.Span = p.since(start)
	return arm
}

// caseTest parses "1", "1 TO 9" or "IS < 9", where IS may be left out.
func (p *parser) caseTest() CaseTest {
	if p.accept("IS") && !p.peek().isComparison() {
		p.unexpected("a comparison")
	}
	if p.peek().isComparison() {
		op := p.next().Text
		return CaseTest{Op: op, Value: p.expression()}
	}

	test := CaseTest{Op: "=", Value: p.expression()}
	if p.accept("TO") {
		test.High = p.expression()
	}
	return test
}

// counter parses the variable of FOR or NEXT, which has no subscripts unless the grammar is loose.
func (p *parser) counter() *Ref {
	if p.Has(dialect.LooseGrammar) {
		return p.ref()
	}
	name := p.name()
	return &Ref{Span: name.Span, Name: name}
}

func (p *parser) forStatement(start diag.Span) Stmt {
	loop := &For{Counter: p.counter()}
	p.expect("=")
	loop.From = p.expression()
	p.expect("TO")
	loop.To = p.expression()
	if p.acceptWord("STEP") {
		loop.Step = p.expression()
	}
	loop.Span = p.since(start)
	return loop
}

func (p *parser) nextStatement(start diag.Span) Stmt {
	if p.atStatementEnd() {
		return &Next{Span: start}
	}
	// NEXT I, J becomes NEXT I: NEXT J.
	counters := list(p, p.counter)
	for _, counter := range counters[1:] {
		p.more = append(p.more, &Next{counter.Span, counter})
	}
	return &Next{start.To(counters[0].Span), counters[0]}
}

func (p *parser) call(start diag.Span) Stmt {
	call := &Call{Name: p.name()}
	if p.accept("(") {
		call.Args = p.arguments(")")
	}
	call.Span = p.since(start)
	return call
}
