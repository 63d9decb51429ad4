package screen

import (
	_ "embed"
	"math/bits"
	"slices"
	"strings"
	"sync"
)

//go:embed font.txt
var fontText string

// A font has each character's rows, with the leftmost pixel in the highest bit.
type font [256][]byte

// Characters that join their neighbours.
const (
	firstShade, lastShade = 176, 178
	firstBlock, lastBlock = 219, 223
)

var smallFont = sync.OnceValue(func() *font {
	f, row := new(font), 0
	for line := range strings.Lines(fontText) {
		if line[0] != '.' && line[0] != '#' {
			continue
		}
		for i, picture := range strings.Fields(line) {
			var ink byte
			for x := range picture {
				if picture[x] == '#' {
					ink |= 0x80 >> x
				}
			}
			code := row/8*16 + i
			f[code] = append(f[code], ink)
		}
		row++
	}
	return f
})

var fonts = map[int]func() *font{8: smallFont, 14: tallFont(14), 16: tallFont(16)}

// FontByte returns a byte of the small font, laid out as the BIOS has it.
func FontByte(offset int) byte { return smallFont()[offset/8%256][offset%8] }

func tallFont(height int) func() *font {
	return sync.OnceValue(func() *font {
		f := new(font)
		for code, rows := range smallFont() {
			f[code] = stretch(code, rows, height)
		}
		return f
	})
}

func stretch(code int, rows []byte, height int) []byte {
	tall, above := make([]byte, height), (height-len(rows))/2
	switch {
	case code >= firstShade && code <= lastShade:
		for y := range tall {
			tall[y] = rows[y%len(rows)]
		}
	case code >= firstBlock && code <= lastBlock, code == '_', code == '\b', code == '\n':
		for y := range tall {
			tall[y] = rows[y*len(rows)/height]
		}
	case code > lastShade && code < firstBlock: // a line goes on to the cell's edge
		for y := range tall {
			tall[y] = rows[min(max(y-above, 0), len(rows)-1)]
		}
	default: // one more row above the small letters, two within them, and one in their tails
		body := thicken(rows[2:7], 2)
		copy(tall[(height-12)/2:], slices.Concat(thicken(rows[:2], 1), body, tail(body[len(body)-1], rows[7])))
	}
	return tall
}

func tail(last, descender byte) []byte {
	if descender != 0 && bits.OnesCount8(last) <= bits.OnesCount8(descender) {
		return []byte{last, descender}
	}
	return []byte{descender, 0}
}

// thicken repeats the rows that have least ink, so that level strokes stay thin.
func thicken(rows []byte, count int) (thick []byte) {
	order := []int{1, 3, 2, 4, 0}
	order = slices.DeleteFunc(order, func(y int) bool { return y >= len(rows) })
	weight := func(y int) int { return max(bits.OnesCount8(rows[y]), 4) }
	slices.SortStableFunc(order, func(a, b int) int { return weight(a) - weight(b) })
	for y, row := range rows {
		if thick = append(thick, row); slices.Contains(order[:count], y) {
			thick = append(thick, row)
		}
	}
	return thick
}

// pictures are the characters that the PC shows for the codes below a space.
var pictures = []rune(" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼")
