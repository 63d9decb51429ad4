package display

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"
)

// sixel is DEC's protocol: bands six pixels high, drawn a colour at a time.
type sixel struct{ registers int }

func (sixel) patches() bool { return true }
func (sixel) erase() string { return "" }

// assign returns the colours to define, and the register for each index of the palette.
// With too few registers, the commonest colours get them, and each other colour takes the nearest of those.
func (s sixel) assign(picture *image.Paletted) (defined color.Palette, registers [mostColours]uint8) {
	var counts [mostColours]int
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for _, index := range pixelRow(picture, picture.Rect, y) {
			counts[index]++
		}
	}
	var used []int
	for index := range picture.Palette {
		if counts[index] > 0 {
			used = append(used, index)
		}
	}
	slices.SortStableFunc(used, func(a, b int) int { return counts[b] - counts[a] })
	for _, index := range used {
		c := picture.Palette[index]
		if len(defined) < s.registers {
			registers[index] = uint8(len(defined))
			defined = append(defined, c)
		} else {
			registers[index] = uint8(defined.Index(c))
		}
	}
	return defined, registers
}

func (s sixel) encode(out []byte, picture *image.Paletted, _ int) []byte {
	const (
		bandHeight = 6
		sameBand   = '$' // goes back to the left edge, for another colour
		nextBand   = '-'
	)
	area := picture.Rect
	width := area.Dx()
	// The header says that pixels are square, that unset ones stay as they are, and how large the picture is.
	out = fmt.Appendf(out, "\x1bP0;1q\"1;1;%d;%d", width, area.Dy())

	defined, registers := s.assign(picture)
	for register, c := range defined {
		rgb := c.(color.RGBA)
		out = fmt.Appendf(out, "#%d;2;%d;%d;%d", register, percent(rgb.R), percent(rgb.G), percent(rgb.B))
	}

	// For one band, each register has a row of bytes, with a bit for each of the six pixels in a column.
	bits := make([]byte, len(defined)*width)
	lengths := make([]int, len(defined)) // of each row, up to its last pixel
	for top := area.Min.Y; top < area.Max.Y; top += bandHeight {
		for y := top; y < min(top+bandHeight, area.Max.Y); y++ {
			for x, index := range pixelRow(picture, area, y) {
				register := int(registers[index])
				bits[register*width+x] |= 1 << (y - top)
				lengths[register] = max(lengths[register], x+1)
			}
		}

		for register, length := range lengths {
			if length == 0 {
				continue
			}
			start := register * width
			row := bits[start : start+length]
			out = append(out, '#')
			out = strconv.AppendInt(out, int64(register), 10)
			out = appendRuns(out, row)
			out = append(out, sameBand)
			clear(row)
		}
		out[len(out)-1] = nextBand // in place of the last sameBand
		clear(lengths)
	}
	out = out[:len(out)-1] // no band follows the last
	return append(out, "\x1b\\"...)
}

// percent rounds a level of 0 to 255 to one of 0 to 100.
func percent(level uint8) int { return (int(level)*100 + 127) / 255 }

// appendRuns writes each column's six bits as a character, counted from '?'. A run of them is !, a count, and one.
func appendRuns(out, row []byte) []byte {
	const worthCounting = 4
	for len(row) > 0 {
		length := 1
		for length < len(row) && row[length] == row[0] {
			length++
		}
		if length >= worthCounting {
			out = strconv.AppendInt(append(out, '!'), int64(length), 10)
		} else {
			length = 1
		}
		out = append(out, '?'+row[0])
		row = row[length:]
	}
	return out
}
