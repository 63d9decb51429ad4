package syntax

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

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
		if p.Words[word].Class&dialect.Statement == 0 { // it is only a command in this dialect
			return nil
		}
		if p.atStatementEnd() || p.peek().Kind == Numeral {
			return p.optionalJump(start, word)
		}
		stmt := &Chain{File: p.expression()}
		if p.accept(",") {
			stmt.KeepFiles = true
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

// optionalJump parses the rest of RESUME, RETURN, RESTORE or RUN, which need not name a line.
func (p *parser) optionalJump(start diag.Span, word string) Stmt {
	jump := &Jump{Span: p.since(start), Word: word}
	if word == "RESTORE" && p.Has(dialect.ReadsAsItRuns) && !p.atStatementEnd() && p.peek().Kind != Numeral {
		p.failAs(diag.UndefinedLine, p.peek().Span, "expected a line number")
	}
	// GW-BASIC ignores anything but a number after RETURN.
	isIgnored := word == "RETURN" && p.peek().Kind != Numeral && p.Has(dialect.ReadsAsItRuns)
	if !p.atStatementEnd() && !isIgnored {
		jump = p.jump(start, word)
	}
	if word != "RESTORE" { // the others jump away before the rest is read
		p.ignoreRest()
	}
	return jump
}

// on parses ON ERROR, ON ... GOTO and ON ... GOSUB.
func (p *parser) on(start diag.Span) Stmt {
	if p.accept("ERROR") {
		if p.accept("RESUME") {
			p.expect("NEXT")
			return &Jump{Span: p.since(start), Word: "ON ERROR RESUME NEXT"}
		}
		p.expect("GOTO")
		if p.acceptZero() {
			return &Jump{Span: p.since(start), Word: "ON ERROR"}
		}
		return p.jump(start, "ON ERROR")
	}

	if p.is("COM") && p.second().is("(") {
		return p.unsupported(start.To(p.next().Span), "ON COM", p.Words["COM"].Missing)
	}
	// These are faulty event traps, and must not be read as an index that calls PEN or TIMER.
	if p.Has(dialect.ReadsAsItRuns) && (p.is("PEN") || p.is("TIMER") && p.second().is("GOSUB")) {
		p.unexpected("a value")
	}

	stmt := &On{Span: start, Index: p.expression()}
	p.progress.done = stmt
	stmt.Gosub = p.accept("GOSUB")
	if !stmt.Gosub && !p.accept("GOTO") {
		p.unexpected("GOTO or GOSUB")
	}
	// Each target is added as it is read, since one that comes before a fault can still be jumped to.
	stmt.Targets = append(stmt.Targets, p.labelOrGap())
	for p.accept(",") {
		stmt.Targets = append(stmt.Targets, p.labelOrGap())
	}
	stmt.Span = p.since(start)
	p.ignoreRest()
	return stmt
}

// labelOrGap parses one target of ON. GW-BASIC lets it be left out, as in ON X GOTO 10,,30.
func (p *parser) labelOrGap() Label {
	if p.Has(dialect.ReadsAsItRuns) && (p.is(",") || p.atStatementEnd()) {
		return Label{Span: p.peek().Span, Number: diag.NoNumber}
	}
	return p.label()
}

// chain parses CHAIN [MERGE] file [, [line] [, [ALL] [, DELETE range]]].
func (p *parser) chain(start diag.Span) Stmt {
	stmt := &Chain{
		Common:    true,
		KeepFiles: true,
		Delete:    [2]int{0, -1}, // an empty range
	}
	stmt.Merge = p.accept("MERGE")
	stmt.File = p.expression()
	if p.accept(",") && !p.is(",") {
		stmt.Line = p.expression()
	}
	for p.accept(",") {
		if p.accept("DELETE") {
			stmt.Delete = p.lineRange()
			if p.is(",") {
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
func (p *parser) lineRange() [2]int {
	first := 0
	if !p.is("-") {
		first = p.lineNumber()
	}
	if !p.accept("-") {
		return [2]int{first, first}
	}
	last := maxLineNumber
	if p.peek().Kind == Numeral {
		last = p.lineNumber()
	}
	return [2]int{first, last}
}
