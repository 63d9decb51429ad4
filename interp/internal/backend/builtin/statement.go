package builtin

import "strings"

// Statement declares a statement that is only a call of a routine. The parser,
// the checker and HELP all work from this.
type Statement struct {
	Names   []string // that HELP finds it by; the first heads its page
	Scope   Scope    // of a statement that is Reserved
	Offer   Offer
	Forms   []*Form
	About   string
	Example string // for HELP; the tests run it
}

// Scope is which dialects of the Microsoft family reserve a statement's keywords.
type Scope uint8

// The scopes.
const (
	Family Scope = iota // all of them
	OnlyGW
	NotGW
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
		if statement.Offer != Reserved || statement.Scope != scope {
			continue
		}
		for _, form := range statement.Forms {
			words = append(words, form.Keyword())
		}
	}
	return strings.Join(words, " ")
}
