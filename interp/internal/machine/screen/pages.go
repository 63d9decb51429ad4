package screen

import (
	"fmt"
	"slices"

	"basic/interp/internal/base/diag"
)

// Page is a screenful. A program can draw on one, the active page, while another is visible.
type Page struct {
	Cells  []Cell // row by row
	Pixels []byte // an attribute for each, row by row; nil in text mode

	savedRow, savedColumn int // of its cursor, while another page is active
}

// CheckPage raises an error unless a mode has a page.
func (m Mode) CheckPage(number int64) {
	if number < 0 || number >= int64(m.Pages) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the pages of this mode are 0 to %d", m.Pages-1))
	}
}

// page returns a page, and makes it if this is its first use.
func (s *Screen) page(number int) *Page {
	if s.pages[number] == nil {
		s.pages[number] = &Page{Cells: s.blankCells()}
		if !s.IsText() {
			s.pages[number].Pixels = make([]byte, s.Width*s.Height)
		}
	}
	return s.pages[number]
}

func (s *Screen) blankCells() []Cell {
	blank := Cell{Code: s.clearedCode(), Fore: white, Back: black}
	return slices.Repeat([]Cell{blank}, s.Columns*s.Rows)
}

// PageNumbers returns the page that is drawn on, and the one that is shown.
func (s *Screen) PageNumbers() (active, visible int) { return s.active, s.visible }

// SetPages chooses the page that is drawn on, and the one that is shown.
func (s *Screen) SetPages(active, visible int) {
	next := s.page(active)
	if s.Page != nil && active != s.active {
		// Each page has a cursor of its own.
		s.savedRow, s.savedColumn = s.Row, s.Column
		s.Row, s.Column = next.savedRow, next.savedColumn
		s.overflowed = false
	}
	s.Page = next
	s.active = active
	s.visible = visible
	s.Changes++
}

// CopyPage copies the text and pixels of one page to another.
func (s *Screen) CopyPage(from, to int) {
	copy(s.page(to).Cells, s.page(from).Cells)
	copy(s.page(to).Pixels, s.page(from).Pixels)
	s.Changes++
}
