package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp/internal/frontend/dialect"
)

// This file finds the names that a program uses, for a Context.

// beforeTarget matches what may come before a name that is given a value, in text that may have no spaces.
var beforeTarget = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*\d*|:|THEN|ELSE|FOR|LET|DIM|READ|INPUT\s*(?:"[^"]*"|#\d+)?[\s,;]*|,`)
})

// learnCrunched notes the names that a line gives a value. It searches the raw text, because
// the line cannot be split into tokens until those names are known.
func (n names) learnCrunched(text string, d *dialect.Dialect) {
	s := scanner{Dialect: d, text: text[:min(len(text), longestRecased)]}
	inList := false // of DIM, READ or INPUT, where each comma has another target after it
	for _, match := range beforeTarget().FindAllStringIndex(s.text, -1) {
		lead := strings.ToUpper(s.text[match[0]:match[1]])
		if lead != "," {
			inList = lead == "DIM" || lead == "READ" || strings.HasPrefix(lead, "INPUT")
		} else if !inList {
			continue
		}

		s.at = match[1]
		s.skipSpace()
		start := s.at
		if !s.skipAll(s.inName) {
			continue
		}
		s.suffix()

		isElement := s.peek(0) == '(' && !s.startsStatement(s.keywordAt(start))
		if inList || s.assigns() || isElement {
			n[d.Key(s.text[start:s.at])] = asVariable
		}
	}
}

// declaring lists the keywords that are followed by names.
var declaring = []string{
	"DIM", "REDIM", "SHARED", "STATIC", "CONST", "SUB", "FUNCTION", "DECLARE",
	"INPUT", "READ", "FOR", "LET", "GOTO", "GOSUB",
}

// precedesDeclared tells whether, within a statement that is declaring, a name comes after t.
func (t Token) precedesDeclared() bool {
	if t.is(",") || t.is(";") || t.is("(") || t.is("BYVAL") {
		return true
	}
	return t.Kind == Keyword && slices.Contains(declaring, t.Text)
}

// learnYielding notes each keyword that stands where only a name could.
func (n names) learnYielding(tokens []Token, d *dialect.Dialect) {
	statement := "" // its first word
	depth := 0      // of brackets
	before := Token{Kind: LineNumber}
	for i, token := range tokens[:len(tokens)-1] {
		if before.precedesStatement() {
			statement = token.Text
			depth = 0
		}

		// If DATA is a name here, the scanner has taken what follows it for items. Their first character is enough.
		next := tokens[i+1]
		items := strings.TrimSpace(next.Text)
		if next.Kind == DataItems && items != "" {
			next = Token{Kind: Symbol, Text: items[:1]}
		}

		// Brackets hold parameters in a procedure's heading, and expressions anywhere else.
		inHeading := statement == "SUB" || statement == "FUNCTION" || statement == "DECLARE"
		isDeclared := slices.Contains(declaring, statement) && (depth == 0 || inHeading) && before.precedesDeclared()
		switch {
		case token.is("("):
			depth++
		case token.is(")"):
			depth--
		case token.Kind != Keyword || !d.Words[token.Text].Yields:
			// It is a name already, or can never be one.
		case isDeclared && (next.is("(") || inHeading && depth == 0):
			n[token.Text] |= asCallable
		case isDeclared, before.precedesStatement() && next.is("="):
			n[token.Text] |= asVariable
		}
		before = token
	}
}
