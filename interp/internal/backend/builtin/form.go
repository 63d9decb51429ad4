package builtin

import (
	"strings"
	"sync"
	"unicode"
)

// Form is one way to write a statement.
//
// Its pattern is read by the parser, and shown by HELP. The parts of a pattern are:
//
//	PSET ( ,   a word in capitals, or a mark, stands for itself
//	colour     a word in small letters stands for a value
//	line1      but for a line's number or label, if it starts with "line"
//	[ ... ]    may be left out
//	{B|BF}     is a choice of words, whose value is 0 for the first, 1 for the second and so on
//
// The values are the routine's arguments, in order. So "[{STEP}]" gives an
// argument that is 0 if STEP is written, and optional.Omitted if it is not.
type Form struct {
	Pattern  string
	Routines []*Routine    // the types of the arguments pick one
	Items    func() []Item // returns the parts of Pattern
}

// Item is a part of a pattern. It is a value if none of its fields is set.
type Item struct {
	Literal  string   // a word or a mark
	Choices  []string // the words between { and }
	Optional []Item   // the parts between [ and ]
	IsLine   bool
}

// form declares a Form. Its pattern is read on first use, to keep start-up short.
func form(pattern string, routines ...*Routine) *Form {
	return &Form{
		Pattern:  pattern,
		Routines: routines,
		Items: sync.OnceValue(func() []Item {
			items, _ := readPattern(pattern)
			return items
		}),
	}
}

// readPattern reads items up to the end of a pattern, or up to a ] that it has not opened.
// It also returns what follows that ].
func readPattern(pattern string) (items []Item, rest string) {
	rest = pattern
	for rest != "" {
		var token string
		token, rest = cutToken(rest)

		var item Item
		switch {
		case token == " ":
			continue
		case token == "]":
			return items, rest
		case token == "[":
			item.Optional, rest = readPattern(rest)
		case token == "{":
			var choices string
			choices, rest, _ = strings.Cut(rest, "}")
			item.Choices = strings.Split(choices, "|")
		case unicode.IsLower(rune(token[0])):
			item.IsLine = strings.HasPrefix(token, "line")
		default:
			item.Literal = token
		}
		items = append(items, item)
	}
	return items, ""
}

// cutToken splits a pattern after its first word, or else after its first character.
func cutToken(pattern string) (token, rest string) {
	const wordCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789$"
	wordLength := len(pattern) - len(strings.TrimLeft(pattern, wordCharacters))
	end := max(wordLength, 1)
	return pattern[:end], pattern[end:]
}

// Values returns how many arguments some items give to the routine.
func Values(items []Item) int {
	count := 0
	for _, item := range items {
		if item.Optional != nil {
			count += Values(item.Optional)
		} else if item.Literal == "" {
			count++
		}
	}
	return count
}

// Keyword returns the word that f starts with, such as VIEW.
func (f *Form) Keyword() string {
	keyword, _ := cutToken(f.Pattern)
	return keyword
}

// Title returns all the words that f starts with, such as VIEW PRINT.
func (f *Form) Title() string {
	rest := strings.TrimLeft(f.Pattern, "ABCDEFGHIJKLMNOPQRSTUVWXYZ$ ")
	return strings.TrimSpace(strings.TrimSuffix(f.Pattern, rest))
}

// Usage returns the pattern as a person sees it, without the braces of a choice.
func (f *Form) Usage() string {
	return strings.NewReplacer("{", "", "}", "", "|", " | ").Replace(f.Pattern)
}
