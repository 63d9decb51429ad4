package tidy

import (
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A role is the part that the tree gives to the token that starts at some place.
type role uint16

const (
	asName      role = 1 << iota // the program's own, even if it is spelled like a keyword
	asNumber                     // a numeral
	asType                       // such as INTEGER
	asFunction                   // a built-in one
	asSign                       // the operator of a Unary
	asOperator                   // the operator of a Binary
	asGroup                      // the bracket that opens a Paren
	asHeading                    // the name after SUB or FUNCTION
	asIncrement                  // the first token after the STEP of a FOR
)

// A word is a token as it is to be written.
type word struct {
	syntax.Token
	role     role
	spelling string
}

func (w word) has(r role) bool { return w.role&r != 0 }

// is tells whether w is one of some keywords or symbols.
func (w word) is(texts ...string) bool {
	for _, text := range texts {
		if w.Text == text && (w.Kind == syntax.Keyword || w.Kind == syntax.Symbol) {
			return true
		}
	}
	return false
}

// rolesIn returns the roles by their offsets in the line.
func rolesIn(line *syntax.Line, d *dialect.Dialect) map[int32]role {
	roles := map[int32]role{}
	if line.Label != nil {
		roles[line.Label.Start] = asName
	}
	eachNode(reflect.ValueOf(line.Stmts), func(node syntax.Node) {
		start := node.Where().Start
		switch node := node.(type) {
		case syntax.Name:
			if node.Key == "" {
				return
			}
			// The name in FN A(X) is two tokens, and the first is a keyword.
			last := strings.LastIndexFunc(line.Text[start:node.End], syntax.IsSpace) + 1
			roles[start+int32(last)] |= asName
		case syntax.Label:
			if node.Key != "" {
				roles[start] |= asName
			}
		case syntax.Number:
			roles[start] |= asNumber
		case syntax.OptionBase:
			roles[node.End-1] |= asNumber
		case syntax.TypeName:
			if _, isBuiltIn := d.TypeNames[node.Key]; isBuiltIn {
				roles[start] |= asType
			}
		case syntax.Builtin:
			roles[start] |= asFunction
		case syntax.Unary:
			roles[start] |= asSign
		case syntax.Binary:
			// The tree does not keep an operator's place, but it is the first thing after the left operand.
			rest := strings.TrimLeftFunc(line.Text[node.X.Where().End:], syntax.IsSpace)
			roles[int32(len(line.Text)-len(rest))] |= asOperator
		case syntax.Paren:
			roles[start] |= asGroup
		case syntax.Proc:
			if node.Word != "DEF" {
				roles[node.Name.Start] |= asHeading
			}
		case syntax.For:
			if node.Step != nil {
				roles[node.Step.Where().Start] |= asIncrement
			}
		}
	})
	return roles
}

// wordsOf returns a line's tokens. A word has the kind Keyword if it serves as one here, and Identifier if as a name.
func wordsOf(line *syntax.Line, d *dialect.Dialect) (words []word) {
	roles := rolesIn(line, d)
	for _, scanned := range line.Tokens(d) {
		if scanned.Kind == syntax.EndOfLine {
			break
		}
		for _, token := range split(scanned, roles) {
			w := word{Token: token, role: roles[token.Start], spelling: line.Text[token.Start:token.End]}
			w.respell(d)
			words = append(words, w)
		}
	}
	return words
}

// split parts a word that is not reserved from what the scanner has joined to it, as in AS#1, ASN$ and BASE1.
func split(token syntax.Token, roles map[int32]role) []syntax.Token {
	if token.Kind != syntax.Identifier || roles[token.Start]&asName != 0 {
		return []syntax.Token{token}
	}
	for i := 1; i < len(token.Text); i++ {
		at := token.Start + int32(i)
		first := token
		first.Text = token.Text[:i]
		first.End = at
		rest := token
		rest.Text = token.Text[i:]
		rest.Start = at

		// The token splits where the tree has a number or a name starting within it.
		switch {
		case rest.Text == "#":
			rest.Kind = syntax.Symbol
		case roles[at]&asNumber != 0:
			rest.Kind = syntax.Numeral
		case roles[at]&asName == 0:
			continue
		}
		return []syntax.Token{first, rest}
	}
	return []syntax.Token{token}
}

// respell settles whether w is a keyword or a name, and how it is to be written.
func (w *word) respell(d *dialect.Dialect) {
	switch w.Kind {
	case syntax.Keyword, syntax.Identifier:
		if w.has(asName) && !w.has(asType) {
			w.Kind = syntax.Identifier
			return
		}
		// Words such as OUTPUT and BF are scanned as names, but the tree has no such name.
		w.Kind = syntax.Keyword
		if d.Has(dialect.FoldKeywords) {
			w.Text = d.Spelled(w.Text)
		}
		w.spelling = w.Text
	case syntax.Symbol: // such as "< ="
		w.spelling = strings.Join(strings.FieldsFunc(w.spelling, syntax.IsSpace), "")
	case syntax.Comment:
		const rem = "REM"
		if len(w.spelling) < len(rem) || !strings.EqualFold(w.spelling[:len(rem)], rem) {
			return
		}
		// In a crunched line, "remark" is a comment too, and stays one word.
		next, _ := utf8.DecodeRuneInString(w.spelling[len(rem):])
		if !unicode.IsLetter(next) {
			w.spelling = rem + w.spelling[len(rem):]
		}
	}
}
