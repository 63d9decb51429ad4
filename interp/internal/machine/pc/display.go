package pc

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

// The statements here change the screen, and also tell the console, so that a terminal follows.
//
// Several take strict. With it, a value beyond the screen is an error even in text mode.
// Without it, a text screen grows to fit, since a terminal may well be larger than the PC's screen.

// changedMode brings everything else into line with a new mode.
func (m *Machine) changedMode() {
	m.canvas = nil
	m.planes = screen.Planes{}
	if !m.Screen.IsText() || m.Screen.Rows != 25 {
		m.TakeScreen()
	}
	m.resetMouse()
	m.Console.Restore()
	m.Console.Clear()
	m.Console.Width = m.Screen.Columns
}

// SetMode does SCREEN: it chooses the mode, the page to draw on, and the page to show. Any may be omitted.
func (m *Machine) SetMode(number, active, visible int64) {
	s := m.Screen
	mode := s.Mode
	defaultPage, _ := s.PageNumbers()
	if number != optional.Omitted && number != int64(s.Number) {
		mode = screen.Numbered(number)
		defaultPage = 0
	}

	pagesGiven := active != optional.Omitted || visible != optional.Omitted
	if active == optional.Omitted {
		active = int64(defaultPage)
	}
	if visible == optional.Omitted {
		visible = active
	}
	// The pages are checked first, so that a statement that fails does not clear the screen.
	mode.CheckPage(active)
	mode.CheckPage(visible)

	changed := s.Select(mode)
	if changed {
		m.changedMode()
	}
	if pagesGiven {
		m.setPages(int(active), int(visible))
	}
}

func (m *Machine) setPages(active, visible int) {
	_, wasVisible := m.Screen.PageNumbers()
	m.Screen.SetPages(active, visible)
	if active != 0 || visible != 0 {
		m.TakeScreen()
	}
	if visible != wasVisible {
		m.endFrame(flipping)
	}
}

// SetSize does WIDTH for the screen, which may change its mode. Either number may be omitted.
func (m *Machine) SetSize(columns, rows int64, strict bool) {
	s := m.Screen
	mode, exists := s.Sized(columns, rows)
	if !exists {
		if m.hasFixedSize(strict) {
			diag.Raise(diag.IllegalCall,
				"the screen has 40 or 80 columns, and 25, 43 or 50 rows of text; SCREEN 11 and 12 have 30 or 60")
		}
		return
	}
	if mode.Number != s.Number || mode.Columns != s.Columns || mode.Rows != s.Rows {
		s.Reset(mode)
		m.changedMode()
	}
}

// hasFixedSize tells whether a value beyond the screen is an error.
func (m *Machine) hasFixedSize(strict bool) bool { return strict || !m.Screen.IsText() }

// checkPlace raises an error unless the cursor may go to a place. Either number may be omitted.
func (m *Machine) checkPlace(row, column int64) {
	s := m.Screen
	first, last := s.Reach()
	if row == int64(s.Rows) && m.Style.PC.LastRowScrolls && !s.HasLabels() {
		last = s.Rows // QBasic keeps the bottom row within reach under VIEW PRINT, for a status line
	}
	optional.Within(row, int64(first), int64(last), "the row")
	optional.Within(column, 1, int64(s.Columns), "the column")
}

// growTo enlarges a text screen until it has a place. One that is too far out is left for the console to refuse.
func (m *Machine) growTo(row, column int64) {
	const most = 255
	s := m.Screen
	isBeyond := row > int64(s.Rows) || column > int64(s.Columns)
	if isBeyond && row <= most && column <= most {
		s.Enlarge(orZero(row), orZero(column))
	}
}

// orZero turns an omitted row or column into 0, which the screen takes to mean no change.
func orZero(place int64) int { return int(max(place, 0)) }

// Locate does LOCATE: it moves the cursor to a place counted from 1, and shows or hides it. Any value may be omitted.
func (m *Machine) Locate(row, column, visible int64, strict bool) {
	if m.hasFixedSize(strict) {
		m.checkPlace(row, column)
	} else {
		m.growTo(row, column)
	}
	if row != optional.Omitted {
		m.TakeScreen()
	}

	m.Console.Locate(row, column, visible)
	m.Screen.Locate(orZero(row), orZero(column))
	if visible != optional.Omitted {
		m.Screen.Shown = visible != 0
	}
}

// Confine does VIEW PRINT: it makes only the rows from top to bottom scroll, or undoes that if they are omitted.
func (m *Machine) Confine(top, bottom int64, strict bool) {
	s := m.Screen
	if m.hasFixedSize(strict) {
		last := int64(s.Rows)
		if s.HasLabels() && m.Style.PC.GWPixels {
			last--
		}
		optional.Within(bottom, 1, last, "the bottom row")
	} else {
		m.growTo(bottom, 1)
	}

	if top == optional.Omitted {
		m.Console.Scroll(top, bottom)
		s.Release()
		return
	}
	m.TakeScreen()
	m.Console.Scroll(top, bottom)
	s.Confine(int(top), int(bottom))
}

// What CLS can be told to clear.
const (
	clearAll      = 0
	clearGraphics = 1
	clearText     = 2
)

// ClearScreen does CLS. Part is 0 for everything, 1 for the view of the graphics, or 2 for the rows that scroll.
// If it is omitted, a VIEW or a VIEW PRINT that is in force decides.
func (m *Machine) ClearScreen(part int64, strict bool) {
	s := m.Screen
	if strict {
		optional.Within(part, clearAll, clearText, "the part to clear")
	}
	if !s.IsText() {
		m.TakeScreen()
		m.endFrame(clearing)
	}

	isOmitted := part == optional.Omitted
	hasView := m.canvas != nil && m.canvas.HasView()
	heedsViewPrint := s.Confined() && (s.IsText() || m.Style.PC.GWPixels)
	switch {
	case hasView && (isOmitted || part == clearGraphics):
		m.canvas.ClearView()
	case part == clearGraphics && s.IsText() && !m.Style.PC.GWPixels:
		// QBasic finds no graphics to clear.
	case part == clearText, isOmitted && heedsViewPrint:
		s.ClearText()
	default:
		s.Clear()
	}

	m.Console.Clear()
	if m.canvas != nil && part != clearText {
		m.canvas.Centre()
		m.canvas.ResetTurtle()
	}
}

// SetColours does COLOR, whose values depend on the mode. Any may be omitted.
func (m *Machine) SetColours(first, second, third int64, strict bool) {
	s := m.Screen
	// GW-BASIC refuses some values that QBasic lets pass.
	if strict && m.Style.PC.GWPixels {
		if s.IsText() {
			optional.Within(third, 0, 15, "the border")
		} else if s.Colours == 16 {
			optional.Within(first, 1, 31, "the foreground")
		}
	}
	s.SetColours(first, second, third)

	// A terminal can follow only the sixteen usual colours.
	if s.IsText() {
		m.Console.Colour(first, second)
	} else if s.Colours >= 16 && s.Fore < 16 {
		m.Console.Colour(int64(s.Fore), optional.Omitted)
	}
}

// Read does the function SCREEN: it returns the code of the character at a place counted from 1, or its colours.
func (m *Machine) Read(row, column int64, colours bool) int64 {
	s := m.Screen
	optional.Within(row, 1, int64(s.Rows), "the row")
	optional.Within(column, 1, int64(s.Columns), "the column")
	y, x := int(row-1), int(column-1)
	if s.IsUnwritten(y, x) {
		return 0
	}

	cell := s.CellAt(y, x)
	switch {
	case colours && s.IsText():
		return int64(cell.Attribute())
	case colours:
		return 0
	case cell.Code == 0:
		return ' '
	}
	return int64(text.Number(cell.Code))
}

// CopyPage copies one page of the screen to another, for PCOPY.
func (m *Machine) CopyPage(from, to int64) {
	m.Screen.CheckPage(from)
	m.Screen.CheckPage(to)
	m.TakeScreen()
	m.Screen.CopyPage(int(from), int(to))
	m.endFrame(frameKind(to))
}
