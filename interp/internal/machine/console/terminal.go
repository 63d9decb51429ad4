package console

import (
	"fmt"

	"basic/interp/internal/machine/optional"
)

const (
	screenRows = 25
	widestRow  = 255
)

// screen remembers what must be undone when a run ends.
type screen struct {
	coloured, cursorHidden, scrolling bool
}

func (c *Console) escape(sequence string) {
	if c.Terminal {
		c.pending = append(append(c.pending, "\x1b["...), sequence...)
		c.settle()
	}
}

// Row returns the cursor's row, counted from 1.
func (c *Console) Row() int { return min(c.lines+1, max(screenRows-1, c.lowestRow)) }

// Clear blanks the screen.
func (c *Console) Clear() {
	c.escape("2J\x1b[H")
	c.tail.forget(len(c.pending))
	c.column, c.lines, c.lowestRow, c.afterNumber = 0, 0, 0, false
}

// Locate moves the cursor, and shows or hides it.
func (c *Console) Locate(row, column, visible int64) {
	hasRow, hasColumn := optional.Within(row, 1, widestRow, "the row"), optional.Within(column, 1, widestRow, "the column")
	if hasRow {
		c.lines, c.lowestRow = int(row-1), int(row)
		c.escape(fmt.Sprintf("%dd", row))
	}
	if hasColumn {
		c.column, c.afterBlank, c.afterNumber = int(column-1), true, false
		c.escape(fmt.Sprintf("%dG", column))
	}
	if visible != optional.Omitted {
		if c.screen.cursorHidden = visible == 0; visible == 0 {
			c.escape("?25l")
		} else {
			c.escape("?25h")
		}
	}
}

// The IBM PC counts blue, green, red; terminals count red, green, blue.
var terminalColours = [8]int64{0, 4, 2, 6, 1, 5, 3, 7}

// Colour sets the colours of what is printed next.
func (c *Console) Colour(foreground, background int64) {
	const bright, blinking = 8, 16
	hasFore, hasBack := optional.Within(foreground, 0, 31, "the foreground"), optional.Within(background, 0, 15, "the background")
	if hasFore {
		blink := 25
		if foreground&blinking != 0 {
			blink = 5
		}
		black := int64(30)
		if foreground&bright != 0 {
			black = 90
		}
		c.escape(fmt.Sprintf("%d;%dm", blink, black+terminalColours[foreground%8]))
	}
	if hasBack {
		c.escape(fmt.Sprintf("%dm", 40+terminalColours[background%8]))
	}
	c.screen.coloured = true
}

// Scroll confines scrolling to some rows, or frees it if they are omitted.
func (c *Console) Scroll(top, bottom int64) {
	if c.screen.scrolling = optional.Within(top, 1, widestRow, "the top row"); !c.screen.scrolling {
		c.escape("s\x1b[r\x1b[u")
		return
	}
	optional.Within(bottom, top, widestRow, "the bottom row")
	c.escape(fmt.Sprintf("%d;%dr", top, bottom))
	c.Locate(top, 1, optional.Omitted)
}

// Beep rings a terminal's bell.
func (c *Console) Beep() {
	if c.Terminal {
		c.pending = append(c.pending, '\a')
		c.Flush()
	}
}

// Restore undoes the program's changes to the terminal.
func (c *Console) Restore() {
	if c.screen.coloured {
		c.escape("0m")
	}
	if c.screen.cursorHidden {
		c.escape("?25h")
	}
	if c.screen.scrolling {
		c.Scroll(optional.Omitted, optional.Omitted)
	}
	c.screen = screen{}
	c.Flush()
}
