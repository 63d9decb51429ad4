package advice

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// returnInProcedure is for RETURN as other languages have it: the end of a procedure, with its result.
func (m *mistake) returnInProcedure() finding {
	first := m.statement[0]
	last := m.statement[len(m.statement)-1]
	if !strings.EqualFold(m.text(first.Span), "RETURN") || m.Dialect.Grammar != dialect.Microsoft {
		return finding{}
	}

	at := first.To(last.Span)
	proc := m.procedureAround(m.err.Pos.Line, m.line.Number)
	result := strings.TrimSpace(m.line.Text[first.End:last.End])
	switch {
	case proc == nil && (result == "" || m.err.Kind != diag.Syntax):
		return finding{}
	case proc == nil:
		return finding{at, "RETURN ends a GOSUB, and takes no value; put the value in a variable first"}
	case result == "" && m.err.Kind == diag.Syntax:
		return finding{}
	case result == "":
		return finding{at, "RETURN only ends a GOSUB; to leave early, write EXIT " + proc.Word}
	case proc.Word == "SUB":
		name := proc.Name.Spelling()
		return finding{at, "a SUB has no result; make " + name + " a FUNCTION, and write " + name + " = " + result}
	}
	return finding{at, "a function gives its result by assigning to its own name: write " + proc.Name.Spelling() +
		" = " + result + ", and EXIT " + proc.Word + " after it to leave early"}
}
