package builtin

import "strings"

// Statement declares a statement that is only a call of a routine. The parser,
// the checker and HELP all work from this.
type Statement struct {
	Names   []string // that HELP finds it by; the first heads its page
	Scope   Scope
	Forms   []*Form
	About   string
	Example string // for HELP; the tests run it
}

// Scope is which dialects of the Microsoft family have a statement.
type Scope uint8

// The scopes.
const (
	Family Scope = iota // all of them reserve its keywords
	OnlyGW              // only gw does
	NotGW               // all but gw do

	// AsSub reserves no word, so it is the scope for every new statement. The statement is a SUB that
	// a program gets if it has none of that name. Its pattern is the name and a list of values.
	AsSub
)

// Usage returns how s is written, with a line for each form.
func (s *Statement) Usage() string {
	var lines []string
	for _, form := range s.Forms {
		lines = append(lines, form.Usage())
	}
	return strings.Join(lines, "\n")
}

// StatementForms returns the forms that start with a reserved word.
func StatementForms(keyword string) []*Form { return formsByKeyword[keyword] }

// Keywords returns the words that the statements of a scope reserve, with spaces between.
func Keywords(scope Scope) string {
	var words []string
	for _, statement := range Statements {
		if statement.Scope != scope {
			continue
		}
		for _, form := range statement.Forms {
			words = append(words, form.Keyword())
		}
	}
	return strings.Join(words, " ")
}
