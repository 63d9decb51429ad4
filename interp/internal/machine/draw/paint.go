package draw

import (
	"bytes"
	"image"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/screen"
)

// A pattern is rows of pixels that repeat from the screen's corner.
type pattern [][]byte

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

// Paint fills outward from a pixel up to a border, which may be omitted, and is then the paint's own colour.
// It returns nil unless the paint has leaked.
func (c *Canvas) Paint(from image.Point, attribute byte, border int64) *Leak {
	return c.floodWatched(from, pattern{bytes.Repeat([]byte{attribute}, c.Width)}, c.attributeOf(border, attribute))
}

// PaintTiles is Paint with a pattern. A row that already shows the pattern stops it, unless that is the background's.
func (c *Canvas) PaintTiles(from image.Point, tiles []byte, border int64, background []byte) {
	const longest = 64
	if len(tiles) == 0 || len(tiles) > longest*c.Planes {
		diag.Raise(diag.IllegalCall, "a tile has from 1 to 64 rows")
	}
	behind := make([]byte, c.Planes)
	copy(behind, background)
	c.flood(from, c.tile(tiles), c.attributeOf(border, c.Fore), c.tile(behind)[0])
}

// flood paints a run of pixels at a time. No pixel is painted twice, so it always ends.
// It tells whether the paint has reached the edge of the view.
func (c *Canvas) flood(from image.Point, paint pattern, border byte, background []byte) (reachedEdge bool) {
	if !from.In(c.clip) || c.Pixels[from.Y*c.Width+from.X] == border {
		return false
	}
	c.Changes++
	// Walls has the border colour wherever the paint may not go: on a border, and where it has been.
	walls := slices.Clone(c.Pixels)
	type run struct{ y, left, right int }
	take := func(x, y int) (r run, spreads bool) {
		wall := walls[y*c.Width:][:c.clip.Max.X]
		r = run{y, c.clip.Min.X + bytes.LastIndexByte(wall[c.clip.Min.X:x], border) + 1, len(wall)}
		if length := bytes.IndexByte(wall[x:], border); length >= 0 {
			r.right = x + length
		}
		row, colours := c.Pixels[y*c.Width:][r.left:r.right], paint[y%len(paint)][r.left:r.right]
		spreads = !bytes.Equal(row, colours) || background != nil && bytes.Equal(colours, background[r.left:r.right])
		copy(row, colours)
		screen.Fill(wall[r.left:r.right], border)
		atSide := r.left == c.clip.Min.X || r.right == c.clip.Max.X
		reachedEdge = reachedEdge || atSide || y == c.clip.Min.Y || y == c.clip.Max.Y-1
		return r, spreads
	}
	first, _ := take(from.X, from.Y)
	solid := bytes.Repeat([]byte{border}, c.Width)
	for pending := []run{first}; len(pending) > 0; {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, y := range [2]int{r.y - 1, r.y + 1} {
			if y < c.clip.Min.Y || y >= c.clip.Max.Y || bytes.Equal(walls[y*c.Width:][r.left:r.right], solid[r.left:r.right]) {
				continue
			}
			for x := r.left; x < r.right; x++ {
				if walls[y*c.Width+x] != border {
					next, spreads := take(x, y)
					if x = next.right; spreads {
						pending = append(pending, next)
					}
				}
			}
		}
	}
	return reachedEdge
}
