package screen

import (
	"strconv"

	"basic/interp/internal/base/text"
)

// SetLabels shows what the function keys type on the last row, or with nil hides it.
func (s *Screen) SetLabels(labels []text.String) {
	if s.labels != nil || labels != nil {
		s.clearRows(s.Rows-1, s.Rows-1)
	}
	if s.labels = labels; labels != nil {
		s.bottom = min(s.bottom, s.Rows-2)
		s.top, s.Row = min(s.top, s.bottom), min(s.Row, s.Rows-2)
	}
	s.drawLabels()
}

// HasLabels tells whether they are shown.
func (s *Screen) HasLabels() bool { return s.labels != nil }

func (s *Screen) drawLabels() {
	const width, shown = 8, 6
	plain := Cell{' ', s.Fore, s.Back}
	marked := plain
	if s.IsText() && s.Back == 0 {
		marked = Cell{' ', 0, 7}
	} else if s.IsText() {
		marked = Cell{' ', 7, 0}
	}
	for key, label := range s.labels[:min(len(s.labels), s.Columns/width)] {
		number := strconv.Itoa(key + 1)
		if s.style.PC.GWPixels {
			number = number[len(number)-1:]
		}
		for i, digit := range number {
			plain.Code = digit
			s.SetCell(s.Rows-1, key*width+i, plain)
		}
		for i, code := range label.Fit(min(len(label), 1) * (shown + 1 - len(number))) {
			if marked.Code = code; code == '\r' {
				marked.Code = 27 // an arrow
			}
			s.SetCell(s.Rows-1, key*width+len(number)+i, marked)
		}
	}
}
