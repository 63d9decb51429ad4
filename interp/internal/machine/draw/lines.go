package draw

import (
	"image"
	"math/bits"
)

// Solid is the style of a line with no gaps.
const Solid = 0xffff

// Line joins two pixels. Each bit of style, from the highest, says whether the next pixel is drawn.
func (c *Canvas) Line(from, to image.Point, attribute byte, style uint16) {
	c.line(from, to, attribute, &style)
}

// Box outlines a rectangle. The style runs on round its corners.
func (c *Canvas) Box(a, b image.Point, attribute byte, style uint16) {
	for _, side := range [][2]image.Point{{{a.X, b.Y}, b}, {a, {b.X, a.Y}}, {{b.X, a.Y}, b}, {a, {a.X, b.Y}}} {
		c.line(side[0], side[1], attribute, &style)
	}
}

// FilledBox fills a rectangle.
func (c *Canvas) FilledBox(a, b image.Point, attribute byte) { c.fill(between(a, b), attribute) }

func sign(n int) int { return min(max(n, -1), 1) }

// line walks only the steps whose place on the longer axis is within the view.
func (c *Canvas) line(from, to image.Point, attribute byte, style *uint16) {
	isGW := c.style.PC.GWPixels
	if isGW && from.Y >= to.Y || !isGW && from.X > to.X { // each original always draws one way round
		from, to = to, from
	}
	span := to.Sub(from)
	along, across := image.Pt(sign(span.X), 0), image.Pt(0, sign(span.Y))
	long, short := span.X*along.X, span.Y*across.Y
	start, low, high := from.X, c.clip.Min.X, c.clip.Max.X-1
	if short > long {
		along, across, long, short = across, along, short, long
		start, low, high = from.Y, c.clip.Min.Y, c.clip.Max.Y-1
	}
	first, last := low-start, high-start
	if along.X+along.Y < 0 {
		first, last = start-high, start-low
	}
	// The shorter axis takes its first step half of the way through in GW-BASIC, and a quarter of the way in QBasic.
	lead := max(3*long-1, 0)
	if isGW {
		lead = 4 * (long / 2)
	}
	for step := max(first, 0); step <= min(last, long); step++ {
		if bits.RotateLeft16(*style, step)&0x8000 != 0 {
			c.Plot(from.Add(along.Mul(step)).Add(across.Mul((4*short*step+lead)/max(4*long, 1))), attribute)
		}
	}
	*style = bits.RotateLeft16(*style, long+1)
}
