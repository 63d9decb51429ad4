package draw

import (
	"image"
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/screen"
	"basic/interp/internal/machine/style"
)

// turtle is what DRAW remembers.
type turtle struct {
	scale, angle int
	byDegrees    bool       // TA set the angle
	colour       int        // of the last thing drawn, or -1 for the mode's brightest
	rest         [2]float64 // of a pixel, that rounding has left over

	// Under WINDOW, GW-BASIC's DRAW has a last point of its own.
	apart bool
	at    image.Point
}

const wholeScale = 4

func newTurtle() turtle { return turtle{scale: wholeScale, colour: -1} }

// ResetTurtle forgets DRAW's scale, angle and colour.
func (c *Canvas) ResetTurtle() { c.turtle = newTurtle() }

var directions = map[rune]image.Point{
	'U': {0, -1}, 'D': {0, 1}, 'L': {-1, 0}, 'R': {1, 0}, 'E': {1, -1}, 'F': {1, 1}, 'G': {-1, 1}, 'H': {-1, -1},
}

// Draw obeys a string of DRAW's commands.
func (c *Canvas) Draw(r *macro.Reader) {
	blind, returns := false, false
	for r.More() {
		switch letter := r.Letter(); letter {
		case ';':
		case 'B':
			blind = true
		case 'N':
			returns = true
		case 'M':
			c.move(r, blind, returns)
			blind, returns = false, false
		case 'U', 'D', 'L', 'R', 'E', 'F', 'G', 'H':
			length := r.OptionalNumber(-farthest, farthest, 1)
			c.walk(directions[letter].Mul(length), blind, returns)
			blind, returns = false, false
		default:
			c.setting(letter, r)
		}
	}
}

const farthest = 99999

func (c *Canvas) setting(letter rune, r *macro.Reader) {
	switch t := &c.turtle; letter {
	case 'S':
		t.scale = r.Number(1, 255)
	case 'A':
		t.angle, t.byDegrees = 90*r.OptionalNumber(0, 3, 0), false
	case 'T':
		r.Expect('A')
		t.angle, t.byDegrees = r.OptionalNumber(-360, 360, 0), true
	case 'C':
		c.Attribute(int64(r.OptionalNumber(-farthest, farthest, 0)&255), 0)
	case 'P':
		colour := r.Number(0, 9999)
		r.Expect(',')
		c.Paint(c.pen(), c.attributeOf(int64(colour&255), 0), int64(r.Number(0, 9999)&255))
	case 'X':
		r.Substring()
	default:
		r.Fail("DRAW has U D L R E F G H M B N A TA C S P and X")
	}
}

func (c *Canvas) pen() image.Point {
	if c.turtle.apart {
		return c.turtle.at
	}
	return c.last
}

func (c *Canvas) move(r *macro.Reader, blind, returns bool) {
	relative := r.AtSign()
	x := r.Number(-farthest, farthest)
	r.Expect(',')
	if to := image.Pt(x, r.Number(-farthest, farthest)); relative {
		c.walk(to, blind, returns)
	} else {
		c.stroke(to.Add(c.origin), [2]float64{}, blind, returns)
	}
}

// walk goes by a step that is scaled and turned. A turn keeps lengths as they look, not as they count in pixels.
func (c *Canvas) walk(step image.Point, blind, returns bool) {
	t := &c.turtle
	x, y := float64(step.X*t.scale)/wholeScale, float64(step.Y*t.scale)/wholeScale
	if c.style.PC.GWPixels {
		x, y = math.Trunc(x), math.Trunc(y)
	}
	if t.angle != 0 || t.byDegrees {
		sin, cos := elementary.Sincos(float64(t.angle) * math.Pi / 180)
		if !t.byDegrees || c.style.PC.GWPixels { // QBasic's TA takes both lengths as widths
			y /= c.Aspect()
		}
		x, y = float64(x*cos)+float64(y*sin), (float64(y*cos)-float64(x*sin))*c.Aspect()
	}
	if !c.style.PC.GWPixels && !t.byDegrees {
		x, y = x+t.rest[0], y+t.rest[1]
	}
	// A half goes to the even pixel, whatever the sums have done to it.
	from := c.pen()
	nearest := func(start int, length float64) int {
		return int(math.RoundToEven(float64(start)+math.Round(length*1e6)/1e6)) - start
	}
	whole := image.Pt(nearest(from.X, x), nearest(from.Y, y))
	c.stroke(from.Add(whole), [2]float64{x - float64(whole.X), y - float64(whole.Y)}, blind, returns)
}

// nearScreen is for GW-BASIC, whose strokes end at the edge instead of being cut there.
func (c *Canvas) nearScreen(p image.Point) image.Point {
	if !c.style.PC.GWPixels {
		return p
	}
	return image.Pt(min(max(p.X, -1), c.Width), min(max(p.Y, -1), c.Height))
}

func (c *Canvas) stroke(to image.Point, rest [2]float64, blind, returns bool) {
	t := &c.turtle
	to = image.Pt(int(int16(to.X)), int(int16(to.Y))) // the originals' integers go round
	if !blind {
		attribute := byte(min(c.Colours-1, 15))
		if t.colour >= 0 {
			attribute = byte(t.colour)
		}
		c.Line(c.nearScreen(c.pen()), c.nearScreen(to), attribute, Solid)
	}
	switch {
	case returns:
	case c.window != nil && c.style.PC.GWPixels:
		t.apart, t.at = true, to
	case c.window != nil: // DRAW works in pixels, and leaves the window's own last point where it was
		c.last, t.rest = to, rest
	default:
		c.moveTo(to)
		t.rest = rest
	}
}

// Rehearse obeys DRAW's commands on a screen that nobody sees, to find their faults.
func Rehearse(r *macro.Reader) {
	style := new(style.Style)
	s := screen.New(style)
	s.Select(screen.Numbered(1))
	New(s, style).Draw(r)
}
