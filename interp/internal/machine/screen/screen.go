package screen

import (
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/style"
)

// Cell is one place for a character.
type Cell struct {
	Code       rune
	Fore, Back uint8 // attributes; in text mode, a foreground with 16 added blinks
}

const blinkBit = 16

// Screen is the card.
type Screen struct {
	Mode
	Palette
	*Page // the active one
	cursor

	// Changes counts what has been done to it, so that a view can tell when there is something new.
	Changes uint64
	// Fore and Back are the attributes of what is printed next.
	Fore, Back uint8

	// While Keeps is set, Scrolled collects the rows of text that leave the top of the screen.
	Keeps    bool
	Scrolled []string

	// OwnGlyph may give the rows of character 128 + index, in the CGA's graphics modes. It returns nil for the font's.
	OwnGlyph func(index int) []byte

	style           *style.Style
	pages           []*Page // each is made when it is first used
	active, visible int
	labels          []text.String // on the last row, for the function keys; nil if they are hidden
}

// New returns a blank screen in text mode.
func New(st *style.Style) *Screen {
	s := &Screen{style: st}
	s.Reset(modes[0])
	return s
}

// Reset changes to a mode, with blank pages, the usual colours, and the cursor at the top left.
func (s *Screen) Reset(mode Mode) {
	s.Mode = mode
	s.Palette = defaultPalette(mode)
	s.Back = black
	s.Fore = mode.Brightest()
	if mode.IsText() {
		s.Fore = white
	}
	s.cursor = cursor{bottom: s.usualBottom(), Shown: s.Shown}

	s.pages = make([]*Page, mode.Pages)
	s.Page = nil
	s.SetPages(0, 0)
	s.drawLabels()
}

// lastRow returns the screen's bottom row, counted from 0.
func (s *Screen) lastRow() int { return s.Rows - 1 }

// usualBottom returns the lowest row that scrolls with no VIEW PRINT. The one below is kept for the labels.
func (s *Screen) usualBottom() int { return s.lastRow() - 1 }

// pixelsInRow returns how many pixels a whole row of text covers.
func (s *Screen) pixelsInRow() int { return s.CellHeight() * s.Width }

// Select changes to a mode as SCREEN does, and reports whether it is a different one.
func (s *Screen) Select(mode Mode) bool {
	if mode.Number == s.Number {
		return false
	}
	// Text mode keeps the columns of the mode before it. A graphics mode keeps the rows, if it can.
	if mode.IsText() {
		mode = textMode(s.Columns, 25)
	} else if mode.allowsRows(s.Rows) {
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
	hasColumns := columns != optional.Omitted
	if hasColumns && int(columns) != mode.Columns {
		if s.IsText() {
			mode = textMode(int(columns), mode.Rows)
		} else {
			mode = modes[widthModes[s.Number]]
		}
	}
	if rows != optional.Omitted {
		mode.Rows = int(rows)
		// A graphics mode that cannot have so many rows gives way to text mode.
		if mode.IsText() || !mode.allowsRows(mode.Rows) {
			mode = textMode(mode.Columns, mode.Rows)
		}
	}

	columnsExist := !hasColumns || columns == 40 || columns == 80
	return mode, columnsExist && mode.allowsRows(mode.Rows)
}

// Enlarge gives a text screen at least so many rows and columns, and keeps what is on it.
func (s *Screen) Enlarge(rows, columns int) {
	old := s.Mode
	hadUsualBottom := s.bottom == s.usualBottom()
	s.Mode = textMode(max(columns, old.Columns), max(rows, old.Rows))
	s.Pages = old.Pages // a program may be using any of them
	if hadUsualBottom {
		s.bottom = s.usualBottom()
	}

	for _, page := range s.pages {
		if page == nil {
			continue
		}
		cells := s.blankCells()
		for row := range old.Rows {
			oldRow := page.Cells[row*old.Columns : (row+1)*old.Columns]
			copy(cells[row*s.Columns:], oldRow)
		}
		page.Cells = cells
	}
	s.Changes++
}

// clearedCode is what a cell holds until something is printed there.
// In a graphics mode, GW-BASIC's SCREEN function gives 0 for such a cell.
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

// Fill sets every pixel of a slice to an attribute.
func Fill(pixels []byte, attribute byte) {
	if attribute == 0 {
		clear(pixels)
		return
	}
	// Set a few by hand, and then double them again and again, since copy is much faster than a loop.
	const seed = 16
	done := min(len(pixels), seed)
	for i := range done {
		pixels[i] = attribute
	}
	for done < len(pixels) {
		done += copy(pixels[done:], pixels[:done])
	}
}
