package syntax

import (
	"slices"
	"strconv"

	"basic/interp/internal/frontend/dialect"
)

// References finds every line number that l mentions. It reads tokens, not the
// tree, so that it also sees those in a line that has a fault.
func (l *Line) References(d *dialect.Dialect) (found []Label) {
	tokens := l.Tokens(d)
	at := func(i int) Token { return tokens[min(max(i, 0), len(tokens)-1)] }
	inList, onEvent := false, false
	for i, token := range tokens {
		before := at(i - 1)
		if before.is("ON") {
			onEvent = slices.ContainsFunc([]string{"KEY", "TIMER", "PLAY", "STRIG", "PEN"}, token.is) && (at(i+1).is("(") || token.is("PEN"))
		} else if token.is(":") || token.is("ELSE") {
			onEvent = false
		}
		if before.is("GOTO") || before.is("GOSUB") || before.is("goto") {
			inList = true
		} else if token.Kind != Numeral && token.Kind != Identifier && !token.is(",") {
			inList = false
		}
		number, err := strconv.Atoi(token.Text)
		if token.Kind != Numeral || err != nil {
			continue
		}
		byKeyword := before.is("THEN") || before.is("ELSE") || before.is("RESTORE") || before.is("RETURN") &&
			d.Grammar != dialect.Atari || before.is("RUN") || before.is("RESUME") ||
			before.startsRange() || before.is("-") && (at(i-2).startsRange() || at(i-2).Kind == Numeral && at(i-3).startsRange())
		withERL := before.isComparison() && at(i-2).is("ERL") && !at(i+1).isArithmetic() ||
			at(i+1).isComparison() && at(i+2).is("ERL") && !before.isArithmetic()
		meansNoLine := number == 0 && (withERL || before.is("RESUME") || at(i-2).is("ERROR") || onEvent) ||
			number == 65535 && withERL
		if (inList || byKeyword || withERL) && !meansNoLine {
			found = append(found, Label{Span: token.Span, Number: number})
		}
	}
	return found
}

// startsRange is true of a keyword that takes lines such as 20-40.
func (t Token) startsRange() bool { return t.is("LIST") || t.is("LLIST") || t.is("DELETE") }

func (t Token) isArithmetic() bool {
	return t.is("+") || t.is("-") || t.is("*") || t.is("/") || t.is(`\`) || t.is("^")
}
