package tty

// A drawing is a line on the screen. It knows where it has left the cursor, and moves only from there.
type drawing struct {
	terminal *Terminal
	prefix   string // what a program has put before the line; it is drawn again only if it must be
	isAnswer bool   // the rest of the screen is a program's, so as little as possible is erased

	width        int
	beforeCursor string // the text up to the cursor, not counting the prefix
	cursor       spot
	end          spot
	prefixLost   bool // the prefix is not on the screen, and the next show must draw it
}

func newDrawing(t *Terminal, prefix string, isAnswer bool) drawing {
	d := drawing{terminal: t, prefix: prefix, isAnswer: isAnswer, width: t.Width()}
	d.cursor = spot{}.after(prefix, d.width)
	d.end = d.cursor
	if d.end.followsFullRow() {
		t.send(" \r") // the space makes the terminal wrap
	}
	return d
}

// show draws text over what was shown before, with the cursor after its first part, beforeCursor.
func (d *drawing) show(text, beforeCursor string) {
	start := spot{}.after(d.prefix, d.width)
	cursor := start.after(beforeCursor, d.width)
	if d.prefixLost {
		start = spot{}
		text = d.prefix + text
	}

	padded, end := start.layOut(text, d.width)
	out := d.cursor.moveTo(start) + padded
	reached := end // by the terminal's cursor
	if end.followsFullRow() {
		out += " " // makes the terminal wrap
		reached.column = 1
	}

	// Erase what is left of a longer line.
	lostARow := end.row < d.end.row
	switch {
	case !d.isAnswer || d.prefixLost || lostARow:
		out += eraseBelow
	case end.row == d.end.row && reached.column < d.end.column:
		out += eraseCells(d.end.column - reached.column)
	}

	if reached != cursor {
		out += reached.moveTo(cursor)
	}
	d.terminal.send(out)

	d.beforeCursor = beforeCursor
	d.cursor = cursor
	d.end = end
	d.prefixLost = false
}

// finish moves below a line that has been shown with the cursor at its end.
func (d *drawing) finish() {
	if !d.end.followsFullRow() { // otherwise show has wrapped to a fresh row already
		d.terminal.send("\n")
		d.cursor = spot{row: d.end.row + 1}
	}
}

// restart makes the cursor's row the line's first.
func (d *drawing) restart() {
	d.width = d.terminal.Width()
	d.cursor = spot{}
	d.prefixLost = true
}

// refit follows a change of width. Most terminals then wrap their rows anew, and
// some only cut them. The cursor's column tells which has happened.
func (d *drawing) refit() {
	width := d.terminal.Width()
	if width == d.width {
		return
	}
	rewrapped := spot{}.after(d.prefix+d.beforeCursor, width)
	if rewrapped.row != d.cursor.row {
		column, known := d.terminal.askColumn()
		columnIfCut := min(d.cursor.column, width-1)
		wasCut := known && column == columnIfCut && column != rewrapped.column
		if !wasCut {
			d.cursor = rewrapped
		}
	}
	d.width = width
	d.prefixLost = true
}
