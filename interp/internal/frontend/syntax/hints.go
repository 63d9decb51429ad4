package syntax

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// unexpected fails at the current token, saying what should have been there.
func (p *parser) unexpected(wanted string) {
	token := p.peek()
	hint := "expected " + wanted
	switch {
	case wanted == "a value" && p.Has(dialect.ReadsAsItRuns) && p.atStatementEnd():
		p.failAs(diag.MissingOperand, token.Span, hint)
	case token.Kind == Invalid:
		hint = token.Text
	case token.Kind == Comment && !p.atStatementEnd():
		hint = "REM is a statement of its own"
	case token.Kind == Identifier:
		// The name may be a slip for a word such as THEN or TO.
		near := diag.Nearest(token.Text, p.Reserved(dialect.Clause))
		if near == wanted {
			hint = Suggest(token.Text, near)
		} else if near != "" {
			hint += "; " + Suggest(token.Text, near)
		}
	}
	p.fail(token.Span, hint)
}

// unknownStatement fails at a token that starts no statement.
func (p *parser) unknownStatement() Stmt {
	token := p.peek()
	switch {
	case token.Kind == Identifier:
		hint := KeywordHint(token.Text, p.Dialect)
		if hint == "" {
			hint = p.assignmentHint(token)
		}
		p.fail(token.Span, hint)
	case token.Kind == Keyword && p.Words[token.Text].Class&dialect.Command != 0:
		p.fail(token.Span, token.Text+" is a command: type it alone, with no line number")
	}
	p.unexpected("a statement")
	return nil
}

func (p *parser) assignmentHint(token Token) string {
	if !p.second().is("=") {
		return token.Text + " is not a statement"
	}
	if p.Grammar == dialect.MB {
		return "an assignment starts with let"
	}
	return "an assignment starts with LET"
}

// KeywordHint suggests the statement that word is a slip for, or returns "".
func KeywordHint(word string, d *dialect.Dialect) string {
	if near := diag.Nearest(word, d.Reserved(dialect.Statement)); near != "" {
		return Suggest(word, near)
	}
	return ""
}

// IsNearLaterWord tells whether the statement that KeywordHint would suggest for word is
// a late addition such as DRAW or PLAY, which the names of SUBs often resemble.
func IsNearLaterWord(word string, d *dialect.Dialect) bool {
	return d.Words[diag.Nearest(word, d.Reserved(dialect.Statement))].Later
}

// Suggest offers a keyword in place of a word, and says so if only their case differs.
func Suggest(word, keyword string) string {
	hint := "did you mean " + keyword + "?"
	switch {
	case !strings.EqualFold(word, keyword):
		return hint
	case keyword == strings.ToUpper(keyword):
		return hint + " Keywords are upper case in this dialect"
	}
	return hint + " Keywords are lower case in this dialect"
}
