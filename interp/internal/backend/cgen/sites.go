package cgen

import (
	"fmt"
	"strings"

	"basic/interp/internal/base/diag"
)

// A site is a place where an error can arise.
type site struct {
	diag.Pos
	statement
}

// A statement is where RESUME goes. RESUME NEXT goes to the point after it.
type statement struct {
	point      int
	lastNumber int64 // for ERL
}

// siteTable numbers the sites, in the order in which they are first asked for.
type siteTable struct {
	sites   []site // the first is no place
	numbers map[site]int
}

func newSiteTable() siteTable {
	var nowhere site
	return siteTable{sites: []site{nowhere}, numbers: map[site]int{nowhere: 0}}
}

// site returns the number of s, adding it to the table if it is new.
func (t *siteTable) site(s site) int {
	if s.Line == nil {
		return 0
	}
	if _, known := t.numbers[s]; !known {
		t.numbers[s] = len(t.sites)
		t.sites = append(t.sites, s)
	}
	return t.numbers[s]
}

// tables returns the C arrays of sites, and of the lines of source that they share.
func (t *siteTable) tables(mainFile string) string {
	var sites, lines strings.Builder
	sites.WriteString("\nconst Site sites[] = {\n  {.number = -1, .carets = \"\"},\n")
	lines.WriteString("\nconst char *const source_lines[] = {\n  \"\",\n")
	places := map[string]int{"": 0}
	for i, s := range t.sites[1:] {
		source, carets := s.Excerpt()
		if _, known := places[source]; !known {
			places[source] = len(places)
			lines.WriteString("  " + quote(source) + ",\n")
		}
		row, column := s.InFile()
		file := "NULL"
		if s.Line.File != mainFile {
			file = quote(diag.Printable(s.Line.File))
		}
		fmt.Fprintf(&sites, "  [%d] = {%d, %d, %d, %d, %s, %d, %d, %s},\n",
			i+1, s.Number(), row, column, places[source], quote(carets), s.point, s.lastNumber, file)
	}
	return sites.String() + "};\n" + lines.String() + "};\n"
}

// dataTable returns the C array of DATA's items. It ends with an empty one, since C has no empty arrays.
func (g *generator) dataTable() string {
	var out strings.Builder
	out.WriteString("\nconst Datum data_items[] = {\n")
	for _, d := range g.program.Data {
		fmt.Fprintf(&out, "  {%s, %d, %t, %t, %d},\n",
			wide(d.Text), len(d.Text), d.Quoted, d.Malformed, g.site(site{Pos: d.Pos}))
	}
	return out.String() + "  {0},\n};\n"
}
