package syntax

import (
	"math"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/frontend/dialect"
)

// longestRecased bounds the work, which is a parse for each word.
const longestRecased = 2000

// Recased returns a line with its keywords in the case that d wants. A word
// stays as it is if isName says so, or if the line reads better with it as a name.
func Recased(text string, d *dialect.Dialect, isName func(string) bool) string {
	if d.Has(dialect.FoldKeywords) || len(text) > longestRecased {
		return text
	}
	r := recaser{Dialect: d, line: Parse(text, d), isName: isName}
	for range 2 { // a later keyword can show what an earlier word is
		r.names = map[string]bool{}
		for i := 0; i < r.line.Size; i++ {
			r.try(i)
		}
	}
	return r.line.Text
}

// A recaser tries each word of a line as a keyword, and keeps the changes that make the line read better.
type recaser struct {
	*dialect.Dialect
	line   *Line
	isName func(string) bool
	names  map[string]bool // words that this line has shown to be names
}

// reach returns how much of a line is sound. A keyword in the wrong case may parse as a call, and is not.
func (r *recaser) reach(line *Line) int32 {
	reach := int32(math.MaxInt32)
	if line.Err != nil {
		reach = line.Err.Pos.Start
	}
	Walk(line.Stmts, func(stmt Stmt) {
		call, isCall := stmt.(*Call)
		if !isCall || !call.Implicit {
			return
		}
		isStatement := r.Words[r.Spelled(call.Name.Text)].Class&dialect.Statement != 0
		if isStatement && !r.isName(call.Name.Text) {
			reach = min(reach, call.Start)
		}
	})
	return reach
}

// try respells the token at an index as a keyword, if that is what it seems to be.
func (r *recaser) try(i int) {
	tokens := r.line.Tokens(r.Dialect)
	token := tokens[i]
	spelled := r.Spelled(token.Text)
	if token.Kind != Identifier || spelled == token.Text || len(spelled) != len(token.Text) || r.names[token.Text] {
		return
	}

	// The token may hold the # of print#1.
	word, reserved := r.Words[strings.TrimSuffix(spelled, "#")]
	_, namesType := r.TypeNames[spelled]
	isType := namesType && i > 0 && tokens[i-1].is("AS")
	oldReach := r.reach(r.line)
	// A word such as OUTPUT is not reserved, so the only sign of it is that the line fails there.
	isAtFault := oldReach == token.Start
	if !reserved && !isType && !isAtFault {
		return
	}

	other := Parse(r.line.Text[:token.Start]+spelled+r.line.Text[token.End:], r.Dialect)
	newReach := r.reach(other)
	passesWord := newReach >= token.End
	better := passesWord && newReach > oldReach
	asGood := passesWord && newReach == oldReach && (isType || reserved && r.suits(word, tokens, i, other))
	if better || asGood && !r.isName(token.Text) {
		r.line = other
	} else if reserved {
		r.names[token.Text] = true
	}
}

// suits tells whether a word that parses either way stands where only the keyword would.
func (r *recaser) suits(word dialect.Word, tokens []Token, i int, other *Line) bool {
	next := tokens[i+1]
	startsStatement := i == 0 || tokens[i-1].precedesStatement()
	switch {
	case r.line.Err == nil && r.line.Label != nil && r.line.Label.Span == tokens[i].Span:
		_, isCommand := other.Stmts[0].(*Command) // cls: is no label, and loop: is
		return isCommand || r.Spelled(tokens[i].Text) == "PRINT"
	case startsStatement:
		return !next.is("=")
	case word.Class&dialect.Function != 0:
		return next.is("(") || builtin.StandsAlone(r.Spelled(tokens[i].Text))
	}
	return !word.Soft || next.is("(")
}
