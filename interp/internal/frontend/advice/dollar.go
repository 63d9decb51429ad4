package advice

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// missingDollar is for a name that has no $, and is used for text.
func (m *mistake) missingDollar() finding {
	if m.Dialect.Suffixes['$'] != dialect.String {
		return finding{}
	}
	if found := m.textForParameter(); found.hint != "" {
		return found
	}
	at := slices.IndexFunc(m.statement, func(token syntax.Token) bool { return token.Start == m.err.Pos.Start })
	if at < 0 {
		return finding{}
	}

	// The checker's hint tells where the name stands in relation to the error.
	hint := m.err.Hint
	switch {
	case strings.HasPrefix(hint, "expected a string"), strings.HasPrefix(hint, "a whole line"):
		return m.numberForText(m.nameEndingAt(m.lastOfError()), at)
	case strings.HasPrefix(hint, "+ cannot join"):
		return m.twinInSum(at)
	case hint == "expected a number, and this is a string" && at >= 2 && syntax.IsComparison(m.statement[at-1].Text):
		// As in a = "yes": the error is at the string, and the name ends before the operator.
		return m.holdsNumbers(m.nameEndingAt(at - 2))
	}
	return finding{}
}

// lastOfError returns the index in the statement of the last token that the error covers, or -1.
func (m *mistake) lastOfError() int {
	return slices.IndexFunc(m.statement, func(token syntax.Token) bool { return token.End == m.err.Pos.End })
}

// nameEndingAt returns the index of the plain name that ends at a token, as a or a(i) does, or -1.
func (m *mistake) nameEndingAt(i int) int {
	for depth := 0; i >= 0; i-- {
		token := m.statement[i]
		switch {
		case is(token, ")"):
			depth++
		case is(token, "("):
			depth--
		case depth == 0:
			name := m.text(token.Span)
			isPlain := m.Dialect.Suffixes[name[len(name)-1]] == dialect.NoType && !strings.Contains(name, ".")
			if token.Kind == syntax.Identifier && isPlain && !m.isTyped(name) {
				return i
			}
			return -1
		}
	}
	return -1
}

// brackets returns "(" if one follows a token, since that is how Program marks arrays and functions.
func (m *mistake) brackets(i int) string {
	if i+1 < len(m.statement) && is(m.statement[i+1], "(") {
		return "("
	}
	return ""
}

// twin is for a name whose spelling with a $ is the one that is known.
func (m *mistake) twin(i int) finding {
	if i < 0 {
		return finding{}
	}
	at := m.statement[i].Span
	name := m.text(at)
	switch {
	case m.owns(name + "$" + m.brackets(i)):
		return finding{at, diag.TwinHint(name + "$")}
	case m.owns(name + m.brackets(i)):
		return finding{}
	}
	return finding{at, ForName(name, m.brackets(i) != "", m.Dialect)}
}

// twinInSum looks at both sides of the + before a token.
func (m *mistake) twinInSum(at int) finding {
	if found := m.twin(m.nameEndingAt(m.lastOfError())); found.hint != "" {
		return found
	}
	return m.twin(m.nameEndingAt(at - 2))
}

// holdsNumbers is for the numeric name at an index, which is used for text. The index may be -1, for no name.
func (m *mistake) holdsNumbers(i int) finding {
	if found := m.twin(i); found.hint != "" || i < 0 {
		return found
	}
	name := m.text(m.statement[i].Span)
	return finding{m.statement[i].Span, name + " holds numbers; for text, write " + name + "$ wherever it is used"}
}

// numberForText is for a name that is the whole of what should be text. Its digits may be what is wanted.
func (m *mistake) numberForText(name, start int) finding {
	if name != start {
		return finding{}
	}
	if found := m.twin(name); found.hint != "" {
		return found
	}
	found := m.holdsNumbers(name)
	if hasWord(m.Dialect, "STR$") && strings.HasPrefix(m.err.Hint, "expected") {
		found.hint += ", or STR$(" + m.text(m.err.Pos.Span) + ") for its digits"
	}
	return found
}

// textForParameter is for greet "Ann", where the heading is SUB greet(who).
func (m *mistake) textForParameter() (found finding) {
	if !strings.HasPrefix(m.err.Hint, "expected a number") {
		return finding{}
	}
	examine := func(name syntax.Name, args []syntax.Expr) {
		proc := m.procedure(name)
		i := argumentAt(args, m.err.Pos.Span)
		if proc == nil || i < 0 || i >= len(proc.Params) {
			return
		}
		param := proc.Params[i]
		if param.As == nil && param.Name.Suffix == 0 {
			found = finding{m.err.Pos.Span, "the parameter " + param.Name.Text + " holds numbers; for text, write " +
				param.Name.Text + "$ throughout " + proc.Name.Spelling()}
		}
	}
	for _, call := range m.line.Calls {
		examine(call.Name, call.Args)
	}
	syntax.Walk(m.line.Stmts, func(stmt syntax.Stmt) {
		if call, ok := stmt.(*syntax.Call); ok {
			examine(call.Name, call.Args)
		}
	})
	return found
}

// keywordForText is for name = "Ann", where NAME is a keyword and name$ is free.
func (m *mistake) keywordForText() finding {
	first := m.statement[0]
	if len(m.statement) < 3 || first.Kind != syntax.Keyword || !is(m.statement[1], "=") {
		return finding{}
	}
	name := m.text(first.Span)
	value := m.text(m.statement[2].Span)
	mended := syntax.Parse(name+`$ = ""`, m.Dialect)
	if !strings.HasPrefix(value, `"`) || mended.Err != nil || hasWord(m.Dialect, first.Text+"$") {
		return finding{}
	}
	return finding{first.Span, "a name that holds text ends in $, as in " + name + "$; " + first.Text + " is a keyword"}
}

// keywordForName is for INPUT name, where nothing shows whether text or a number is meant.
func (m *mistake) keywordForName() finding {
	if !strings.Contains(m.err.Hint, "is a keyword") || m.Dialect.Suffixes['$'] != dialect.String {
		return finding{}
	}
	at := m.err.Pos.Span
	name := m.text(at)
	// Elsewhere a keyword may have strayed in. NAME is the one that beginners always take for a variable.
	isAsked := is(m.statement[0], "INPUT") || is(m.statement[0], "READ")
	if !isAsked && !m.owns(name+"$") && !strings.EqualFold(name, "name") {
		return finding{}
	}
	mended := syntax.Parse(name+`$ = ""`, m.Dialect)
	if mended.Err != nil || hasWord(m.Dialect, strings.ToUpper(name)+"$") {
		return finding{}
	}
	cure := "for text write " + name + "$, and for a number choose another name"
	return finding{at, strings.ToUpper(name) + " is a keyword; " + cure}
}
