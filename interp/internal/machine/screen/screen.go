package screen

import (
	"fmt"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/style"
)

// Cell is one place for a character.
type Cell struct {
	Code       rune
	Fore, Back uint8 // in text mode, 16 more than a foreground blinks
}

// Page is a screenful.
type Page struct {
	Cells  []Cell
	Pixels []byte // nil in text mode

	row, column int // of its cursor, while another page is active
}

// Screen is the card.
type Screen struct {
	Mode
	Palette
	*Page // the active one

	// Changes counts what has been done to it, so that a view can tell when there is something new.
	Changes uint64
	// Fore and Back are the colours of what is printed next.
	Fore, Back uint8

	// With Keeps, Scrolled gets the rows of text that leave the top of the screen.
	Keeps    bool
	Scrolled []string

	// OwnGlyph may give the rows of character 128 + index, in the CGA's graphics modes.
	OwnGlyph func(index int) []byte

	style           *style.Style
	pages           []*Page // each is made when it is first used
	active, visible int
	cursor
	labels []text.String // on the last row, for the function keys; nil if they are hidden
}

// New returns a blank screen in text mode.
func New(style *style.Style) *Screen {
	s := &Screen{style: style}
	s.Reset(modes[0])
	return s
}

// Reset changes the mode, and with it everything else.
func (s *Screen) Reset(mode Mode) {
	s.Mode, s.Palette, s.pages, s.Page = mode, defaultPalette(mode), make([]*Page, mode.Pages), nil
	s.Fore, s.Back = uint8(min(mode.Colours-1, 15)), 0
	if mode.IsText() {
		s.Fore = 7
	}
	s.cursor = cursor{bottom: mode.Rows - 2, Shown: s.Shown}
	s.SetPages(0, 0)
	s.drawLabels()
}

// Select is SCREEN with a mode. It tells whether that has changed anything.
func (s *Screen) Select(mode Mode) bool {
	if mode.Number == s.Number {
		return false
	}
	if mode.IsText() {
		mode = textMode(s.Columns, 25)
	}
	if slices.Contains(mode.heights, s.Rows) && !mode.IsText() {
		mode.Rows = s.Rows
	}
	s.Reset(mode)
	return true
}

// widthModes gives the mode that WIDTH goes to from one whose columns it changes.
var widthModes = map[int]int{1: 2, 2: 1, 7: 8, 8: 7, 9: 7, 11: 13, 12: 13, 13: 12}

// Sized returns the mode that WIDTH asks for, and whether there is one. Either number may be omitted.
func (s *Screen) Sized(columns, rows int64) (Mode, bool) {
	mode := s.Mode
	if columns != optional.Omitted && int(columns) != mode.Columns {
		if mode = textMode(int(columns), mode.Rows); !s.IsText() {
			mode = modes[widthModes[s.Number]]
		}
	}
	if rows != optional.Omitted {
		if mode.Rows = int(rows); mode.IsText() || !slices.Contains(mode.heights, mode.Rows) {
			mode = textMode(mode.Columns, mode.Rows)
		}
	}
	return mode, (columns == optional.Omitted || columns == 40 || columns == 80) && slices.Contains(mode.heights, mode.Rows)
}

// Enlarge makes a text screen big enough for a place, and keeps what is on it.
func (s *Screen) Enlarge(rows, columns int) {
	old := s.Mode
	if s.Mode = textMode(max(columns, s.Columns), max(rows, s.Rows)); s.bottom == old.Rows-2 {
		s.bottom = s.Rows - 2
	}
	s.Pages = old.Pages
	for _, page := range s.pages {
		if page != nil {
			cells := s.blankCells()
			for row := range old.Rows {
				copy(cells[row*s.Columns:], page.Cells[row*old.Columns:][:old.Columns])
			}
			page.Cells = cells
		}
	}
	s.Changes++
}

func (s *Screen) blankCells() []Cell {
	return slices.Repeat([]Cell{{s.clearedCode(), 7, 0}}, s.Columns*s.Rows)
}

// clearedCode is what a cell holds until something is printed there. In graphics, GW-BASIC's SCREEN function gives 0.
func (s *Screen) clearedCode() rune {
	if s.style.PC.GWPixels && !s.IsText() {
		return 0
	}
	return ' '
}

// IsUnwritten tells whether a cell, counted from 0, is one for which the SCREEN function gives 0.
func (s *Screen) IsUnwritten(row, column int) bool {
	return s.clearedCode() == 0 && s.Cells[row*s.Columns+column].Code == 0
}

// CheckPage raises an error unless a mode has a page.
func (m Mode) CheckPage(number int64) {
	if number < 0 || number >= int64(m.Pages) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the pages of this mode are 0 to %d", m.Pages-1))
	}
}

func (s *Screen) page(number int) *Page {
	if s.pages[number] == nil {
		s.pages[number] = &Page{Cells: s.blankCells()}
		if !s.IsText() {
			s.pages[number].Pixels = make([]byte, s.Width*s.Height)
		}
	}
	return s.pages[number]
}

// PageNumbers returns the page that is drawn on, and the one that is shown.
func (s *Screen) PageNumbers() (active, visible int) { return s.active, s.visible }

// SetPages sets what PageNumbers returns.
func (s *Screen) SetPages(active, visible int) {
	if s.Page != nil && active != s.active {
		s.row, s.column = s.Row, s.Column
		s.Row, s.Column, s.overflowed = s.page(active).row, s.page(active).column, false
	}
	s.active, s.visible, s.Page = active, visible, s.page(active)
	s.Changes++
}

// CopyPage is PCOPY.
func (s *Screen) CopyPage(from, to int) {
	copy(s.page(to).Cells, s.page(from).Cells)
	copy(s.page(to).Pixels, s.page(from).Pixels)
	s.Changes++
}

// Fill sets all of a slice of pixels.
func Fill(pixels []byte, attribute byte) {
	if attribute == 0 {
		clear(pixels)
		return
	}
	const short = 16
	done := min(len(pixels), short)
	for i := range done {
		pixels[i] = attribute
	}
	for done < len(pixels) {
		done += copy(pixels[done:], pixels[:done])
	}
}
