// Package tty owns the terminal's mode and everything typed at it.
//
// One goroutine reads standard input into a queue. The line editor, INPUT and
// INKEY$ all take from that queue, so a paste reaches them in order. Echo, line
// buffering and signal keys stay off for as long as the terminal is open.
package tty

import (
	"bytes"
	"context"
	"io"
	"os"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

const (
	ctrlC = 3
	ctrlZ = 26
)

// Terminal is a keyboard and a screen.
type Terminal struct {
	in, out *os.File

	mutex     sync.Mutex
	restore   func() // nil while the mode is the user's own
	started   bool
	queue     []byte
	ended     bool
	interrupt func() // what Ctrl-C does, if it is not just a key
	arrived   chan struct{}

	afterCR bool
}

// New returns a terminal that is left alone until something is read from it.
func New(in, out *os.File) *Terminal {
	enableEscapes(out)
	return &Terminal{in: in, out: out, arrived: make(chan struct{}, 1)}
}

// Width returns the number of columns.
func (t *Terminal) Width() int {
	if width, _, err := term.GetSize(int(t.out.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// Open takes over the keyboard.
func (t *Terminal) Open() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if !t.started {
		t.started, t.restore = true, takeKeys(t.in)
		onContinue(t.retake)
		go t.listen()
	}
}

// retake sets the mode again, since a shell may have changed it while we were stopped.
func (t *Terminal) retake() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.restore != nil {
		takeKeys(t.in)
	}
}

// Close gives the terminal its own mode back.
func (t *Terminal) Close() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.restore != nil {
		t.restore()
		t.restore = nil
	}
}

func (t *Terminal) listen() {
	chunk := make([]byte, 4096)
	for ended := false; !ended; {
		count, err := t.in.Read(chunk)
		ended = err != nil
		t.mutex.Lock()
		for _, b := range chunk[:count] {
			t.accept(b)
		}
		t.ended = ended
		t.mutex.Unlock()
		select {
		case t.arrived <- struct{}{}:
		default:
		}
	}
}

func (t *Terminal) accept(b byte) {
	paired := t.afterCR && b == '\n'
	switch t.afterCR = b == '\r'; {
	case paired, b == 0:
	case b == ctrlC && t.interrupt != nil:
		t.queue = nil // what was typed ahead was meant for the program
		t.interrupt()
		t.interrupt = nil
	case b == ctrlZ && t.restore != nil:
		t.restore()
		_, _ = t.out.WriteString("\x1b[0m\x1b[?25h") // the shell gets its colours and its cursor
		suspend()
		time.Sleep(50 * time.Millisecond) // the stop takes a moment to reach every thread
		takeKeys(t.in)
	case b == '\n':
		t.queue = append(t.queue, '\r')
	default:
		t.queue = append(t.queue, b)
	}
}

// OnInterrupt makes Ctrl-C call interrupt, until the function that it returns is called.
func (t *Terminal) OnInterrupt(interrupt func()) (stop func()) {
	set := func(handler func()) {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.interrupt = handler
	}
	set(interrupt)
	// Ctrl-C may have arrived along with the command. It counts if the run turns out to last.
	early := time.AfterFunc(100*time.Millisecond, func() {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		if i := bytes.IndexByte(t.queue, ctrlC); i >= 0 && t.interrupt != nil {
			t.queue = t.queue[i+1:]
			t.interrupt()
		}
	})
	return func() {
		early.Stop()
		set(nil)
	}
}

// Busy tells whether more has been typed than has been read, as during a paste.
func (t *Terminal) Busy() bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return len(t.queue) > 0
}

// takeLine removes a line from the queue, if a whole one is there and needs no editing.
func (t *Terminal) takeLine() (line string, found bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	end := bytes.IndexFunc(t.queue, func(r rune) bool { return unicode.IsControl(r) && r != '\t' || r == utf8.RuneError })
	if found = end >= 0 && t.queue[end] == '\r'; found {
		line, t.queue = string(t.queue[:end]), t.queue[end+1:]
	}
	return line, found
}

// take removes a key from the queue, if a whole one is there.
func (t *Terminal) take(impatient bool) (k key, found, partial, ended bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.queue) == 0 {
		return 0, false, false, t.ended
	}
	k, size := decodeKey(t.queue, impatient || t.ended)
	if t.queue = t.queue[size:]; k == ctrlC && t.interrupt != nil {
		t.interrupt()
	}
	return k, size > 0, size == 0, false
}

// next returns the next key, or noKey if there is none and wait is not set.
func (t *Terminal) next(ctx context.Context, wait bool) (key, error) {
	t.Open()
	for impatient := false; ; {
		if err := ctx.Err(); err != nil {
			return noKey, err
		}
		k, found, partial, ended := t.take(impatient)
		var timeout <-chan time.Time
		switch {
		case found && (k == noKey || k == ctrlC && ctx.Err() != nil):
			continue
		case found:
			return k, nil
		case ended:
			return noKey, io.EOF
		case partial: // Esc alone looks like the start of an arrow key
			timeout = time.After(40 * time.Millisecond)
		case !wait:
			return noKey, nil
		}
		select {
		case <-t.arrived:
		case <-timeout:
			impatient = true
		case <-ctx.Done():
		}
	}
}
