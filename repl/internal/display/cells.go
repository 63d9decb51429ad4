package display

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"basic/interp"
	"basic/repl/internal/tty"
)

// A cell is a character of the terminal.
type cell struct {
	char       rune
	fore, back color.RGBA
	blinks     bool
}

var (
	black = color.RGBA{A: 255}
	grey  = color.RGBA{170, 170, 170, 255}
	blank = cell{char: ' ', fore: grey, back: black}
)

func (c cell) isBlank() bool { return c.char == ' ' && c.back == black }

// isPlain tells whether a cell is as good in the terminal's own colours.
func (c cell) isPlain() bool {
	return c.isBlank() || (c.fore == grey && c.back == black && c.char != upperHalf)
}

// A grid is what a terminal is to show.
type grid struct {
	rows   [][]cell
	cursor image.Point // or noCursor
}

var noCursor = image.Pt(-1, -1)

// has tells whether the grid has this very cell at a place, which may be outside it.
func (g grid) has(x, y int, c cell) bool {
	return y < len(g.rows) && x < len(g.rows[y]) && g.rows[y][x] == c
}

func colourOf(p interp.Picture, index uint8) color.RGBA { return p.Image.Palette[index].(color.RGBA) }

// cellOf converts a picture's cell. A character that does not fill just one column would shift the rest of its row,
// so a question mark stands for it.
func cellOf(p interp.Picture, c interp.Cell) cell {
	const firstCombiningMark = 0x300 // the characters below it need no measuring
	hasOddWidth := c.Rune >= firstCombiningMark && uniseg.StringWidth(string(c.Rune)) != 1
	if hasOddWidth || unicode.IsControl(c.Rune) {
		c.Rune = '?'
	}
	return cell{char: c.Rune, fore: colourOf(p, c.Fore), back: colourOf(p, c.Back), blinks: c.Blinks}
}

// textGrid returns a text screen as it fits. If something is cut off, the last row says so.
func textGrid(p interp.Picture, size tty.Size) grid {
	g := grid{cursor: p.Cursor}
	cut := false
	for y, row := range p.Cells {
		cells := make([]cell, len(row))
		for x := range row {
			cells[x] = cellOf(p, row[x])
			isOutside := y >= size.Rows || x >= size.Columns
			if isOutside && !cells[x].isBlank() {
				cut = true
			}
		}
		if y < size.Rows {
			g.rows = append(g.rows, cells[:min(len(cells), size.Columns)])
		}
	}
	if cut {
		above := g.rows[:min(len(g.rows), size.Rows-1)]
		g.rows = append(above, tooSmall(len(p.Cells[0]), len(p.Cells), size))
	}
	return g
}

// tooSmall returns a row, as wide as the terminal, that says what size is needed.
func tooSmall(columns, rows int, size tty.Size) (notice []cell) {
	words := fmt.Sprintf("Needs %dx%d: enlarge this terminal, which is %dx%d", columns, rows, size.Columns, size.Rows)
	if len(words) > size.Columns {
		words = fmt.Sprintf("%dx%d needed", columns, rows)
	}
	for _, char := range fmt.Sprintf("%-*.*s", size.Columns, size.Columns, words) {
		notice = append(notice, cell{char: char, fore: black, back: grey})
	}
	return notice
}

// changes returns what turns the old grid into g on the screen, or nil if they are the same.
func (g grid) changes(old grid, trueColor bool) []byte {
	p := pen{trueColor: trueColor}
	lostRows := len(old.rows) > len(g.rows)
	if lostRows || (len(old.rows) > 0 && len(old.rows[0]) != len(g.rows[0])) {
		// The shape is another, so start again from an empty screen.
		p.out = []byte(tty.Blacken)
		old = grid{}
	}

	for y, row := range g.rows {
		if y < len(old.rows) && len(old.rows[y]) > len(row) {
			// The blank sets the colour that the rest of the row is erased to.
			p.out = moveTo(p.out, len(row), y)
			p.write(blank)
			p.out = append(p.out, eraseRestOfRow...)
		}
		cursorIsHere := false
		for x, c := range row {
			if old.has(x, y, c) {
				cursorIsHere = false
				continue
			}
			if !cursorIsHere {
				p.out = moveTo(p.out, x, y)
				cursorIsHere = true
			}
			p.write(c)
		}
	}
	if len(p.out) == 0 && g.cursor == old.cursor {
		return nil
	}

	p.reset()
	if g.cursor.X >= 0 && g.cursor.Y < len(g.rows) {
		p.out = moveTo(p.out, g.cursor.X, g.cursor.Y)
		p.out = append(p.out, showCursor...)
	}
	return append([]byte(hideCursor), p.out...)
}

// inline returns a grid as lines of output, up to the last that shows something.
// Plain text keeps the terminal's own colours.
func (g grid) inline(trueColor bool) []byte {
	rows := g.rows
	for len(rows) > 0 && every(rows[len(rows)-1], cell.isBlank) {
		rows = rows[:len(rows)-1]
	}
	if every(slices.Concat(rows...), cell.isPlain) {
		return plainText(rows)
	}

	p := pen{trueColor: trueColor}
	for _, row := range rows {
		for _, c := range row {
			p.write(c)
		}
		p.reset()
		p.out = append(p.out, '\n')
	}
	return p.out
}

// plainText returns rows with no colours, and no spaces at their ends.
func plainText(rows [][]cell) (out []byte) {
	for _, row := range rows {
		for _, c := range row {
			out = utf8.AppendRune(out, c.char)
		}
		out = append(bytes.TrimRight(out, " "), '\n')
	}
	return out
}

func every(cells []cell, holds func(cell) bool) bool {
	for _, c := range cells {
		if !holds(c) {
			return false
		}
	}
	return true
}
