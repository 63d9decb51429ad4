// Package advice knows the mistakes that beginners make, and says what to type instead.
//
// The parser and the checker report what they met: in left("abc", 1), a string where a subscript
// should be. This package looks again at a line that has failed, and asks what was meant: LEFT$.
// It changes only an error's hint and carets, never its kind or whether it happens.
//
// Two rules hold. What a hint says to type works in the dialect in hand, and a name that
// the program has made its own is never taken for a mistake.
package advice

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// A mistake is an error, with the line that it is in.
type mistake struct {
	*Program
	err       *diag.Error
	line      *syntax.Line
	tokens    []syntax.Token
	statement []syntax.Token // the part of tokens that the error is in
}

// A finding is a better hint, and what it is about. The zero value means that a rule does not apply.
type finding struct {
	at   diag.Span
	hint string
}

// rules are tried in order, each on the kinds of error that its mistake can cause.
var rules = []struct {
	find  func(*mistake) finding
	kinds []diag.Kind
}{
	{(*mistake).returnInProcedure, []diag.Kind{diag.Syntax, diag.UndefinedLine, diag.ReturnWithoutGosub}},
	{(*mistake).elseIf, []diag.Kind{diag.Syntax}},
	{(*mistake).foreignStatement, []diag.Kind{diag.Syntax, diag.MissingOperand, diag.TypeMismatch, diag.ArgumentCount}},
	{(*mistake).unknownFunction, []diag.Kind{diag.Syntax, diag.TypeMismatch, diag.Subscript, diag.IllegalCall}},
	{(*mistake).unsharedArray, []diag.Kind{diag.Subscript}},
	{(*mistake).keywordForText, []diag.Kind{diag.Syntax}},
	{(*mistake).keywordForName, []diag.Kind{diag.Syntax}},
	{(*mistake).callWithoutBrackets, []diag.Kind{diag.Syntax}},
	{(*mistake).missingDollar, []diag.Kind{diag.TypeMismatch}},
}

// Explain returns err with a better hint, or nil if it knows of none.
func (p *Program) Explain(err *diag.Error) *diag.Error {
	if err.Pos.Line == nil || len(err.Pos.Line.Text) > longestLine {
		return nil
	}
	m := &mistake{Program: p, err: err, line: syntax.Parse(err.Pos.Line.Text, p.Dialect)}
	m.tokens = m.line.Tokens(p.Dialect)
	m.statement = statementAt(m.tokens, err.Pos.Start)
	if len(m.statement) == 0 { // the error is at something that parts statements, such as a lone ELSE
		m.statement = m.tokens
	}
	for _, rule := range rules {
		if !slices.Contains(rule.kinds, err.Kind) {
			continue
		}
		found := rule.find(m)
		if found.hint != "" {
			better := *m.err
			better.Pos.Span = found.at
			better.Hint = found.hint
			return &better
		}
	}
	return nil
}

// longestLine bounds the work, in bytes. No beginner types more.
const longestLine = 2000

// statementAt returns the tokens of the statement that holds an offset, or that ends at it.
func statementAt(tokens []syntax.Token, offset int32) []syntax.Token {
	start := 0
	for i, token := range tokens {
		endsLine := token.Kind == syntax.EndOfLine || token.Kind == syntax.Comment
		separates := token.Kind == syntax.LineNumber || is(token, ":") || is(token, "THEN") || is(token, "ELSE")
		endsWanted := separates && token.Start >= offset && i > start
		if endsLine || endsWanted {
			return tokens[start:i]
		}
		if separates {
			start = i + 1
		}
	}
	return nil
}

func is(token syntax.Token, text string) bool {
	return token.Text == text && (token.Kind == syntax.Keyword || token.Kind == syntax.Symbol)
}

func isWord(token syntax.Token) bool {
	return token.Kind == syntax.Identifier || token.Kind == syntax.Keyword
}

func (m *mistake) text(span diag.Span) string { return m.line.Text[span.Start:span.End] }
