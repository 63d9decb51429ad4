package display

import (
	"image"

	"basic/interp"
	"basic/repl/internal/tty"
	"basic/repl/internal/wire"
)

// mostColours is the size of the largest palette.
const mostColours = 256

// A protocol is a way to put pixels in a terminal.
type protocol interface {
	// encode appends what draws a picture at the cursor. If strip is not 0, the picture replaces the last that had
	// that number.
	encode(out []byte, picture *image.Paletted, strip int) []byte
	// patches tells whether any part of a strip can be drawn alone.
	patches() bool
	// erase returns what takes every strip away.
	erase() string
}

// pixelRow returns the pixels of row y that lie between the sides of an area. It is no copy.
func pixelRow(picture *image.Paletted, area image.Rectangle, y int) []byte {
	start := picture.PixOffset(area.Min.X, y)
	return picture.Pix[start : start+area.Dx()]
}

// fitted returns a picture at 4:3, as large as there is room for. If it can, it keeps every pixel the same width.
func fitted(p interp.Picture, room image.Point) *image.Paletted {
	const narrowest, widest, widestMode = 4, 1280, 640
	from := p.Image
	width := max(min(room.X, room.Y*4/3, widest), narrowest)
	if width >= widestMode {
		width -= width % from.Rect.Dx()
	}
	to := image.NewPaletted(image.Rect(0, 0, width, width*3/4), from.Palette)

	// Where pixels must be dropped, those of the background go first, so that thin lines are not lost.
	background := backgroundOf(from)
	source := wire.PixelsOf(p)
	merged := make([]byte, from.Stride)
	for y := range to.Rect.Dy() {
		// Merge the rows that this one stands for.
		top, bottom := covered(y, to.Rect.Dy(), from.Rect.Dy())
		copy(merged, source[top*from.Stride:])
		for i, index := range source[(top+1)*from.Stride : bottom*from.Stride] {
			if index != background {
				merged[i%from.Stride] = index
			}
		}

		// Then take the first pixel in each span that is not the background.
		row := pixelRow(to, to.Rect, y)
		for x := range row {
			left, right := covered(x, width, from.Stride)
			for merged[left] == background && left+1 < right {
				left++
			}
			row[x] = merged[left]
		}
	}
	return to
}

// pixelChanges returns what turns the old fitted picture, which may be nil, into another.
// It works in strips, and sends only those that have changed.
func pixelChanges(how protocol, picture, old *image.Paletted, cell image.Point) (out []byte) {
	if old != nil && old.Rect != picture.Rect {
		out = []byte(how.erase() + tty.Blacken)
		old = nil
	}
	// With no old picture, every colour counts as new, so no old pixel is looked at.
	var recoloured [mostColours]bool
	for i, c := range picture.Palette {
		recoloured[i] = old == nil || i >= len(old.Palette) || old.Palette[i] != c
	}

	const rowsInStrip = 2 // of text
	height := rowsInStrip * cell.Y
	if height == 0 {
		height = picture.Rect.Dy() // strips cannot be placed without the size of a cell
	}
	for top := 0; top < picture.Rect.Dy(); top += height {
		strip := image.Rect(0, top, picture.Rect.Dx(), top+height).Intersect(picture.Rect)
		left, right := changedColumns(picture, old, strip, &recoloured)
		if left >= right {
			continue
		}

		column := 0
		if how.patches() && cell.X > 0 {
			// Whole cells are sent, since some terminals forget all of a cell that is drawn on.
			column = left / cell.X
			endColumn := (right + cell.X - 1) / cell.X
			strip.Min.X = column * cell.X
			strip.Max.X = min(endColumn*cell.X, strip.Max.X)
		}
		number := top / height
		out = moveTo(out, column, number*rowsInStrip)
		out = how.encode(out, picture.SubImage(strip).(*image.Paletted), number+1)
	}
	return out
}

// changedColumns returns the range of x in which a strip has changed. It is empty if nothing has.
func changedColumns(
	picture, old *image.Paletted, strip image.Rectangle, recoloured *[mostColours]bool,
) (left, right int) {
	left = strip.Dx()
	for y := strip.Min.Y; y < strip.Max.Y; y++ {
		start := y * picture.Stride
		for x, index := range pixelRow(picture, strip, y) {
			if recoloured[index] || index != old.Pix[start+x] {
				left = min(left, x)
				right = max(right, x+1)
			}
		}
	}
	return left, right
}
