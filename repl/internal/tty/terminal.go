// Package tty owns the terminal's mode and everything typed at it.
//
// One goroutine reads standard input into a queue. The line editor, INPUT and
// INKEY$ all take from that queue, so a paste reaches them in order. Echo, line
// buffering and signal keys stay off for as long as the terminal is open.
//
// Lines are edited by github.com/chzyer/readline, which is fed from the queue; see lineReader.
package tty

import (
	"errors"
	"io"
	"os"
	"sync"
	"time"
)

// With the first, a terminal puts marks round pasted text.
const (
	markPastes   = "\x1b[?2004h"
	unmarkPastes = "\x1b[?2004l"
)

// Terminal is a keyboard and a screen.
type Terminal struct {
	in      *os.File
	out     io.Writer
	measure func() Size
	row     string // what a program has shown since its last new line

	usesVi   bool
	answerer *Editor // nil until a program first asks for a line

	mutex   sync.Mutex
	started bool
	restore func() // nil while the mode is the user's own
	deafen  func() // stops the goroutine that reads
	marking bool   // markPastes is in force
	queue
	alternate
}

// New returns a terminal that is left alone until something is read from it.
func New(in, out *os.File) *Terminal {
	enableEscapes(out)
	return &Terminal{
		in:      in,
		out:     out,
		measure: func() Size { return sizeOf(out) },
		usesVi:  prefersVi(),
		queue:   newQueue(),
	}
}

// Width returns the number of columns.
func (t *Terminal) Width() int {
	if width := t.measure().Columns; width > 1 {
		return width
	}
	return 80
}

// Open takes over the keyboard.
func (t *Terminal) Open() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if !t.started {
		t.started = true
		watchScreen(t.retake, func() { t.announce(resized) })
		t.takeOver()
	}
}

func (t *Terminal) takeOver() {
	if t.restore = takeKeys(t.in); t.deafen != nil {
		return // the last reader could not be stopped
	}
	keyboard, cancel := openKeyboard(t.in)
	done := make(chan struct{})
	t.deafen = func() {
		if cancel() {
			<-done
			t.deafen = nil
		}
	}
	go func() {
		t.listen(keyboard)
		_ = keyboard.Close()
		close(done)
	}()
}

// retake sets the mode again, since a shell may have changed it while we were stopped.
func (t *Terminal) retake() {
	t.mutex.Lock()
	if t.restore != nil {
		takeKeys(t.in)
	}
	t.mutex.Unlock()
	t.announce(resumed)
}

// Close gives the terminal its own mode back.
func (t *Terminal) Close() {
	t.setAway(true)
	t.setMarking(false)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.restore != nil {
		t.restore()
		t.restore = nil
	}
}

// Lend leaves the terminal to another program for as long as work takes.
func (t *Terminal) Lend(work func() error) error {
	t.Open()
	t.deafen()
	t.Close()
	defer func() {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.takeOver()
		t.setAway(false)
	}()
	return work()
}

func (t *Terminal) setMarking(on bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.marking != on {
		t.marking = on
		t.send(map[bool]string{true: markPastes, false: unmarkPastes}[on])
	}
}

// send writes without reporting: a screen that has gone shows in the next read.
func (t *Terminal) send(text string) { _, _ = io.WriteString(t.out, text) }

func (t *Terminal) listen(keyboard io.Reader) {
	chunk := make([]byte, 4096)
	for {
		count, err := keyboard.Read(chunk)
		if errors.Is(err, errCancelled) {
			return
		}
		if t.receive(chunk[:count], err != nil); err != nil {
			return
		}
	}
}

// stopJob is Ctrl-Z. The mutex is held.
func (t *Terminal) stopJob() {
	t.setAway(true)
	defer t.setAway(false)
	t.restore()
	t.send("\x1b[0m\x1b[?25h" + unmarkPastes) // the shell gets its colours and its cursor
	suspend()
	time.Sleep(50 * time.Millisecond) // the stop takes a moment to reach every thread
	if takeKeys(t.in); t.marking {
		t.send(markPastes)
	}
}
