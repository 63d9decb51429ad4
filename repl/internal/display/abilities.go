package display

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"basic/repl/internal/tty"
)

// abilities are what a terminal has said of itself.
type abilities struct {
	kitty, sixel bool
	registers    int         // for sixel's colours
	largest      image.Point // sixel picture
	cell         image.Point // in pixels, or 0
}

// The questions that a terminal is asked.
const (
	aboutKitty = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"
	aboutSizes = "\x1b[16t\x1b[14t"                       // of a cell, and of the whole
	aboutSixel = "\x1b[?1;3;256S\x1b[?1;1;0S\x1b[?2;1;0S" // asks for 256 colours, how many there are, and the largest size
)

// questionsFor takes the value of $TERM. tmux and screen show no kitty pictures, and take the question about them for
// a new title. They may go by another name, so the title is saved before that question and restored after it.
func questionsFor(term string) string {
	const saveTitle, restoreTitle = "\x1b[22;0t", "\x1b[23;0t"
	isMultiplexer := strings.HasPrefix(term, "tmux") || strings.HasPrefix(term, "screen")
	if isMultiplexer {
		return aboutSizes + aboutSixel
	}
	return saveTitle + aboutKitty + restoreTitle + aboutSizes + aboutSixel
}

func readAbilities(answers string, size tty.Size) abilities {
	a := abilities{kitty: strings.Contains(answers, "i=31;OK"), registers: 256, largest: image.Pt(math.MaxInt32, math.MaxInt32)}
	for answer := range strings.SplitSeq(answers, "\x1b[") {
		var x, y int
		is := func(format string, values ...*int) bool {
			count, _ := fmt.Sscanf(answer, format, values[0], values[len(values)-1])
			return count == len(values) && x > 0
		}
		switch {
		case strings.HasPrefix(answer, "?") && strings.HasSuffix(answer, "c"):
			a.sixel = slices.Contains(strings.Split(answer[:len(answer)-1], ";")[1:], "4")
		case is("6;%d;%dt", &y, &x):
			a.cell = image.Pt(x, y)
		case is("4;%d;%dt", &y, &x) && a.cell.X == 0:
			a.cell = image.Pt(x/size.Columns, y/size.Rows)
		case is("?1;0;%dS", &x):
			a.registers = min(x, 256)
		case is("?2;0;%d;%dS", &x, &y):
			a.largest = image.Pt(x, y)
		}
	}
	return a
}

// room returns the pixels that a picture may have, and the size of a cell if that is known. The last row stays free, so that nothing scrolls.
func (a abilities) room(size tty.Size) (room, cell image.Point) {
	if cell = image.Pt(size.CellWidth, size.CellHeight); cell.X <= 0 || cell.Y <= 0 {
		cell = a.cell
	}
	const smallCellWidth, smallCellHeight = 8, 16
	room = image.Pt(size.Columns*cmp.Or(cell.X, smallCellWidth), (size.Rows-1)*cmp.Or(cell.Y, smallCellHeight))
	return image.Pt(min(room.X, a.largest.X), min(room.Y, a.largest.Y)), cell
}
