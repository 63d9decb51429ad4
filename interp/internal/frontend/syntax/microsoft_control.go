package syntax

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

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
		if word = p.secondWord(word, "FOR", "DO", "SUB", "FUNCTION", "DEF"); word == "EXIT" {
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

func (p *parser) ifStatement(start diag.Span) Stmt {
	cond := p.expression()
	p.accept(",")
	if !p.is("GOTO") || p.Has(dialect.ReadsAsItRuns) && p.second().Kind == Keyword {
		if !p.accept("GOTO") {
			p.expect("THEN")
		}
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
	rest := p.tokens[p.at+1:]
	for i, token := range rest {
		if token.is("ENDIF") || token.is("ELSEIF") || token.is("END") && rest[i+1].is("IF") {
			return true
		}
	}
	p.line.colonAfter = !p.line.colonBlocks
	return p.line.colonBlocks
}

func (p *parser) branches(stmt *If) Stmt {
	p.nest()
	p.ifs++
	if stmt.Then = p.branch(); p.accept("ELSE") {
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

func (p *parser) branch() []Stmt {
	if token := p.peek(); token.Kind == Numeral {
		jump := p.jump(token.Span, "GOTO")
		if p.ignoreRest(); !p.atStatementEnd() {
			p.unexpected("the end of the statement")
		}
		return append([]Stmt{jump}, p.statements()...)
	}
	p.skipUnseen()
	return p.statements()
}

// skipUnseen takes a DATA or a COMMON after THEN or ELSE. GW-BASIC finds only those that start a line or follow a colon.
func (p *parser) skipUnseen() {
	for p.Has(dialect.ReadsAsItRuns) && (p.is("DATA") || p.is("COMMON")) {
		for p.next(); !p.atStatementEnd(); {
			p.next()
		}
	}
}

func (p *parser) caseArm(start diag.Span) Stmt {
	arm := &Case{}
	for more := !p.accept("ELSE"); more; more = p.accept(",") {
		test := CaseTest{Op: "="}
		if p.accept("IS") && !p.peek().isComparison() {
			p.unexpected("a comparison")
		}
		compared := p.peek().isComparison()
		if compared {
			test.Op = p.next().Text
		}
		if test.Value = p.expression(); !compared && p.accept("TO") {
			test.High = p.expression()
		}
		arm.Tests = append(arm.Tests, test)
	}
	arm.Span = p.since(start)
	return arm
}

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
	if loop.To = p.expression(); p.acceptWord("STEP") {
		loop.Step = p.expression()
	}
	loop.Span = p.since(start)
	return loop
}

func (p *parser) nextStatement(start diag.Span) Stmt {
	if p.atStatementEnd() {
		return &Next{Span: start}
	}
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

// transfer parses the statements that name another line or program.
func (p *parser) transfer(start diag.Span, word string) Stmt {
	switch word {
	case "GOTO", "GOSUB":
		jump := p.jump(start, word)
		p.ignoreRest()
		return jump
	case "RESUME":
		if p.accept("NEXT") {
			return &Jump{Span: p.since(start), Word: "RESUME NEXT"}
		}
		p.acceptZero()
		return p.optionalJump(start, word)
	case "RETURN", "RESTORE":
		return p.optionalJump(start, word)
	case "RUN":
		if p.Words[word].Class&dialect.Statement == 0 {
			return nil
		}
		if p.atStatementEnd() || p.peek().Kind == Numeral {
			return p.optionalJump(start, word)
		}
		stmt := &Chain{File: p.expression()}
		if stmt.KeepFiles = p.accept(","); stmt.KeepFiles {
			p.expectWord("R")
		}
		stmt.Span = p.since(start)
		return stmt
	case "LOAD":
		stmt := &Chain{File: p.expression(), KeepFiles: true}
		p.expect(",")
		p.expectWord("R")
		stmt.Span = p.since(start)
		return stmt
	case "CHAIN":
		return p.chain(start)
	case "ON":
		return p.on(start)
	}
	return nil
}

// acceptZero takes the 0 that means "no line" after RESUME and ON ERROR GOTO.
func (p *parser) acceptZero() bool {
	zero := p.peek().Kind == Numeral && strings.Trim(p.peek().Text, "0") == ""
	if zero {
		p.next()
	}
	return zero
}

func (p *parser) optionalJump(start diag.Span, word string) Stmt {
	jump := &Jump{Span: p.since(start), Word: word}
	if word == "RESTORE" && p.Has(dialect.ReadsAsItRuns) && !p.atStatementEnd() && p.peek().Kind != Numeral {
		p.failAs(diag.UndefinedLine, p.peek().Span, "expected a line number")
	}
	if !p.atStatementEnd() && (word != "RETURN" || p.peek().Kind == Numeral || !p.Has(dialect.ReadsAsItRuns)) {
		jump = p.jump(start, word)
	}
	if word != "RESTORE" { // which alone goes on to read the rest
		p.ignoreRest()
	}
	return jump
}

func (p *parser) on(start diag.Span) Stmt {
	if p.accept("ERROR") {
		if p.accept("RESUME") {
			p.expect("NEXT")
			return &Jump{Span: p.since(start), Word: "ON ERROR RESUME NEXT"}
		}
		if p.expect("GOTO"); p.acceptZero() {
			return &Jump{Span: p.since(start), Word: "ON ERROR"}
		}
		return p.jump(start, "ON ERROR")
	}
	if p.is("COM") && p.second().is("(") {
		return p.unsupported(start.To(p.next().Span), "ON COM", p.Words["COM"].Missing)
	}
	if p.Has(dialect.ReadsAsItRuns) && (p.is("PEN") || p.is("TIMER") && p.second().is("GOSUB")) {
		p.unexpected("a value")
	}
	stmt := &On{Span: start, Index: p.expression()}
	p.progress.done = stmt
	if stmt.Gosub = p.accept("GOSUB"); !stmt.Gosub && !p.accept("GOTO") {
		p.unexpected("GOTO or GOSUB")
	}
	for more := true; more; more = p.accept(",") {
		label := Label{Span: p.peek().Span, Number: diag.NoNumber}
		if !p.Has(dialect.ReadsAsItRuns) || !p.is(",") && !p.atStatementEnd() {
			label = p.label()
		}
		stmt.Targets = append(stmt.Targets, label)
	}
	stmt.Span = p.since(start)
	p.ignoreRest()
	return stmt
}

func (p *parser) chain(start diag.Span) Stmt {
	stmt := &Chain{Common: true, KeepFiles: true, Merge: p.accept("MERGE"), Delete: [2]int{0, -1}}
	stmt.File = p.expression()
	if p.accept(",") && !p.is(",") {
		stmt.Line = p.expression()
	}
	for p.accept(",") {
		if p.accept("DELETE") {
			if stmt.Delete = p.lineRange(); p.is(",") {
				p.ignoreRest()
			}
		} else if !p.is(",") {
			p.expectWord("ALL")
			stmt.All = true
		}
	}
	stmt.Span = p.since(start)
	return stmt
}

// lineRange parses 20, 20-40, 20- or -40.
func (p *parser) lineRange() (ends [2]int) {
	if !p.is("-") {
		ends[0] = p.lineNumber()
	}
	if ends[1] = ends[0]; p.accept("-") {
		if ends[1] = maxLineNumber; p.peek().Kind == Numeral {
			ends[1] = p.lineNumber()
		}
	}
	return ends
}
