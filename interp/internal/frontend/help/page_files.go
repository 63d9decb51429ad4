package help

import (
	"embed"
	"strings"
)

// The files in pages/ are read a line at a time:
//
//	== NAME, ...    starts a page; an error's name is its number
//	use: TEXT       is one way to write it
//	> TEXT          is a line of the example
//	in: DIALECT     is the dialect of an error's example, or "any"
//	for: DIALECTS   lists the dialects that the page is for
//	needs: WORD     makes it a page for the dialects that reserve the word
//
// Any other line explains. A statement's page with neither "for:" nor "needs:" is
// for the dialects that reserve its first name.
//
//go:embed pages
var pageFiles embed.FS

// read returns the pages in some of the files, in order.
func read(section string, fileNames ...string) []Page {
	var pages []Page
	for _, fileName := range fileNames {
		// The files are embedded, so reading one cannot fail.
		data, _ := pageFiles.ReadFile("pages/" + fileName + ".txt")
		for line := range strings.Lines(string(data)) {
			line = strings.TrimRight(line, "\r\n")
			if names, isHeading := strings.CutPrefix(line, "== "); isHeading {
				pages = append(pages, Page{Section: section, Names: strings.Split(names, ", ")})
			} else {
				pages[len(pages)-1].addLine(line)
			}
		}
	}
	return pages
}

// addLine takes in a line of a file that follows the page's heading.
func (p *Page) addLine(line string) {
	key, rest, _ := strings.Cut(line, " ")
	switch key {
	case "for:":
		p.dialects = strings.Fields(rest)
	case "needs:":
		p.needs = rest
	case "in:":
		p.Dialect = rest
	case "use:":
		p.Usage = appendLine(p.Usage, rest)
	case ">":
		p.Example = appendLine(p.Example, rest)
	default:
		p.About += line
	}
}

func appendLine(text, line string) string {
	if text == "" {
		return line
	}
	return text + "\n" + line
}
