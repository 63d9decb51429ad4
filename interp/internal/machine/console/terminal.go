package console

import (
	"fmt"

	"basic/interp/internal/machine/optional"
)

// The statements here move a terminal's cursor and set its colours, with ANSI escape sequences.
// On any other output they only keep track of the cursor.

const (
	screenRows   = 25
	highestPlace = 255 // of a row or a column
)

// Escape sequences.
const (
	clearScreen     = "\x1b[2J\x1b[H"
	moveToRow       = "\x1b[%dd"
	moveToColumn    = "\x1b[%dG"
	hideCursor      = "\x1b[?25l"
	showCursor      = "\x1b[?25h"
	setForeground   = "\x1b[%d;%dm" // the blinking, and then the colour
	setBackground   = "\x1b[%dm"
	resetColours    = "\x1b[0m"
	setScrollRegion = "\x1b[%d;%dr"
	// Resetting the region also moves the cursor, so its place is saved and restored.
	resetScrollRegion = "\x1b[s\x1b[r\x1b[u"
)

// The numbers in setForeground and setBackground. The other colours follow each black.
const (
	ansiBlink           = 5
	ansiSteady          = 25
	ansiBlack           = 30
	ansiBrightBlack     = 90
	ansiBlackBackground = 40
)

// terminalChanges is what must be undone when a run ends.
type terminalChanges struct {
	coloured, cursorHidden, scrolling bool
}

func (c *Console) escape(sequence string) {
	if c.Terminal {
		c.pending = append(c.pending, sequence...)
		c.flushIfDue()
	}
}

// Row returns the cursor's row, counted from 1.
func (c *Console) Row() int {
	// Printing scrolls before it reaches the screen's last row, but LOCATE can go lower.
	lowest := max(screenRows-1, c.lowestRow)
	return min(c.lines+1, lowest)
}

// Clear blanks the screen, and puts the cursor at its top left.
func (c *Console) Clear() {
	c.escape(clearScreen)
	c.tail.forget(len(c.pending))
	c.column = 0
	c.lines = 0
	c.lowestRow = 0
	c.afterNumber = false
}

// Locate moves the cursor to a place counted from 1. It hides the cursor if visible is 0, and otherwise shows it.
// Any argument may be omitted.
func (c *Console) Locate(row, column, visible int64) {
	hasRow := optional.Within(row, 1, highestPlace, "the row")
	hasColumn := optional.Within(column, 1, highestPlace, "the column")
	if hasRow {
		c.lines = int(row - 1)
		c.lowestRow = int(row)
		c.escape(fmt.Sprintf(moveToRow, row))
	}
	if hasColumn {
		c.column = int(column - 1)
		// What is printed next must start just here, with no space to keep it apart.
		c.afterBlank = true
		c.afterNumber = false
		c.escape(fmt.Sprintf(moveToColumn, column))
	}

	if visible == optional.Omitted {
		return
	}
	c.changed.cursorHidden = visible == 0
	if c.changed.cursorHidden {
		c.escape(hideCursor)
	} else {
		c.escape(showCursor)
	}
}

// terminalColours gives a terminal's number for each of the PC's colours.
// From the lowest bit, the PC has blue, green and red, and terminals have red, green and blue.
var terminalColours = [8]int64{0, 4, 2, 6, 1, 5, 3, 7}

// Colour sets the colours of what is printed next, by the PC's numbers. Either may be omitted.
func (c *Console) Colour(foreground, background int64) {
	const brightBit, blinkBit = 8, 16
	hasForeground := optional.Within(foreground, 0, 31, "the foreground")
	hasBackground := optional.Within(background, 0, 15, "the background")
	if hasForeground {
		blink := ansiSteady
		if foreground&blinkBit != 0 {
			blink = ansiBlink
		}
		black := int64(ansiBlack)
		if foreground&brightBit != 0 {
			black = ansiBrightBlack
		}
		c.escape(fmt.Sprintf(setForeground, blink, black+terminalColours[foreground%8]))
	}
	if hasBackground {
		c.escape(fmt.Sprintf(setBackground, ansiBlackBackground+terminalColours[background%8]))
	}
	c.changed.coloured = true
}

// Scroll confines scrolling to the rows from top to bottom. If they are omitted, the whole screen scrolls again.
func (c *Console) Scroll(top, bottom int64) {
	c.changed.scrolling = optional.Within(top, 1, highestPlace, "the top row")
	if !c.changed.scrolling {
		c.escape(resetScrollRegion)
		return
	}
	optional.Within(bottom, top, highestPlace, "the bottom row")
	c.escape(fmt.Sprintf(setScrollRegion, top, bottom))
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
	if c.changed.coloured {
		c.escape(resetColours)
	}
	if c.changed.cursorHidden {
		c.escape(showCursor)
	}
	if c.changed.scrolling {
		c.escape(resetScrollRegion)
	}
	c.changed = terminalChanges{}
	c.Flush()
}
