package diag

import (
	"strings"

	"github.com/rivo/uniseg"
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
	stretches := strings.Split(string(before), "\t") // tabs stay, so that both lines meet the same stops
	for i, stretch := range stretches {
		stretches[i] = strings.Repeat(" ", uniseg.StringWidth(stretch))
	}
	carets = strings.Join(stretches, "\t") + strings.Repeat("^", max(uniseg.StringWidth(string(marked)), 1))
	return string(before) + string(marked) + string(after), carets
}
