package draw

import (
	"image"
	"slices"
)

// A Leak is paint that started within a closed outline and reached the edge of the view, because PAINT
// stops only at its border's colour and the outline has another.
type Leak struct {
	Border, Outline byte
}

// sideBySide holds the steps to a pixel's four neighbours.
var sideBySide = [...]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}

// floodWatched is flood, and returns the leak if there is one.
func (c *Canvas) floodWatched(from image.Point, paint pattern, border byte) *Leak {
	outline, isSuspect := c.foreignOutline(from, border)
	if !isSuspect {
		c.flood(from, paint, border, nil)
		return nil
	}
	before := slices.Clone(c.Pixels)
	reachedEdge := c.flood(from, paint, border, nil)
	if reachedEdge && c.isEnclosed(before, from) {
		return &Leak{Border: border, Outline: outline}
	}
	return nil
}

// foreignOutline looks left, right, up and down from a point. If it meets a line each way, and one of
// them is not of the border's colour, it returns that line's colour. This spares most PAINTs a full search.
func (c *Canvas) foreignOutline(from image.Point, border byte) (outline byte, found bool) {
	if !from.In(c.view) {
		return 0, false
	}
	inside := c.Pixels[c.indexOf(from)]
	for _, direction := range sideBySide {
		at := from
		for at.In(c.view) && c.Pixels[c.indexOf(at)] == inside {
			at = at.Add(direction)
		}
		if !at.In(c.view) {
			return 0, false
		}
		colour := c.Pixels[c.indexOf(at)]
		if colour != border {
			outline = colour
			found = true
		}
	}
	return outline, found
}

// isEnclosed tells whether the patch of one colour round a point stays clear of the view's edge.
// It marks its way in pixels, which must therefore be a copy.
func (c *Canvas) isEnclosed(pixels []byte, from image.Point) bool {
	inside := pixels[c.indexOf(from)]
	visited := ^inside
	pixels[c.indexOf(from)] = visited
	pending := []image.Point{from}
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, direction := range sideBySide {
			next := at.Add(direction)
			if !next.In(c.view) {
				return false
			}
			if pixels[c.indexOf(next)] == inside {
				pixels[c.indexOf(next)] = visited
				pending = append(pending, next)
			}
		}
	}
	return true
}
