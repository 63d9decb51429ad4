package host

import (
	"strings"

	"github.com/rivo/uniseg"

	"basic/interp"
)

const ellipsis = "..."

// Wrap breaks a paragraph into lines that are narrower than width. Each starts with indent, and ends with a newline.
func Wrap(paragraph string, width int, indent string) string {
	text := ""
	line := indent
	for word := range strings.FieldsSeq(paragraph) {
		if line != indent && uniseg.StringWidth(line+word) >= width {
			text += strings.TrimRight(line, " ") + "\n"
			line = indent
		}
		line += word + " "
	}
	return text + strings.TrimRight(line, " ") + "\n"
}

// Shortened cuts text that would take more than so many cells, and ends it with an ellipsis.
func Shortened(text string, cells int) string {
	if uniseg.StringWidth(text) <= cells {
		return text
	}
	kept := ""
	characters := uniseg.NewGraphemes(text)
	for characters.Next() {
		if uniseg.StringWidth(kept+characters.Str()+ellipsis) > cells {
			break
		}
		kept += characters.Str()
	}
	return kept + ellipsis
}

// fitted keeps an error's carets beneath its line, and its hint's words whole, on a narrow screen.
func fitted(e interp.Error, width int) interp.Error {
	const indent = "  "
	room := width - len(indent) - 1
	e.Source, e.Carets = cropped(e.Source, e.Carets, room)

	// A hint follows the carets on their line, unless it is too long for that.
	if e.Hint != "" && len(e.Carets)+len(e.Hint) >= room {
		e.Hint = strings.TrimSpace(Wrap(e.Hint, width, indent))
		if e.Carets != "" {
			e.Hint = "\n" + indent + e.Hint
		}
	}
	return e
}

// cropped cuts a source line and its carets down to so many cells around the first caret.
// The carets have a byte for each cell of the line, and a tab wherever it has one.
func cropped(line, carets string, room int) (string, string) {
	const widestTab = 8
	mostCells := uniseg.StringWidth(line) + widestTab*strings.Count(line, "\t")
	isTooNarrow := room <= 4*len(ellipsis)
	if mostCells <= room || isTooNarrow {
		return line, carets
	}
	cells := cellsOf(strings.ReplaceAll(line, "\t", " "))
	carets = strings.ReplaceAll(carets, "\t", " ")

	centred := strings.IndexByte(carets, '^') - room/2
	from := min(centred, len(cells)-room)
	if from > 0 {
		cells = append(cellsOf(ellipsis), cells[from+len(ellipsis):]...)
		carets = carets[from:]
		// A space keeps the place of a wide character that has lost its first half.
		if cells[len(ellipsis)] == "" {
			cells[len(ellipsis)] = " "
		}
	}
	if len(cells) > room {
		end := room - len(ellipsis)
		if cells[end] == "" {
			end-- // a wide character is not cut in two
		}
		cells = append(cells[:end], ellipsis)
	}
	return strings.Join(cells, ""), carets[:min(len(carets), room+1)]
}

// cellsOf returns what is in each cell of a line. A wide character is in the first of its cells, and the rest have "".
func cellsOf(line string) []string {
	var cells []string
	characters := uniseg.NewGraphemes(line)
	for characters.Next() {
		if characters.Width() == 0 {
			continue
		}
		cells = append(cells, characters.Str())
		cells = append(cells, make([]string, characters.Width()-1)...)
	}
	return cells
}
