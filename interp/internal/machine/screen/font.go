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

// Places in the font. Those from firstShade to lastBlock join their neighbours: shades, then lines, then blocks.
const (
	firstShade, lastShade = 176, 178
	firstBlock, lastBlock = 219, 223
)

// smallFont is 8 pixels high. The other fonts are made from it.
var smallFont = sync.OnceValue(parseFont)

// parseFont reads font.txt, which has 16 characters side by side in each band of 8 lines.
func parseFont() *font {
	const perBand, linesInBand = 16, 8
	f := new(font)
	row := 0
	for line := range strings.Lines(fontText) {
		isPicture := line[0] == '.' || line[0] == '#'
		if !isPicture {
			continue
		}
		firstCode := row / linesInBand * perBand
		for i, dots := range strings.Fields(line) {
			f[firstCode+i] = append(f[firstCode+i], parseDots(dots))
		}
		row++
	}
	return f
}

// parseDots turns a row such as ..##.... into bits.
func parseDots(dots string) (ink byte) {
	for x, dot := range dots {
		if dot == '#' {
			ink |= 0x80 >> x
		}
	}
	return ink
}

// fonts has a font for each height of cell. Each is made when it is first used.
var fonts = map[int]func() *font{8: smallFont, 14: tallFont(14), 16: tallFont(16)}

// FontByte returns a byte of the small font, laid out as the BIOS has it.
func FontByte(offset int) byte {
	code := offset / 8 % 256
	return smallFont()[code][offset%8]
}

func tallFont(height int) func() *font {
	return sync.OnceValue(func() *font {
		f := new(font)
		for code, rows := range smallFont() {
			f[code] = stretch(code, rows, height)
		}
		return f
	})
}

// stretch makes a character of the small font taller.
func stretch(code int, rows []byte, height int) []byte {
	isShade := code >= firstShade && code <= lastShade
	isLine := code > lastShade && code < firstBlock
	// The pictures for 8 and 10 are solid but for a hole.
	fillsCell := (code >= firstBlock && code <= lastBlock) || code == '_' || code == '\b' || code == '\n'

	tall := make([]byte, height)
	switch {
	case isShade: // the pattern repeats
		for y := range tall {
			tall[y] = rows[y%len(rows)]
		}
	case fillsCell: // it is scaled
		for y := range tall {
			tall[y] = rows[y*len(rows)/height]
		}
	case isLine: // it is centred, and its first and last rows go on to the cell's edge
		margin := (height - len(rows)) / 2
		for y := range tall {
			tall[y] = rows[min(max(y-margin, 0), len(rows)-1)]
		}
	default:
		letter := stretchLetter(rows)
		copy(tall[(height-len(letter))/2:], letter)
	}
	return tall
}

// stretchLetter turns 8 rows into 12: it adds one above the small letters, two within them, and one in their tails.
func stretchLetter(rows []byte) []byte {
	ascender := thicken(rows[:2], 1)
	body := thicken(rows[2:7], 2)

	// A tail is lengthened with the body's last row, unless that would thicken a level stroke.
	baseline := body[len(body)-1]
	descender := rows[7]
	tail := []byte{descender, 0}
	if descender != 0 && bits.OnesCount8(baseline) <= bits.OnesCount8(descender) {
		tail = []byte{baseline, descender}
	}
	return slices.Concat(ascender, body, tail)
}

// thicken repeats count of up to five rows. It takes those with least ink, so that level strokes stay thin.
func thicken(rows []byte, count int) (thick []byte) {
	// Rows with up to four pixels count as equally light. Among equals, the inner rows are preferred.
	weight := func(y int) int { return max(bits.OnesCount8(rows[y]), 4) }
	preferred := []int{1, 3, 2, 4, 0}
	preferred = slices.DeleteFunc(preferred, func(y int) bool { return y >= len(rows) })
	slices.SortStableFunc(preferred, func(a, b int) int { return weight(a) - weight(b) })
	repeated := preferred[:count]

	for y, row := range rows {
		thick = append(thick, row)
		if slices.Contains(repeated, y) {
			thick = append(thick, row)
		}
	}
	return thick
}

// pictures are the characters that the PC shows for the codes below a space.
var pictures = []rune(" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼")
