package draw

import (
	"image"
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/screen"
	"basic/interp/internal/machine/style"
)

// A vector is a step or a pair of factors that need not be whole.
type vector struct{ x, y float64 }

// turtle is what DRAW remembers from one command to the next.
type turtle struct {
	scale     int    // in quarters
	angle     int    // in degrees, anticlockwise
	byDegrees bool   // TA set the angle, and not A
	colour    int    // the attribute of the last thing drawn, or noColour
	remainder vector // the part of a pixel that rounding the last step has left over

	// Under WINDOW, GW-BASIC's DRAW has a last point of its own. While it is detached, that is at.
	detached bool
	at       image.Point
}

const (
	wholeScale = 4
	noColour   = -1
	farthest   = 99999 // the largest number that a move may have
)

func newTurtle() turtle { return turtle{scale: wholeScale, colour: noColour} }

// ResetTurtle forgets DRAW's scale, angle and colour.
func (c *Canvas) ResetTurtle() { c.turtle = newTurtle() }

var directions = map[rune]image.Point{
	'U': {X: 0, Y: -1},
	'D': {X: 0, Y: 1},
	'L': {X: -1, Y: 0},
	'R': {X: 1, Y: 0},
	'E': {X: 1, Y: -1},
	'F': {X: 1, Y: 1},
	'G': {X: -1, Y: 1},
	'H': {X: -1, Y: -1},
}

// prefixes are the commands that change only the next move.
type prefixes struct {
	blind   bool // B: move without drawing
	returns bool // N: draw, and then go back
}

// Draw obeys a string of DRAW's commands.
func (c *Canvas) Draw(r *macro.Reader) {
	var next prefixes
	for r.More() {
		letter := r.Letter()
		switch letter {
		case ';':
		case 'B':
			next.blind = true
		case 'N':
			next.returns = true
		case 'M':
			c.move(r, next)
			next = prefixes{}
		case 'U', 'D', 'L', 'R', 'E', 'F', 'G', 'H':
			length := r.OptionalNumber(-farthest, farthest, 1)
			c.walk(directions[letter].Mul(length), next)
			next = prefixes{}
		default:
			c.otherCommand(letter, r)
		}
	}
}

// otherCommand obeys a command that does not move.
func (c *Canvas) otherCommand(letter rune, r *macro.Reader) {
	t := &c.turtle
	switch letter {
	case 'S':
		t.scale = r.Number(1, 255)
	case 'A':
		t.angle = 90 * r.OptionalNumber(0, 3, 0)
		t.byDegrees = false
	case 'T':
		r.Expect('A')
		t.angle = r.OptionalNumber(-360, 360, 0)
		t.byDegrees = true
	case 'C':
		colour := r.OptionalNumber(-farthest, farthest, 0) & 0xff
		t.colour = int(c.attributeOf(int64(colour), 0))
	case 'P':
		colour := r.Number(0, 9999) & 0xff
		r.Expect(',')
		border := r.Number(0, 9999) & 0xff
		c.Paint(c.pen(), c.attributeOf(int64(colour), 0), int64(border))
	case 'X':
		r.Substring()
	default:
		r.Fail("DRAW has U D L R E F G H M B N A TA C S P and X")
	}
}

// pen returns the pixel from which DRAW goes on.
func (c *Canvas) pen() image.Point {
	if c.turtle.detached {
		return c.turtle.at
	}
	return c.last
}

// move obeys M, which goes by a step if its x has a sign, and otherwise to a pixel.
func (c *Canvas) move(r *macro.Reader, how prefixes) {
	isRelative := r.AtSign()
	x := r.Number(-farthest, farthest)
	r.Expect(',')
	y := r.Number(-farthest, farthest)
	if isRelative {
		c.walk(image.Pt(x, y), how)
	} else {
		c.stroke(image.Pt(x, y).Add(c.origin), vector{}, how)
	}
}

// walk goes by a step, which it scales and turns.
func (c *Canvas) walk(step image.Point, how prefixes) {
	t := &c.turtle
	isGW := c.style.PC.GWPixels
	x := float64(step.X*t.scale) / wholeScale
	y := float64(step.Y*t.scale) / wholeScale
	if isGW {
		x, y = math.Trunc(x), math.Trunc(y)
	}
	if t.angle != 0 || t.byDegrees {
		x, y = c.turn(x, y)
	}
	// QBasic carries fractions of a pixel from step to step, except under TA.
	if !isGW && !t.byDegrees {
		x += t.remainder.x
		y += t.remainder.y
	}

	from := c.pen()
	to := image.Pt(nearestPixel(from.X, x), nearestPixel(from.Y, y))
	moved := to.Sub(from)
	remainder := vector{x: x - float64(moved.X), y: y - float64(moved.Y)}
	c.stroke(to, remainder, how)
}

// turn rotates a step by the turtle's angle. It keeps the length as that looks, since pixels are not square.
func (c *Canvas) turn(x, y float64) (float64, float64) {
	t := &c.turtle
	sin, cos := elementary.Sincos(float64(t.angle) * math.Pi / 180)
	// Measure y in pixel widths, as x is. QBasic's TA takes it to be in those already.
	if !t.byDegrees || c.style.PC.GWPixels {
		y /= c.Aspect()
	}
	// Converting each product keeps Go from fusing it with the sum on arm64, which would move pixels.
	turnedX := float64(x*cos) + float64(y*sin)
	turnedY := float64(y*cos) - float64(x*sin)
	return turnedX, turnedY * c.Aspect()
}

// nearestPixel returns where a step along one axis ends. A half goes to the even pixel.
func nearestPixel(start int, length float64) int {
	// Turning leaves tiny errors, which must not decide which way a half goes.
	length = math.Round(length*1e6) / 1e6
	return int(math.RoundToEven(float64(start) + length))
}

// nearScreen moves a point to at most a pixel off the screen, in GW-BASIC.
// Its strokes end at the edge instead of being cut there.
func (c *Canvas) nearScreen(p image.Point) image.Point {
	if c.style.PC.GWPixels {
		p.X = min(max(p.X, -1), c.Width)
		p.Y = min(max(p.Y, -1), c.Height)
	}
	return p
}

// stroke draws from the pen to a pixel and moves the pen there, unless a prefix says otherwise.
func (c *Canvas) stroke(to image.Point, remainder vector, how prefixes) {
	t := &c.turtle
	to = image.Pt(int(int16(to.X)), int(int16(to.Y))) // the originals' integers wrap
	if !how.blind {
		attribute := c.Brightest()
		if t.colour != noColour {
			attribute = byte(t.colour)
		}
		c.Line(c.nearScreen(c.pen()), c.nearScreen(to), attribute, Solid)
	}
	if how.returns {
		return
	}

	switch {
	case c.window == nil:
		c.moveTo(to)
		t.remainder = remainder
	case c.style.PC.GWPixels:
		t.detached = true
		t.at = to
	default:
		// DRAW works in pixels, and leaves the last point's coordinates in the window as they were.
		c.last = to
		t.remainder = remainder
	}
}

// Rehearse obeys DRAW's commands on a screen that nobody sees, so that it raises any error that they hold.
func Rehearse(r *macro.Reader) {
	plain := new(style.Style)
	hidden := screen.New(plain)
	hidden.Select(screen.Numbered(1))
	New(hidden, plain).Draw(r)
}
