package advice

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// elseIf is for ELSE IF written as two words. That opens a second IF, so the
// checker finds fault with another line: the first IF, or a later ELSE.
func (m *mistake) elseIf() finding {
	isAboutBlock := strings.Contains(m.err.Hint, "IF") && m.line.Err == nil
	if !isAboutBlock || !hasWord(m.Dialect, elseIfWord(m.Dialect)) {
		return finding{}
	}
	m.survey()
	at := slices.IndexFunc(m.lines, func(line syntax.Placed) bool { return line.Origin == m.err.Pos.Line })
	switch {
	case at < 0:
		return finding{}
	case strings.HasPrefix(m.err.Hint, "this IF has no END"):
		return m.blameElseIf(m.lines[at+1:], "END IF", "IF")
	case strings.HasPrefix(m.err.Hint, "nothing may follow the ELSE"):
		earlier := slices.Clone(m.lines[:at])
		slices.Reverse(earlier)
		return m.blameElseIf(earlier, "IF", "END IF")
	case strings.HasPrefix(m.err.Hint, "this ELSE") && at > 0 && hasOneLineIf(m.lines[at-1]):
		return finding{m.err.Pos.Span, "the IF above ended with its line; to go on with ELSE or " +
			elseIfWord(m.Dialect) + ", end that line at THEN, and close the block with END IF"}
	}
	return finding{}
}

// blameElseIf moves the error to the nearest ELSE IF of the block that lines start within. The lines may run
// backward, so the caller says which clause enters an inner block and which leaves one. Inner blocks are passed over.
func (m *mistake) blameElseIf(lines []syntax.Placed, leaves, enters string) finding {
	depth := 0
	for _, line := range lines {
		span, found := elseIfIn(line, m.Dialect)
		if found && depth == 0 {
			m.err = m.err.On(line.Origin)
			hint := "write " + elseIfWord(m.Dialect) + " as one word; ELSE IF starts a second IF"
			if hasOneLineIf(line) {
				return finding{span, hint + ". End the line at THEN too, and put the rest on the next"}
			}
			return finding{span, hint + ", which needs an END IF of its own"}
		}
		for _, stmt := range line.Stmts {
			clause, isClause := stmt.(*syntax.Clause)
			switch {
			case isClause && clause.Word == enters:
				depth++
			case isClause && clause.Word == leaves:
				depth--
			}
		}
		if depth < 0 {
			break
		}
	}
	return finding{}
}

// ForElseIf remarks on a line in which ELSE IF opens a second block. For any other, the hint is "".
func ForElseIf(line syntax.Placed, d *dialect.Dialect) (span diag.Span, hint string) {
	span, found := elseIfIn(line, d)
	if !found || hasOneLineIf(line) || !hasWord(d, elseIfWord(d)) {
		return diag.Span{}, ""
	}
	return span, "ELSE IF starts a second IF, which needs an END IF of its own; " + elseIfWord(d) + " would not"
}

// elseIfIn finds the two words at the start of a line.
func elseIfIn(line syntax.Placed, d *dialect.Dialect) (span diag.Span, found bool) {
	tokens := line.Tokens(d)
	if tokens[0].Kind == syntax.LineNumber {
		tokens = tokens[1:]
	}
	if len(tokens) < 2 || !is(tokens[0], "ELSE") || !is(tokens[1], "IF") {
		return diag.Span{}, false
	}
	return tokens[0].To(tokens[1].Span), true
}

func elseIfWord(d *dialect.Dialect) string {
	if hasWord(d, "ELSEIF") {
		return "ELSEIF"
	}
	return "ELSIF"
}

func hasOneLineIf(line syntax.Placed) bool {
	return slices.ContainsFunc(line.Stmts, func(stmt syntax.Stmt) bool {
		_, isIf := stmt.(*syntax.If)
		return isIf
	})
}
