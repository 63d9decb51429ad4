package interp

import (
	"fmt"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Dialect is the name of a variety of BASIC, such as "gw" or "qbasic". Dialects lists them all.
// An empty or unknown name acts as the default, "classic".
type Dialect string

// Dialects lists the dialects, the default first.
func Dialects() (all []Dialect) {
	for _, d := range dialect.All {
		all = append(all, Dialect(d.Name))
	}
	return all
}

// ParseDialect returns the dialect with a name, ignoring case. If there is none, its error lists the valid names.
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
	Summary           string // a short description of the dialect
	MinLine, MaxLine  int    // the lowest and highest line numbers that it allows
	Numbered          bool   // whether its files number every line
	NumbersOptional   bool   // whether, though Numbered, it also reads a file with no numbers
	UpperCase         bool   // whether its keywords must be in upper case
	ClearKeepsProgram bool   // whether CLEAR erases only the variables
}

// Traits describes d.
func (d Dialect) Traits() Traits {
	t := d.table()
	_, hasUpper := t.Words["PRINT"]
	return Traits{
		Summary:           t.Summary,
		MinLine:           t.MinLine,
		MaxLine:           t.MaxLine,
		Numbered:          t.Has(dialect.Numbered),
		NumbersOptional:   t.Has(dialect.NumbersOptional),
		UpperCase:         hasUpper && !t.Has(dialect.FoldKeywords),
		ClearKeepsProgram: t.Has(dialect.ClearKeeps),
	}
}

// Keywords returns the reserved words that d implements, sorted.
func (d Dialect) Keywords() []string {
	return slices.Sorted(d.table().Reserved(dialect.Statement | dialect.Function | dialect.Clause))
}

// TokenKind is a class of token, as a syntax highlighter needs it. Later releases may add more.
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

// Token is a piece of a line. Its text is line[Start:End].
type Token struct {
	Kind       TokenKind
	Start, End int
}

var tokenKinds = map[syntax.TokenKind]TokenKind{
	syntax.Keyword:    Keyword,
	syntax.Identifier: Name,
	syntax.Numeral:    Number,
	syntax.Quoted:     String,
	syntax.DataItems:  String,
	syntax.Comment:    Comment,
	syntax.LineNumber: LineNumber,
}

// Tokens splits a line into tokens as d reads it. The line need not be valid, so it may be one that is half typed.
func (d Dialect) Tokens(line string) (tokens []Token) {
	t := d.table()
	parsed := syntax.Parse(line, t)
	references := parsed.References(t)
	for _, token := range parsed.Tokens(t) {
		kind := tokenKinds[token.Kind]
		// Only the parser can tell GOTO 10 from PRINT 10. It lists the references in the order of the tokens.
		if len(references) > 0 && references[0].Span == token.Span {
			kind = Reference
			references = references[1:]
		}
		// A string that has yet to be closed is still shown as a string.
		if token.Kind == syntax.Invalid && line[token.Start] == '"' {
			kind = String
		}
		if token.End > token.Start {
			tokens = append(tokens, Token{Kind: kind, Start: int(token.Start), End: int(token.End)})
		}
	}
	return tokens
}

// Recased returns a line with its keywords in the case that d requires.
// It calls isName to learn which words the program uses as names, and so are not to be taken for keywords.
func (d Dialect) Recased(line string, isName func(word string) bool) string {
	return syntax.Recased(line, d.table(), isName)
}

// Printable makes text safe to show on a terminal, by replacing control characters with visible symbols.
func Printable(s string) string { return diag.Printable(s) }
