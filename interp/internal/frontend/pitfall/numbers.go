package pitfall

import (
	"strconv"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// InNumbers returns the places where a line expects a number to mean what it would in a maths lesson,
// such as 15% for a percentage or SIN(30) for degrees.
func InNumbers(line *syntax.Line, d *dialect.Dialect) (warnings []*diag.Error) {
	add := func(found *Finding) {
		if found != nil {
			warnings = append(warnings, &diag.Error{Pos: diag.Pos{Span: found.Span}, Hint: found.Hint})
		}
	}
	text := source(line.Text)
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		if loop, isFor := stmt.(*syntax.For); isFor {
			add(text.countdown(loop))
		}
	})
	// Old listings write 10% and RND(8) on purpose, so these are only for the dialects that people learn in.
	isForLearners := d.Grammar == dialect.Microsoft && d.Has(dialect.MustAssign)
	if !isForLearners || line.Err != nil || !strings.ContainsAny(line.Text, "%(") {
		return warnings
	}
	tokens := line.Tokens(d)
	for i := range tokens {
		add(text.percentage(tokens[i]))
		add(text.dice(tokens, i))
		add(text.degrees(tokens, i))
	}
	return warnings
}

// countdown finds FOR i = 5 TO 1.
func (s source) countdown(loop *syntax.For) *Finding {
	from, errFrom := strconv.ParseFloat(s.of(loop.From), 64)
	to, errTo := strconv.ParseFloat(s.of(loop.To), 64)
	bothAreNumerals := isLiteral(loop.From) && isLiteral(loop.To) && errFrom == nil && errTo == nil
	if !bothAreNumerals || loop.Step != nil || from <= to {
		return nil
	}
	return &Finding{
		Span: loop.From.Where().To(loop.To.Where()),
		Hint: "FOR counts upward, so this loop starts beyond its end; to count down, add STEP -1",
	}
}

// percentage finds 15%.
func (s source) percentage(token syntax.Token) *Finding {
	digits, hasSign := strings.CutSuffix(s.of(token), "%")
	if token.Kind != syntax.Numeral || !hasSign {
		return nil
	}
	return &Finding{
		Span: token.Span,
		Hint: "% marks a whole number, and does not mean per cent; write " + digits + " / 100",
	}
}

// dice finds RND(6), unless its result is scaled.
func (s source) dice(tokens []syntax.Token, i int) *Finding {
	sides, call := s.callWithNumeral(tokens, i)
	if sides <= 1 || tokens[i].Text != "RND" {
		return nil
	}
	isTimes := func(at int) bool { return at >= 0 && at < len(tokens) && tokens[at].Text == "*" }
	if isTimes(i-1) || isTimes(i+tokensInCall) {
		return nil
	}
	highest := strconv.Itoa(sides)
	return &Finding{
		Span: call,
		Hint: "RND gives a fraction below 1, whatever is in its brackets; for a whole number from 1 to " + highest +
			", write INT(RND * " + highest + ") + 1",
	}
}

// degrees finds SIN(30).
func (s source) degrees(tokens []syntax.Token, i int) *Finding {
	const fullTurn = 7 // in radians, rounded up
	name := tokens[i].Text
	if name != "SIN" && name != "COS" && name != "TAN" {
		return nil
	}
	angle, call := s.callWithNumeral(tokens, i)
	if angle < fullTurn {
		return nil
	}
	return &Finding{
		Span: call,
		Hint: name + " takes radians; for degrees, write " + name + "(" + strconv.Itoa(angle) + " * ATN(1) / 45)",
	}
}

// tokensInCall counts a keyword, a bracket, a numeral and a bracket.
const tokensInCall = 4

// callWithNumeral returns n if the tokens from i are a keyword and (n), and otherwise 0.
func (s source) callWithNumeral(tokens []syntax.Token, i int) (n int, call diag.Span) {
	if i+tokensInCall > len(tokens) || tokens[i].Kind != syntax.Keyword {
		return 0, diag.Span{}
	}
	open := tokens[i+1]
	numeral := tokens[i+2]
	closing := tokens[i+3]
	if s.of(open) != "(" || s.of(closing) != ")" {
		return 0, diag.Span{}
	}
	n, _ = strconv.Atoi(s.of(numeral))
	return n, tokens[i].To(closing.Span)
}
