package display

import "fmt"

// The escape sequences for drawing in a terminal's cells.
const (
	hideCursor     = "\x1b[?25l"
	showCursor     = "\x1b[?25h"
	eraseRestOfRow = "\x1b[K"
	resetColours   = "\x1b[0m"
	blinkOn        = "\x1b[5m"
	blinkOff       = "\x1b[25m"

	// A terminal shows all that comes between these at once.
	beginUpdate = "\x1b[?2026h"
	endUpdate   = "\x1b[?2026l"
)

// moveTo appends a move of the cursor to a cell, counted from 0.
func moveTo(out []byte, x, y int) []byte { return fmt.Appendf(out, "\x1b[%d;%dH", y+1, x+1) }
