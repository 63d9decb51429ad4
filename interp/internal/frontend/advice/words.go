package advice

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// firstWords matches one word or two, whatever keywords a dialect would find within them.
var firstWords = pattern(`^([\pL_][\pL\d._]*\$?)(?: +(\pL+)\b)?`)

// homonyms are keywords here that mean something else in other BASICs.
var homonyms = []string{"WAIT", "GET", "EXIT"}

// foreignStatement is for PAUSE 2, END WHILE and RENUMBER.
func (m *mistake) foreignStatement() finding {
	start := m.statement[0].Start
	rest := m.line.Text[start:]
	words := firstWords().FindStringSubmatch(rest)
	if words == nil {
		return finding{}
	}
	spanOf := func(text string) diag.Span { return diag.Span{Start: start, End: start + int32(len(text))} }
	after := strings.TrimSpace(rest[len(words[1]):])

	// Try two words first, as in END WHILE.
	if words[2] != "" && !runsIn(strings.ToUpper(words[0]), m.Dialect) {
		cure := foreignCure(words[1]+" "+words[2], asStatement, m.Dialect)
		if cure != "" && !m.owns(words[1]) && !m.owns(words[2]) {
			return finding{spanOf(words[0]), lacks(words[0], cure)}
		}
	}

	word := words[1]
	spelled := m.Dialect.Spelled(word)
	isOurs := m.Dialect.Words[spelled].Class&dialect.Statement != 0
	// Our WAIT and GET take a list or a file's number, which the others' do not.
	isMisused := slices.Contains(homonyms, spelled) && !strings.ContainsAny(after, "#,")
	if strings.HasPrefix(after, "=") || isOurs && !isMisused {
		return finding{}
	}
	cure := foreignCure(word, asStatement, m.Dialect)
	switch {
	case cure == "" || m.owns(word):
		return finding{}
	case hasWord(m.Dialect, spelled):
		return finding{spanOf(word), spelled + " is not used like this here; " + cure}
	}
	return finding{spanOf(word), lacks(word, cure)}
}

const lackOpening = "this BASIC has no "

func lacks(word, cure string) string { return lackOpening + word + "; " + cure }

// IsLack tells whether a hint is about a word that the dialect does not have, and so another might.
func IsLack(hint string) bool { return strings.HasPrefix(hint, lackOpening) }

// unknownFunction is for a word before a bracket that is neither a function nor one of the program's arrays.
func (m *mistake) unknownFunction() finding {
	var best finding
	for i, token := range m.statement[:len(m.statement)-1] {
		word := m.text(token.Span)
		if !isWord(token) || !is(m.statement[i+1], "(") || m.owns(word+"(") {
			continue
		}
		// A keyword before a bracket is usual, unless the parser has stopped at it, as in x = INPUT("Age").
		if token.Kind == syntax.Keyword && (i == 0 || token.Span != m.err.Pos.Span) {
			continue
		}
		hint := ForName(word, true, m.Dialect)
		// Prefer the last one that starts at or before the error, and failing that the first.
		if hint != "" && (best.hint == "" || token.Start <= m.err.Pos.Start) {
			best = finding{token.Span, hint}
		}
	}
	if best.hint == "" && m.err.Kind == diag.TypeMismatch {
		return m.textAsSubscript()
	}
	return best
}

// textAsSubscript is for shout("hi"), where nothing is called shout.
func (m *mistake) textAsSubscript() finding {
	for _, call := range m.line.Calls {
		name := call.Name.Spelling()
		isOffered := slices.Contains(m.Dialect.Offered, strings.ToUpper(name))
		if argumentAt(call.Args, m.err.Pos.Span) < 0 || m.owns(name+"(") || isOffered {
			continue
		}
		hint := "there is no function called " + name
		if m.owns(name + "$(") {
			return finding{call.Name.Span, hint + "; write " + name + "$"}
		}
		known := slices.AppendSeq(m.procedureNames(), m.Dialect.Reserved(dialect.Function))
		known = append(known, m.Dialect.Offered...)
		if near := diag.DidYouMean(name, slices.Values(known)); near != "" {
			return finding{call.Name.Span, hint + "; " + near}
		}
		if m.owns(name) && call.Name.Suffix == '$' {
			return finding{}
		}
		return finding{call.Name.Span, hint + "; HELP FUNCTIONS lists them"}
	}
	return finding{}
}

func argumentAt(args []syntax.Expr, span diag.Span) int {
	return slices.IndexFunc(args, func(arg syntax.Expr) bool { return arg != nil && arg.Where() == span })
}

// ForName says what to type in place of a name that the program has not defined, or returns "".
func ForName(name string, hasBrackets bool, d *dialect.Dialect) string {
	use := asValue
	if hasBrackets {
		use = asFunction
	}
	spelled := d.Spelled(name)
	// LEFT with no brackets is more likely a variable than a slip for LEFT$.
	fits := func(word string) bool {
		return d.Words[word].Class&dialect.Function != 0 && (hasBrackets || builtin.StandsAlone(word))
	}
	bare, hasDollar := strings.CutSuffix(spelled, "$")
	cure := foreignCure(name, use, d)
	switch {
	case fits(spelled) && spelled != name && !d.Has(dialect.FoldKeywords):
		return syntax.Suggest(name, spelled)
	case fits(spelled), slices.Contains(d.Offered, spelled):
		return ""
	case hasWord(d, spelled) && cure != "":
		return spelled + " is not used like this here; " + cure
	case fits(spelled + "$"):
		return "write " + spelled + "$: a function that gives text ends in $"
	case hasDollar && hasBrackets && fits(bare):
		return "write " + bare + ": a function that gives a number has no $"
	case cure != "":
		return lacks(name, cure)
	}
	return ""
}
