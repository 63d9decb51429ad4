package display

import (
	"cmp"
	"image"

	"basic/interp"
	"basic/repl/internal/tty"
	"basic/repl/internal/wire"
)

// A protocol is a way to put pixels in a terminal.
type protocol interface {
	// encode draws at the cursor. A strip other than 0 replaces the last with its number.
	encode(out []byte, picture *image.Paletted, strip int) []byte
	// patches tells whether any part of a strip can be drawn alone.
	patches() bool
	// erase returns what takes every strip away.
	erase() string
}

// fitted returns a picture at 4:3, as large as there is room for. If it can, it keeps every pixel the same width.
func fitted(p interp.Picture, room image.Point) *image.Paletted {
	const widest = 1280
	from := p.Image
	width := max(min(room.X, room.Y*4/3, widest), 4)
	if width >= 2*320 {
		width -= width % from.Rect.Dx()
	}
	to := image.NewPaletted(image.Rect(0, 0, width, width*3/4), from.Palette)
	background, source := backgroundOf(from), wire.PixelsOf(p)
	merged := make([]byte, from.Stride)
	for y := range to.Rect.Dy() {
		// Where pixels must be dropped, those of the background go first.
		top, bottom := covered(y, to.Rect.Dy(), from.Rect.Dy())
		copy(merged, source[top*from.Stride:])
		for i, index := range source[(top+1)*from.Stride : bottom*from.Stride] {
			if index != background {
				merged[i%from.Stride] = index
			}
		}
		row := to.Pix[y*width:][:width]
		for x := range row {
			left, right := covered(x, width, from.Stride)
			for row[x] = merged[left]; row[x] == background && left+1 < right; left++ {
				row[x] = merged[left+1]
			}
		}
	}
	return to
}

// pixelChanges returns what turns one fitted picture, which may be nil, into another. It works in strips that are two rows of text high.
func pixelChanges(how protocol, picture, old *image.Paletted, cell image.Point) (out []byte) {
	if old != nil && old.Rect != picture.Rect {
		out, old = []byte(how.erase()+tty.Blacken), nil
	}
	var recoloured [256]bool
	for i, c := range picture.Palette {
		recoloured[i] = old == nil || i >= len(old.Palette) || old.Palette[i] != c
	}
	height := cmp.Or(2*cell.Y, picture.Rect.Dy())
	for top := 0; top < picture.Rect.Dy(); top += height {
		strip := image.Rect(0, top, picture.Rect.Dx(), top+height).Intersect(picture.Rect)
		left, right := strip.Dx(), 0
		for i := strip.Min.Y * picture.Stride; i < strip.Max.Y*picture.Stride; i++ {
			if index := picture.Pix[i]; recoloured[index] || index != old.Pix[i] {
				left, right = min(left, i%picture.Stride), max(right, i%picture.Stride+1)
			}
		}
		if left >= right {
			continue
		}
		column := 0
		if how.patches() && cell.X > 0 { // some terminals forget all of a cell that is drawn on
			column = left / cell.X
			strip.Min.X, strip.Max.X = column*cell.X, min((right+cell.X-1)/cell.X*cell.X, strip.Max.X)
		}
		out = how.encode(moveTo(out, column, top/height*2), picture.SubImage(strip).(*image.Paletted), 1+top/height)
	}
	return out
}
