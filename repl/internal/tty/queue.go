package tty

import (
	"bytes"
	"context"
	"io"
	"slices"
	"time"
	"unicode/utf8"
)

const (
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// escapeDelay is how long Esc waits to become the start of another key, such as an arrow or Alt-X.
const escapeDelay = 40 * time.Millisecond

// A queue is what has been typed and not yet read. The terminal's mutex guards it.
type queue struct {
	typed     []byte
	events    []key // for an editor, ahead of what is typed
	ended     bool
	arrived   chan struct{}
	interrupt func() // what Ctrl-C does, if it is not just a key

	asked   bool
	answers []byte // to Ask

	arrivedAt time.Time // of the last bytes

	afterCR bool
	pasting bool // between the marks of a paste
	pasted  int  // how much of typed reaches to the end of a marked paste

	tookPasted bool // the last key that was taken
}

func newQueue() queue { return queue{arrived: make(chan struct{}, 1)} }

func (q *queue) wake() {
	select {
	case q.arrived <- struct{}{}:
	default:
	}
}

func (q *queue) drop(count int) { q.typed, q.pasted = q.typed[count:], max(q.pasted-count, 0) }

func (t *Terminal) receive(chunk []byte, last bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if earlier, waiting := bytes.CutSuffix(t.typed, []byte{byte(escape)}); waiting && t.hasPaused() {
		t.typed = append(earlier, loneEscape...)
	}
	t.arrivedAt = time.Now()
	for _, b := range chunk {
		t.accept(b)
	}
	if t.ended = last; t.asked {
		t.keepAnswers()
	}
	t.wake()
}

// hasPaused tells whether bytes that arrive now are too late to be part of the last key.
func (q *queue) hasPaused() bool { return !q.pasting && time.Since(q.arrivedAt) > escapeDelay }

// forgetEvents drops those that were about an earlier line.
func (t *Terminal) forgetEvents() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.events = nil
}

func (t *Terminal) announce(event key) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if !slices.Contains(t.events, event) {
		t.events = append(t.events, event)
	}
	t.wake()
}

func (t *Terminal) accept(b byte) {
	paired := t.afterCR && b == '\n'
	switch t.afterCR = b == '\r'; {
	case paired, b == 0:
	case key(b) == ctrlC && t.interrupt != nil:
		t.drop(len(t.typed)) // what was typed ahead was meant for the program
		t.interrupt()
		t.interrupt, t.pasting = nil, false
	case key(b) == ctrlZ && t.pasting: // the end of a DOS file
	case key(b) == ctrlZ && t.restore != nil && hasJobControl:
		t.stopJob()
	case b == '\v' && t.pasting: // a word processor's line break, and not Ctrl-K
		t.typed = append(t.typed, "\u2028"...)
	case b == '\n':
		t.typed = append(t.typed, '\r')
	default:
		t.typed = append(t.typed, b)
	}
	if rest, starts := bytes.CutSuffix(t.typed, []byte(pasteStart)); starts {
		t.typed, t.pasting = rest, true
	} else if rest, ends := bytes.CutSuffix(t.typed, []byte(pasteEnd)); ends {
		t.typed, t.pasting, t.pasted = rest, false, len(rest)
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
		if i := bytes.IndexByte(t.typed, byte(ctrlC)); i >= 0 && t.interrupt != nil {
			t.drop(i + 1)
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
	return len(t.typed) > 0
}

// takeText removes the plain characters at the head of the queue, if they fill at least so many bytes.
func (t *Terminal) takeText(least int) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	// A character that is cut short decodes as RuneError, and stays until the rest of it has come.
	length := bytes.IndexFunc(t.typed, func(r rune) bool { return r == utf8.RuneError || !key(r).isText() })
	if length < 0 {
		length = len(t.typed)
	}
	if length < least {
		return ""
	}
	text := string(t.typed[:length])
	t.drop(length)
	return text
}

// take removes a key from the queue, if a whole one is there.
func (t *Terminal) take(impatient bool) (k key, found, partial, ended bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.events) > 0 {
		k, t.events = t.events[0], t.events[1:]
		return k, true, false, false
	}
	if len(t.typed) == 0 {
		return 0, false, false, t.ended
	}
	k, size := decodeKey(t.typed, impatient || t.ended)
	t.tookPasted = t.pasting || t.pasted > 0
	if k == '\t' && (t.tookPasted || len(t.typed) > 1) {
		k = pastedTab
	}
	if t.drop(size); k == ctrlC && t.interrupt != nil {
		t.interrupt()
	}
	return k, size > 0, size == 0, false
}

func (t *Terminal) lastWasPasted() bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.tookPasted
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
			timeout = time.After(escapeDelay)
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

// askColumn asks the terminal where its cursor is, counted from 0. Keys that are typed meanwhile stay in the queue.
func (t *Terminal) askColumn() (column int, known bool) {
	t.send("\x1b[6n")
	for patience := time.After(150 * time.Millisecond); ; {
		t.mutex.Lock()
		column, t.typed, known = cutCursorReport(t.typed)
		t.pasted = min(t.pasted, len(t.typed))
		t.mutex.Unlock()
		if known {
			return column, true
		}
		select {
		case <-t.arrived:
		case <-patience:
			return 0, false
		}
	}
}
