package tty

import (
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"basic/interp"
)

// A spot is a place on the screen, counted from 0 and from the row where a line starts.
type spot struct{ row, column int }

// followsFullRow tells whether text that ends at s has just filled a row. The terminal's cursor is then still on that
// row, since a terminal does not wrap until it has more to show.
func (s spot) followsFullRow() bool { return s.column == 0 && s.row > 0 }

// shown returns typed text as it is drawn.
func shown(text string) string { return strings.ReplaceAll(interp.Printable(text), "\t", "    ") }

// cutEscape splits off the control sequence that text starts with, if it does.
func cutEscape(text string) (sequence, rest string) {
	body, found := strings.CutPrefix(text, csi)
	if !found {
		return "", text
	}
	// If the final character is missing, the index is -1, and the sequence is csi alone.
	final := strings.IndexFunc(body, func(r rune) bool { return r >= '@' })
	length := len(csi) + final + 1
	return text[:length], text[length:]
}

// cutPiece splits off the control sequence or the character that text starts with, and tells how many cells it fills.
func cutPiece(text string) (piece, rest string, cells int) {
	piece, rest = cutEscape(text)
	if piece == "" {
		piece, rest, cells, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	}
	return piece, rest, cells
}

// layOut follows text from s as a terminal wraps it, and returns where it ends. The text that it returns fills the
// gap at the end of a row that is too short for a wide character.
func (s spot) layOut(text string, width int) (padded string, after spot) {
	const tabWidth = 8
	var out strings.Builder
	for text != "" {
		piece, rest, cells := cutPiece(text)
		text = rest

		setsColumn := strings.HasPrefix(piece, csi) && strings.HasSuffix(piece, "G")
		switch {
		case setsColumn:
			column, _ := strconv.Atoi(piece[len(csi) : len(piece)-1])
			s.column = min(max(column, 1), width) - 1
		case piece == "\b":
			s.column = max(s.column-1, 0)
		case piece == "\t":
			nextStop := s.column + tabWidth - s.column%tabWidth
			s.column = min(nextStop, width-1)
		case s.column+cells > width:
			out.WriteString(strings.Repeat(" ", width-s.column))
			s = spot{row: s.row + 1}
		}

		out.WriteString(piece)
		s.column += cells
		s.row += s.column / width
		s.column %= width
	}
	return out.String(), s
}

// after returns where text ends if it starts at s.
func (s spot) after(text string, width int) spot {
	_, after := s.layOut(text, width)
	return after
}

// moveTo returns what takes the cursor from s to a spot that is no lower.
func (s spot) moveTo(to spot) string {
	moves := toColumn(to.column)
	if s.row > to.row {
		moves += cursorUp(s.row - to.row)
	}
	return moves
}
