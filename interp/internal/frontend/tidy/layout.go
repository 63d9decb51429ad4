package tidy

import (
	"strings"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

const (
	indentWidth       = 2
	continuationWidth = 2 * indentWidth // so that the rest of a line is not taken for the block that it opens
	tabWidth          = 8
)

// A layout says where one line goes.
type layout struct {
	depth       int
	allNumbered bool  // indentation counts from the line's number, and not from the margin
	joins       []int // of a continued line, how many characters each row but the last has
}

// write returns a line's new text. It fails if the line is continued anywhere but between two tokens.
func (l layout) write(line *syntax.Line, d *dialect.Dialect) (text string, ok bool) {
	words := wordsOf(line, d)
	breaks := l.breaksIn(line.Text)
	body := firstOfBody(words, line)
	indent := l.depth * indentWidth
	if l.allNumbered && len(words) > 0 && words[0].Kind == syntax.LineNumber {
		indent += len(words[0].spelling) + 1
	}

	var out output
	for i, w := range words {
		switch {
		case len(breaks) > 0 && breaks[0] <= int(w.Start): // the word starts a new row
			if i == 0 || breaks[0] < int(words[i-1].End) || w.Kind == syntax.DataItems {
				return "", false
			}
			breaks = breaks[1:]
			out.add(" _\n")
			out.padTo(indent + continuationWidth)
		case i == 0 && body == 0:
			out.padTo(indent)
		case i == 0: // a line number or a label stays at the margin
		case i == body:
			out.padTo(max(indent, out.column+1))
		case w.Kind == syntax.Comment && l.joins == nil && isSetApart(line.Text[words[i-1].End:w.Start]):
			// Such comments are mostly lined up with each other, so each keeps its column if it can.
			out.padTo(max(advance(0, line.Text[:w.Start]), out.column+1))
		case hasSpaceBefore(words, i, d):
			out.add(" ")
		}
		out.add(w.spelling)
	}
	return out.text.String(), len(breaks) == 0
}

// isSetApart tells whether the gap before a comment is more than one space.
func isSetApart(gap string) bool { return len(gap) > 1 || gap == "\t" }

// firstOfBody returns the index of the first word after the line's number and label, which are not indented.
func firstOfBody(words []word, line *syntax.Line) int {
	i := 0
	if i < len(words) && words[i].Kind == syntax.LineNumber {
		i++
	}
	if line.Label != nil {
		i++
	}
	hasMark := i > 0 && i < len(words) && (words[i].is("#") || words[i].is(":") && line.Label != nil)
	if hasMark {
		i++
	}
	return i
}

// breaksIn returns the offsets in a joined line at which its later rows start.
func (l layout) breaksIn(text string) (offsets []int) {
	joins := l.joins
	count := 0                       // of characters in the current row
	for offset := range text + " " { // the last row may be empty
		for len(joins) > 0 && count == joins[0] {
			offsets = append(offsets, offset)
			joins = joins[1:]
			count = 0
		}
		count++
	}
	return offsets
}

// An output is text that knows which column it has reached.
type output struct {
	text   strings.Builder
	column int
}

func (o *output) add(text string) {
	o.text.WriteString(text)
	o.column = advance(o.column, text)
}

func (o *output) padTo(column int) { o.add(strings.Repeat(" ", column-o.column)) }

// advance returns the column that is reached by writing some text.
func advance(column int, text string) int {
	for _, r := range text {
		switch r {
		case '\n':
			column = 0
		case '\t':
			column += tabWidth - column%tabWidth
		default:
			column++
		}
	}
	return column
}
