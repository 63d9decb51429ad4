package screen

import (
	"slices"
	"strings"

	"basic/interp/internal/base/text"
)

const (
	zoneWidth = 14 // a comma in PRINT moves to a multiple of this
	tabWidth  = 8
)

// The control characters that move the cursor.
const (
	cursorRight = 28
	cursorLeft  = 29
	cursorUp    = 30
	cursorDown  = 31
)

func isControl(code rune) bool { return code < ' ' }

// Print shows one item, on a new row if it would not fit in this one.
func (s *Screen) Print(item text.String) {
	isMidRow := s.Column > 0 && !s.overflowed
	isTooLong := s.Column+len(item) > s.Columns
	// With a control character in it, the item's length does not tell where it will end.
	if isMidRow && isTooLong && s.Row <= s.bottom && !slices.ContainsFunc(item, isControl) {
		s.nextRow()
	}
	s.Write(item)
}

// Write shows characters, and obeys the controls among them. A control that means nothing shows as a picture.
func (s *Screen) Write(codes text.String) {
	s.moved()
	for _, code := range codes {
		switch code {
		case '\a': // the bell shows nothing
		case '\t':
			s.Skip(tabWidth - s.Column%tabWidth)
		case '\n', '\r':
			s.nextRow()
		case '\v':
			s.home()
		case '\f':
			s.ClearText()
		case cursorRight:
			s.move(0, 1)
		case cursorLeft:
			s.move(0, -1)
		case cursorUp:
			s.move(-1, 0)
		case cursorDown:
			s.move(1, 0)
		default:
			s.put(code)
		}
	}
}

// home moves the cursor to the start of the rows that scroll.
func (s *Screen) home() { s.Locate(s.top+1, 1) }

// cellOf returns a character in the current colours.
func (s *Screen) cellOf(code rune) Cell { return Cell{Code: code, Fore: s.Fore, Back: s.Back} }

func (s *Screen) put(code rune) {
	if s.overflowed {
		s.nextRow()
	}
	s.SetCell(s.Row, s.Column, s.cellOf(code))

	// The new row waits for the next character, so that filling the bottom right cell does not scroll.
	s.overflowed = s.Column == s.Columns-1
	if !s.overflowed {
		s.Column++
	}
}

// Rub takes back the last character that was typed.
func (s *Screen) Rub() {
	s.StepBack()
	s.SetCell(s.Row, s.Column, s.cellOf(' '))
}

// SetCell puts a character on the active page, at a place counted from 0.
func (s *Screen) SetCell(row, column int, cell Cell) {
	index := row*s.Columns + column
	// In a graphics mode even the same character is a change, since the old one may have been drawn over.
	if s.IsText() && s.Cells[index] == cell {
		return
	}
	s.Changes++
	s.Cells[index] = cell
	if !s.IsText() {
		s.paintCell(s.Pixels, row, column, cell)
	}
}

// NewLine ends a PRINT.
func (s *Screen) NewLine() {
	s.moved()
	s.finishFullRow()
	s.nextRow()
}

// finishFullRow moves on from a full row, in a style whose cursor does so at once.
// That is why GW-BASIC leaves a blank row after a full one.
func (s *Screen) finishFullRow() {
	if s.overflowed && s.style.PC.WrapsAtOnce {
		s.nextRow()
	}
}

func (s *Screen) nextRow() {
	s.Column = 0
	s.overflowed = false
	if s.Row < s.bottom {
		s.Row++
		return
	}
	s.Row = s.bottom
	s.scroll()
}

func (s *Screen) scroll() {
	if s.Keeps && s.IsText() && s.top == 0 {
		s.keepRow(s.Cells[:s.Columns])
	}
	cells := s.Cells[s.top*s.Columns : (s.bottom+1)*s.Columns]
	copy(cells, cells[s.Columns:])
	if !s.IsText() {
		pixels := s.pixelsOfRows(s.top, s.bottom)
		copy(pixels, pixels[s.pixelsInRow():])
	}
	s.clearRows(s.bottom, s.bottom)
}

// pixelsOfRows returns the pixels under the rows of text from first to last.
func (s *Screen) pixelsOfRows(first, last int) []byte {
	return s.Pixels[first*s.pixelsInRow() : (last+1)*s.pixelsInRow()]
}

func (s *Screen) keepRow(row []Cell) {
	const mostKept = 5000
	runes := make([]rune, len(row))
	for i, cell := range row {
		runes[i] = s.Rune(cell.Code)
	}
	excess := max(len(s.Scrolled)-mostKept, 0)
	s.Scrolled = append(s.Scrolled[excess:], strings.TrimRight(string(runes), " "))
}

func (s *Screen) clearRows(first, last int) {
	blank := s.cellOf(s.clearedCode())
	for i := first * s.Columns; i < (last+1)*s.Columns; i++ {
		s.Cells[i] = blank
	}
	if !s.IsText() {
		clear(s.pixelsOfRows(first, last))
	}
	s.Changes++
}

// ClearText blanks the rows that scroll, and puts the cursor at their start.
func (s *Screen) ClearText() {
	s.clearRows(s.top, s.bottom)
	s.home()
	s.drawLabels()
}

// Clear blanks the whole page, but for the labels.
func (s *Screen) Clear() {
	s.Scrolled = nil
	s.clearRows(0, s.lastRow())
	if !s.IsText() {
		// The rows of text may not reach the bottom: 43 of them leave 6 of 350 rows of pixels.
		clear(s.Pixels[s.Rows*s.pixelsInRow():])
	}
	s.home()
	s.drawLabels()
}

// Skip shows count spaces, modulo the width of the screen, for SPC.
func (s *Screen) Skip(count int) {
	s.Changes++
	for range count % s.Columns {
		s.put(' ')
	}
}

// Tab goes to a column that is counted from 1, on the next row if it has been passed.
func (s *Screen) Tab(column int) {
	target := (max(column, 1) - 1) % s.Columns
	if s.Column > target || s.overflowed {
		s.nextRow()
	}
	s.Skip(target - s.Column)
}

// Zone does the comma of PRINT: it moves to the next print zone, or from the last whole one to a new row.
func (s *Screen) Zone() {
	s.finishFullRow()
	s.Changes++
	zone := s.Column / zoneWidth
	wholeZones := s.Columns / zoneWidth
	if zone+1 >= wholeZones {
		s.nextRow()
	} else {
		s.Skip(zoneWidth - s.Column%zoneWidth)
	}
}
