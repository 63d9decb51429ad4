package tty

import "sync"

// An alternate is the second screen, which a program has while it animates.
type alternate struct {
	drawing sync.Mutex // is apart from the terminal's, so that a slow screen never holds up Ctrl-C
	entered bool
	away    bool   // the terminal is someone else's for now
	tidy    string // is sent on leaving
	size    Size   // at the last Draw
}

// Size is how large a terminal is.
type Size struct {
	Columns, Rows         int
	CellWidth, CellHeight int // in pixels, or 0 if they are not known
}

// Size measures the terminal as it is now. One that will not say is taken to have 80 columns and 24 rows.
func (t *Terminal) Size() Size {
	size := t.measure()
	size.Columns = t.Width()
	if size.Rows == 0 {
		size.Rows = usualRows
	}
	return size
}

// Draw sends what paint returns to the alternate screen, which it enters if need be. It tells paint that the screen
// is fresh if nothing that was sent before is there. tidy is sent whenever the screen is cleared or left, to remove
// pictures that would outlast that.
func (t *Terminal) Draw(tidy string, paint func(size Size, fresh bool) []byte) {
	t.drawing.Lock()
	defer t.drawing.Unlock()
	if t.away {
		return
	}

	size := t.Size()
	fresh := !t.entered || size != t.size
	if !t.entered {
		t.send(enterAlternate)
	}
	t.entered = true
	t.size = size
	t.tidy = tidy

	if fresh {
		t.send(tidy + Blacken)
	}
	if painted := paint(size, fresh); len(painted) > 0 {
		_, _ = t.out.Write(painted)
	}
}

// EndDrawing goes back to the usual screen.
func (t *Terminal) EndDrawing() { t.setAway(false) }

// setAway leaves the alternate screen. While away is set, Draw does nothing.
func (t *Terminal) setAway(away bool) {
	t.drawing.Lock()
	defer t.drawing.Unlock()
	if t.entered {
		t.send(t.tidy + leaveAlternate)
	}
	t.entered = false
	t.away = away
}
