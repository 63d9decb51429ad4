package display

import (
	"image"
	"image/color"
	"slices"

	"basic/interp"
	"basic/repl/internal/tty"
)

const upperHalf = '▀'

// Below this, a picture in blocks would be a mess.
const fewestColumns, fewestRows = 32, 12

// blockGrid returns a picture as half blocks, which are about square, with its text as real characters.
func blockGrid(p interp.Picture, size tty.Size) grid {
	g := grid{cursor: image.Pt(-1, -1)}
	if size.Columns < fewestColumns || size.Rows < fewestRows {
		g.rows = [][]cell{tooSmall(fewestColumns, fewestRows, size)}
		return g
	}
	columns := min(size.Columns, size.Rows*8/3, p.Image.Rect.Dx())
	rows, pixels := columns*3/8, withoutText(p)
	colours := shrink(pixels, columns, 2*rows)
	for y := range rows {
		row := slices.Repeat([]cell{blank}, min(max(columns, len(p.Cells[0])), size.Columns))
		for x := range columns {
			if row[x] = (cell{char: upperHalf, fore: colours[2*y*columns+x], back: colours[(2*y+1)*columns+x]}); row[x].fore == row[x].back {
				row[x].char, row[x].fore = ' ', grey
			}
		}
		g.rows = append(g.rows, row)
	}
	g.layText(p, columns)
	return g
}

func cellBounds(p interp.Picture, column, row int) image.Rectangle {
	size := image.Pt(p.Image.Rect.Dx()/len(p.Cells[0]), p.Image.Rect.Dy()/len(p.Cells))
	return image.Rectangle{Max: size}.Add(image.Pt(column*size.X, row*size.Y))
}

func withoutText(p interp.Picture) *image.Paletted {
	pixels := *p.Image
	pixels.Pix = slices.Clone(pixels.Pix)
	for row, cells := range p.Cells {
		for column, c := range cells {
			for area := cellBounds(p, column, row); c.Rune != ' ' && !area.Empty(); area.Min.Y++ {
				clear(pixels.Pix[pixels.PixOffset(area.Min.X, area.Min.Y):][:area.Dx()])
			}
		}
	}
	return &pixels
}

// backgroundOf returns the commonest colour in a sample of the pixels.
func backgroundOf(picture *image.Paletted) uint8 {
	const stride = 37
	var counts [256]int
	for i := 0; i < len(picture.Pix); i += stride {
		counts[picture.Pix[i]]++
	}
	return uint8(slices.Index(counts[:], slices.Max(counts[:])))
}

// covered returns the pixels of a side that one of so many parts stands for. There is always one.
func covered(part, parts, pixels int) (from, to int) {
	from = part * pixels / parts
	return from, max((part+1)*pixels/parts, from+1)
}

// shrink averages the pixels of each block. Whatever is not the background counts for at least half, or thin lines would fade away.
func shrink(picture *image.Paletted, width, height int) []color.RGBA {
	var palette [256]color.RGBA
	for i, c := range picture.Palette {
		palette[i] = c.(color.RGBA)
	}
	background, colours := backgroundOf(picture), make([]color.RGBA, width*height)
	for i := range colours {
		left, right := covered(i%width, width, picture.Rect.Dx())
		var red, green, blue, count int
		top, bottom := covered(i/width, height, picture.Rect.Dy())
		for y := top; y < bottom; y++ {
			for _, index := range picture.Pix[y*picture.Stride:][left:right] {
				if c := palette[index]; index != background {
					red, green, blue, count = red+int(c.R), green+int(c.G), blue+int(c.B), count+1
				}
			}
		}
		if colours[i] = palette[background]; count > 0 {
			weight := float64((1 + float64(count)/float64((right-left)*(bottom-top))) / 2)
			mix := func(sum int, behind uint8) uint8 {
				return uint8(float64(weight*float64(sum/count)) + float64((1-weight)*float64(behind)))
			}
			colours[i] = color.RGBA{mix(red, colours[i].R), mix(green, colours[i].G), mix(blue, colours[i].B), 255}
		}
	}
	return colours
}

// spread returns places as near to those wanted as they can be, with no two things overlapping and, if there is room, all before an end.
func spread(wanted, lengths []int, end int) []int {
	places := slices.Clone(wanted)
	for i := 1; i < len(places); i++ {
		places[i] = max(places[i], places[i-1]+lengths[i-1])
	}
	for i := range slices.Backward(places) {
		places[i] = min(places[i], end-lengths[i])
		end = places[i]
	}
	return places
}

// layText keeps each phrase whole, and puts it where its middle was.
func (g *grid) layText(p interp.Picture, columns int) {
	var used, wanted []int
	for y, row := range p.Cells {
		if y == p.Cursor.Y || slices.ContainsFunc(row, func(c interp.Cell) bool { return c.Rune != ' ' }) {
			used, wanted = append(used, y), append(wanted, (2*y+1)*len(g.rows)/(2*len(p.Cells)))
		}
	}
	for i, y := range spread(wanted, slices.Repeat([]int{1}, len(used)), len(g.rows)) {
		if y >= 0 {
			g.layRow(p, used[i], y, columns)
		}
	}
}

func (g *grid) layRow(p interp.Picture, from, to, columns int) {
	row := p.Cells[from]
	var starts, lengths, wanted []int
	for x, c := range row {
		if c.Rune == ' ' && p.Cursor != image.Pt(x, from) {
			continue
		}
		if last := len(starts) - 1; last >= 0 && x-starts[last]-lengths[last] <= 1 {
			lengths[last] = x + 1 - starts[last]
		} else {
			starts, lengths = append(starts, x), append(lengths, 1)
		}
	}
	for i, start := range starts {
		// One that starts at the margin stays there.
		wanted = append(wanted, min(start*columns, max((2*start+lengths[i])*columns/len(row)-lengths[i], 0)/2))
		lengths[i]++
	}
	for i, place := range spread(wanted, lengths, len(g.rows[to])+1) {
		for offset := max(-place, 0); offset < lengths[i]-1; offset++ {
			g.rows[to][place+offset] = cellOf(p, row[starts[i]+offset])
			if p.Cursor == image.Pt(starts[i]+offset, from) {
				g.cursor = image.Pt(place+offset, to)
			}
		}
	}
}
