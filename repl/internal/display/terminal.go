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

func (v *terminalView) show(p interp.Picture) {
	if v.pictures == nil {
		v.terminal.Open()
		v.pictures, v.done = make(chan interp.Picture, 1), make(chan struct{})
		go v.animate(v.pictures, p)
		return
	}
	select {
	case <-v.pictures:
	default:
	}
	v.pictures <- p
}

func (v *terminalView) animate(pictures chan interp.Picture, p interp.Picture) {
	const shortest, longest = time.Second / 40, time.Second / 10
	defer close(v.done)
	// A picture is drawn again after a resize or a stop.
	for changed, open := true, true; open; {
		start := time.Now()
		v.terminal.Draw(v.tidy(), func(size tty.Size, fresh bool) []byte {
			if fresh {
				v.last = drawn{}
			} else if !changed {
				return nil
			}
			return v.changes(p, size)
		})
		time.Sleep(shortest - time.Since(start))
		select {
		case p, open = <-pictures:
			changed = true
		case <-time.After(longest):
			changed = false
		}
	}
}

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
	if last.pixels != nil && v.last.pixels == nil || last.grid.rows != nil && v.last.pixels != nil {
		out = append([]byte(v.tidy()+tty.Blacken+"\x1b[?25l"), out...)
	}
	if out == nil {
		return nil
	}
	return slices.Concat([]byte("\x1b[?2026h"), out, []byte("\x1b[?2026l")) // so that the terminal shows it all at once
}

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
	var out []byte
	switch p.Cursor = image.Pt(-1, -1); {
	case p.Mode == 0:
		size.Rows = len(p.Cells)
		out = append([]byte(scrolledText(p)), textGrid(p, size).inline(v.trueColor)...)
	case !slices.ContainsFunc(p.Image.Pix, func(index uint8) bool { return index != 0 }):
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

func scrolledText(p interp.Picture) string {
	var text strings.Builder
	for _, line := range p.Scrolled {
		text.WriteString(interp.Printable(line) + "\n")
	}
	return text.String()
}
