// Package assist answers an editor's questions about a program that is being typed: its colours, its problems, the
// words that may be typed, and what a word means. Every answer comes from the engine, so the editor needs no grammar.
//
// It keeps no state and touches no session, so it can answer while a program runs. Rows count from 1. Places within a
// row count UTF-16 code units from 0, as JavaScript's strings do.
package assist

import (
	"slices"
	"strings"
	"unicode/utf16"

	"basic/interp"
)

// A Query is one question. Exactly one of the fields after Dialect is set.
type Query struct {
	ID       int
	Dialect  interp.Dialect
	Colour   []string // lines to colour
	Check    *string  // a program to find the problems of
	Complete *string  // a program whose names may be typed, as well as the dialect's words
	Explain  string   // a word to give help on
}

// An Answer has its Query's ID, and the fields that the query asked for.
type Answer struct {
	ID       int       `json:"id"`
	Colours  [][]Span  `json:"colours,omitempty"` // for each line
	Problems []Problem `json:"problems,omitempty"`
	Numbers  []int     `json:"numbers,omitempty"` // that each row would get in the prompt's buffer, or NoNumber
	Words    []Word    `json:"words,omitempty"`
	Pages    []Page    `json:"pages,omitempty"`
}

// Answer answers the query.
func (q Query) Answer() Answer {
	answer := Answer{ID: q.ID}
	switch {
	case q.Check != nil:
		answer.Problems, answer.Numbers = check(*q.Check, q.Dialect)
	case q.Complete != nil:
		answer.Words = words(*q.Complete, q.Dialect)
	case q.Explain != "":
		answer.Pages = explain(q.Explain, q.Dialect)
	default:
		for _, line := range q.Colour {
			answer.Colours = append(answer.Colours, colour(line, q.Dialect))
		}
	}
	return answer
}

// A Span is a token of a line.
type Span struct {
	Kind string `json:"kind"` // one of the values of kindNames
	From int    `json:"from"`
	To   int    `json:"to"`
}

var kindNames = map[interp.TokenKind]string{
	interp.Keyword:    "keyword",
	interp.Name:       "name",
	interp.String:     "string",
	interp.Number:     "number",
	interp.LineNumber: "label",
	interp.Reference:  "label",
	interp.Comment:    "comment",
}

// colour returns the tokens of a line, but for its punctuation.
func colour(line string, d interp.Dialect) []Span {
	// The prompt mends the case of keywords when it takes the program, so they are shown as what they will be.
	recased := d.Recased(line, func(string) bool { return false })
	if len(recased) == len(line) {
		line = recased
	}

	spans := []Span{} // not nil, which would be sent as null
	bytesPassed := 0
	unitsPassed := 0
	for _, token := range d.Tokens(line) {
		from := unitsPassed + units(line[bytesPassed:token.Start])
		unitsPassed = from + units(line[token.Start:token.End])
		bytesPassed = token.End
		if kind := kindNames[token.Kind]; kind != "" {
			spans = append(spans, Span{Kind: kind, From: from, To: unitsPassed})
		}
	}
	return spans
}

// units returns the length of a text in UTF-16.
func units(text string) (count int) {
	for _, r := range text {
		count += utf16.RuneLen(r)
	}
	return count
}

// A Word is something that completion may offer.
type Word struct {
	Text  string `json:"text"`
	Usage string `json:"usage"` // the first line of its help, or "" for a name of the program's
}

// words lists a dialect's keywords and functions, and then the names in a program.
func words(program string, d interp.Dialect) (all []Word) {
	usages := map[string]string{}
	builtIn := slices.Clone(d.Keywords())
	for _, topic := range d.Topics() {
		if topic.Section == "Functions" {
			builtIn = append(builtIn, topic.Names...)
		}
		name := topic.Names[0]
		if usages[name] == "" {
			usages[name], _, _ = strings.Cut(topic.Usage, "\n")
		}
	}

	offered := map[string]bool{} // in upper case
	offer := func(word Word) {
		key := strings.ToUpper(word.Text)
		if !offered[key] {
			offered[key] = true
			all = append(all, word)
		}
	}
	for _, word := range builtIn {
		offer(Word{Text: word, Usage: usages[word]})
	}
	for line := range strings.SplitSeq(program, "\n") {
		for _, token := range d.Tokens(line) {
			if token.Kind == interp.Name {
				offer(Word{Text: line[token.Start:token.End]})
			}
		}
	}
	return all
}

// A Page is what HELP says of a word, without the example.
type Page struct {
	Usage string `json:"usage"`
	About string `json:"about"`
}

// explain returns the pages on a word of the language.
func explain(word string, d interp.Dialect) (pages []Page) {
	isWord := func(name string) bool { return strings.EqualFold(name, word) }
	isBuiltIn := slices.ContainsFunc(d.Keywords(), isWord)
	for _, topic := range d.Topics() {
		// Pages on errors and on subjects have everyday names, which a variable may share.
		isOnLanguage := isBuiltIn || topic.Section == "Functions"
		if isOnLanguage && slices.ContainsFunc(topic.Names, isWord) {
			pages = append(pages, Page{Usage: topic.Usage, About: topic.About})
		}
	}
	return pages
}
