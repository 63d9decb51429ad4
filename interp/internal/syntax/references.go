package syntax

import (
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
)

// References finds every line number that l mentions. It reads tokens, not the
// tree, so that it also sees those in a line that has a fault.
func (l *Line) References(d *dialect.Dialect) (found []Label) {
	tokens := l.Tokens(d)
	at := func(i int) Token { return tokens[min(max(i, 0), len(tokens)-1)] }
	inList, onEvent := false, false
	for i, token := range tokens {
		before := at(i - 1)
		if before.is("ON") {
			onEvent = slices.ContainsFunc([]string{"KEY", "TIMER", "PLAY", "STRIG", "PEN"}, token.is) && (at(i+1).is("(") || token.is("PEN"))
		} else if token.is(":") || token.is("ELSE") {
			onEvent = false
		}
		if before.is("GOTO") || before.is("GOSUB") || before.is("goto") {
			inList = true
		} else if token.Kind != Numeral && token.Kind != Identifier && !token.is(",") {
			inList = false
		}
		number, err := strconv.Atoi(token.Text)
		if token.Kind != Numeral || err != nil {
			continue
		}
		byKeyword := before.is("THEN") || before.is("ELSE") || before.is("RESTORE") || before.is("RETURN") &&
			d.Grammar != dialect.Atari || before.is("RUN") || before.is("RESUME") ||
			before.startsRange() || before.is("-") && (at(i-2).startsRange() || at(i-2).Kind == Numeral && at(i-3).startsRange())
		withERL := before.isComparison() && at(i-2).is("ERL") && !at(i+1).isArithmetic() ||
			at(i+1).isComparison() && at(i+2).is("ERL") && !before.isArithmetic()
		meansNoLine := number == 0 && (withERL || before.is("RESUME") || at(i-2).is("ERROR") || onEvent) ||
			number == 65535 && withERL
		if (inList || byKeyword || withERL) && !meansNoLine {
			found = append(found, Label{Span: token.Span, Number: number})
		}
	}
	return found
}

// startsRange is true of a keyword that takes lines such as 20-40.
func (t Token) startsRange() bool { return t.is("LIST") || t.is("LLIST") || t.is("DELETE") }

func (t Token) isArithmetic() bool {
	return t.is("+") || t.is("-") || t.is("*") || t.is("/") || t.is(`\`) || t.is("^")
}

// Nesting counts the blocks that a run of lines has left open, for a prompt
// that must know when to stop waiting.
type Nesting struct{ open []string }

// Open tells whether a block is waiting for its end.
func (n *Nesting) Open() bool { return len(n.open) > 0 }

// Add takes account of one more line.
func (n *Nesting) Add(line *Line) {
	for _, stmt := range line.Stmts {
		if _, returns := stmt.(*Result); returns && n.Open() && n.open[len(n.open)-1] == "PROC" {
			n.close()
		}
	}
	Walk(line.Stmts, func(stmt Stmt) {
		switch stmt := stmt.(type) {
		case *For, *Record:
			n.open = append(n.open, "")
		case *Next:
			n.close()
		case *Proc:
			if !stmt.Prototype && stmt.Body == nil {
				n.open = append(n.open, "PROC")
			}
		case *Clause:
			n.addClause(stmt.Word)
		}
	})
}

func (n *Nesting) addClause(word string) {
	switch word {
	case "IF", "WHILE", "DO", "SELECT", "BEGIN":
		n.open = append(n.open, word)
	case "END IF", "WEND", "LOOP", "END SELECT", "END SUB", "END FUNCTION", "END DEF", "END TYPE":
		n.close()
	case "END":
		if len(n.open) == 1 && n.open[0] == "BEGIN" {
			n.close()
		}
	}
}

func (n *Nesting) close() { n.open = n.open[:max(len(n.open)-1, 0)] }

// Placed is a parsed line together with where it came from.
type Placed struct {
	*Line
	Origin *diag.Line
}

// IsLoose tells whether l parses only because d forgives what is more often a slip.
func (l *Line) IsLoose(d *dialect.Dialect) bool {
	loose := l.ignored > 0 || l.mode != wholeWords && strings.Count(strings.TrimSpace(l.Text), " ") > 1 || strings.Count(l.Text, `"`)%2 == 1
	Walk(l.Stmts, func(stmt Stmt) {
		if output, ok := stmt.(*Print); ok && d.Has(dialect.OpenStrings) {
			for _, item := range output.Items[:max(len(output.Items)-1, 0)] {
				loose = loose || item.Separator == ""
			}
		}
	})
	return loose
}

// Defines returns the name of the procedure or TYPE that l starts with, or nil.
func (l *Line) Defines() *Name {
	for _, stmt := range l.Stmts[:min(len(l.Stmts), 1)] {
		switch stmt := stmt.(type) {
		case *Record:
			return &stmt.Name
		case *Proc:
			if !stmt.Prototype {
				return &stmt.Name
			}
		}
	}
	return nil
}
