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
		after = append(marked[longestCaret:], after...)
		marked = marked[:longestCaret]
	}
	if len(after) > contextAfter {
		after = append(after[:contextAfter], []rune("...")...)
	}

	// Indent by the width on the screen, which is two columns for some characters.
	// Tabs stay, so that both lines meet the same stops.
	stretches := strings.Split(string(before), "\t")
	for i, stretch := range stretches {
		stretches[i] = strings.Repeat(" ", uniseg.StringWidth(stretch))
	}
	caretCount := max(uniseg.StringWidth(string(marked)), 1)
	carets = strings.Join(stretches, "\t") + strings.Repeat("^", caretCount)
	return string(before) + string(marked) + string(after), carets
}
