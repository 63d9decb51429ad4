package screen

import (
	"slices"

	"basic/interp/internal/base/text"
)

// glyphOf returns the place in the font of a character's code.
func (s *Screen) glyphOf(code rune) byte {
	if code < 0x80 {
		return byte(code)
	}
	r := s.style.Charset.Rune(code)
	if glyph := text.CodePage437.Code(r); glyph < 256 {
		return byte(glyph)
	}
	if glyph := slices.Index(pictures, r); glyph >= 0 {
		return byte(glyph)
	}
	return '?'
}

// Rune returns the character that a cell's code shows.
func (s *Screen) Rune(code rune) rune {
	switch {
	case code < ' ':
		return pictures[code]
	case code == 0x7f:
		return '⌂'
	}
	return s.style.Charset.Rune(code)
}

func (s *Screen) rowsOf(code rune) []byte {
	const firstOwn = 128
	glyph := s.glyphOf(code)
	isCGA := s.Number == 1 || s.Number == 2
	if isCGA && glyph >= firstOwn && s.OwnGlyph != nil {
		if rows := s.OwnGlyph(int(glyph - firstOwn)); rows != nil {
			return rows
		}
	}
	return fonts[s.CellHeight()]()[glyph]
}

// paintCell draws a character into a page's worth of pixels.
func (s *Screen) paintCell(pixels []byte, row, column int, cell Cell) {
	width, glyph := s.Width/s.Columns, s.glyphOf(cell.Code)
	colours, at := [2]byte{cell.Back, cell.Fore}, row*s.CellHeight()*s.Width+column*width
	if s.IsText() {
		colours[1] %= 16
	}
	for _, ink := range s.rowsOf(cell.Code) {
		line := pixels[at : at+width]
		for x := range 8 {
			line[x] = colours[ink>>(7-x)&1]
		}
		if at += s.Width; width > 8 { // the ninth column carries on the lines and blocks
			if line[8] = colours[0]; glyph > lastShade && glyph <= lastBlock {
				line[8] = line[7]
			}
		}
	}
}

// legible returns a cell of a page, or a blank one if it has been drawn over.
func (s *Screen) legible(page *Page, row, column int) Cell {
	cell := page.Cells[row*s.Columns+column]
	if cell.Code == s.clearedCode() {
		cell.Code = ' '
	}
	if s.IsText() || cell.Code == ' ' {
		return cell
	}
	at := row*s.CellHeight()*s.Width + column*8
	for _, ink := range s.rowsOf(cell.Code) {
		for x, pixel := range page.Pixels[at : at+8] {
			if ink>>(7-x)&1 != 0 && pixel != cell.Fore {
				return Cell{Code: ' '}
			}
		}
		at += s.Width
	}
	return cell
}

// CellAt returns what the SCREEN function sees, at a place counted from 0.
func (s *Screen) CellAt(row, column int) Cell { return s.legible(s.Page, row, column) }

// VisibleCells returns the text that can be read on the visible page.
func (s *Screen) VisibleCells() []Cell {
	cells := make([]Cell, s.Rows*s.Columns)
	for i := range cells {
		cells[i] = s.legible(s.page(s.visible), i/s.Columns, i%s.Columns)
	}
	return cells
}

// VisiblePixels returns a copy of the visible page's attributes. Text mode is drawn for the purpose.
func (s *Screen) VisiblePixels() []byte {
	page := s.page(s.visible)
	if !s.IsText() {
		return slices.Clone(page.Pixels)
	}
	pixels := make([]byte, s.Width*s.Height)
	for i, cell := range page.Cells {
		s.paintCell(pixels, i/s.Columns, i%s.Columns, cell)
	}
	return pixels
}
