package interp

import (
	"fmt"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Dialect is the name of a BASIC. An empty or unknown name acts as the default, classic.
type Dialect string

// Dialects lists the dialects, the default first.
func Dialects() (all []Dialect) {
	for _, d := range dialect.All {
		all = append(all, Dialect(d.Name))
	}
	return all
}

// ParseDialect returns the dialect with a name, in any case.
func ParseDialect(name string) (Dialect, error) {
	if d := dialect.Named(name); d != nil {
		return Dialect(d.Name), nil
	}
	var names []string
	for _, d := range dialect.All {
		names = append(names, d.Name)
	}
	return "", fmt.Errorf("there is no dialect called %q; the dialects are %s", name, strings.Join(names, ", "))
}

func (d Dialect) table() *dialect.Dialect {
	if found := dialect.Named(string(d)); found != nil {
		return found
	}
	return dialect.All[0]
}

// Traits is what an editor must know about a dialect.
type Traits struct {
	Summary           string
	MinLine, MaxLine  int  // the line numbers that it allows
	Numbered          bool // its files number every line
	NumbersOptional   bool // though Numbered, it also reads a file that does not
	UpperCase         bool // its keywords must be upper case
	ClearKeepsProgram bool // CLEAR erases only the variables
}

// Traits describes d.
func (d Dialect) Traits() Traits {
	t := d.table()
	_, hasUpper := t.Words["PRINT"]
	return Traits{
		Summary: t.Summary, MinLine: t.MinLine, MaxLine: t.MaxLine, Numbered: t.Has(dialect.Numbered),
		UpperCase: hasUpper && !t.Has(dialect.FoldKeywords), ClearKeepsProgram: t.Has(dialect.ClearKeeps),
		NumbersOptional: t.Has(dialect.NumbersOptional),
	}
}

// Keywords lists the reserved words that work in d, in order.
func (d Dialect) Keywords() []string {
	return slices.Sorted(d.table().Reserved(dialect.Statement | dialect.Function | dialect.Clause))
}

// TokenKind is a class of token. More may be added.
type TokenKind uint8

// The kinds of token.
const (
	Other TokenKind = iota
	Keyword
	Name
	Number
	String
	Comment
	LineNumber // at the start of a line
	Reference  // to a line, by its number
)

// Token is a piece of a line, from one byte offset up to another.
type Token struct {
	Kind       TokenKind
	Start, End int
}

var tokenKinds = map[syntax.TokenKind]TokenKind{
	syntax.Keyword: Keyword, syntax.Identifier: Name, syntax.Numeral: Number, syntax.Quoted: String,
	syntax.DataItems: String, syntax.Comment: Comment, syntax.LineNumber: LineNumber,
}

// Tokens splits a line as d reads it, whether or not it is valid.
func (d Dialect) Tokens(line string) (tokens []Token) {
	t := d.table()
	parsed := syntax.Parse(line, t)
	references := parsed.References(t)
	for _, token := range parsed.Tokens(t) {
		kind := tokenKinds[token.Kind]
		if len(references) > 0 && references[0].Span == token.Span {
			kind, references = Reference, references[1:]
		}
		if token.Kind == syntax.Invalid && line[token.Start] == '"' {
			kind = String
		}
		if token.End > token.Start {
			tokens = append(tokens, Token{kind, int(token.Start), int(token.End)})
		}
	}
	return tokens
}

// Recased returns a line with its keywords in the case that d wants. IsName tells which words the program uses as names.
func (d Dialect) Recased(line string, isName func(word string) bool) string {
	return syntax.Recased(line, d.table(), isName)
}

// Printable replaces the characters that a terminal would obey with pictures of them.
func Printable(s string) string { return diag.Printable(s) }
