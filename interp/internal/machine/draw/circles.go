package draw

import (
	"image"
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/base/diag"
)

// Arc is the part of a circle to draw, anticlockwise between two angles in radians.
// An angle that is omitted is NaN. A negative one counts as positive, and also gets a spoke to the centre.
type Arc struct{ Start, End float64 }

// An outline is a round shape's pixels, as offsets from its centre. Each has a rank, which grows anticlockwise from
// the right, so that an arc is the pixels between two ranks.
type outline interface {
	// each visits every pixel, in no useful order.
	each(visit func(rank int, offset image.Point))
	// at returns the pixel at an angle, which is at least 0 and below 2π.
	at(angle float64) (rank int, offset image.Point)
}

// angleSlack is how far an angle may pass 2π, since programs round π upward.
const angleSlack = 1e-5

// Circle draws a circle, an ellipse or an arc round a pixel. Radius is in the program's units along x.
// Aspect is the height over the width, or NaN for what looks round.
func (c *Canvas) Circle(centre image.Point, radius float64, attribute byte, arc Arc, aspect float64) {
	if math.Abs(arc.Start) > 2*math.Pi+angleSlack || math.Abs(arc.End) > 2*math.Pi+angleSlack {
		diag.Raise(diag.IllegalCall, "an angle is in radians, from -6.283 to 6.283")
	}
	if radius < 0 && c.style.PC.GWPixels {
		diag.Raise(diag.IllegalCall, "the radius must not be negative")
	}
	shape := c.outlineOf(radius, aspect)

	// endAt returns the rank at an end of the arc, and draws the spoke if there is one.
	endAt := func(angle float64, ifOmitted int) int {
		if math.IsNaN(angle) {
			return ifOmitted
		}
		rank, tip := shape.at(min(math.Abs(angle), 2*math.Pi-angleSlack))
		if angle < 0 {
			c.Line(centre, centre.Add(tip), attribute, Solid)
		}
		return rank
	}
	start := endAt(arc.Start, 0)
	end := endAt(arc.End, math.MaxInt)

	shape.each(func(rank int, offset image.Point) {
		if isOnArc(rank, start, end) {
			c.Plot(centre.Add(offset), attribute)
		}
	})
}

func isOnArc(rank, start, end int) bool {
	if start > end { // the arc passes through the angle 0
		return rank >= start || rank <= end
	}
	return rank >= start && rank <= end
}

func (c *Canvas) outlineOf(radius, aspect float64) outline {
	if math.IsNaN(aspect) {
		aspect = c.Aspect()
	} else if aspect < 0 {
		// The original holds it in 256ths, and uses only the low byte of a negative one.
		lowByte := int(max(aspect, -1e6)*256) & 0xff
		aspect = float64(lowByte) / 256
	}

	// The radius is that of the longer axis, so the aspect only ever shrinks the other.
	scale, _ := c.scales()
	r := c.round(math.Abs(radius * scale))
	squeeze := vector{x: min(1/aspect, 1), y: min(aspect, 1)}
	if c.style.PC.GWPixels && aspect != 1 {
		return ellipse{
			rx: c.round(float64(r) * squeeze.x),
			ry: c.round(float64(r) * squeeze.y),
		}
	}

	// The original has the factors in 256ths.
	squeeze.x = math.Floor(squeeze.x*256) / 256
	squeeze.y = math.Floor(squeeze.y*256) / 256
	return squeezedCircle{radius: r, squeeze: squeeze}
}

// rankOf ranks a step within one of the mirrored parts of a shape, each of which has up to so many steps.
func rankOf(part, step, steps int) int {
	// A mirror image runs the other way round.
	if part%2 == 1 {
		step = steps - 1 - step
	}
	return part*steps + step
}

// A squeezedCircle is a circle whose every pixel is then moved towards an axis. QBasic makes ellipses so.
type squeezedCircle struct {
	radius  int
	squeeze vector
}

// firstOctant yields the pixels from the angle 0 to π/4, by the midpoint algorithm.
func (s squeezedCircle) firstOctant(yield func(x, y int) bool) {
	x, y := s.radius, 0
	drift := 1 - s.radius // from 0 up, the next midpoint is outside the circle
	for yield(x, y) && y < x {
		y++
		if drift >= 0 {
			x--
			drift -= 2 * x
		}
		drift += 2*y + 1
	}
}

// mirror returns the image, in an octant, of a pixel of the first one. On the screen, y grows downward.
func (s squeezedCircle) mirror(octant, x, y int) (rank int, offset image.Point) {
	rank = rankOf(octant, y, s.radius+2)
	switch octant {
	case 0:
		y = -y
	case 1:
		x, y = y, -x
	case 2:
		x, y = -y, -x
	case 3:
		x, y = -x, -y
	case 4:
		x = -x
	case 5:
		x, y = -y, x
	case 6:
		x, y = y, x
	}
	offset.X = int(math.Round(float64(x) * s.squeeze.x))
	offset.Y = int(math.Round(float64(y) * s.squeeze.y))
	return rank, offset
}

func (s squeezedCircle) each(visit func(rank int, offset image.Point)) {
	for x, y := range s.firstOctant {
		for octant := range 8 {
			visit(s.mirror(octant, x, y))
		}
	}
}

func (s squeezedCircle) at(angle float64) (rank int, offset image.Point) {
	// Mirrored into the first octant, the pixel's y is the smaller of its two coordinates.
	sin, cos := elementary.Sincos(angle)
	wantedY := int(math.Round(float64(s.radius) * min(math.Abs(sin), math.Abs(cos))))
	octant := int(angle / (math.Pi / 4))
	for x, y := range s.firstOctant {
		rank, offset = s.mirror(octant, x, y)
		if y == wantedY {
			break
		}
	}
	return rank, offset
}

// An ellipse is walked along its own curve, with the radii rx and ry. It serves for GW-BASIC.
type ellipse struct{ rx, ry int }

// mirror returns the image, in a quadrant, of a pixel of the first one. On the screen, y grows downward.
func (e ellipse) mirror(quadrant, x, y int) (rank int, offset image.Point) {
	// The walk goes up and to the left, so its pixels are in order of y, and within a row of falling x.
	rowLength := e.rx + 1
	step := y*rowLength + (e.rx - x)
	rank = rankOf(quadrant, step, (e.ry+2)*rowLength)

	if quadrant == 1 || quadrant == 2 {
		x = -x
	}
	if quadrant == 0 || quadrant == 1 {
		y = -y
	}
	return rank, image.Pt(x, y)
}

// excess is 0 on the true curve, positive outside it, and negative within.
func (e ellipse) excess(x, y int) int {
	rx2 := e.rx * e.rx
	ry2 := e.ry * e.ry
	return ry2*x*x + rx2*y*y - rx2*ry2
}

// each walks the first quadrant, always to the neighbour that is nearest to the true curve.
func (e ellipse) each(visit func(rank int, offset image.Point)) {
	x, y := e.rx, 0
	for y <= e.ry {
		for quadrant := range 4 {
			visit(e.mirror(quadrant, x, y))
		}

		diagonal := e.excess(x-1, y+1)
		goesUp := diagonal+e.excess(x-1, y) <= 0
		goesLeft := diagonal+e.excess(x, y+1) >= 0
		switch {
		case x == 0:
			y++
		case e.ry == 0, !goesUp: // with no height, it is a level line
			x--
		case goesLeft:
			x--
			y++
		default:
			y++
		}
	}
}

func (e ellipse) at(angle float64) (rank int, offset image.Point) {
	sin, cos := elementary.Sincos(angle)
	x := int(math.Round(math.Abs(float64(e.rx) * cos)))
	y := int(math.Round(math.Abs(float64(e.ry) * sin)))
	quadrant := int(angle / (math.Pi / 2))
	return e.mirror(quadrant, x, y)
}
