package screen

import (
	"strconv"

	"basic/interp/internal/base/text"
)

// SetLabels shows what the function keys type on the last row, or with nil hides it.
func (s *Screen) SetLabels(labels []text.String) {
	if s.labels != nil || labels != nil {
		s.clearRows(s.lastRow(), s.lastRow())
	}
	s.labels = labels
	if labels != nil {
		// The cursor and the rows that scroll must stay above the labels.
		above := s.lastRow() - 1
		s.bottom = min(s.bottom, above)
		s.top = min(s.top, s.bottom)
		s.Row = min(s.Row, above)
	}
	s.drawLabels()
}

// HasLabels tells whether the last row shows what the function keys type.
func (s *Screen) HasLabels() bool { return s.labels != nil }

// labelWidth is how many columns a key has: for its number, the start of its text, and a space.
const labelWidth = 8

func (s *Screen) drawLabels() {
	fitting := min(len(s.labels), s.Columns/labelWidth)
	for i, label := range s.labels[:fitting] {
		s.drawLabel(i*labelWidth, i+1, label)
	}
}

func (s *Screen) drawLabel(column, key int, label text.String) {
	const leftArrow = 27 // in the font; it stands for Enter
	number := strconv.Itoa(key)
	if s.style.PC.GWPixels {
		number = strconv.Itoa(key % 10) // F10 shows as 0
	}
	for _, digit := range number {
		s.SetCell(s.lastRow(), column, s.cellOf(digit))
		column++
	}
	if len(label) == 0 {
		return
	}

	// In text mode, a label stands out from the background.
	cell := s.cellOf(' ')
	if s.IsText() && s.Back == black {
		cell = Cell{Fore: black, Back: white}
	} else if s.IsText() {
		cell = Cell{Fore: white, Back: black}
	}
	for i, code := range label.Fit(labelWidth - len(number) - 1) {
		cell.Code = code
		if code == '\r' {
			cell.Code = leftArrow
		}
		s.SetCell(s.lastRow(), column+i, cell)
	}
}
