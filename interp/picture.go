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

// Picture is a snapshot of the visible page of the screen, both as pixels and as text.
type Picture struct {
	Image      *image.Paletted // the screen at the resolution of its mode, with no cursor
	Cells      [][]Cell        // the text, by rows; in a graphics mode, only what has not been drawn over
	Scrolled   []string        // the lines that have scrolled off the top of a full screen
	Cursor     image.Point     // the cursor's column and row, from 0, or -1 for both if it is hidden
	FullScreen bool            // whether a Display must show it, because its text is not being sent to a terminal
	Mode       int             // the screen mode, as SCREEN numbers it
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
	p := Picture{
		Image: &image.Paletted{
			Pix:    s.VisiblePixels(),
			Stride: s.Width,
			Rect:   image.Rect(0, 0, s.Width, s.Height),
		},
		Scrolled:   s.Scrolled,
		Cursor:     image.Pt(-1, -1),
		FullScreen: fullScreen,
		Mode:       s.Number,
	}
	if s.Shown {
		p.Cursor = image.Pt(s.Column, s.Row)
	}

	// The PC's levels have 6 bits. Repeating the top two beneath them makes 63 into 255.
	widen := func(level uint8) uint8 { return level<<2 | level>>4 }
	for attribute := range s.Colours {
		c := s.ColourOf(uint8(attribute))
		p.Image.Palette = append(p.Image.Palette, color.RGBA{widen(c[0]), widen(c[1]), widen(c[2]), math.MaxUint8})
	}

	for row := range slices.Chunk(s.VisibleCells(), s.Columns) {
		cells := make([]Cell, len(row))
		for i, c := range row {
			// A text mode adds the number of colours to the foreground to make it blink.
			cells[i] = Cell{
				Rune:   s.Rune(c.Code),
				Fore:   uint8(int(c.Fore) % s.Colours),
				Back:   c.Back,
				Blinks: int(c.Fore) >= s.Colours && s.IsText(),
			}
		}
		p.Cells = append(p.Cells, cells)
	}
	return p
}

// Text returns the screen's characters, with a line for each row and no trailing spaces.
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
