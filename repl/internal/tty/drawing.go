package tty

import "fmt"

const eraseBelow = "\x1b[J"

// A drawing is a line on the screen. It knows where it has left the cursor, and moves only from there.
type drawing struct {
	terminal *Terminal
	kept     string // what a program has put before the line; it is drawn again only if it must be
	guest    bool   // the rest of the screen is a program's

	width       int
	leftOf      string // the cursor, not counting kept
	cursor, end spot
	stale       bool // kept is not on the screen
}

func newDrawing(t *Terminal, kept string, guest bool) drawing {
	d := drawing{terminal: t, kept: kept, guest: guest, width: t.Width()}
	d.cursor = spot{}.after(kept, d.width)
	if d.end = d.cursor; d.end.column == 0 && d.end.row > 0 {
		t.send(" \r")
	}
	return d
}

// show draws text, with the cursor after its first part, leftOf.
func (d *drawing) show(text, leftOf string) {
	start, kept := spot{}.after(d.kept, d.width), ""
	cursor := start.after(leftOf, d.width)
	if d.stale {
		start, kept = spot{}, d.kept
	}
	padded, end := start.lay(kept+text, d.width)
	out, at := d.cursor.moveTo(start)+padded, end
	if end.column == 0 && end.row > 0 { // a terminal does not wrap until it has more to show
		out, at.column = out+" ", 1
	}
	switch {
	case !d.guest || d.stale || end.row < d.end.row:
		out += eraseBelow
	case end.row == d.end.row && at.column < d.end.column:
		out += fmt.Sprintf("\x1b[%dX", d.end.column-at.column)
	}
	if at != cursor {
		out += at.moveTo(cursor)
	}
	d.terminal.send(out)
	d.leftOf, d.cursor, d.end, d.stale = leftOf, cursor, end, false
}

// finish moves below a line that has been shown with the cursor at its end.
func (d *drawing) finish() {
	if d.end.column > 0 || d.end.row == 0 {
		d.terminal.send("\n")
		d.cursor = spot{d.end.row + 1, 0}
	}
}

// restart makes the cursor's row the line's first.
func (d *drawing) restart() { d.width, d.cursor, d.stale = d.terminal.Width(), spot{}, true }

// refit follows a change of width. Most terminals then wrap their rows anew, and
// some only cut them. The cursor's column tells which has happened.
func (d *drawing) refit() {
	width := d.terminal.Width()
	if width == d.width {
		return
	}
	rewrapped := spot{}.after(d.kept+d.leftOf, width)
	if rewrapped.row != d.cursor.row {
		column, known := d.terminal.askColumn()
		if wasCut := known && column != rewrapped.column && column == min(d.cursor.column, width-1); !wasCut {
			d.cursor = rewrapped
		}
	}
	d.width, d.stale = width, true
}
