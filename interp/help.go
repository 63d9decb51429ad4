package interp

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/help"
)

// Topic is a page of help.
type Topic struct {
	Section string   // such as "Statements"
	Names   []string // the words that it explains, its own first
	Usage   string   // how it is written
	About   string   // what it does
	Example string   // lines to type at a prompt, with the answers to any INPUT; a few have none
	Dialect Dialect  // the dialect that the example is in
}

// Topics lists the help on d's statements, functions and errors, and on every dialect.
func (d Dialect) Topics() (topics []Topic) {
	for _, page := range help.Pages(d.table()) {
		topics = append(topics, Topic{
			Section: page.Section,
			Names:   page.Names,
			Usage:   page.Usage,
			About:   page.About,
			Example: page.Example,
			Dialect: Dialect(page.Dialect),
		})
	}
	return topics
}

// Nearest returns the candidate of which word is most likely a misspelling, or "" if none is close.
func Nearest(word string, candidates []string) string {
	return diag.Nearest(word, slices.Values(candidates))
}
