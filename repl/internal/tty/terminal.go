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

// A terminal that does not tell its size is taken to have this one.
const (
	usualColumns = 80
	usualRows    = 24
)

// Terminal is a keyboard and a screen.
type Terminal struct {
	in      *os.File
	out     io.Writer
	measure func() Size
	row     string // what a program has shown since its last new line

	usesVi   bool
	answerer *Editor // nil until a program first asks for a line

	mutex       sync.Mutex
	started     bool
	restore     func() // nil while the mode is the user's own
	stopReading func() // ends the goroutine that reads; nil while there is none
	marking     bool   // markPastes is in force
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
	return usualColumns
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

// takeOver sets the terminal's mode, and starts the goroutine that fills the queue. The mutex is held.
func (t *Terminal) takeOver() {
	t.restore = takeKeys(t.in)
	if t.stopReading != nil {
		return // the last reader could not be stopped, and is still at work
	}

	keyboard, cancel := openKeyboard(t.in)
	done := make(chan struct{})
	t.stopReading = func() {
		if cancel() {
			<-done
			t.stopReading = nil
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
	t.stopReading()
	t.Close()
	defer func() {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.takeOver()
		t.setAway(false)
	}()
	return work()
}

// setMarking turns the terminal's marks round a paste on or off.
func (t *Terminal) setMarking(on bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.marking == on {
		return
	}
	t.marking = on
	if on {
		t.send(markPastes)
	} else {
		t.send(unmarkPastes)
	}
}

// send writes without reporting: a screen that has gone shows in the next read.
func (t *Terminal) send(text string) { _, _ = io.WriteString(t.out, text) }

// listen fills the queue until the input ends or the reader is cancelled.
func (t *Terminal) listen(keyboard io.Reader) {
	chunk := make([]byte, 4096)
	for {
		count, err := keyboard.Read(chunk)
		if errors.Is(err, errCancelled) {
			return
		}
		ended := err != nil
		t.receive(chunk[:count], ended)
		if ended {
			return
		}
	}
}

// stopJob obeys Ctrl-Z, and returns once the job has been resumed. The mutex is held.
func (t *Terminal) stopJob() {
	// The shell gets back its screen, its mode, its colours and its cursor.
	t.setAway(true)
	t.restore()
	t.send(resetColours + showCursor + unmarkPastes)

	suspend()
	time.Sleep(50 * time.Millisecond) // the stop takes a moment to reach every thread

	takeKeys(t.in)
	if t.marking {
		t.send(markPastes)
	}
	t.setAway(false)
}
