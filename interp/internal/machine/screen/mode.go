// Package screen is a VGA card's state: modes, pages, character cells, pixels, the palette and the cursor.
//
// It does no input or output. Text is kept as cells in every mode, and in a
// graphics mode is also drawn into the pixels, which hold one attribute in each byte.
package screen

import (
	"fmt"
	"math/bits"
	"slices"

	"basic/interp/internal/base/diag"
)

// Mode is what a SCREEN number stands for.
type Mode struct {
	Number        int
	Width, Height int // in pixels
	Columns, Rows int // of text
	Colours       int // how many attributes it has
	Pages         int
	Planes        int // how many bit planes its memory has; 0 in text mode

	rowChoices []int // the numbers of rows that WIDTH allows
	bios       byte  // the BIOS's number for it
}

var modes = map[int]Mode{
	0: {
		Number: 0, Width: 720, Height: 400, Colours: 16, Pages: 8,
		Columns: 80, Rows: 25, rowChoices: []int{25, 43, 50}, bios: 0x03,
	},
	1: {
		Number: 1, Width: 320, Height: 200, Colours: 4, Pages: 1, Planes: 1,
		Columns: 40, Rows: 25, rowChoices: []int{25}, bios: 0x04,
	},
	2: {
		Number: 2, Width: 640, Height: 200, Colours: 2, Pages: 1, Planes: 1,
		Columns: 80, Rows: 25, rowChoices: []int{25}, bios: 0x06,
	},
	7: {
		Number: 7, Width: 320, Height: 200, Colours: 16, Pages: 8, Planes: 4,
		Columns: 40, Rows: 25, rowChoices: []int{25}, bios: 0x0d,
	},
	8: {
		Number: 8, Width: 640, Height: 200, Colours: 16, Pages: 4, Planes: 4,
		Columns: 80, Rows: 25, rowChoices: []int{25}, bios: 0x0e,
	},
	9: {
		Number: 9, Width: 640, Height: 350, Colours: 16, Pages: 2, Planes: 4,
		Columns: 80, Rows: 25, rowChoices: []int{25, 43}, bios: 0x10,
	},
	11: {
		Number: 11, Width: 640, Height: 480, Colours: 2, Pages: 1, Planes: 1,
		Columns: 80, Rows: 30, rowChoices: []int{30, 60}, bios: 0x11,
	},
	12: {
		Number: 12, Width: 640, Height: 480, Colours: 16, Pages: 1, Planes: 4,
		Columns: 80, Rows: 30, rowChoices: []int{30, 60}, bios: 0x12,
	},
	13: {
		Number: 13, Width: 320, Height: 200, Colours: 256, Pages: 1, Planes: 1,
		Columns: 40, Rows: 25, rowChoices: []int{25}, bios: 0x13,
	},
}

// otherHardware says what each of the missing modes needs.
var otherHardware = map[int64]string{
	3:  "a Hercules card, a Tandy or a PCjr",
	4:  "an Olivetti, a Tandy or a PCjr",
	5:  "a Tandy or a PCjr",
	6:  "a Tandy or a PCjr",
	10: "a monochrome monitor",
}

// Numbered returns a mode, or raises the error that a PC with a VGA card would.
func Numbered(number int64) Mode {
	const known = "the modes are 0, 1, 2, 7, 8, 9, 11, 12 and 13"
	if hardware, needsOther := otherHardware[number]; needsOther {
		hint := fmt.Sprintf("SCREEN %d needs %s, which basic does not have; %s", number, hardware, known)
		diag.Raise(diag.IllegalCall, hint)
	}
	mode, exists := modes[int(number)]
	if !exists {
		diag.Raise(diag.IllegalCall, known)
	}
	return mode
}

// isCGA tells whether the mode is one of the two in which the CGA card drew.
func (m Mode) isCGA() bool { return m.Number == 1 || m.Number == 2 }

// allowsRows tells whether WIDTH can give the mode so many rows.
func (m Mode) allowsRows(rows int) bool { return slices.Contains(m.rowChoices, rows) }

// Brightest returns the attribute that a graphics mode draws with until a program chooses one.
func (m Mode) Brightest() byte { return byte(min(m.Colours-1, brightWhite)) }

// IsText tells whether the mode has no pixels to draw on.
func (m Mode) IsText() bool { return m.Number == 0 }

// Depth returns how many bits of a pixel are in each plane.
func (m Mode) Depth() int {
	bitsInPixel := bits.Len(uint(m.Colours - 1))
	return bitsInPixel / max(m.Planes, 1)
}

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
	const cellWidth, cellHeight = 9, 16
	m := modes[0]
	m.Columns = columns
	m.Rows = rows
	m.Width = columns * cellWidth
	m.Height = rows * cellHeight

	// The card's two tall screens have a smaller font, and room for fewer pages.
	switch rows {
	case 43:
		m.Height = 350
		m.Pages = 4
	case 50:
		m.Height = 400
		m.Pages = 4
	}
	return m
}
