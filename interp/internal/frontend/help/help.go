// Package help gathers the pages that HELP shows for a dialect.
//
// Those on functions, and on statements that are only a call, are declared with
// their code in package builtin. Those on other statements, on errors and on
// the dialects are text files in pages/, whose format page_files.go gives.
package help

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// Page is the help on one topic.
type Page struct {
	Section string   // such as Statements or Errors
	Names   []string // that HELP finds it by; the first heads it
	Usage   string   // how it is written, with a line for each form
	About   string
	Example string
	Dialect string // in which the example runs

	dialects []string // from "for:"
	needs    string   // from "needs:"
}

// Pages lists the help on d's statements, functions and errors, on what it refuses, and on every dialect.
func Pages(d *dialect.Dialect) []Page {
	all := slices.Concat(statementPages(d), functionPages(d), refusalPages(d), errorPages(d), dialectPages())
	for i := range all {
		if all[i].Dialect == "" {
			all[i].Dialect = d.Name
		}
	}
	return all
}

// statementPages gives d only the first page that it has with a name.
// So the pages for particular dialects are read before the general ones.
func statementPages(d *dialect.Dialect) []Page {
	var pages []Page
	explained := map[string]bool{}
	for _, page := range read("Statements", "small_dialects", "control", "data", "devices") {
		if !page.isFor(d) || explained[page.Names[0]] {
			continue
		}
		pages = append(pages, page)
		for _, name := range page.Names {
			explained[name] = true
		}
	}

	for _, statement := range builtin.Statements {
		if !hasStatement(d, statement) || explained[statement.Names[0]] {
			continue
		}
		pages = append(pages, Page{
			Section: "Statements",
			Names:   statement.Names,
			Usage:   statement.Usage(),
			About:   statement.About,
			Example: statement.Example,
		})
	}
	return pages
}

// isFor tells whether a statement's page from a file applies to d.
func (p *Page) isFor(d *dialect.Dialect) bool {
	if p.dialects != nil {
		return slices.Contains(p.dialects, d.Name)
	}
	word := cmp.Or(p.needs, p.Names[0])
	return d.Words[word].Class != 0
}

func hasStatement(d *dialect.Dialect, statement builtin.Statement) bool {
	if statement.Scope == builtin.AsSub {
		return startsStatement(d, "CALL")
	}
	// Every form must be there, since a small dialect may have ON or GET for another purpose.
	for _, form := range statement.Forms {
		if !startsStatement(d, form.Keyword()) {
			return false
		}
	}
	return true
}

func startsStatement(d *dialect.Dialect, word string) bool {
	return d.Words[word].Class&dialect.Statement != 0
}

func functionPages(d *dialect.Dialect) []Page {
	var pages []Page
	for _, function := range builtin.Functions {
		isReserved := d.Words[function.Keyword].Class&dialect.Function != 0
		if !isReserved && !slices.Contains(d.Offered, function.Keyword) {
			continue
		}
		pages = append(pages, Page{
			Section: "Functions",
			Names:   []string{function.Keyword},
			Usage:   function.Usage,
			About:   function.About,
			Example: function.Example,
		})
	}
	return pages
}

// refusalPages has a page for each missing feature, which lists the words that need it.
func refusalPages(d *dialect.Dialect) []Page {
	wordsByFeature := map[string][]string{}
	for _, spelling := range slices.Sorted(maps.Keys(d.Words)) {
		if feature := d.Words[spelling].Missing; feature != "" {
			wordsByFeature[feature] = append(wordsByFeature[feature], spelling)
		}
	}

	var pages []Page
	for _, feature := range slices.Sorted(maps.Keys(wordsByFeature)) {
		words := wordsByFeature[feature]
		pages = append(pages, Page{
			Section: "Not available",
			Names:   words,
			Usage:   strings.Join(words, " "),
			About: "A program that reaches one of these stops with an error, since basic does not have " +
				feature + ".",
		})
	}
	return pages
}

// errorPages has one page for each message, since some dialects use one message for several kinds of error.
func errorPages(d *dialect.Dialect) []Page {
	_, hasErrorNumbers := d.Words["ERROR"]

	var pages []Page
	explained := map[string]bool{}
	for _, page := range read("Errors", "errors") {
		numeral := page.Names[0]
		number, _ := strconv.Atoi(numeral)
		kind := diag.Kind(number)
		message := d.Style.Wording.Text(kind)

		isForOthers := page.dialects != nil && !slices.Contains(page.dialects, d.Name)
		if isForOthers || explained[message] {
			continue
		}
		explained[message] = true

		page.Names = []string{message}
		page.Usage = strings.TrimSpace(message + "\n" + page.Usage)
		// Some kinds have no number of their own in ERR.
		if hasErrorNumbers && kind.Code() == number {
			page.Names = append(page.Names, numeral)
			page.About += " ERR is " + numeral + "."
		}

		if page.Dialect == "any" {
			page.Dialect = d.Name
		} else if page.Dialect == "" && !hasErrorNumbers {
			// A small dialect may lack what the example needs, so it runs in the default one.
			page.Dialect = dialect.All[0].Name
		}
		pages = append(pages, page)
	}
	return pages
}

func dialectPages() []Page {
	pages := read("Dialects", "dialects")
	for i, page := range pages {
		name := page.Names[0]
		pages[i].Dialect = name
		pages[i].Usage = "DIALECT " + name
	}
	return pages
}
