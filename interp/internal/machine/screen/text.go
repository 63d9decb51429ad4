package screen

import (
	"slices"
	"strings"

	"basic/interp/internal/base/text"
)

// cursor is where text goes. Its numbers count from 0.
type cursor struct {
	Row, Column int
	Shown       bool // while the program runs
	overflowed  bool // the last column has been filled, and the next character starts a new row

	top, bottom int // of the rows that scroll
	confined    bool
}

const zoneWidth = 14

// Position returns what CSRLIN and POS give.
func (s *Screen) Position() (row, column int) {
	if s.overflowed {
		return min(s.Row+1, max(s.bottom, s.Row)) + 1, 1
	}
	return s.Row + 1, s.Column + 1
}

// Reach returns the first and last row that LOCATE may go to, counted from 1.
func (s *Screen) Reach() (first, last int) {
	switch {
	case s.confined:
		return s.top + 1, s.bottom + 1
	case s.labels != nil:
		return 1, s.Rows - 1
	}
	return 1, s.Rows
}

// Locate moves the cursor to a place that is counted from 1. A 0 leaves the row or the column as it is.
func (s *Screen) Locate(row, column int) {
	if row > 0 {
		s.Row = row - 1
	}
	if column > 0 {
		s.Column, s.overflowed = column-1, false
	}
	s.moved()
}

// moved notes that the cursor has, which is a change only if it can be seen.
func (s *Screen) moved() {
	if s.Shown {
		s.Changes++
	}
}

// Confine is VIEW PRINT, with rows counted from 1.
func (s *Screen) Confine(top, bottom int) {
	s.top, s.bottom, s.confined = top-1, bottom-1, true
	s.Locate(top, 1)
}

// Release is VIEW PRINT alone.
func (s *Screen) Release() {
	if s.style.PC.LastRowScrolls && s.labels == nil {
		s.Confine(1, s.Rows)
	} else {
		s.top, s.bottom = 0, s.Rows-2
	}
	s.confined = false
}

// Confined tells whether VIEW PRINT is in force.
func (s *Screen) Confined() bool { return s.confined }

// Print shows one item, on a new row if it would not fit in this one.
func (s *Screen) Print(item text.String) {
	isPlain := !slices.ContainsFunc(item, func(code rune) bool { return code < ' ' })
	if s.Column > 0 && !s.overflowed && s.Column+len(item) > s.Columns && s.Row <= s.bottom && isPlain {
		s.nextRow()
	}
	s.Write(item)
}

// Write shows characters, and obeys those that are controls.
func (s *Screen) Write(codes text.String) {
	s.moved()
	for _, code := range codes {
		if code >= ' ' || !s.obey(code) {
			s.put(code)
		}
	}
}

func (s *Screen) obey(control rune) bool {
	switch control {
	case '\a':
	case '\t':
		s.Skip(8 - s.Column%8)
	case '\n', '\r':
		s.nextRow()
	case '\v':
		s.Locate(s.top+1, 1)
	case '\f':
		s.ClearText()
	case 28:
		s.move(0, 1)
	case 29:
		s.move(0, -1)
	case 30:
		s.move(-1, 0)
	case 31:
		s.move(1, 0)
	default:
		return false
	}
	return true
}

// move is an arrow key, which goes round the end of a row and never scrolls.
func (s *Screen) move(rows, columns int) {
	if place := (s.Row+rows)*s.Columns + s.Column + columns; place >= s.top*s.Columns && place < (max(s.bottom, s.Row)+1)*s.Columns {
		s.Row, s.Column, s.overflowed = place/s.Columns, place%s.Columns, false
	}
}

func (s *Screen) put(code rune) {
	if s.overflowed {
		s.nextRow()
	}
	s.SetCell(s.Row, s.Column, Cell{code, s.Fore, s.Back})
	if s.overflowed = s.Column == s.Columns-1; !s.overflowed {
		s.Column++
	}
}

// ShowCursor returns whether it was shown.
func (s *Screen) ShowCursor(shown bool) (was bool) {
	was, s.Shown = s.Shown, shown
	s.Changes++
	return was
}

// StepBack moves the cursor onto the last character that was written.
func (s *Screen) StepBack() {
	s.Changes++
	if s.overflowed {
		s.overflowed = false
	} else {
		s.move(0, -1)
	}
}

// Rub takes back the last character that was typed.
func (s *Screen) Rub() {
	s.StepBack()
	s.SetCell(s.Row, s.Column, Cell{' ', s.Fore, s.Back})
}

// SetCell puts a character on the active page.
func (s *Screen) SetCell(row, column int, cell Cell) {
	if s.Cells[row*s.Columns+column] != cell || !s.IsText() {
		s.Changes++
	}
	if s.Cells[row*s.Columns+column] = cell; !s.IsText() {
		s.paintCell(s.Pixels, row, column, cell)
	}
}

// NewLine ends a PRINT. GW-BASIC leaves a blank row after a full one.
func (s *Screen) NewLine() {
	if s.moved(); s.overflowed && s.style.PC.WrapsAtOnce {
		s.nextRow()
	}
	s.nextRow()
}

func (s *Screen) nextRow() {
	if s.Column, s.overflowed = 0, false; s.Row < s.bottom {
		s.Row++
		return
	}
	if s.Row = s.bottom; s.IsText() && s.top == 0 && s.Keeps {
		s.keepRow(s.Cells[:s.Columns])
	}
	copy(s.Cells[s.top*s.Columns:], s.Cells[(s.top+1)*s.Columns:(s.bottom+1)*s.Columns])
	if band := s.CellHeight() * s.Width; !s.IsText() {
		copy(s.Pixels[s.top*band:], s.Pixels[(s.top+1)*band:(s.bottom+1)*band])
	}
	s.clearRows(s.bottom, s.bottom)
}

func (s *Screen) keepRow(row []Cell) {
	const mostKept = 5000
	runes := make([]rune, len(row))
	for i, cell := range row {
		runes[i] = s.Rune(cell.Code)
	}
	s.Scrolled = append(s.Scrolled[max(len(s.Scrolled)-mostKept, 0):], strings.TrimRight(string(runes), " "))
}

func (s *Screen) clearRows(first, last int) {
	for i := first * s.Columns; i < (last+1)*s.Columns; i++ {
		s.Cells[i] = Cell{s.clearedCode(), s.Fore, s.Back}
	}
	if band := s.CellHeight() * s.Width; !s.IsText() {
		clear(s.Pixels[first*band : (last+1)*band])
	}
	s.Changes++
}

// ClearText blanks the rows that scroll, and puts the cursor at their start.
func (s *Screen) ClearText() {
	s.clearRows(s.top, s.bottom)
	s.Locate(s.top+1, 1)
	s.drawLabels()
}

// Clear blanks the whole page, but for the labels.
func (s *Screen) Clear() {
	s.Scrolled = nil
	s.clearRows(0, s.Rows-1)
	clear(s.Pixels[min(s.Rows*s.CellHeight()*s.Width, len(s.Pixels)):])
	s.Locate(s.top+1, 1)
	s.drawLabels()
}

// Skip is SPC.
func (s *Screen) Skip(count int) {
	s.Changes++
	for range count % s.Columns {
		s.put(' ')
	}
}

// Tab goes to a column that is counted from 1, on the next row if it has been passed.
func (s *Screen) Tab(column int) {
	if column = (max(column, 1) - 1) % s.Columns; s.Column > column || s.overflowed {
		s.nextRow()
	}
	s.Skip(column - s.Column)
}

// Zone is the comma of PRINT.
func (s *Screen) Zone() {
	if s.overflowed && s.style.PC.WrapsAtOnce {
		s.nextRow()
	}
	if s.Changes++; s.Column/zoneWidth+1 >= s.Columns/zoneWidth {
		s.nextRow()
	} else {
		s.Skip(zoneWidth - s.Column%zoneWidth)
	}
}
