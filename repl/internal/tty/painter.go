package tty

import (
	"bytes"
	"fmt"
	"io"
	"strings"
)

// A painter draws the line, and puts the cursor in it. readline would step back with
// backspaces, which go wrong over wide characters and at the start of a wrapped row.
type painter struct{ *Editor }

// endOfPainting is followed by readline's own steps, which a screen drops.
const endOfPainting = "\x00"

type screen struct{ io.Writer }

func (s screen) Write(data []byte) (int, error) {
	painting, _, _ := bytes.Cut(data, []byte(endOfPainting))
	_, err := s.Writer.Write(painting)
	return len(data), err
}

func (p painter) Paint(line []rune, cursor int) []rune {
	text, finished := strings.CutSuffix(string(line), "\n")
	if finished || !p.terminal.Busy() {
		text = p.hooks.Paint(text)
	}
	if finished {
		return []rune(text + "\n" + endOfPainting)
	}
	lastRow, lastColumn := p.place(line)
	if lastColumn == 0 {
		text += " \r" // a terminal does not wrap until it has more to show
	}
	if row, column := p.place(line[:cursor]); cursor < len(line) {
		text += strings.Repeat("\x1b[A", lastRow-row) + fmt.Sprintf("\x1b[%dG", column+1)
	}
	return []rune(text + endOfPainting)
}

// place returns where the cursor is after the prompt and some text, counted from 0.
func (p painter) place(text []rune) (row, column int) {
	column = p.margin
	for i := range text {
		size := cells(text[i : i+1])
		if column+size > p.width && text[i] != '\t' { // a wide character is not split
			column = p.width
		}
		column += size
		row, column = row+column/p.width, column%p.width
	}
	return row, column
}
