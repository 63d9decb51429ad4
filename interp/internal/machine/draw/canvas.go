// Package draw puts shapes on a screen: points, lines, circles, fills, sprites and DRAW's figures.
//
// A program's coordinates go through WINDOW and then VIEW to become pixels. Shapes
// are worked out in pixels, and clipped to the view before they are walked.
package draw

import (
	"image"
	"math"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/screen"
	"basic/interp/internal/machine/style"
)

// Place is a point as a program gives it.
type Place struct {
	X, Y float64
	Step bool // it is measured from the last point
}

// Canvas is what drawing statements remember.
type Canvas struct {
	*screen.Screen
	style *style.Style

	clip   image.Rectangle
	origin image.Point // of the coordinates, which VIEW moves
	viewed bool
	window *window

	last    image.Point // in pixels
	logical Place       // the same point as the program sees it, unrounded
	turtle  turtle
}

// A window is WINDOW's corners: those at the top left and the bottom right.
type window struct{ left, top, right, bottom float64 }

// New returns a canvas for a screen as it is now.
func New(s *screen.Screen, style *style.Style) *Canvas {
	c := &Canvas{Screen: s, style: style, clip: image.Rect(0, 0, s.Width, s.Height), turtle: newTurtle()}
	c.Centre()
	return c
}

// Centre puts the last point in the middle of the view.
func (c *Canvas) Centre() { c.moveTo(c.clip.Min.Add(c.clip.Size().Div(2))) }

func (c *Canvas) moveTo(p image.Point) {
	c.last = p
	c.logical.X, c.logical.Y = c.toLogical(float64(p.X-c.origin.X), float64(p.Y-c.origin.Y))
	c.turtle.rest = [2]float64{}
}

// scales returns how many pixels a unit of the program's is, along each axis.
func (c *Canvas) scales() (x, y float64) {
	if w := c.window; w != nil {
		return float64(c.clip.Dx()-1) / (w.right - w.left), float64(c.clip.Dy()-1) / (w.bottom - w.top)
	}
	return 1, 1
}

// toView turns a program's coordinates into pixels from the origin.
func (c *Canvas) toView(x, y float64) (float64, float64) {
	if c.window == nil {
		return x, y
	}
	scaleX, scaleY := c.scales()
	corner := c.clip.Min.Sub(c.origin)
	// Converting each product keeps Go from fusing it with the sum on arm64, which would move pixels.
	x = float64((x - c.window.left) * scaleX)
	y = float64((y - c.window.top) * scaleY)
	return x + float64(corner.X), y + float64(corner.Y)
}

func (c *Canvas) toLogical(x, y float64) (float64, float64) {
	if c.window == nil {
		return x, y
	}
	scaleX, scaleY := c.scales()
	corner := c.clip.Min.Sub(c.origin)
	return (x-float64(corner.X))/scaleX + c.window.left, (y-float64(corner.Y))/scaleY + c.window.top
}

func (c *Canvas) round(x float64) int {
	if !(math.Abs(x) < math.MaxInt16+0.5) && x != math.MinInt16 {
		diag.Raise(diag.Overflow, "a coordinate must come to between -32768 and 32767 pixels")
	}
	if c.style.PC.GWPixels {
		return int(math.Round(x))
	}
	return int(math.RoundToEven(x))
}

func (c *Canvas) pixelOf(x, y float64) image.Point {
	x, y = c.toView(x, y)
	return image.Pt(c.round(x), c.round(y)).Add(c.origin)
}

// Go makes a place the last point, and returns its pixel.
func (c *Canvas) Go(p Place) image.Point {
	if p.Step && c.window == nil {
		p.X, p.Y = float64(c.round(p.X)), float64(c.round(p.Y))
	}
	if p.Step {
		p.X, p.Y = p.X+c.logical.X, p.Y+c.logical.Y
	}
	if c.last = c.pixelOf(p.X, p.Y); c.window == nil {
		p.X, p.Y = float64(c.last.X-c.origin.X), float64(c.last.Y-c.origin.Y)
	}
	c.logical, c.turtle.rest, c.turtle.apart = p, [2]float64{}, false
	return c.last
}

// Last returns the last point's pixel.
func (c *Canvas) Last() image.Point { return c.last }

// Attribute returns what a statement draws with, given its colour, which may be omitted. DRAW goes on in it.
func (c *Canvas) Attribute(colour int64, otherwise uint8) byte {
	attribute := c.attributeOf(colour, otherwise)
	c.turtle.colour = int(attribute)
	return attribute
}

func (c *Canvas) attributeOf(colour int64, otherwise uint8) byte {
	switch {
	case colour == optional.Omitted:
		return otherwise
	case colour != int64(int16(colour)):
		diag.Raise(diag.Overflow, "a colour must be from 0 to 255")
	case c.style.PC.GWPixels && optional.Within(colour, 0, 255, "the colour"), c.Colours <= 4:
		return byte(min(uint64(colour), uint64(c.Colours-1)))
	}
	return byte(colour) & byte(c.Colours-1)
}

// Plot sets a pixel, if it is within the view.
func (c *Canvas) Plot(p image.Point, attribute byte) {
	if p.In(c.clip) {
		c.Pixels[p.Y*c.Width+p.X] = attribute
		c.Changes++
	}
}

// Point returns the attribute at a place, or -1 outside the view.
func (c *Canvas) Point(x, y float64) int64 {
	if p := c.pixelOf(x, y); p.In(c.clip) {
		return int64(c.Pixels[p.Y*c.Width+p.X])
	}
	return -1
}

// Coordinate is POINT of 0 to 3: the last point in pixels, and then as the program sees it.
func (c *Canvas) Coordinate(which int64) float64 {
	pixel := c.last
	if c.turtle.apart {
		pixel = c.turtle.at
	}
	pixel = pixel.Sub(c.origin)
	return [...]float64{float64(pixel.X), float64(pixel.Y), c.logical.X, c.logical.Y}[which]
}

// Map is PMAP: 0 and 1 turn an x and a y into pixels, and 2 and 3 turn them back.
func (c *Canvas) Map(value float64, which int64) float64 {
	if which < 2 {
		x, y := c.toView(value, value)
		return float64(c.round([]float64{x, y}[which]))
	}
	pixel := float64(c.round(value))
	x, y := c.toLogical(pixel, pixel)
	return []float64{x, y}[which-2]
}

// SetWindow is WINDOW. With upright, y grows upward.
func (c *Canvas) SetWindow(a, b Place, upright bool) {
	if a.X == b.X || a.Y == b.Y {
		diag.Raise(diag.IllegalCall, "a window needs some width and some height")
	}
	c.window = &window{min(a.X, b.X), min(a.Y, b.Y), max(a.X, b.X), max(a.Y, b.Y)}
	if upright {
		c.window.top, c.window.bottom = c.window.bottom, c.window.top
	}
	if c.moveTo(c.last); !c.style.PC.GWPixels {
		c.Centre()
	}
}

// DropWindow is WINDOW alone.
func (c *Canvas) DropWindow() {
	c.window = nil
	c.Centre()
}

// between returns the rectangle that has two pixels at its corners.
func between(a, b image.Point) image.Rectangle {
	r := image.Rectangle{a, b}.Canon()
	r.Max = r.Max.Add(image.Pt(1, 1))
	return r
}

// SetView is VIEW. Fill and border may be omitted. With relative, coordinates start at its corner.
func (c *Canvas) SetView(a, b Place, fill, border int64, relative bool) {
	whole, view := image.Rect(0, 0, c.Width, c.Height), between(image.Pt(c.round(a.X), c.round(a.Y)), image.Pt(c.round(b.X), c.round(b.Y)))
	if !view.In(whole) || view.Dx() < 2 || view.Dy() < 2 {
		diag.Raise(diag.IllegalCall, "a view must have some size, and lie within the screen")
	}
	inside, outline := c.attributeOf(fill, 0), c.attributeOf(border, 0)
	if c.clip = whole; fill != optional.Omitted {
		c.fill(view, inside)
	}
	if border != optional.Omitted {
		c.Box(view.Min.Sub(image.Pt(1, 1)), view.Max, outline, Solid)
	}
	if c.clip, c.viewed, c.origin = view, true, (image.Point{}); relative {
		c.origin = view.Min
	}
	c.Centre()
}

// DropView is VIEW alone.
func (c *Canvas) DropView() {
	c.clip, c.viewed, c.origin = image.Rect(0, 0, c.Width, c.Height), false, image.Point{}
	c.Centre()
}

// HasView tells whether VIEW is in force.
func (c *Canvas) HasView() bool { return c.viewed }

// ClearView blanks the view.
func (c *Canvas) ClearView() { c.fill(c.clip, 0) }

func (c *Canvas) fill(r image.Rectangle, attribute byte) {
	r = r.Intersect(c.clip)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		screen.Fill(c.Pixels[y*c.Width+r.Min.X:][:r.Dx()], attribute)
	}
	c.Changes++
}
