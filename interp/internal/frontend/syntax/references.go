package syntax

import (
	"strconv"

	"basic/interp/internal/frontend/dialect"
)

// References finds every line number that l mentions. It reads tokens, not the
// tree, so that it also sees those in a line that has a fault.
func (l *Line) References(d *dialect.Dialect) (found []Label) {
	tokens := l.Tokens(d)
	inList := false // after GOTO or GOSUB, which may have several targets
	inTrap := false // within a statement such as ON KEY(1) GOSUB
	for i, token := range tokens {
		here := neighbourhood{tokens, i}
		before := here.at(-1)
		if before.is("ON") {
			inTrap = here.namesEvent()
		} else if token.is(":") || token.is("ELSE") {
			inTrap = false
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
		withERL := here.isComparedWithERL()
		if !inList && !withERL && !before.takesLine(d) && !here.isInRange() {
			continue
		}

		// In these places 0 means no line. ERL is 65535 after an error in a line that was typed with no number.
		zeroIsNoLine := withERL || inTrap || before.is("RESUME") || here.at(-2).is("ERROR")
		if number == 0 && zeroIsNoLine || number == 65535 && withERL {
			continue
		}
		found = append(found, Label{Span: token.Span, Number: number})
	}
	return found
}

// A neighbourhood is one token, seen among the others of its line.
type neighbourhood struct {
	tokens []Token
	index  int
}

// at returns the token at an offset from this one. Beyond either end of the line, it returns the token at that end.
func (n neighbourhood) at(offset int) Token {
	return n.tokens[min(max(n.index+offset, 0), len(n.tokens)-1)]
}

// namesEvent tells whether the token, which follows ON, is an event to trap.
func (n neighbourhood) namesEvent() bool {
	token := n.at(0)
	takesArgument := token.is("KEY") || token.is("TIMER") || token.is("PLAY") || token.is("STRIG")
	return token.is("PEN") || takesArgument && n.at(1).is("(")
}

// isInRange tells whether the number is either end of a range, as in DELETE 20-40 or DELETE -40.
func (n neighbourhood) isInRange() bool {
	if !n.at(-1).is("-") {
		return n.at(-1).startsRange()
	}
	return n.at(-2).startsRange() || n.at(-2).Kind == Numeral && n.at(-3).startsRange()
}

// isComparedWithERL tells whether the number, alone, is on one side of a comparison and ERL is on the other.
func (n neighbourhood) isComparedWithERL() bool {
	followsERL := n.at(-2).is("ERL") && n.at(-1).isComparison() && !n.at(1).isArithmetic()
	precedesERL := n.at(2).is("ERL") && n.at(1).isComparison() && !n.at(-1).isArithmetic()
	return followsERL || precedesERL
}

// takesLine tells whether a number straight after t is a line's.
func (t Token) takesLine(d *dialect.Dialect) bool {
	if t.is("RETURN") {
		return d.Grammar != dialect.Atari // where it returns a value
	}
	return t.is("THEN") || t.is("ELSE") || t.is("RESTORE") || t.is("RUN") || t.is("RESUME")
}

// startsRange is true of a keyword that takes lines such as 20-40.
func (t Token) startsRange() bool { return t.is("LIST") || t.is("LLIST") || t.is("DELETE") }

func (t Token) isArithmetic() bool {
	return t.is("+") || t.is("-") || t.is("*") || t.is("/") || t.is(`\`) || t.is("^")
}
