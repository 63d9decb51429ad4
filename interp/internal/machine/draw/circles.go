package draw

import (
	"image"
	"iter"
	"math"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/base/diag"
)

// Arc is the part of a circle to draw. An angle that is omitted is NaN, and a negative one also gets a spoke.
type Arc struct{ Start, End float64 }

// An outline is a round shape's pixels, as offsets from its centre. They are numbered anticlockwise from the right.
type outline struct {
	points iter.Seq2[int, image.Point]
	at     func(angle float64) (int, image.Point)
}

// Circle draws round a pixel. Aspect is the height over the width, or NaN for what looks round.
func (c *Canvas) Circle(centre image.Point, radius float64, attribute byte, arc Arc, aspect float64) {
	const slack = 1e-5 // programs round pi upward
	if math.Abs(arc.Start) > 2*math.Pi+slack || math.Abs(arc.End) > 2*math.Pi+slack {
		diag.Raise(diag.IllegalCall, "an angle is in radians, from -6.283 to 6.283")
	}
	if radius < 0 && c.style.PC.GWPixels {
		diag.Raise(diag.IllegalCall, "the radius must not be negative")
	}
	if math.IsNaN(aspect) {
		aspect = c.Aspect()
	} else if aspect < 0 { // only the low byte of its 256ths counts
		aspect = float64(int(max(aspect, -1e6)*256)&255) / 256
	}
	scale, _ := c.scales()
	r, squeeze := c.round(math.Abs(radius*scale)), [2]float64{min(1/aspect, 1), min(aspect, 1)}
	shape := squeezedCircle(r, squeeze)
	if c.style.PC.GWPixels && aspect != 1 {
		shape = ellipse(c.round(float64(r)*squeeze[0]), c.round(float64(r)*squeeze[1]))
	}
	ends := [2]int{0, math.MaxInt}
	for i, angle := range [2]float64{arc.Start, arc.End} {
		var tip image.Point
		if !math.IsNaN(angle) {
			ends[i], tip = shape.at(min(math.Abs(angle), 2*math.Pi-slack))
		}
		if angle < 0 {
			c.Line(centre, centre.Add(tip), attribute, Solid)
		}
	}
	for n, offset := range shape.points {
		if start, end := ends[0], ends[1]; start <= end && n >= start && n <= end || start > end && (n >= start || n <= end) {
			c.Plot(centre.Add(offset), attribute)
		}
	}
}

// inTurn numbers a step within one of the mirrored parts of a shape, every other of which is walked backward.
func inTurn(part, step, steps int) int {
	if part%2 == 1 {
		step = steps - 1 - step
	}
	return part*steps + step
}

// squeezedCircle walks an eighth of a circle, and scales each pixel.
func squeezedCircle(r int, squeeze [2]float64) outline {
	for i := range squeeze { // the original has them in 256ths
		squeeze[i] = math.Floor(squeeze[i]*256) / 256
	}
	eighth := func(yield func(x, y int) bool) {
		for x, y, drift := r, 0, 1-r; yield(x, y) && y < x; drift += 2*y + 1 {
			if y++; drift >= 0 {
				x--
				drift -= 2 * x
			}
		}
	}
	place := func(octant, x, y int) (int, image.Point) {
		across, down := [8]int{x, y, -y, -x, -x, -y, y, x}[octant], [8]int{-y, -x, -x, -y, y, x, x, y}[octant]
		return inTurn(octant, y, r+2), image.Pt(int(math.Round(float64(across)*squeeze[0])), int(math.Round(float64(down)*squeeze[1])))
	}
	return outline{
		points: func(yield func(int, image.Point) bool) {
			for x, y := range eighth {
				for octant := range 8 {
					yield(place(octant, x, y))
				}
			}
		},
		at: func(angle float64) (n int, tip image.Point) {
			sin, cos := elementary.Sincos(angle)
			wanted := int(math.Round(float64(r) * min(math.Abs(sin), math.Abs(cos))))
			for x, y := range eighth {
				if n, tip = place(int(angle/(math.Pi/4)), x, y); y == wanted {
					break
				}
			}
			return n, tip
		},
	}
}

// ellipse walks a quarter of one, always to the neighbour that is nearest to the true curve.
func ellipse(rx, ry int) outline {
	place := func(quadrant, x, y int) (int, image.Point) {
		return inTurn(quadrant, y*(rx+1)+rx-x, (ry+2)*(rx+1)), image.Pt([4]int{x, -x, -x, x}[quadrant], [4]int{-y, -y, y, y}[quadrant])
	}
	beyond := func(x, y int) int { return ry*ry*x*x + rx*rx*y*y - rx*rx*ry*ry }
	return outline{
		points: func(yield func(int, image.Point) bool) {
			for x, y := rx, 0; y <= ry; {
				for quadrant := range 4 {
					yield(place(quadrant, x, y))
				}
				slantwise := beyond(x-1, y+1)
				rises, narrows := slantwise+beyond(x-1, y) <= 0, slantwise+beyond(x, y+1) >= 0
				if rises || x == 0 {
					y++
				}
				if x > 0 && (narrows || !rises || ry == 0) {
					if x--; ry == 0 {
						y = 0
					}
				}
			}
		},
		at: func(angle float64) (int, image.Point) {
			sin, cos := elementary.Sincos(angle)
			return place(int(angle/(math.Pi/2)), int(math.Round(math.Abs(float64(rx)*cos))), int(math.Round(math.Abs(float64(ry)*sin))))
		},
	}
}
