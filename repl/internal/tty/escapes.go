package tty

import "fmt"

// The escape sequences that are sent to a terminal.
const (
	// csi starts most of them, and most of those that a terminal sends for its keys.
	csi = "\x1b["

	cursorHome    = csi + "H"
	hideCursor    = csi + "?25l"
	showCursor    = csi + "?25h"
	saveCursor    = "\x1b7"
	restoreCursor = "\x1b8"

	eraseScreen    = csi + "2J"
	eraseBelow     = csi + "J"
	eraseRestOfRow = csi + "K"
	resetColours   = csi + "0m"

	// The alternate screen has no cursor, and does not wrap, so that its last cell can be written without scrolling.
	enterAlternate = csi + "?1049h" + hideCursor + csi + "?7l"
	leaveAlternate = resetColours + csi + "?7h" + csi + "?1049l" + showCursor

	// After markPastes, a terminal puts pasteStart and pasteEnd round pasted text.
	markPastes   = csi + "?2004h"
	unmarkPastes = csi + "?2004l"

	askCursorPosition = csi + "6n"
	askIdentity       = csi + "c"
)

// Blacken clears the alternate screen to black, whatever the terminal's own background is.
const Blacken = csi + "0;48;5;16m" + eraseScreen + resetColours

// toColumn moves the cursor within its row, to a column that is counted from 0.
func toColumn(column int) string { return fmt.Sprintf(csi+"%dG", column+1) }

func cursorUp(rows int) string { return fmt.Sprintf(csi+"%dA", rows) }

// eraseCells blanks so many cells from the cursor on, and does not move it.
func eraseCells(count int) string { return fmt.Sprintf(csi+"%dX", count) }
