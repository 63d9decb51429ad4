package advice

import "basic/interp/internal/frontend/syntax"

// callWithoutBrackets is for CALL add 10.
func (m *mistake) callWithoutBrackets() finding {
	words := m.statement
	if len(words) < 3 || !is(words[0], "CALL") || words[1].Kind != syntax.Identifier {
		return finding{}
	}
	if is(words[2], "(") || words[2].Start != m.err.Pos.Start {
		return finding{}
	}
	values := words[2].To(words[len(words)-1].Span)
	mended := m.text(words[0].To(words[1].Span)) + "(" + m.text(values) + ")"
	// Offer the mended call only if it is sound.
	if syntax.Parse(mended, m.Dialect).Err != nil {
		return finding{}
	}
	return finding{values, "after CALL, the values go in brackets; write " + mended}
}
