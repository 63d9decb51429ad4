package builtin

import (
	"slices"
	"strings"
)

// To reserve a new word would break the programs that already use it as a name. So a new
// function or statement is offered: it is there only if the program has no such name of its own.

// Offer says which dialects have a function without reserving its name.
type Offer uint8

// The offers.
const (
	Reserved  Offer = iota // it is not offered, but is a keyword of the dialects that list it
	ToSchool               // it is offered in school
	ToClassic              // it is offered in classic, and in school too
)

// OfferedFunctions returns the names of the functions that have any of the offers.
func OfferedFunctions(offers ...Offer) []string {
	var names []string
	for _, function := range Functions {
		if slices.Contains(offers, function.Offer) {
			names = append(names, function.Keyword)
		}
	}
	return names
}

// OfferedSub returns the form of a statement whose scope is AsSub, or nil if none has this name in any case.
func OfferedSub(name string) *Form {
	for _, statement := range Statements {
		if statement.Scope != AsSub {
			continue
		}
		for _, form := range statement.Forms {
			if strings.EqualFold(form.Keyword(), name) {
				return form
			}
		}
	}
	return nil
}
