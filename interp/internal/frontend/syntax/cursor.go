package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// This file holds the steps from which every grammar is built: looking at tokens, taking them, backing up and failing.

// is tells whether t is a given keyword or symbol. A string or a name with the same text is not.
func (t Token) is(text string) bool { return t.Text == text && (t.Kind == Keyword || t.Kind == Symbol) }

// peek returns the next token without taking it.
func (p *parser) peek() Token { return p.tokens[p.at] }

// second returns the token after the next, or EndOfLine.
func (p *parser) second() Token { return p.tokens[min(p.at+1, len(p.tokens)-1)] }

// previous returns the token that was taken last.
func (p *parser) previous() Token { return p.tokens[p.at-1] }

// is tells whether a given keyword or symbol comes next.
func (p *parser) is(text string) bool { return p.peek().is(text) }

// next takes a token. It never moves past EndOfLine.
func (p *parser) next() Token {
	token := p.peek()
	if token.Kind != EndOfLine {
		p.at++
	}
	return token
}

// accept takes a keyword or symbol if it comes next, and tells whether it did.
func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.at++
	}
	return found
}

// expect takes a keyword or symbol, and fails if something else comes next.
func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(text)
	}
}

// isWord matches a word that is special only here, such as OUTPUT in OPEN.
func (p *parser) isWord(word string) bool {
	token := p.peek()
	if token.Kind == Identifier && p.Has(dialect.FoldKeywords) {
		return strings.EqualFold(token.Text, word)
	}
	return token.Text == word && (token.Kind == Identifier || token.Kind == Keyword)
}

func (p *parser) acceptWord(word string) bool {
	found := p.isWord(word)
	if found {
		p.at++
	}
	return found
}

// splitWord parts a word such as AS, which is not reserved, from what the scanner has joined to it.
func (p *parser) splitWord(word string) {
	token := p.peek()
	length := int32(len(word))
	if token.Kind != Identifier || len(token.Text) <= len(word) || p.Key(token.Text[:length]) != word {
		return
	}
	rest := Token{Identifier, token.Text[length:], diag.Span{Start: token.Start + length, End: token.End}}
	if rest.Text == "#" {
		rest.Kind = Symbol
	} else if isDigit(rune(rest.Text[0])) {
		rest.Kind = Numeral
	}

	// Only a #, a name or a whole number can be split off: AS#1, ASF or AS1.
	if rest.Kind == Symbol || unicode.IsLetter(rune(rest.Text[0])) || strings.Trim(rest.Text, "0123456789") == "" {
		first := Token{Identifier, word, diag.Span{Start: token.Start, End: rest.Start}}
		p.tokens = slices.Replace(p.tokens, p.at, p.at+1, first, rest)
	}
}

func (p *parser) expectWord(word string) {
	p.splitWord(word)
	if !p.acceptWord(word) {
		p.unexpected(word)
	}
}

func (p *parser) atLineEnd() bool { return p.peek().Kind == EndOfLine || p.peek().Kind == Comment }

func (p *parser) atStatementEnd() bool {
	token := p.peek()
	switch {
	case token.Kind == Comment:
		// REM is a statement of its own, so most dialects want a colon before it. An apostrophe needs none.
		isRem := lowerCase(token.Text[0]) == 'r'
		return !isRem || p.Has(dialect.TrailingRem)
	case token.is("ELSE"):
		return p.ifs > 0 || p.Has(dialect.ReadsAsItRuns)
	case token.is(";"):
		return p.Grammar == dialect.Atari
	}
	return token.Kind == EndOfLine || token.is(":")
}

// since returns the span from start to the last token taken.
func (p *parser) since(start diag.Span) diag.Span { return start.To(p.previous().Span) }

// list parses items separated by commas.
func list[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// attempt runs parse. If that fails, it puts the parser back where it was and returns the fault.
func (p *parser) attempt(parse func()) *diag.Error {
	at := p.at
	depth := p.depth
	callCount := len(p.line.Calls)
	jumpCount := len(p.line.Jumps)

	err := diag.Catch(parse)
	if err != nil {
		p.at = at
		p.depth = depth
		p.line.Calls = p.line.Calls[:callCount]
		p.line.Jumps = p.line.Jumps[:jumpCount]
	}
	return err
}

// nest counts one more level of nesting. The limit keeps a line from exhausting the stack of whatever walks its tree.
func (p *parser) nest() {
	p.depth++
	if p.depth > MaxNesting {
		p.failAs(diag.TooComplex, p.peek().Span, fmt.Sprintf("the limit is %d levels of nesting", MaxNesting))
	}
}

// fail abandons the statement with a syntax error. It does not return.
func (p *parser) fail(span diag.Span, hint string) { p.failAs(diag.Syntax, span, hint) }

func (p *parser) failAs(kind diag.Kind, span diag.Span, hint string) {
	panic(&diag.Error{Kind: kind, Pos: diag.Pos{Span: span}, Hint: hint})
}
