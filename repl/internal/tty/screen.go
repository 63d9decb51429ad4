package tty

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"time"
)

const (
	enterAlternate = "\x1b[?1049h\x1b[?25l\x1b[?7l"
	leaveAlternate = "\x1b[0m\x1b[?7h\x1b[?1049l\x1b[?25h"
)

// Blacken clears the alternate screen.
const Blacken = "\x1b[0;48;5;16m\x1b[2J\x1b[0m"

// An alternate is the second screen, which a program has while it animates.
type alternate struct {
	drawing sync.Mutex // is apart from the terminal's, so that a slow screen never holds up Ctrl-C
	entered bool
	away    bool   // the terminal is someone else's for now
	tidy    string // is sent on leaving
	size    Size   // at the last Draw
}

// Size is a terminal's, in characters. A cell's size in pixels is 0 if it is not known.
type Size struct{ Columns, Rows, CellWidth, CellHeight int }

// Size returns the terminal's as it is now.
func (t *Terminal) Size() Size {
	size := t.measure()
	size.Columns, size.Rows = t.Width(), cmp.Or(size.Rows, 24)
	return size
}

// Draw sends what paint returns to the alternate screen. Fresh tells it that nothing which it sent before is there.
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
	if t.entered, t.size, t.tidy = true, size, tidy; fresh {
		t.send(tidy + Blacken)
	}
	if painted := paint(size, fresh); len(painted) > 0 {
		_, _ = t.out.Write(painted)
	}
}

// EndDrawing goes back to the usual screen.
func (t *Terminal) EndDrawing() { t.setAway(false) }

func (t *Terminal) setAway(away bool) {
	t.drawing.Lock()
	defer t.drawing.Unlock()
	if t.entered {
		t.send(t.tidy + leaveAlternate)
	}
	t.entered, t.away = false, away
}

// answer matches what a terminal says to the questions of Ask: about kitty's pictures, sizes, sixel's limits, and lastly itself.
var answer = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\x1b_G[^\x1b]*\x1b\\|\x1b\[[46];\d+;\d+t|\x1b\[\?[\d;]*[Sc]`)
})

// keepAnswers takes them out of what is typed, however late they come. The mutex is held.
func (t *Terminal) keepAnswers() {
	t.typed = answer().ReplaceAllFunc(t.typed, func(found []byte) []byte {
		t.answers = append(t.answers, found...)
		return nil
	})
	t.pasted = min(t.pasted, len(t.typed))
}

// Ask sends some questions, and returns the answers that come in a moment. Keys that are typed meanwhile stay in the queue.
func (t *Terminal) Ask(questions string) string {
	t.Open()
	t.mutex.Lock()
	t.asked, t.answers = true, nil
	t.mutex.Unlock()
	// Nearly every terminal says what it is, so that answer comes last. One that does not know a question may print it.
	t.send("\x1b7" + questions + "\x1b[c\x1b8\x1b[K")
	for start := time.Now(); ; time.Sleep(2 * time.Millisecond) {
		t.mutex.Lock()
		answers := string(t.answers)
		t.mutex.Unlock()
		if strings.HasSuffix(answers, "c") || time.Since(start) > 600*time.Millisecond {
			return answers
		}
	}
}
