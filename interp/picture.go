package interp

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/screen"
)

// Picture is the visible page of the screen.
type Picture struct {
	Image      *image.Paletted // with one pixel for each of the mode's, and no cursor
	Cells      [][]Cell        // by rows; in a graphics mode, the text that has not been drawn over
	Scrolled   []string        // the text that has left the top of a full screen
	Cursor     image.Point     // its column and row, from 0, or -1 if it is hidden
	FullScreen bool            // a Display must show it, since a terminal is not being sent its text
	Mode       int             // as SCREEN numbers it
}

// Cell is a character on the screen. Its colours are indexes into the image's palette.
type Cell struct {
	Rune       rune
	Fore, Back uint8
	Blinks     bool
}

// Picture returns what the screen shows.
func (s *Session) Picture() Picture {
	_ = diag.Catch(s.runtime.Console.Flush) // the screen is wanted even if the output has failed
	return pictureOf(s.runtime.PC().Screen, false)
}

func pictureOf(s *screen.Screen, fullScreen bool) Picture {
	p := Picture{Mode: s.Number, Image: &image.Paletted{Pix: s.VisiblePixels(), Stride: s.Width, Rect: image.Rect(0, 0, s.Width, s.Height)}}
	if p.Cursor, p.FullScreen, p.Scrolled = image.Pt(-1, -1), fullScreen, s.Scrolled; s.Shown {
		p.Cursor = image.Pt(s.Column, s.Row)
	}
	widen := func(level uint8) uint8 { return level<<2 | level>>4 }
	for attribute := range s.Colours {
		c := s.ColourOf(uint8(attribute))
		p.Image.Palette = append(p.Image.Palette, color.RGBA{widen(c[0]), widen(c[1]), widen(c[2]), math.MaxUint8})
	}
	for row := range slices.Chunk(s.VisibleCells(), s.Columns) {
		cells := make([]Cell, len(row))
		for i, c := range row {
			cells[i] = Cell{s.Rune(c.Code), uint8(int(c.Fore) % s.Colours), c.Back, int(c.Fore) >= s.Colours && s.IsText()}
		}
		p.Cells = append(p.Cells, cells)
	}
	return p
}

// Text returns the characters, with a line for each row and no spaces at its end.
func (p Picture) Text() string {
	var lines strings.Builder
	for _, row := range p.Cells {
		line := make([]rune, len(row))
		for i, cell := range row {
			line[i] = cell.Rune
		}
		lines.WriteString(Printable(strings.TrimRight(string(line), " ")) + "\n")
	}
	return lines.String()
}
