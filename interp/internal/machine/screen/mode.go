// Package screen is a VGA card's state: modes, pages, character cells, pixels, the palette and the cursor.
//
// It does no input or output. Text is kept as cells in every mode, and in a
// graphics mode is also drawn into the pixels, which hold one attribute in each byte.
package screen

import (
	"fmt"
	"math/bits"

	"basic/interp/internal/base/diag"
)

// Mode is what a SCREEN number stands for.
type Mode struct {
	Number        int
	Width, Height int // in pixels
	Columns, Rows int
	Colours       int
	Pages         int
	Planes        int   // how many bit planes its memory has
	heights       []int // the numbers of rows that WIDTH allows
	bios          byte
}

var modes = map[int]Mode{
	0:  {0, 720, 400, 80, 25, 16, 8, 0, []int{25, 43, 50}, 3},
	1:  {1, 320, 200, 40, 25, 4, 1, 1, []int{25}, 4},
	2:  {2, 640, 200, 80, 25, 2, 1, 1, []int{25}, 6},
	7:  {7, 320, 200, 40, 25, 16, 8, 4, []int{25}, 0x0d},
	8:  {8, 640, 200, 80, 25, 16, 4, 4, []int{25}, 0x0e},
	9:  {9, 640, 350, 80, 25, 16, 2, 4, []int{25, 43}, 0x10},
	11: {11, 640, 480, 80, 30, 2, 1, 1, []int{30, 60}, 0x11},
	12: {12, 640, 480, 80, 30, 16, 1, 4, []int{30, 60}, 0x12},
	13: {13, 320, 200, 40, 25, 256, 1, 1, []int{25}, 0x13},
}

var otherCards = map[int64]string{
	3: "a Hercules card, a Tandy or a PCjr", 4: "an Olivetti, a Tandy or a PCjr", 5: "a Tandy or a PCjr", 6: "a Tandy or a PCjr",
	10: "a monochrome monitor",
}

// Numbered returns a mode, or raises the error that a PC with a VGA card would.
func Numbered(number int64) Mode {
	const known = "the modes are 0, 1, 2, 7, 8, 9, 11, 12 and 13"
	mode, exists := modes[int(number)]
	if card := otherCards[number]; card != "" {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("SCREEN %d needs %s, which basic does not have; %s", number, card, known))
	} else if !exists {
		diag.Raise(diag.IllegalCall, known)
	}
	return mode
}

// IsText tells whether the mode has no pixels to draw on.
func (m Mode) IsText() bool { return m.Number == 0 }

// Depth returns how many bits of a pixel are in each plane.
func (m Mode) Depth() int { return bits.Len(uint(m.Colours-1)) / max(m.Planes, 1) }

// Aspect is a pixel's width over its height, on a monitor of four by three.
func (m Mode) Aspect() float64 { return 4 * float64(m.Height) / (3 * float64(m.Width)) }

// BIOSNumber is the number that the BIOS has for the mode.
func (m Mode) BIOSNumber() byte {
	if m.IsText() && m.Columns == 40 {
		return 1
	}
	return m.bios
}

// CellHeight returns how many rows of pixels a character has.
func (m Mode) CellHeight() int { return m.Height / m.Rows }

// textMode returns mode 0 at a size.
func textMode(columns, rows int) Mode {
	const cellWidth = 9
	m := modes[0]
	m.Columns, m.Rows, m.Width, m.Height = columns, rows, columns*cellWidth, rows*16
	if height, known := map[int]int{43: 350, 50: 400}[rows]; known {
		m.Height, m.Pages = height, 4
	}
	return m
}
