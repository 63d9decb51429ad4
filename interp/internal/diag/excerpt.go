package diag

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// An excerpt shows this many characters around the fault, however long the line is.
const (
	contextBefore = 70
	contextAfter  = 50
	longestCaret  = 60
)

// Excerpt returns the line of p and, to go beneath it, carets under its span.
func (p Pos) Excerpt() (source, carets string) {
	before := []rune(Printable(p.Line.Text[:p.Start]))
	marked := []rune(Printable(p.Line.Text[p.Start:p.End]))
	after := []rune(Printable(p.Line.Text[p.End:]))
	if len(before) > contextBefore {
		before = append([]rune("..."), before[len(before)-contextBefore:]...)
	}
	if len(marked) > longestCaret {
		marked, after = marked[:longestCaret], append(marked[longestCaret:], after...)
	}
	if len(after) > contextAfter {
		after = append(after[:contextAfter], []rune("...")...)
	}
	var under strings.Builder
	for _, r := range before {
		if r == '\t' {
			under.WriteByte('\t')
		} else {
			under.WriteString("  "[:cells(r)])
		}
	}
	count := 0
	for _, r := range marked {
		count += cells(r)
	}
	under.WriteString(strings.Repeat("^", max(count, 1)))
	return string(before) + string(marked) + string(after), under.String()
}

// cells returns how many terminal cells r takes.
func cells(r rune) int {
	if unicode.Is(unicode.Mn, r) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
