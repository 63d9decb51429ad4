package screen

// cursor is where text goes. Its numbers count from 0.
type cursor struct {
	Row, Column int
	Shown       bool // it can be seen while the program runs
	overflowed  bool // the last column has been filled, and the next character starts a new row

	top, bottom int  // the first and last of the rows that scroll
	confined    bool // VIEW PRINT has set them
}

// Position returns the cursor's place as CSRLIN and POS give it, counted from 1.
func (s *Screen) Position() (row, column int) {
	row, column = s.Row, s.Column
	if s.overflowed {
		// Report where the next character will go. At the bottom the screen scrolls, so the row stays.
		column = 0
		if row < s.bottom {
			row++
		}
	}
	return row + 1, column + 1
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
		s.Column = column - 1
		s.overflowed = false
	}
	s.moved()
}

// moved notes that the cursor has moved, which is a change only if it can be seen.
func (s *Screen) moved() {
	if s.Shown {
		s.Changes++
	}
}

// Confine makes only the rows from top to bottom scroll, counted from 1, and moves the cursor to their start.
func (s *Screen) Confine(top, bottom int) {
	s.top = top - 1
	s.bottom = bottom - 1
	s.confined = true
	s.Locate(top, 1)
}

// Release undoes Confine, for VIEW PRINT with no rows.
func (s *Screen) Release() {
	if s.style.PC.LastRowScrolls && s.labels == nil {
		s.Confine(1, s.Rows)
	} else {
		s.top = 0
		s.bottom = s.usualBottom()
	}
	s.confined = false
}

// Confined tells whether VIEW PRINT is in force.
func (s *Screen) Confined() bool { return s.confined }

// move moves the cursor as an arrow key does: it wraps at the end of a row, and never scrolls.
func (s *Screen) move(rows, columns int) {
	place := (s.Row+rows)*s.Columns + s.Column + columns
	lowestRow := max(s.bottom, s.Row) // LOCATE can put the cursor below the rows that scroll
	if place < s.top*s.Columns || place >= (lowestRow+1)*s.Columns {
		return
	}
	s.Row = place / s.Columns
	s.Column = place % s.Columns
	s.overflowed = false
}

// ShowCursor shows or hides the cursor, and returns whether it was shown before.
func (s *Screen) ShowCursor(shown bool) (was bool) {
	was = s.Shown
	s.Shown = shown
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
