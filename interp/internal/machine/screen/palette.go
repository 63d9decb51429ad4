package screen

import (
	"fmt"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
)

// Colour is red, green and blue, each from 0 to 63.
type Colour [3]uint8

// Palette turns an attribute into a colour, in two steps as the card does.
type Palette struct {
	Registers [16]uint8 // an index into DAC, for each attribute of a mode with up to 16
	DAC       [256]Colour
}

// egaColour decodes the bits rgbRGB.
func egaColour(n uint8) Colour {
	level := func(bit uint8) uint8 { return n>>bit&1*42 + n>>(bit+3)&1*21 }
	return Colour{level(2), level(1), level(0)}
}

// standard gives the EGA's numbers for the sixteen usual colours.
var standard = [16]uint8{0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63}

func (m Mode) hasEGAColours() bool { return m.Number == 0 || m.Number == 9 }
func (m Mode) hasVGAColours() bool { return m.Number >= 11 }

func defaultPalette(mode Mode) (p Palette) {
	for i, ega := range standard {
		p.Registers[i], p.DAC[i] = uint8(i), egaColour(ega)
	}
	switch {
	case mode.hasEGAColours():
		p.Registers = standard
		for i := range uint8(64) {
			p.DAC[i] = egaColour(i)
		}
	case mode.Number == 11:
		p.DAC[1] = p.DAC[15]
	case mode.Colours == 2:
		p.Registers[1] = 15
	case mode.Colours == 4:
		copy(p.Registers[1:], []uint8{11, 13, 15})
	case mode.Colours == 256:
		copy(p.DAC[16:], spectrum())
	}
	return p
}

// spectrum returns the VGA's greys, and then its rings of 24 hues at three strengths and three brightnesses.
func spectrum() (colours []Colour) {
	for _, grey := range []uint8{0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63} {
		colours = append(colours, Colour{grey, grey, grey})
	}
	for _, levels := range [][5]uint8{
		{0, 16, 31, 47, 63}, {31, 39, 47, 55, 63}, {45, 49, 54, 58, 63},
		{0, 7, 14, 21, 28}, {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
		{0, 4, 8, 12, 16}, {8, 10, 12, 14, 16}, {11, 12, 13, 15, 16},
	} {
		// Round the ring, a component rises for 4 steps, stays for 8, falls for 4, and is lowest for 8.
		level := func(step int) uint8 { return levels[max(min(step%24, 16-step%24, 4), 0)] }
		for step := range 24 {
			colours = append(colours, Colour{level(step), level(step + 16), level(step + 8)})
		}
	}
	return colours
}

// ColourOf returns what an attribute shows as.
func (s *Screen) ColourOf(attribute uint8) Colour {
	if s.Colours == 256 {
		return s.DAC[attribute]
	}
	return s.DAC[s.Registers[attribute%16]]
}

// ResetPalette is PALETTE alone.
func (s *Screen) ResetPalette() {
	s.Palette = defaultPalette(s.Mode)
	s.Changes++
}

// CheckColour raises an error unless PALETTE can give an attribute a colour. -1 leaves it alone.
func (s *Screen) CheckColour(attribute, colour int64) {
	switch highest := map[bool]int64{true: 63, false: 15}[s.hasEGAColours()]; {
	case attribute < 0 || attribute >= int64(s.Colours):
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the attributes of this mode are 0 to %d", s.Colours-1))
	case colour == -1:
	case s.hasVGAColours() && colour&^0x3f3f3f != 0:
		diag.Raise(diag.IllegalCall, "a colour is red + 256 * green + 65536 * blue, each from 0 to 63")
	case !s.hasVGAColours() && (colour < 0 || colour > highest):
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the colours of this mode are 0 to %d", highest))
	}
}

// SetColour is PALETTE.
func (s *Screen) SetColour(attribute, colour int64) {
	switch s.CheckColour(attribute, colour); {
	case colour == -1:
	case s.hasVGAColours():
		s.DAC[attribute] = Colour{uint8(colour), uint8(colour >> 8), uint8(colour >> 16)}
	default:
		s.Registers[attribute] = uint8(colour)
	}
	s.Changes++
}

// SetColours is COLOR, whose three values mean something else in nearly every mode. Any may be omitted.
func (s *Screen) SetColours(first, second, third int64) {
	given := func(value, highest int64, what string) bool { return optional.Within(value, 0, highest, what) }
	switch s.Changes++; {
	case s.IsText():
		hasFore, hasBack := given(first, 31, "the foreground"), given(second, 15, "the background")
		if hasFore {
			s.Fore = uint8(first)
		}
		if hasBack {
			s.Back = uint8(second) % 8
		}
	case s.Number == 1:
		if given(first, 255, "the background") {
			s.Registers[0] = uint8(first) % 16
		}
		if given(second, 255, "the palette") {
			shift := uint8(second) % 2
			if s.style.PC.GWPixels { // a bright background brightens the rest
				shift += s.Registers[0] & 8
			}
			copy(s.Registers[1:], []uint8{2 + shift, 4 + shift, 6 + shift})
		}
	case s.Colours == 2:
		diag.Raise(diag.IllegalCall, "this mode has no COLOR; PALETTE changes its two colours")
	case s.hasVGAColours() && (second != optional.Omitted || third != optional.Omitted):
		diag.Raise(diag.IllegalCall, "in this mode COLOR takes only a foreground; PALETTE 0, colour changes the background")
	default:
		hasFore := given(first, int64(max(s.Colours, 32)-1), "the foreground")
		if second != optional.Omitted {
			s.SetColour(0, second)
		}
		if hasFore {
			s.Fore = uint8(int(first) % s.Colours)
		}
	}
}
