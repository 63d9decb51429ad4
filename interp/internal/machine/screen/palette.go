package screen

import (
	"fmt"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
)

// Attributes, by their usual colours.
const (
	black       = 0
	white       = 7
	brightWhite = 15
	brightBit   = 8
)

// Colour is red, green and blue, each from 0 to 63.
type Colour [3]uint8

// Palette turns an attribute into a colour, in two steps as the card does.
type Palette struct {
	Registers [16]uint8   // an index into DAC, for each attribute of a mode with up to 16
	DAC       [256]Colour // the table of the card's digital-to-analogue converter
}

// egaColour decodes one of the EGA's 64 colours. Its bits are rgbRGB, where a capital gives two thirds of full
// strength and a small letter one third.
func egaColour(n uint8) Colour {
	const third = 21
	const red, green, blue = 2, 1, 0
	level := func(bit uint8) uint8 {
		strong := (n >> bit) & 1
		weak := (n >> (bit + 3)) & 1
		return (2*strong + weak) * third
	}
	return Colour{level(red), level(green), level(blue)}
}

// standard gives the EGA's numbers for the sixteen usual colours.
var standard = [16]uint8{0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63}

func (m Mode) hasEGAColours() bool { return m.Number == 0 || m.Number == 9 }
func (m Mode) hasVGAColours() bool { return m.Number >= 11 }

func defaultPalette(mode Mode) (p Palette) {
	for i, ega := range standard {
		p.Registers[i] = uint8(i)
		p.DAC[i] = egaColour(ega)
	}
	switch {
	case mode.hasEGAColours():
		p.Registers = standard
		for i := range uint8(64) {
			p.DAC[i] = egaColour(i)
		}
	case mode.Number == 11:
		// PALETTE sets the DAC in this mode, so each attribute must keep its own entry there.
		p.DAC[1] = p.DAC[brightWhite]
	case mode.Colours == 2:
		p.Registers[1] = brightWhite
	case mode.Colours == 4:
		copy(p.Registers[1:], []uint8{11, 13, 15}) // bright cyan, magenta and white
	case mode.Colours == 256:
		copy(p.DAC[16:], spectrum())
	}
	return p
}

var vgaGreys = []uint8{0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63}

// vgaRings has the five levels that red, green and blue take in each ring of hues.
// Each line is one brightness, from strong colours to pale ones.
var vgaRings = [][5]uint8{
	{0, 16, 31, 47, 63}, {31, 39, 47, 55, 63}, {45, 49, 54, 58, 63},
	{0, 7, 14, 21, 28}, {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
	{0, 4, 8, 12, 16}, {8, 10, 12, 14, 16}, {11, 12, 13, 15, 16},
}

// ringShape is which of those levels red takes at each hue. Blue is a third of a turn ahead, and green two thirds.
var ringShape = [24]int{0, 1, 2, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0}

// spectrum returns the VGA's colours from 16 on: its greys, and then its rings of hues.
func spectrum() (colours []Colour) {
	const hues = len(ringShape)
	for _, grey := range vgaGreys {
		colours = append(colours, Colour{grey, grey, grey})
	}
	for _, levels := range vgaRings {
		level := func(hue int) uint8 { return levels[ringShape[hue%hues]] }
		for hue := range hues {
			colours = append(colours, Colour{level(hue), level(hue + 2*hues/3), level(hue + hues/3)})
		}
	}
	return colours
}

// keepColour, given to PALETTE, leaves an attribute's colour as it is.
const keepColour = -1

// ColourOf returns what an attribute shows as.
func (s *Screen) ColourOf(attribute uint8) Colour {
	if s.Colours == 256 {
		return s.DAC[attribute]
	}
	return s.DAC[s.Registers[attribute%16]]
}

// ResetPalette goes back to the mode's own colours, for PALETTE with no arguments.
func (s *Screen) ResetPalette() {
	s.Palette = defaultPalette(s.Mode)
	s.Changes++
}

// CheckColour raises an error unless PALETTE can give an attribute a colour. The colour -1 is always allowed.
func (s *Screen) CheckColour(attribute, colour int64) {
	if attribute < 0 || attribute >= int64(s.Colours) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the attributes of this mode are 0 to %d", s.Colours-1))
	}
	if colour == keepColour {
		return
	}

	if s.hasVGAColours() {
		const levelBits = 0x3f3f3f
		if colour&^levelBits != 0 {
			diag.Raise(diag.IllegalCall, "a colour is red + 256 * green + 65536 * blue, each from 0 to 63")
		}
		return
	}
	highest := int64(15)
	if s.hasEGAColours() {
		highest = 63
	}
	if colour < 0 || colour > highest {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the colours of this mode are 0 to %d", highest))
	}
}

// SetColour changes the colour that an attribute shows as, for PALETTE. The colour -1 leaves it alone.
func (s *Screen) SetColour(attribute, colour int64) {
	s.CheckColour(attribute, colour)
	switch {
	case colour == keepColour:
	case s.hasVGAColours():
		s.DAC[attribute] = Colour{uint8(colour), uint8(colour >> 8), uint8(colour >> 16)}
	default:
		s.Registers[attribute] = uint8(colour)
	}
	s.Changes++
}

// SetColours does COLOR, whose three values mean something else in nearly every mode. Any may be omitted.
func (s *Screen) SetColours(first, second, third int64) {
	s.Changes++
	onlyFirst := second == optional.Omitted && third == optional.Omitted
	switch {
	case s.IsText():
		s.setTextColours(first, second)
	case s.Number == 1:
		s.setCGAColours(first, second)
	case s.Colours == 2:
		diag.Raise(diag.IllegalCall, "this mode has no COLOR; PALETTE changes its two colours")
	case s.hasVGAColours() && !onlyFirst:
		diag.Raise(diag.IllegalCall,
			"in this mode COLOR takes only a foreground; PALETTE 0, colour changes the background")
	default:
		s.setGraphicsColours(first, second)
	}
}

func (s *Screen) setTextColours(foreground, background int64) {
	hasForeground := optional.Within(foreground, 0, 31, "the foreground")
	hasBackground := optional.Within(background, 0, 15, "the background")
	if hasForeground {
		s.Fore = uint8(foreground)
	}
	if hasBackground {
		s.Back = uint8(background) &^ brightBit // a cell has no room for a bright background
	}
}

// setCGAColours chooses the background of SCREEN 1, and one of two sets for its other three colours.
func (s *Screen) setCGAColours(background, palette int64) {
	if optional.Within(background, 0, 255, "the background") {
		s.Registers[0] = uint8(background) % 16
	}
	if optional.Within(palette, 0, 255, "the palette") {
		// An even palette is green, red and brown. An odd one adds blue: cyan, magenta and white.
		added := uint8(palette) % 2
		if s.style.PC.GWPixels { // a bright background brightens the rest
			added += s.Registers[0] & brightBit
		}
		copy(s.Registers[1:], []uint8{2 + added, 4 + added, 6 + added})
	}
}

func (s *Screen) setGraphicsColours(foreground, background int64) {
	// As in text mode, a foreground may go up to 31, although nothing blinks here.
	highest := int64(max(s.Colours-1, 31))
	hasForeground := optional.Within(foreground, 0, highest, "the foreground")
	if background != optional.Omitted {
		s.SetColour(0, background)
	}
	if hasForeground {
		s.Fore = uint8(int(foreground) % s.Colours)
	}
}
