package advice

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

//go:embed foreign.txt
var foreignText string

// A role is how a word is used. Each is a section of foreign.txt.
type role string

const (
	asStatement role = "statement"
	asFunction  role = "function" // with brackets after it
	asValue     role = "value"
)

// An entry is some foreign names for one thing, and the ways to get it here.
type entry struct {
	role  role
	names []string
	cures []string
}

// entries parses foreign.txt when it is first needed.
var entries = sync.OnceValue(func() (all []entry) {
	var section role
	for line := range strings.Lines(foreignText) {
		line = strings.TrimRight(line, "\r\n")
		switch {
		case line == "" || line[0] == '#':
		case line[0] == '=':
			section = role(strings.TrimPrefix(line, "== "))
		case line[0] == '\t':
			last := &all[len(all)-1]
			last.cures = append(last.cures, line[1:])
		default:
			all = append(all, entry{role: section, names: strings.Split(line, ", ")})
		}
	}
	return all
})

// curesFor returns the advice that is listed for a word in a role. It ignores the word's case, and a $ at its end.
func curesFor(word string, use role) []string {
	name := strings.TrimSuffix(strings.ToUpper(word), "$")
	for _, e := range entries() {
		if e.role == use && slices.Contains(e.names, name) {
			return e.cures
		}
	}
	return nil
}

// foreignCure returns what to type in d in place of a word, or "".
func foreignCure(word string, use role, d *dialect.Dialect) string {
	cures := curesFor(word, use)
	if cure := firstThatWorks(cures, word, d); cure != "" {
		return cure
	}

	// None works here, so offer one that works in a similar dialect.
	for _, other := range dialect.All {
		if !ReadsAlike(d, other) {
			continue
		}
		if cure := firstThatWorks(cures, word, other); cure != "" {
			return "after DIALECT " + other.Name + ", " + cure
		}
	}
	return ""
}

// firstThatWorks returns the first cure in which all the code, between backquotes, runs in d. Otherwise it returns "".
func firstThatWorks(cures []string, word string, d *dialect.Dialect) string {
	for _, cure := range cures {
		pieces := strings.Split(cure, "`")
		works := true
		for i := 1; i < len(pieces); i += 2 { // every second piece is code
			works = works && runsIn(strings.ReplaceAll(pieces[i], "{word}", "x"), d)
			pieces[i] = strings.ReplaceAll(inCaseOf(pieces[i], d), "{word}", word)
		}
		if works {
			return strings.Join(pieces, "")
		}
	}
	return ""
}

// inCaseOf lowers the keywords of some code, if that is how d has them.
func inCaseOf(code string, d *dialect.Dialect) string {
	if d.Spelled("PRINT") == "PRINT" {
		return code
	}
	return strings.ToLower(code)
}

var (
	quoted  = pattern(`"[^"]*"`)
	keyword = pattern(`\b[A-Z]{2,}\b\$?`)
)

func keywordsIn(code string) []string {
	return keyword().FindAllString(quoted().ReplaceAllString(code, ""), -1)
}

// runsIn tells whether some code is a statement or a value in d. To parse is not
// enough, since a dialect that lacks a keyword takes it for a variable or an array.
func runsIn(code string, d *dialect.Dialect) bool {
	for _, word := range keywordsIn(code) {
		if !hasWord(d, d.Spelled(word)) {
			return false
		}
	}
	if syntax.Parse(inCaseOf(code, d), d).Err == nil {
		return true
	}
	startsStatement := d.Words[strings.Fields(code)[0]].Class == dialect.Statement
	return !startsStatement && syntax.Parse(inCaseOf("PRINT "+code, d), d).Err == nil
}

// hasWord tells whether a program in d can use a word. One that is only a command at the prompt does not count.
func hasWord(d *dialect.Dialect, word string) bool {
	return d.Words[word].Class&^dialect.Command != 0 || slices.Contains(d.Offered, word)
}

// pattern compiles a regular expression when it is first used, to keep start-up short.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
