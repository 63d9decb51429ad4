package advice

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// unsharedArray is for a procedure that uses the name of the main program's array. That gives
// it a small array of its own, and so the first sign of the mistake is a subscript out of range.
func (m *mistake) unsharedArray() finding {
	first := slices.IndexFunc(m.statement, func(token syntax.Token) bool { return token.Start == m.err.Pos.Start })
	proc := m.procedureAround(m.err.Pos.Line, m.line.Number)
	if first < 0 || proc == nil || !hasWord(m.Dialect, "SHARED") {
		return finding{}
	}
	name := m.text(m.statement[first].Span)
	isNamed := func(item syntax.Decl) bool {
		return item.Array && m.Dialect.Key(item.Name.Spelling()) == m.Dialect.Key(name)
	}

	inMain := false                                        // the main program declares such an array
	isReached := slices.ContainsFunc(proc.Params, isNamed) // the procedure declares it, or it is shared
	for _, line := range m.lines {
		syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
			declaration, ok := stmt.(*syntax.Declare)
			if !ok || !slices.ContainsFunc(declaration.Items, isNamed) {
				return
			}
			owner := m.procedureAround(line.Origin, line.Number)
			inMain = inMain || owner == nil
			isReached = isReached || owner == proc || declaration.Shared
		})
	}
	if !inMain || isReached {
		return finding{}
	}
	return finding{m.err.Pos.Span, diag.UnsharedHint(name, name+"()")}
}
