package screen

import (
	"math"
	"slices"
	"unicode/utf8"

	"basic/interp/internal/base/text"
)

// glyphWidth is how many pixels wide the font is.
const glyphWidth = 8

// glyphOf returns the place in the font of a character's code. The font is in the order of code page 437.
func (s *Screen) glyphOf(code rune) byte {
	if code < utf8.RuneSelf {
		return byte(code)
	}
	r := s.style.Charset.Rune(code)
	inCodePage := text.CodePage437.Code(r)
	if inCodePage <= math.MaxUint8 {
		return byte(inCodePage)
	}
	picture := slices.Index(pictures, r)
	if picture >= 0 {
		return byte(picture)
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

// rowsOf returns a character's rows of pixels, from the top.
func (s *Screen) rowsOf(code rune) []byte {
	const firstOwn = 128
	glyph := s.glyphOf(code)
	if s.isCGA() && glyph >= firstOwn && s.OwnGlyph != nil {
		rows := s.OwnGlyph(int(glyph - firstOwn))
		if rows != nil {
			return rows
		}
	}
	cellFont := fonts[s.CellHeight()]()
	return cellFont[glyph]
}

// hasInk tells whether a pixel is set in a row of a character.
func hasInk(row byte, x int) bool { return row&(0x80>>x) != 0 }

// paintCell draws a character into a page's worth of pixels.
func (s *Screen) paintCell(pixels []byte, row, column int, cell Cell) {
	fore := cell.Fore
	if s.IsText() {
		fore &^= blinkBit
	}
	colours := [2]byte{cell.Back, fore}
	glyph := s.glyphOf(cell.Code)
	joinsNext := glyph > lastShade && glyph <= lastBlock
	width := s.Width / s.Columns

	at := row*s.pixelsInRow() + column*width
	for _, ink := range s.rowsOf(cell.Code) {
		line := pixels[at : at+width]
		for x := range glyphWidth {
			// The bit picks the colour. An if here would be mispredicted too often.
			bit := (ink >> (glyphWidth - 1 - x)) & 1
			line[x] = colours[bit]
		}
		// Text mode has a ninth column, which is blank unless it carries on a line or a block.
		if width > glyphWidth {
			line[glyphWidth] = cell.Back
			if joinsNext {
				line[glyphWidth] = line[glyphWidth-1]
			}
		}
		at += s.Width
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

	// Drawing does not update the cells, so check that the character's own pixels are still there.
	at := row*s.pixelsInRow() + column*glyphWidth
	for _, ink := range s.rowsOf(cell.Code) {
		for x, pixel := range page.Pixels[at : at+glyphWidth] {
			if hasInk(ink, x) && pixel != cell.Fore {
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
