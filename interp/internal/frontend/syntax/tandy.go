package syntax

import (
	"strings"

	"basic/interp/internal/frontend/dialect"
)

// tandyStatement reads a form that only the Tandy 1000 and the PCjr had, so that it can be refused by name.
// It returns nil for any other statement.
func (p *parser) tandyStatement() Stmt {
	start := p.peek().Span
	form := p.tandyForm()
	if form == "" {
		return nil
	}
	p.next()
	return p.unsupported(start, form, "a Tandy or a PCjr")
}

// tandyForm returns the name of the form that comes next, or "".
func (p *parser) tandyForm() string {
	first := p.peek()
	second := p.second()
	if second.is("=") {
		return ""
	}
	switched := strings.ToUpper(second.Text)
	isSwitch := second.Kind != Quoted && (switched == "ON" || switched == "OFF")
	// NOISE is not reserved, and so may be a SUB wherever there are those.
	mayBeNoise := p.Has(dialect.ReadsAsItRuns) && !second.is("(")
	switch {
	case isSwitch && (first.is("SOUND") || first.is("BEEP")) && p.valuesAhead() == 1:
		return first.Text + " " + switched
	case first.is("SOUND") && p.valuesAhead() > 2:
		return "SOUND with a volume or a voice"
	case first.is("PLAY") && p.valuesAhead() > 1:
		return "PLAY with several voices"
	case mayBeNoise && p.isWord("NOISE") && p.valuesAhead() == 3:
		return "NOISE"
	}
	return ""
}

// valuesAhead counts the items of the statement in hand, by the commas outside brackets. One at the end adds none.
func (p *parser) valuesAhead() int {
	start := p.at
	count := 1
	depth := 0
	for !p.atStatementEnd() && !p.atLineEnd() {
		token := p.next()
		switch {
		case token.is("("):
			depth++
		case token.is(")"):
			depth--
		case token.is(",") && depth == 0 && !p.atStatementEnd():
			count++
		}
	}
	p.at = start
	return count
}
