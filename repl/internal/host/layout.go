package host

import (
	"slices"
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
func cropped(line, carets string, room int) (string, string) {
	source := []rune(line)
	// The carets can be cut in step with the line only if each character takes one cell.
	isUneven := slices.ContainsFunc(source, func(r rune) bool { return uniseg.StringWidth(string(r)) != 1 })
	isTooNarrow := room <= 4*len(ellipsis)
	if len(source) <= room || isTooNarrow || isUneven {
		return line, carets
	}

	centred := strings.IndexByte(carets, '^') - room/2
	from := min(centred, len(source)-room)
	if from > 0 {
		source = append([]rune(ellipsis), source[from+len(ellipsis):]...)
		carets = carets[from:]
	}
	if len(source) > room {
		source = append(source[:room-len(ellipsis)], []rune(ellipsis)...)
	}
	return string(source), carets[:min(len(carets), room+1)]
}
