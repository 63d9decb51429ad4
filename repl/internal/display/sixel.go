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

// assign returns the colours to define, and the register for each index. With too few registers, the commonest colours stand for the rest.
func (s sixel) assign(picture *image.Paletted) (defined color.Palette, registers [256]uint8) {
	var counts [256]int
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for _, index := range picture.Pix[picture.PixOffset(picture.Rect.Min.X, y):][:picture.Rect.Dx()] {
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
		if c := picture.Palette[index]; len(defined) < s.registers {
			defined, registers[index] = append(defined, c), uint8(len(defined))
		} else {
			registers[index] = uint8(defined.Index(c))
		}
	}
	return defined, registers
}

func (s sixel) encode(out []byte, picture *image.Paletted, _ int) []byte {
	const bandHeight = 6
	area, width := picture.Rect, picture.Rect.Dx()
	out = fmt.Appendf(out, "\x1bP0;1q\"1;1;%d;%d", width, area.Dy())
	defined, registers := s.assign(picture)
	for i, c := range defined {
		percent := func(level uint8) int { return (int(level)*100 + 127) / 255 }
		rgb := c.(color.RGBA)
		out = fmt.Appendf(out, "#%d;2;%d;%d;%d", i, percent(rgb.R), percent(rgb.G), percent(rgb.B))
	}
	bits, ends := make([]byte, len(defined)*width), make([]int, len(defined))
	for top := area.Min.Y; top < area.Max.Y; top += bandHeight {
		for y := top; y < min(top+bandHeight, area.Max.Y); y++ {
			for x, index := range picture.Pix[picture.PixOffset(area.Min.X, y):][:width] {
				register := int(registers[index])
				bits[register*width+x] |= 1 << (y - top)
				ends[register] = max(ends[register], x+1)
			}
		}
		for register, end := range ends {
			if row := bits[register*width:][:end]; end > 0 {
				out = append(appendRuns(strconv.AppendInt(append(out, '#'), int64(register), 10), row), '$')
				clear(row)
			}
		}
		out[len(out)-1] = '-'
		clear(ends)
	}
	return append(out[:len(out)-1], "\x1b\\"...)
}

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
		out, row = append(out, '?'+row[0]), row[length:]
	}
	return out
}
