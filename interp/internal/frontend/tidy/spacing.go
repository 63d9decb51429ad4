package tidy

import (
	"strings"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// hasSpaceBefore tells whether a space comes before a word that is not the first. The style is QBasic's.
func hasSpaceBefore(words []word, i int, d *dialect.Dialect) bool {
	left := words[i-1]
	right := words[i]
	hashEndsLabel := d.Grammar == dialect.Atari
	switch {
	case right.Kind == syntax.DataItems: // they have their own spaces
		return right.spelling != "" && strings.IndexFunc(right.spelling, syntax.IsSpace) != 0
	case right.Kind == syntax.Comment:
		return left.Kind != syntax.DataItems
	case left.is("(", "[", "."), right.is(")", "]", ".", ":", "$"):
		return false
	case left.is("#"):
		return hashEndsLabel
	case right.is("#"):
		return !hashEndsLabel
	case right.is(",", ";"): // a space shows that something is left out, as in LOCATE , 5
		return left.is(",", ";") || startsStatement(words, i-1) && left.Kind == syntax.Keyword
	case left.Kind == syntax.Symbol && left.has(asSign), isDash(left):
		return false
	case isDash(right):
		return left.is("LINE", "DELETE", "LIST", ",")
	case right.is("(", "["):
		return !takesBrackets(words, i-1, d)
	}
	return true
}

// isDash tells whether w is a minus that joins two points or the ends of a range, as in DEFINT A-Z.
func isDash(w word) bool { return w.is("-") && !w.has(asSign|asOperator) }

func startsStatement(words []word, i int) bool {
	return i == 0 || words[i-1].Kind == syntax.LineNumber || words[i-1].is(":", "THEN", "ELSE")
}

// takesBrackets tells whether the bracket after a word holds that word's arguments or subscripts.
func takesBrackets(words []word, i int, d *dialect.Dialect) bool {
	w := words[i]
	bracket := words[i+1]
	switch {
	case bracket.has(asGroup | asIncrement):
		return false
	case w.has(asHeading):
		return bracket.is("[")
	case w.Kind == syntax.Identifier, w.has(asFunction), w.is("MID$", "STEP", "KEY", "STRIG", "COM"):
		return true
	}
	isFunction := w.Kind == syntax.Keyword && d.Words[w.Text].Class&dialect.Function != 0
	return isFunction && !startsStatement(words, i) // as in ON TIMER(1)
}
