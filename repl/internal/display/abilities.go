package display

import (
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
	// The size in pixels of a cell, and of the whole screen.
	aboutSizes = "\x1b[16t\x1b[14t"
	// This requests 256 colours, and then asks how many there are and how large a picture may be.
	aboutSixel = "\x1b[?1;3;256S\x1b[?1;1;0S\x1b[?2;1;0S"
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

// readAbilities interprets the answers to questionsFor. A terminal that names no limits is taken to have none.
func readAbilities(answers string, size tty.Size) abilities {
	a := abilities{
		kitty:     strings.Contains(answers, "i=31;OK"),
		registers: mostColours,
		largest:   image.Pt(math.MaxInt32, math.MaxInt32),
	}
	for answer := range strings.SplitSeq(answers, "\x1b[") {
		var width, height, colours int
		isIdentity := strings.HasPrefix(answer, "?") && strings.HasSuffix(answer, "c")
		switch {
		case isIdentity:
			// The terminal's model comes first, and then its features.
			const sixelFeature = "4"
			fields := strings.Split(strings.TrimSuffix(answer, "c"), ";")
			a.sixel = slices.Contains(fields[1:], sixelFeature)
		case scans(answer, "6;%d;%dt", &height, &width) && width > 0:
			a.cell = image.Pt(width, height)
		case scans(answer, "4;%d;%dt", &height, &width) && width > 0:
			// This is the whole screen, which serves if the terminal has not told the size of a cell.
			if a.cell.X == 0 {
				a.cell = image.Pt(width/size.Columns, height/size.Rows)
			}
		case scans(answer, "?1;0;%dS", &colours) && colours > 0:
			a.registers = min(colours, mostColours)
		case scans(answer, "?2;0;%d;%dS", &width, &height) && width > 0:
			a.largest = image.Pt(width, height)
		}
	}
	return a
}

// scans tells whether an answer has all the numbers of a format, and stores them as fmt.Sscanf does.
func scans(answer, format string, numbers ...any) bool {
	count, _ := fmt.Sscanf(answer, format, numbers...)
	return count == len(numbers)
}

// room returns the pixels that a picture may have, and the size of a cell if that is known.
func (a abilities) room(size tty.Size) (room, cell image.Point) {
	cell = image.Pt(size.CellWidth, size.CellHeight)
	if cell.X <= 0 || cell.Y <= 0 {
		cell = a.cell
	}

	// A cell of unknown size is taken to be small, so that the picture is likely to fit.
	const smallCellWidth, smallCellHeight = 8, 16
	assumed := cell
	if assumed.X == 0 {
		assumed.X = smallCellWidth
	}
	if assumed.Y == 0 {
		assumed.Y = smallCellHeight
	}

	rows := size.Rows - 1 // the last stays free, so that nothing scrolls
	room.X = min(size.Columns*assumed.X, a.largest.X)
	room.Y = min(rows*assumed.Y, a.largest.Y)
	return room, cell
}
