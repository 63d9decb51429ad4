package display

import (
	"image"
	"slices"
	"strings"
	"time"

	"basic/interp"
	"basic/repl/internal/tty"
)

// A terminalView draws on its own goroutine, so that a slow terminal only skips pictures.
type terminalView struct {
	terminal  *tty.Terminal
	trueColor bool
	abilities abilities
	protocol  protocol // or nil for blocks

	pictures chan interp.Picture // holds the newest; nil unless it is drawing
	done     chan struct{}
	last     drawn
}

// drawn is what the alternate screen has on it.
type drawn struct {
	grid   grid
	pixels *image.Paletted
}

// show hands a picture to the goroutine that draws, which it starts if need be. It never waits for the terminal.
func (v *terminalView) show(p interp.Picture) {
	if v.pictures == nil {
		v.terminal.Open()
		v.pictures = make(chan interp.Picture, 1)
		v.done = make(chan struct{})
		go v.animate(v.pictures, p)
		return
	}
	// Drop a picture that is still waiting, to make room for this one.
	select {
	case <-v.pictures:
	default:
	}
	v.pictures <- p
}

// animate draws p, and then each picture that comes, until the channel is closed.
func (v *terminalView) animate(pictures chan interp.Picture, p interp.Picture) {
	const (
		shortestFrame = time.Second / 40
		// Even with no new picture it looks this often, since a resize or a stop may have wiped the screen.
		longestFrame = time.Second / 10
	)
	defer close(v.done)

	changed := true
	open := true
	for open {
		start := time.Now()
		v.terminal.Draw(v.tidy(), func(size tty.Size, fresh bool) []byte {
			if fresh {
				v.last = drawn{}
			} else if !changed {
				return nil
			}
			return v.changes(p, size)
		})
		time.Sleep(shortestFrame - time.Since(start))

		select {
		case p, open = <-pictures:
			changed = true
		case <-time.After(longestFrame):
			changed = false
		}
	}
}

// tidy returns what takes the view's pixels off the screen.
func (v *terminalView) tidy() string {
	if v.protocol == nil {
		return ""
	}
	return v.protocol.erase()
}

func (v *terminalView) gridOf(p interp.Picture, size tty.Size) grid {
	if p.Mode == 0 {
		return textGrid(p, size)
	}
	return blockGrid(p, size)
}

// changes returns what brings the alternate screen up to date.
func (v *terminalView) changes(p interp.Picture, size tty.Size) (out []byte) {
	last := v.last
	if p.Mode == 0 || v.protocol == nil {
		v.last = drawn{grid: v.gridOf(p, size)}
		out = v.last.grid.changes(last.grid, v.trueColor)
	} else {
		room, cell := v.abilities.room(size)
		v.last = drawn{pixels: fitted(p, room)}
		out = pixelChanges(v.protocol, v.last.pixels, last.pixels, cell)
	}

	// Cells and pixels do not cover each other, so the screen is cleared between the one kind and the other.
	leavesPixels := last.pixels != nil && v.last.pixels == nil
	leavesCells := last.grid.rows != nil && v.last.pixels != nil
	if leavesPixels || leavesCells {
		out = append([]byte(v.tidy()+tty.Blacken+hideCursor), out...)
	}
	if out == nil {
		return nil
	}
	return slices.Concat([]byte(beginUpdate), out, []byte(endUpdate))
}

// stop waits for the drawing to end, and goes back to the usual screen.
func (v *terminalView) stop() {
	if v.pictures != nil {
		close(v.pictures)
		<-v.done
		v.pictures = nil
		v.terminal.EndDrawing()
	}
}

// leave puts a picture among the terminal's other output, with room for the prompt below it.
func (v *terminalView) leave(p interp.Picture) {
	v.stop()
	size := v.terminal.Size()
	p.Cursor = noCursor
	isDrawnOn := func(index uint8) bool { return index != 0 }

	var out []byte
	switch {
	case p.Mode == 0:
		size.Rows = len(p.Cells) // output can scroll, so no row need be cut off
		out = append([]byte(scrolledText(p)), textGrid(p, size).inline(v.trueColor)...)
	case !slices.ContainsFunc(p.Image.Pix, isDrawnOn):
		// An empty picture is not worth the room.
	case v.protocol == nil:
		size.Rows--
		out = blockGrid(p, size).inline(v.trueColor)
	default:
		size.Rows--
		room, _ := v.abilities.room(size)
		out = append(v.protocol.encode(nil, fitted(p, room), 0), '\n')
	}
	_, _ = v.terminal.Write(out) // a screen that has gone shows in the next read
}

// scrolledText returns the lines that have gone off the top of a picture.
func scrolledText(p interp.Picture) string {
	var text strings.Builder
	for _, line := range p.Scrolled {
		text.WriteString(interp.Printable(line) + "\n")
	}
	return text.String()
}
