package pc

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
)

// The statements here change the screen's model, and also tell the console, which a terminal follows.
// With strict, a value beyond the screen is an error even in text mode. Otherwise a text screen grows to fit, as a terminal may have.

func (m *Machine) changedMode() {
	m.canvas, m.planes = nil, screen.Planes{}
	if !m.Screen.IsText() || m.Screen.Rows != 25 {
		m.TakeScreen()
	}
	m.resetMouse()
	m.Console.Restore()
	m.Console.Clear()
	m.Console.Width = m.Screen.Columns
}

// SetMode is SCREEN. Any value may be omitted.
func (m *Machine) SetMode(number, active, visible int64) {
	s, mode := m.Screen, m.Screen.Mode
	wasActive, _ := s.PageNumbers()
	if number != optional.Omitted && number != int64(s.Number) {
		mode, wasActive = screen.Numbered(number), 0
	}
	pagesGiven := active != optional.Omitted || visible != optional.Omitted
	if active == optional.Omitted {
		active = int64(wasActive)
	}
	if visible == optional.Omitted {
		visible = active
	}
	mode.CheckPage(active)
	if mode.CheckPage(visible); s.Select(mode) {
		m.changedMode()
	}
	if !pagesGiven {
		return
	}
	_, wasVisible := s.PageNumbers()
	if s.SetPages(int(active), int(visible)); active != 0 || visible != 0 {
		m.TakeScreen()
	}
	if int(visible) != wasVisible {
		m.endFrame(flipping)
	}
}

// SetSize is WIDTH.
func (m *Machine) SetSize(columns, rows int64, strict bool) {
	switch mode, exists := m.Screen.Sized(columns, rows); {
	case exists && (mode.Number != m.Screen.Number || mode.Columns != m.Screen.Columns || mode.Rows != m.Screen.Rows):
		m.Screen.Reset(mode)
		m.changedMode()
	case !exists && (strict || !m.Screen.IsText()):
		diag.Raise(diag.IllegalCall, "the screen has 40 or 80 columns, and 25, 43 or 50 rows of text; SCREEN 11 and 12 have 30 or 60")
	}
}

// fit makes sure that the screen has a place.
func (m *Machine) fit(row, column int64, strict bool) {
	const most = 255
	s := m.Screen
	first, last := s.Reach()
	if row == int64(s.Rows) && m.Style.PC.LastRowScrolls && !s.HasLabels() {
		last = s.Rows // QBasic keeps the bottom row within reach under VIEW PRINT, for a status line
	}
	if strict || !s.IsText() {
		optional.Within(row, int64(first), int64(last), "the row")
		optional.Within(column, 1, int64(s.Columns), "the column")
	} else if row <= most && column <= most && (row > int64(s.Rows) || column > int64(s.Columns)) {
		s.Enlarge(int(max(row, 0)), int(max(column, 0)))
	}
}

// Locate is LOCATE.
func (m *Machine) Locate(row, column, visible int64, strict bool) {
	if m.fit(row, column, strict); row != optional.Omitted {
		m.TakeScreen()
	}
	m.Console.Locate(row, column, visible)
	if m.Screen.Locate(int(max(row, 0)), int(max(column, 0))); visible != optional.Omitted {
		m.Screen.Shown = visible != 0
	}
}

// Confine is VIEW PRINT.
func (m *Machine) Confine(top, bottom int64, strict bool) {
	s := m.Screen
	if last := int64(s.Rows); strict || !s.IsText() {
		if s.HasLabels() && m.Style.PC.GWPixels {
			last--
		}
		optional.Within(bottom, 1, last, "the bottom row")
	} else {
		m.fit(bottom, 1, false)
	}
	if top != optional.Omitted {
		m.TakeScreen()
	}
	if m.Console.Scroll(top, bottom); top == optional.Omitted {
		s.Release()
	} else {
		s.Confine(int(top), int(bottom))
	}
}

// ClearScreen is CLS: of everything, the view of the graphics, or the rows that scroll.
func (m *Machine) ClearScreen(part int64, strict bool) {
	const everything, graphics, rows = 0, 1, 2
	s, viewed := m.Screen, m.canvas != nil && m.canvas.HasView()
	if strict {
		optional.Within(part, everything, rows, "the part to clear")
	}
	if !s.IsText() {
		m.TakeScreen()
		m.endFrame(clearing)
	}
	switch omitted := part == optional.Omitted; {
	case viewed && (omitted || part == graphics):
		m.canvas.ClearView()
	case part == graphics && s.IsText() && !m.Style.PC.GWPixels:
	case part == rows, omitted && s.Confined() && (s.IsText() || m.Style.PC.GWPixels):
		s.ClearText()
	default:
		s.Clear()
	}
	if m.Console.Clear(); m.canvas != nil && part != rows {
		m.canvas.Centre()
		m.canvas.ResetTurtle()
	}
}

// SetColours is COLOR.
func (m *Machine) SetColours(first, second, third int64, strict bool) {
	s := m.Screen
	if strict = strict && m.Style.PC.GWPixels; strict && s.IsText() {
		optional.Within(third, 0, 15, "the border")
	} else if strict && s.Colours == 16 {
		optional.Within(first, 1, 31, "the foreground")
	}
	if s.SetColours(first, second, third); s.IsText() {
		m.Console.Colour(first, second)
	} else if s.Colours >= 16 && s.Fore < 16 {
		m.Console.Colour(int64(s.Fore), optional.Omitted)
	}
}

// Read is the function SCREEN: the character at a place, or its colours.
func (m *Machine) Read(row, column int64, colours bool) int64 {
	s := m.Screen
	optional.Within(row, 1, int64(s.Rows), "the row")
	optional.Within(column, 1, int64(s.Columns), "the column")
	switch cell := s.CellAt(int(row-1), int(column-1)); {
	case s.IsUnwritten(int(row-1), int(column-1)):
		return 0
	case !colours && cell.Code == 0:
		return ' '
	case !colours:
		return int64(text.Number(cell.Code))
	case s.IsText():
		return int64(cell.Attribute())
	}
	return 0
}

// CopyPage is PCOPY.
func (m *Machine) CopyPage(from, to int64) {
	m.Screen.CheckPage(from)
	m.Screen.CheckPage(to)
	m.TakeScreen()
	m.Screen.CopyPage(int(from), int(to))
	m.endFrame(frameKind(to))
}
