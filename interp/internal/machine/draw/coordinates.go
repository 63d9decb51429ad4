package draw

import (
	"image"
	"math"

	"basic/interp/internal/base/diag"
)

// Place is a point as a program gives it.
type Place struct {
	X, Y float64
	Step bool // it is measured from the last point
}

// A window holds the coordinates that WINDOW has given to the edges of the view.
type window struct{ left, top, right, bottom float64 }

// Centre puts the last point in the middle of the view.
func (c *Canvas) Centre() {
	half := c.view.Size().Div(2)
	c.moveTo(c.view.Min.Add(half))
}

// moveTo makes a pixel the last point.
func (c *Canvas) moveTo(p image.Point) {
	c.last = p
	fromOrigin := p.Sub(c.origin)
	c.logical.X, c.logical.Y = c.toLogical(float64(fromOrigin.X), float64(fromOrigin.Y))
	c.turtle.remainder = vector{}
}

// scales returns how many pixels a unit of the program's is, along each axis.
func (c *Canvas) scales() (x, y float64) {
	w := c.window
	if w == nil {
		return 1, 1
	}
	x = float64(c.view.Dx()-1) / (w.right - w.left)
	y = float64(c.view.Dy()-1) / (w.bottom - w.top)
	return x, y
}

// toView turns a program's coordinates into pixels from the origin.
func (c *Canvas) toView(x, y float64) (float64, float64) {
	if c.window == nil {
		return x, y
	}
	scaleX, scaleY := c.scales()
	corner := c.view.Min.Sub(c.origin)
	// Converting each product keeps Go from fusing it with the sum on arm64, which would move pixels.
	x = float64((x - c.window.left) * scaleX)
	y = float64((y - c.window.top) * scaleY)
	return x + float64(corner.X), y + float64(corner.Y)
}

// toLogical is the reverse of toView.
func (c *Canvas) toLogical(x, y float64) (float64, float64) {
	if c.window == nil {
		return x, y
	}
	scaleX, scaleY := c.scales()
	corner := c.view.Min.Sub(c.origin)
	x = (x-float64(corner.X))/scaleX + c.window.left
	y = (y-float64(corner.Y))/scaleY + c.window.top
	return x, y
}

// round returns the nearest whole number of pixels, which must fit in 16 bits.
func (c *Canvas) round(x float64) int {
	fits := math.Abs(x) < math.MaxInt16+0.5 || x == math.MinInt16 // NaN does not
	if !fits {
		diag.Raise(diag.Overflow, "a coordinate must come to between -32768 and 32767 pixels")
	}
	if c.style.PC.GWPixels {
		return int(math.Round(x))
	}
	return int(math.RoundToEven(x))
}

func (c *Canvas) roundPoint(x, y float64) image.Point { return image.Pt(c.round(x), c.round(y)) }

// pixelOf returns the pixel at a program's coordinates.
func (c *Canvas) pixelOf(x, y float64) image.Point {
	x, y = c.toView(x, y)
	return c.roundPoint(x, y).Add(c.origin)
}

// Go makes a place the last point, and returns its pixel.
func (c *Canvas) Go(p Place) image.Point {
	// With no window, a program counts in whole pixels, so no fraction is kept of a step or of the last point.
	countsPixels := c.window == nil
	if p.Step {
		if countsPixels {
			p.X = float64(c.round(p.X))
			p.Y = float64(c.round(p.Y))
		}
		p.X += c.logical.X
		p.Y += c.logical.Y
	}
	c.last = c.pixelOf(p.X, p.Y)
	if countsPixels {
		p.X = float64(c.last.X - c.origin.X)
		p.Y = float64(c.last.Y - c.origin.Y)
	}

	c.logical = p
	c.turtle.remainder = vector{}
	c.turtle.detached = false
	return c.last
}

// Last returns the last point's pixel.
func (c *Canvas) Last() image.Point { return c.last }

// Coordinate returns POINT(which). With 0 and 1 that is the last point's x and y in pixels, and with 2 and 3 in the
// program's coordinates.
func (c *Canvas) Coordinate(which int64) float64 {
	pixel := c.pen().Sub(c.origin)
	switch which {
	case 0:
		return float64(pixel.X)
	case 1:
		return float64(pixel.Y)
	case 2:
		return c.logical.X
	default:
		return c.logical.Y
	}
}

// Map returns PMAP(value, which). With 0 and 1 it turns an x and a y into pixels, and with 2 and 3 it turns them back.
func (c *Canvas) Map(value float64, which int64) float64 {
	switch which {
	case 0:
		x, _ := c.toView(value, 0)
		return float64(c.round(x))
	case 1:
		_, y := c.toView(0, value)
		return float64(c.round(y))
	case 2:
		x, _ := c.toLogical(float64(c.round(value)), 0)
		return x
	default:
		_, y := c.toLogical(0, float64(c.round(value)))
		return y
	}
}

// SetWindow gives the corners of the view the coordinates a and b, for WINDOW. With upright, y grows upward.
func (c *Canvas) SetWindow(a, b Place, upright bool) {
	if a.X == b.X || a.Y == b.Y {
		diag.Raise(diag.IllegalCall, "a window needs some width and some height")
	}
	c.window = &window{
		left:   min(a.X, b.X),
		top:    min(a.Y, b.Y),
		right:  max(a.X, b.X),
		bottom: max(a.Y, b.Y),
	}
	if upright {
		c.window.top, c.window.bottom = c.window.bottom, c.window.top
	}

	if c.style.PC.GWPixels {
		c.moveTo(c.last) // the last point keeps its pixel, and gets new coordinates
	} else {
		c.Centre()
	}
}

// DropWindow goes back to counting in pixels, for WINDOW with no arguments.
func (c *Canvas) DropWindow() {
	c.window = nil
	c.Centre()
}
