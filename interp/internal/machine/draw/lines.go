package draw

import (
	"image"
	"math/bits"
)

// Solid is the pattern of dashes for a line with no gaps.
const Solid = 0xffff

// Line joins two pixels. Each bit of dashes, from the highest, says whether the next pixel is drawn.
func (c *Canvas) Line(from, to image.Point, attribute byte, dashes uint16) {
	c.line(from, to, attribute, dashes)
}

// Box outlines the rectangle with the opposite corners a and b. The dashes run on from each side to the next.
func (c *Canvas) Box(a, b image.Point, attribute byte, dashes uint16) {
	belowA := image.Pt(a.X, b.Y)
	besideA := image.Pt(b.X, a.Y)
	// The order of the sides decides where the dashes fall.
	dashes = c.line(belowA, b, attribute, dashes)
	dashes = c.line(a, besideA, attribute, dashes)
	dashes = c.line(besideA, b, attribute, dashes)
	c.line(a, belowA, attribute, dashes)
}

// FilledBox fills a rectangle.
func (c *Canvas) FilledBox(a, b image.Point, attribute byte) { c.fill(between(a, b), attribute) }

func sign(n int) int { return min(max(n, -1), 1) }

// line is Line, and returns the dashes as they stand after its last pixel.
func (c *Canvas) line(from, to image.Point, attribute byte, dashes uint16) uint16 {
	// GW-BASIC always draws downward, and QBasic to the right. That decides which pixels a slope gets.
	isGW := c.style.PC.GWPixels
	isBackward := from.X > to.X
	if isGW {
		isBackward = from.Y >= to.Y
	}
	if isBackward {
		from, to = to, from
	}

	// Every pixel is one step along the major axis, on which the line is longer. Some are also one across it.
	span := to.Sub(from)
	along := image.Pt(sign(span.X), 0)
	across := image.Pt(0, sign(span.Y))
	major := span.X * along.X
	minor := span.Y * across.Y
	if minor > major {
		along, across = across, along
		major, minor = minor, major
	}

	// Progress across is counted in units of which a pixel has 4*major. It has a head start:
	// half a pixel in GW-BASIC, and just under three quarters in QBasic.
	unitsPerPixel := max(4*major, 1)
	headStart := max(3*major-1, 0)
	if isGW {
		headStart = 4 * (major / 2)
	}

	const highestBit = 0x8000
	first, last := c.stepsInView(from, along)
	for step := max(first, 0); step <= min(last, major); step++ {
		if bits.RotateLeft16(dashes, step)&highestBit == 0 {
			continue
		}
		stepsAcross := (4*minor*step + headStart) / unitsPerPixel
		c.Plot(from.Add(along.Mul(step)).Add(across.Mul(stepsAcross)), attribute)
	}
	return bits.RotateLeft16(dashes, major+1)
}

// stepsInView returns the range of steps, from a point in a direction, that are within the view on that axis.
// Walking only those keeps a line from far off the screen quick.
func (c *Canvas) stepsInView(from, direction image.Point) (first, last int) {
	start, low, high := from.X, c.view.Min.X, c.view.Max.X-1
	if direction.Y != 0 {
		start, low, high = from.Y, c.view.Min.Y, c.view.Max.Y-1
	}
	if direction.X < 0 || direction.Y < 0 {
		return start - high, start - low
	}
	return low - start, high - start
}
