package builtin

import (
	"slices"
	"strings"
	"sync"
)

// Statement is a statement that is a call of a routine, declared whole: its forms, their code, and its help.
type Statement struct {
	Names   []string // that HELP finds it by; the first heads its page
	Forms   []*Form
	About   string
	Example string
	Scope   Scope
}

// Scope is which of the Microsoft family have a statement.
type Scope uint8

// The scopes.
const (
	Family Scope = iota
	OnlyGW
	NotGW
)

// Form is one way to write a statement.
//
// Its pattern is also its usage. A word in capitals or a mark stands for itself, and a word in
// small letters for a value, or for a line's number or label if it starts with "line". What is in [ ] may be left out. {A|B} is a choice, whose value is 0 for
// the first. The values are a routine's parameters, in order; of several routines, their types pick one.
type Form struct {
	Pattern  string
	Routines []*Routine
	Items    func() []Item
}

// Item is a part of a pattern. One of its fields is set, unless it is a value.
type Item struct {
	Literal  string
	Choices  []string
	Optional []Item
	IsLine   bool
}

func form(pattern string, routines ...*Routine) *Form {
	return &Form{pattern, routines, sync.OnceValue(func() []Item {
		items, _ := readPattern(pattern)
		return items
	})}
}

func written(list ...*Form) []*Form { return list }
func names(list string) []string    { return strings.Split(list, ", ") }

func readPattern(pattern string) (items []Item, rest string) {
	const wordCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789$"
	for pattern != "" {
		var item Item
		length := max(len(pattern)-len(strings.TrimLeft(pattern, wordCharacters)), 1)
		word := pattern[:length]
		switch pattern = pattern[length:]; {
		case word == " ":
			continue
		case word == "]":
			return items, pattern
		case word == "[":
			item.Optional, pattern = readPattern(pattern)
		case word == "{":
			word, pattern, _ = strings.Cut(pattern, "}")
			item.Choices = strings.Split(word, "|")
		case word[0] < 'a':
			item.Literal = word
		default:
			item.IsLine = strings.HasPrefix(word, "line")
		}
		items = append(items, item)
	}
	return items, ""
}

// Values returns how many values some items give.
func Values(items []Item) (count int) {
	for _, item := range items {
		if item.Optional != nil {
			count += Values(item.Optional)
		} else if item.Literal == "" {
			count++
		}
	}
	return count
}

// Keyword returns the word that f starts with.
func (f *Form) Keyword() string { return f.Pattern[:strings.IndexAny(f.Pattern+" ", " ([")] }

// Title returns the words that f starts with.
func (f *Form) Title() string {
	end := strings.IndexFunc(f.Pattern+"(", func(r rune) bool { return (r < 'A' || r > 'Z') && r != ' ' && r != '$' })
	return strings.TrimSpace(f.Pattern[:end])
}

// Usage returns how f is written, for a person.
func (f *Form) Usage() string {
	return strings.NewReplacer("{", "", "}", "", "|", " | ").Replace(f.Pattern)
}

// Usage returns how s is written, with a line for each form.
func (s *Statement) Usage() string {
	var lines []string
	for _, f := range s.Forms {
		lines = append(lines, f.Usage())
	}
	return strings.Join(lines, "\n")
}

// Statements lists every statement that is declared so.
var Statements = slices.Concat(folderStatements, textStatements, systemStatements, graphicsStatements, colourStatements,
	eventStatements, soundStatements, memoryStatements, printerStatements, editingStatements)

var formsByKeyword = sync.OnceValue(func() map[string][]*Form {
	byKeyword := map[string][]*Form{}
	for _, s := range Statements {
		for _, f := range s.Forms {
			byKeyword[f.Keyword()] = append(byKeyword[f.Keyword()], f)
		}
	}
	return byKeyword
})

// StatementForms returns the forms that start with a keyword.
func StatementForms(keyword string) []*Form { return formsByKeyword()[keyword] }

// Keywords returns the words that start the statements of a scope, with spaces between.
func Keywords(scope Scope) string {
	var words []string
	for _, s := range Statements {
		for _, f := range s.Forms {
			if s.Scope == scope {
				words = append(words, f.Keyword())
			}
		}
	}
	return strings.Join(words, " ")
}
