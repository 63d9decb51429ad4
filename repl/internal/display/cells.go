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

// A grid is what a terminal is to show.
type grid struct {
	rows   [][]cell
	cursor image.Point // or -1
}

func colourOf(p interp.Picture, index uint8) color.RGBA { return p.Image.Palette[index].(color.RGBA) }

func cellOf(p interp.Picture, c interp.Cell) cell {
	if c.Rune >= 0x300 && uniseg.StringWidth(string(c.Rune)) != 1 || unicode.IsControl(c.Rune) { // it would push the others along
		c.Rune = '?'
	}
	return cell{c.Rune, colourOf(p, c.Fore), colourOf(p, c.Back), c.Blinks}
}

// textGrid returns a text screen as it fits. If something is cut off, the last row says so.
func textGrid(p interp.Picture, size tty.Size) grid {
	g, cut := grid{cursor: p.Cursor}, false
	for y, row := range p.Cells {
		cells := make([]cell, len(row))
		for x := range row {
			cells[x] = cellOf(p, row[x])
			cut = cut || (y >= size.Rows || x >= size.Columns) && !cells[x].isBlank()
		}
		if y < size.Rows {
			g.rows = append(g.rows, cells[:min(len(cells), size.Columns)])
		}
	}
	if cut {
		g.rows = append(g.rows[:min(len(g.rows), size.Rows-1)], tooSmall(len(p.Cells[0]), len(p.Cells), size))
	}
	return g
}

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

// A pen writes cells, and remembers the colours that the terminal has.
type pen struct {
	out       []byte
	trueColor bool
	last      cell
	started   bool
}

func (p *pen) colour(layer int, c color.RGBA) {
	if p.trueColor {
		p.out = fmt.Appendf(p.out, "\x1b[%d;2;%d;%d;%dm", layer, c.R, c.G, c.B)
	} else {
		p.out = fmt.Appendf(p.out, "\x1b[%d;5;%dm", layer, nearestOf256(c))
	}
}

// nearestOf256 picks from xterm's cube of six levels, or its ramp of greys.
func nearestOf256(c color.RGBA) int {
	if c.R == c.G && c.G == c.B && c.R > 3 && c.R < 244 {
		return 232 + (int(c.R)-3)*23/240
	}
	level := func(v uint8) int { return max((int(v)-35)/40, min(int(v)/48, 1)) }
	return 16 + 36*level(c.R) + 6*level(c.G) + level(c.B)
}

func (p *pen) write(c cell) {
	if c.char == ' ' && p.started {
		c.fore = p.last.fore
	}
	if !p.started || c.fore != p.last.fore {
		p.colour(38, c.fore)
	}
	if !p.started || c.back != p.last.back {
		p.colour(48, c.back)
	}
	if c.blinks != p.last.blinks {
		p.out = append(p.out, map[bool]string{true: "\x1b[5m", false: "\x1b[25m"}[c.blinks]...)
	}
	p.out, p.last, p.started = utf8.AppendRune(p.out, c.char), c, true
}

func (p *pen) reset() { p.out, p.last, p.started = append(p.out, "\x1b[0m"...), cell{}, false }

func moveTo(out []byte, x, y int) []byte { return fmt.Appendf(out, "\x1b[%d;%dH", y+1, x+1) }

// changes returns what turns one grid into another.
func (g grid) changes(old grid, trueColor bool) []byte {
	p := pen{trueColor: trueColor}
	if len(old.rows) > len(g.rows) || len(old.rows) > 0 && len(old.rows[0]) != len(g.rows[0]) {
		p.out, old = []byte(tty.Blacken), grid{}
	}
	for y, row := range g.rows {
		if y < len(old.rows) && len(old.rows[y]) > len(row) {
			p.out = moveTo(p.out, len(row), y)
			p.write(blank)
			p.out = append(p.out, "\x1b[K"...)
		}
		follows := false
		for x, c := range row {
			if y < len(old.rows) && x < len(old.rows[y]) && old.rows[y][x] == c {
				follows = false
				continue
			}
			if !follows {
				p.out, follows = moveTo(p.out, x, y), true
			}
			p.write(c)
		}
	}
	if len(p.out) == 0 && g.cursor == old.cursor {
		return nil
	}
	if p.reset(); g.cursor.X >= 0 && g.cursor.Y < len(g.rows) {
		p.out = append(moveTo(p.out, g.cursor.X, g.cursor.Y), "\x1b[?25h"...)
	}
	return append([]byte("\x1b[?25l"), p.out...)
}

// inline returns a grid as lines of output, up to the last that shows something. Plain text keeps the terminal's own colours.
func (g grid) inline(trueColor bool) []byte {
	rows, plain := g.rows, true
	for len(rows) > 0 && !slices.ContainsFunc(rows[len(rows)-1], func(c cell) bool { return !c.isBlank() }) {
		rows = rows[:len(rows)-1]
	}
	for _, row := range rows {
		plain = plain && !slices.ContainsFunc(row, func(c cell) bool { return !c.isBlank() && (c.fore != grey || c.back != black || c.char == upperHalf) })
	}
	p := pen{trueColor: trueColor}
	for _, row := range rows {
		for _, c := range row {
			if plain {
				p.out = utf8.AppendRune(p.out, c.char)
			} else {
				p.write(c)
			}
		}
		if p.out = bytes.TrimRight(p.out, map[bool]string{true: " "}[plain]); !plain {
			p.reset()
		}
		p.out = append(p.out, '\n')
	}
	return p.out
}
