package tty

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"basic/interp"
)

// A spot is a place on the screen, counted from 0 and from the row where a line starts.
type spot struct{ row, column int }

// shown returns typed text as it is drawn.
func shown(text string) string { return strings.ReplaceAll(interp.Printable(text), "\t", "    ") }

// cutEscape splits off the control sequence that text starts with, if it does.
func cutEscape(text string) (sequence, rest string) {
	if !strings.HasPrefix(text, "\x1b[") {
		return "", text
	}
	length := len("\x1b[") + strings.IndexFunc(text[len("\x1b["):], func(r rune) bool { return r >= '@' }) + 1
	return text[:length], text[length:]
}

// lay follows text as a terminal wraps it. The text that it returns fills the
// gap at the end of a row that is too short for a wide character.
func (s spot) lay(text string, width int) (padded string, after spot) {
	var out strings.Builder
	for text != "" {
		var piece string
		var cells int
		if piece, text = cutEscape(text); piece == "" {
			piece, text, cells, _ = uniseg.FirstGraphemeClusterInString(text, -1)
		}
		switch {
		case piece[0] == '\x1b' && strings.HasSuffix(piece, "G"):
			column, _ := strconv.Atoi(piece[len("\x1b[") : len(piece)-1])
			s.column = min(max(column, 1), width) - 1
		case piece == "\b":
			s.column = max(s.column-1, 0)
		case piece == "\t":
			s.column = min(s.column+8-s.column%8, width-1)
		case s.column+cells > width:
			out.WriteString(strings.Repeat(" ", width-s.column))
			s = spot{s.row + 1, 0}
		}
		out.WriteString(piece)
		s.column += cells
		s = spot{s.row + s.column/width, s.column % width}
	}
	return out.String(), s
}

func (s spot) after(text string, width int) spot {
	_, after := s.lay(text, width)
	return after
}

// moveTo returns what takes the cursor from s to a spot that is no lower.
func (s spot) moveTo(to spot) string {
	moves := toColumn(to.column)
	if s.row > to.row {
		moves += fmt.Sprintf("\x1b[%dA", s.row-to.row)
	}
	return moves
}

func toColumn(column int) string { return fmt.Sprintf("\x1b[%dG", column+1) }

// Write shows a program's output, and keeps its last row so that INPUT can be drawn again.
func (t *Terminal) Write(data []byte) (int, error) {
	const longestRow = 4096
	if last := bytes.LastIndexAny(data, "\r\n"); last >= 0 {
		t.row = string(data[last+1:])
	} else {
		t.row += string(data)
	}
	for rest := t.row; bytes.IndexByte(data, '\x1b') >= 0 && strings.Contains(rest, "\x1b["); {
		var sequence string
		before, _, _ := strings.Cut(rest, "\x1b[")
		switch sequence, rest = cutEscape(rest[len(before):]); sequence[len(sequence)-1] {
		case 'H':
			t.row = rest
		case 'd': // to another row, in the same column
			t.row = toColumn(spot{}.after(strings.TrimSuffix(t.row, rest), t.Width()).column) + rest
		}
	}
	if len(t.row) > longestRow {
		t.row = toColumn(spot{}.after(t.row, t.Width()).column)
	}
	return t.out.Write(data)
}
