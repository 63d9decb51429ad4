// Package help holds the pages on statements, errors and dialects. Those on functions are declared with their code.
//
// In pages/, "== NAME, ..." starts a page, "use:" gives a form, "> " a line of the example,
// and other text explains. "for:" lists the dialects that it is for; without that, it is
// for those that reserve its first name, or the word after "needs:". A dialect gets
// only the first page with a name, so the particular ones come first.
// An error's name is its number, and "in:" names the dialect of its example.
package help

import (
	"cmp"
	"embed"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

//go:embed pages
var files embed.FS

// Page is the help on one topic.
type Page struct {
	Section string
	Names   []string
	Usage   string
	About   string
	Example string
	Dialect string // of the example

	dialects []string
	needs    string
}

func read(section string, names ...string) (pages []Page) {
	for _, name := range names {
		data, _ := files.ReadFile("pages/" + name + ".txt")
		for line := range strings.Lines(string(data)) {
			line = strings.TrimRight(line, "\r\n")
			key, rest, _ := strings.Cut(line, " ")
			if key == "==" {
				pages = append(pages, Page{Section: section, Names: strings.Split(rest, ", ")})
				continue
			}
			switch page := &pages[len(pages)-1]; key {
			case "for:":
				page.dialects = strings.Fields(rest)
			case "needs:":
				page.needs = rest
			case "in:":
				page.Dialect = rest
			case "use:":
				page.Usage = strings.TrimPrefix(page.Usage+"\n"+rest, "\n")
			case ">":
				page.Example = strings.TrimPrefix(page.Example+"\n"+rest, "\n")
			default:
				page.About += line
			}
		}
	}
	return pages
}

// Pages lists the help on d's statements, functions and errors, on what it refuses, and on every dialect.
func Pages(d *dialect.Dialect) []Page {
	all := slices.Concat(statements(d), functions(d), refusals(d), errorsOf(d), dialects())
	for i := range all {
		all[i].Dialect = cmp.Or(all[i].Dialect, d.Name)
	}
	return all
}

func statements(d *dialect.Dialect) (pages []Page) {
	explained := map[string]bool{}
	for _, page := range read("Statements", "small_dialects", "control", "data", "devices") {
		suits := slices.Contains(page.dialects, d.Name)
		if page.dialects == nil {
			suits = d.Words[cmp.Or(page.needs, page.Names[0])].Class != 0
		}
		if suits && !explained[page.Names[0]] {
			pages = append(pages, page)
			for _, name := range page.Names {
				explained[name] = true
			}
		}
	}
	for _, s := range builtin.Statements {
		if hasAll(d, s) && !explained[s.Names[0]] {
			pages = append(pages, Page{Section: "Statements", Names: s.Names, Usage: s.Usage(), About: s.About, Example: s.Example})
		}
	}
	return pages
}

// hasAll looks at every form, since a small dialect may have ON or GET for another purpose.
func hasAll(d *dialect.Dialect, s builtin.Statement) bool {
	if s.Scope == builtin.AsSub {
		return d.Words["CALL"].Class&dialect.Statement != 0
	}
	return !slices.ContainsFunc(s.Forms, func(f *builtin.Form) bool { return d.Words[f.Keyword()].Class&dialect.Statement == 0 })
}

func functions(d *dialect.Dialect) (pages []Page) {
	for _, f := range builtin.Functions {
		if d.Words[f.Keyword].Class&dialect.Function != 0 || slices.Contains(d.Offered, f.Keyword) {
			pages = append(pages, Page{Section: "Functions", Names: []string{f.Keyword}, Usage: f.Usage, About: f.About, Example: f.Example})
		}
	}
	return pages
}

func refusals(d *dialect.Dialect) (pages []Page) {
	words := map[string][]string{}
	for _, spelling := range slices.Sorted(maps.Keys(d.Words)) {
		if feature := d.Words[spelling].Missing; feature != "" {
			words[feature] = append(words[feature], spelling)
		}
	}
	for _, feature := range slices.Sorted(maps.Keys(words)) {
		pages = append(pages, Page{
			Section: "Not available", Names: words[feature], Usage: strings.Join(words[feature], " "),
			About: "A program that reaches one of these stops with an error, since basic does not have " + feature + ".",
		})
	}
	return pages
}

// errorsOf has one page for each message, since some wordings use one for several kinds.
func errorsOf(d *dialect.Dialect) (pages []Page) {
	explained := map[string]bool{}
	_, isFull := d.Words["ERROR"]
	for _, page := range read("Errors", "errors") {
		number, _ := strconv.Atoi(page.Names[0])
		kind := diag.Kind(number)
		message := d.Style.Wording.Text(kind)
		if explained[message] || page.dialects != nil && !slices.Contains(page.dialects, d.Name) {
			continue
		}
		explained[message], page.Names = true, []string{message}
		if page.Usage = strings.TrimSpace(message + "\n" + page.Usage); isFull && kind.Code() == number {
			page.Names, page.About = append(page.Names, strconv.Itoa(number)), page.About+" ERR is "+strconv.Itoa(number)+"."
		}
		if page.Dialect == "any" {
			page.Dialect = d.Name
		} else if page.Dialect == "" && !isFull {
			page.Dialect = dialect.All[0].Name
		}
		pages = append(pages, page)
	}
	return pages
}

func dialects() []Page {
	pages := read("Dialects", "dialects")
	for i := range pages {
		pages[i].Dialect, pages[i].Usage = pages[i].Names[0], "DIALECT "+pages[i].Names[0]
	}
	return pages
}
