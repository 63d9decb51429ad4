package draw

import (
	"bytes"
	"image"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/screen"
)

// A pattern is rows of attributes, each as wide as the screen. They repeat from its top.
type pattern [][]byte

// tile makes a pattern from the string that PAINT takes, which has a byte for each plane of each row.
func (c *Canvas) tile(data []byte) (rows pattern) {
	for row := range slices.Chunk(data, c.Planes) {
		pixels := make([]byte, 8/c.Depth())
		for plane, packed := range row {
			screen.Unpack(pixels, c.Depth(), plane, packed)
		}
		rows = append(rows, bytes.Repeat(pixels, c.Width/len(pixels)))
	}
	return rows
}

// Paint fills outward from a pixel up to the colour border. If that is omitted, it is the paint's own colour.
// The result is nil unless the paint has leaked.
func (c *Canvas) Paint(from image.Point, attribute byte, border int64) *Leak {
	solid := pattern{bytes.Repeat([]byte{attribute}, c.Width)}
	return c.floodWatched(from, solid, c.attributeOf(border, attribute))
}

// PaintTiles is Paint with a pattern. It also stops at a run of pixels that already shows the pattern,
// unless the pattern is the same there as the one row of background.
func (c *Canvas) PaintTiles(from image.Point, tiles []byte, border int64, background []byte) {
	const mostRows = 64
	if len(tiles) == 0 || len(tiles) > mostRows*c.Planes {
		diag.Raise(diag.IllegalCall, "a tile has from 1 to 64 rows")
	}
	packed := make([]byte, c.Planes)
	copy(packed, background)
	backgroundRow := c.tile(packed)[0]
	c.flood(from, c.tile(tiles), c.attributeOf(border, c.Fore), backgroundRow)
}

// A span is the pixels of row y from left up to, but not including, right.
type span struct{ y, left, right int }

// A floodFill is a PAINT in progress.
type floodFill struct {
	canvas     *Canvas
	paint      pattern
	border     byte
	background []byte // may be nil

	// walls is a copy of the pixels, with the border's colour also wherever the paint has been.
	// So no pixel is painted twice, and the fill always ends.
	walls       []byte
	solidWall   []byte // a row that is all border
	pending     []span // painted, with the rows above and below yet to be searched
	reachedEdge bool
}

// flood paints a span at a time, and reports whether the paint has reached the edge of the view.
func (c *Canvas) flood(from image.Point, paint pattern, border byte, background []byte) (reachedEdge bool) {
	if !from.In(c.view) || c.Pixels[c.indexOf(from)] == border {
		return false
	}
	c.Changes++
	f := floodFill{
		canvas:     c,
		paint:      paint,
		border:     border,
		background: background,
		walls:      slices.Clone(c.Pixels),
		solidWall:  bytes.Repeat([]byte{border}, c.Width),
	}

	// The paint always spreads from the first span, even if that needed none.
	first, _ := f.paintSpan(from.X, from.Y)
	f.pending = append(f.pending, first)
	for len(f.pending) > 0 {
		last := len(f.pending) - 1
		s := f.pending[last]
		f.pending = f.pending[:last]
		f.spread(s, s.y-1)
		f.spread(s, s.y+1)
	}
	return f.reachedEdge
}

// spread paints the spans of row y that touch a span in the row next to it.
func (f *floodFill) spread(from span, y int) {
	c := f.canvas
	if y < c.view.Min.Y || y >= c.view.Max.Y {
		return
	}
	// The row that the paint came from is usually all wall, and one comparison finds that faster than the loop.
	walls := f.walls[y*c.Width:]
	if bytes.Equal(walls[from.left:from.right], f.solidWall[from.left:from.right]) {
		return
	}

	for x := from.left; x < from.right; x++ {
		if walls[x] == f.border {
			continue
		}
		next, spreads := f.paintSpan(x, y)
		if spreads {
			f.pending = append(f.pending, next)
		}
		x = next.right
	}
}

// paintSpan paints from a pixel to the wall on each side, and reports whether the paint may go on from there.
func (f *floodFill) paintSpan(x, y int) (s span, spreads bool) {
	c := f.canvas
	view := c.view
	walls := f.walls[y*c.Width:]

	// With no wall to the left, the index is -1, and the span starts at the view's edge.
	wallToLeft := bytes.LastIndexByte(walls[view.Min.X:x], f.border)
	s = span{y: y, left: view.Min.X + wallToLeft + 1, right: view.Max.X}
	wallToRight := bytes.IndexByte(walls[x:view.Max.X], f.border)
	if wallToRight >= 0 {
		s.right = x + wallToRight
	}

	pixels := c.run(s.left, y, s.right-s.left)
	colours := f.paint[y%len(f.paint)][s.left:s.right]
	spreads = !bytes.Equal(pixels, colours)
	if !spreads && f.background != nil {
		spreads = bytes.Equal(colours, f.background[s.left:s.right])
	}
	copy(pixels, colours)
	screen.Fill(walls[s.left:s.right], f.border)

	atSide := s.left == view.Min.X || s.right == view.Max.X
	atTopOrBottom := y == view.Min.Y || y == view.Max.Y-1
	if atSide || atTopOrBottom {
		f.reachedEdge = true
	}
	return s, spreads
}
