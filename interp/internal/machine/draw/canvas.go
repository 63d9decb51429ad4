// Package draw puts shapes on a screen: points, lines, circles, fills, sprites and DRAW's figures.
//
// A program's coordinates go through WINDOW and then VIEW to become pixels. Shapes
// are worked out in pixels, and clipped to the view before they are walked.
//
// An attribute is the number that a pixel holds, which the palette turns into a colour.
// The last point is where the last statement ended, and where STEP measures from.
package draw

import (
	"image"
	"math"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
	"basic/interp/internal/machine/style"
)

// Canvas is a screen in a graphics mode, with the state that drawing statements share.
type Canvas struct {
	*screen.Screen
	style *style.Style

	view    image.Rectangle // nothing is drawn outside it
	origin  image.Point     // the pixel that a program calls (0, 0), which VIEW moves
	hasView bool
	window  *window // nil unless WINDOW is in force

	last    image.Point // the last point, in pixels
	logical Place       // the same point as the program sees it, unrounded
	turtle  turtle
}

// New returns a canvas for a screen in its present mode.
func New(s *screen.Screen, st *style.Style) *Canvas {
	c := &Canvas{Screen: s, style: st, turtle: newTurtle()}
	c.view = c.wholeScreen()
	c.Centre()
	return c
}

func (c *Canvas) wholeScreen() image.Rectangle { return image.Rect(0, 0, c.Width, c.Height) }

// indexOf returns where a pixel is in Pixels.
func (c *Canvas) indexOf(p image.Point) int { return p.Y*c.Width + p.X }

// Attribute returns what a statement draws with, given its colour, or otherwise if that is omitted.
// DRAW then goes on in the same attribute.
func (c *Canvas) Attribute(colour int64, otherwise uint8) byte {
	attribute := c.attributeOf(colour, otherwise)
	c.turtle.colour = int(attribute)
	return attribute
}

func (c *Canvas) attributeOf(colour int64, otherwise uint8) byte {
	if colour == optional.Omitted {
		return otherwise
	}
	if colour < math.MinInt16 || colour > math.MaxInt16 {
		diag.Raise(diag.Overflow, "a colour must be from 0 to 255")
	}
	if c.style.PC.GWPixels {
		optional.Within(colour, 0, 255, "the colour")
	}

	// A colour that the mode lacks becomes its highest, except in QBasic's richer modes, which keep the low bits.
	highest := int64(c.Colours - 1)
	clamps := c.style.PC.GWPixels || c.Colours <= 4
	if clamps && (colour < 0 || colour > highest) {
		return byte(highest)
	}
	return byte(colour & highest)
}

// Plot sets a pixel, if it is within the view.
func (c *Canvas) Plot(p image.Point, attribute byte) {
	if p.In(c.view) {
		c.Pixels[c.indexOf(p)] = attribute
		c.Changes++
	}
}

// Point returns the attribute at a program's coordinates, or -1 outside the view.
func (c *Canvas) Point(x, y float64) int64 {
	p := c.pixelOf(x, y)
	if !p.In(c.view) {
		return -1
	}
	return int64(c.Pixels[c.indexOf(p)])
}

// between returns the rectangle that has two pixels at opposite corners, and includes both.
func between(a, b image.Point) image.Rectangle {
	r := image.Rectangle{Min: a, Max: b}.Canon()
	r.Max = r.Max.Add(image.Pt(1, 1))
	return r
}

// SetView confines drawing to the rectangle between a and b, for VIEW. Fill and border are colours, and may be
// omitted. With relative, coordinates are then measured from the view's corner.
func (c *Canvas) SetView(a, b Place, fill, border int64, relative bool) {
	view := between(c.roundPoint(a.X, a.Y), c.roundPoint(b.X, b.Y))
	if !view.In(c.wholeScreen()) || view.Dx() < 2 || view.Dy() < 2 {
		diag.Raise(diag.IllegalCall, "a view must have some size, and lie within the screen")
	}
	inside := c.attributeOf(fill, 0)
	outline := c.attributeOf(border, 0)

	// The border lies just outside the view, so neither the old view nor the new one may clip it.
	c.view = c.wholeScreen()
	if fill != optional.Omitted {
		c.fill(view, inside)
	}
	if border != optional.Omitted {
		c.Box(view.Min.Sub(image.Pt(1, 1)), view.Max, outline, Solid)
	}

	c.view = view
	c.hasView = true
	c.origin = image.Point{}
	if relative {
		c.origin = view.Min
	}
	c.Centre()
}

// DropView opens the whole screen to drawing again, for VIEW with no arguments.
func (c *Canvas) DropView() {
	c.view = c.wholeScreen()
	c.hasView = false
	c.origin = image.Point{}
	c.Centre()
}

// HasView tells whether VIEW is in force.
func (c *Canvas) HasView() bool { return c.hasView }

// ClearView blanks the view.
func (c *Canvas) ClearView() { c.fill(c.view, 0) }

func (c *Canvas) fill(r image.Rectangle, attribute byte) {
	r = r.Intersect(c.view)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		screen.Fill(c.run(r.Min.X, y, r.Dx()), attribute)
	}
	c.Changes++
}

// run returns so many pixels of a row, starting at (x, y).
func (c *Canvas) run(x, y, length int) []byte {
	start := y*c.Width + x
	return c.Pixels[start : start+length]
}
