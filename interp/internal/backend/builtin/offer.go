package builtin

import "slices"

// Offer says which dialects have a function or a statement without reserving its name.
//
// An offered name is not a keyword, so it gives way to a program's own variable,
// array or procedure. Every new function and statement must be offered: to
// reserve its name would break the programs that already use it.
type Offer uint8

// The offers. Each goes to more dialects than the one before.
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

// OfferedStatements returns the forms of the statements that have any of the offers, by name.
func OfferedStatements(offers ...Offer) map[string]*Form {
	forms := map[string]*Form{}
	for _, statement := range Statements {
		if !slices.Contains(offers, statement.Offer) {
			continue
		}
		for _, form := range statement.Forms {
			forms[form.Keyword()] = form
		}
	}
	return forms
}
