package display

import (
	"fmt"
	"image/color"
	"unicode/utf8"
)

// A pen writes cells. It remembers the colours that the terminal has, and sends only those that change.
type pen struct {
	out       []byte
	trueColor bool // the terminal takes any colour, and not only xterm's 256
	last      cell
	started   bool // the terminal has the colours of last
}

// A layer is the number that starts an escape sequence for a colour.
type layer int

const (
	foregroundLayer layer = 38
	backgroundLayer layer = 48
)

func (p *pen) write(c cell) {
	if c.char == ' ' && p.started {
		c.fore = p.last.fore // a space shows no foreground, so any will do
	}
	if !p.started || c.fore != p.last.fore {
		p.setColour(foregroundLayer, c.fore)
	}
	if !p.started || c.back != p.last.back {
		p.setColour(backgroundLayer, c.back)
	}
	if c.blinks && !p.last.blinks {
		p.out = append(p.out, blinkOn...)
	} else if !c.blinks && p.last.blinks {
		p.out = append(p.out, blinkOff...)
	}

	p.out = utf8.AppendRune(p.out, c.char)
	p.last = c
	p.started = true
}

// reset gives the terminal its own colours back.
func (p *pen) reset() {
	p.out = append(p.out, resetColours...)
	p.last = cell{}
	p.started = false
}

func (p *pen) setColour(which layer, c color.RGBA) {
	if p.trueColor {
		p.out = fmt.Appendf(p.out, "\x1b[%d;2;%d;%d;%dm", int(which), c.R, c.G, c.B)
	} else {
		p.out = fmt.Appendf(p.out, "\x1b[%d;5;%dm", int(which), nearestOf256(c))
	}
}

// nearestOf256 picks from xterm's cube of six levels, or its ramp of 24 greys.
func nearestOf256(c color.RGBA) int {
	const firstOfCube, firstGrey = 16, 232
	isGrey := c.R == c.G && c.G == c.B
	if isGrey && c.R > 3 && c.R < 244 { // black and white are in the cube
		return firstGrey + (int(c.R)-3)*23/240
	}
	return firstOfCube + 36*cubeLevel(c.R) + 6*cubeLevel(c.G) + cubeLevel(c.B)
}

// cubeLevel returns the index of the nearest of the cube's levels, which are 0, 95, 135, 175, 215 and 255.
func cubeLevel(value uint8) int {
	switch {
	case value < 48:
		return 0
	case value < 115:
		return 1
	default:
		return (int(value) - 35) / 40
	}
}
