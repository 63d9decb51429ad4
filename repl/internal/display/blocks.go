package display

import (
	"image"
	"image/color"
	"slices"

	"basic/interp"
	"basic/repl/internal/tty"
)

// upperHalf lets a cell show two blocks: the top one in its foreground colour, and the bottom one in its background.
const upperHalf = '▀'

// Below this, a picture in blocks would be a mess.
const fewestColumns, fewestRows = 32, 12

// blockGrid returns a picture as half blocks, which are about square, with its text as real characters.
func blockGrid(p interp.Picture, size tty.Size) grid {
	g := grid{cursor: noCursor}
	if size.Columns < fewestColumns || size.Rows < fewestRows {
		g.rows = [][]cell{tooSmall(fewestColumns, fewestRows, size)}
		return g
	}

	// A picture is 4:3, and a row holds two blocks, so there are 8 columns to every 3 rows.
	columns := min(size.Columns, size.Rows*8/3, p.Image.Rect.Dx())
	rows := columns * 3 / 8
	colours := shrink(withoutText(p), columns, 2*rows)

	// A line of text may be wider than the picture.
	rowLength := min(max(columns, len(p.Cells[0])), size.Columns)
	for y := range rows {
		row := slices.Repeat([]cell{blank}, rowLength)
		for x := range columns {
			top := 2*y*columns + x
			row[x] = blockCell(colours[top], colours[top+columns])
		}
		g.rows = append(g.rows, row)
	}
	g.layText(p, columns)
	return g
}

func blockCell(top, bottom color.RGBA) cell {
	if top == bottom {
		return cell{char: ' ', fore: grey, back: bottom}
	}
	return cell{char: upperHalf, fore: top, back: bottom}
}

// cellBounds returns the pixels of a picture that one of its characters covers.
func cellBounds(p interp.Picture, column, row int) image.Rectangle {
	size := image.Pt(p.Image.Rect.Dx()/len(p.Cells[0]), p.Image.Rect.Dy()/len(p.Cells))
	return image.Rectangle{Max: size}.Add(image.Pt(column*size.X, row*size.Y))
}

// withoutText returns a copy of a picture's pixels, with colour 0 wherever there is a character.
func withoutText(p interp.Picture) *image.Paletted {
	pixels := *p.Image
	pixels.Pix = slices.Clone(pixels.Pix)
	for row, cells := range p.Cells {
		for column, c := range cells {
			if c.Rune == ' ' {
				continue
			}
			area := cellBounds(p, column, row)
			for y := area.Min.Y; y < area.Max.Y; y++ {
				clear(pixelRow(&pixels, area, y))
			}
		}
	}
	return &pixels
}

// backgroundOf returns the commonest colour in a sample of the pixels.
func backgroundOf(picture *image.Paletted) uint8 {
	const stride = 37
	var counts [mostColours]int
	for i := 0; i < len(picture.Pix); i += stride {
		counts[picture.Pix[i]]++
	}
	return uint8(slices.Index(counts[:], slices.Max(counts[:])))
}

// covered divides a side of so many pixels into parts, and returns the range of one part. It is never empty.
func covered(part, parts, pixels int) (from, to int) {
	from = part * pixels / parts
	return from, max((part+1)*pixels/parts, from+1)
}

// shrink returns a picture as so many blocks across and down, row by row. Each is the average of its pixels.
func shrink(picture *image.Paletted, width, height int) []color.RGBA {
	var palette [mostColours]color.RGBA
	for i, c := range picture.Palette {
		palette[i] = c.(color.RGBA)
	}
	background := backgroundOf(picture)

	colours := make([]color.RGBA, 0, width*height)
	for y := range height {
		var block image.Rectangle
		block.Min.Y, block.Max.Y = covered(y, height, picture.Rect.Dy())
		for x := range width {
			block.Min.X, block.Max.X = covered(x, width, picture.Rect.Dx())
			colours = append(colours, average(picture, block, &palette, background))
		}
	}
	return colours
}

// average returns the one colour that stands for a block of pixels.
func average(
	picture *image.Paletted, block image.Rectangle, palette *[mostColours]color.RGBA, background uint8,
) color.RGBA {
	var red, green, blue, count int // of the pixels that are not the background
	for y := block.Min.Y; y < block.Max.Y; y++ {
		for _, index := range pixelRow(picture, block, y) {
			if index != background {
				c := palette[index]
				red += int(c.R)
				green += int(c.G)
				blue += int(c.B)
				count++
			}
		}
	}
	behind := palette[background]
	if count == 0 {
		return behind
	}

	// Whatever is not the background counts for at least half, or thin lines would fade away.
	// The conversions keep Go from fusing a product with a sum, which would give arm64 other colours.
	share := float64(count) / float64(block.Dx()*block.Dy())
	weight := float64((1 + share) / 2)
	mix := func(sum int, back uint8) uint8 {
		return uint8(float64(weight*float64(sum/count)) + float64((1-weight)*float64(back)))
	}
	return color.RGBA{R: mix(red, behind.R), G: mix(green, behind.G), B: mix(blue, behind.B), A: 255}
}
