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
	pasteStart = csi + "200~"
	pasteEnd   = csi + "201~"
)

// escapeDelay is how long Esc waits to become the start of another key, such as an arrow or Alt-X.
const escapeDelay = 40 * time.Millisecond

// A queue is what has been typed and not yet read. The terminal's mutex guards it.
type queue struct {
	typed     []byte
	events    []key         // for an editor, ahead of what is typed
	ended     bool          // nothing more will be typed
	arrived   chan struct{} // wakes whoever waits for a key
	interrupt func()        // what Ctrl-C does, if it is not just a key

	asked   bool   // Ask has been called, so what arrives may hold the terminal's answers
	answers []byte // those that have been taken out of typed

	arrivedAt time.Time // of the last bytes

	afterCR bool // the last byte was a carriage return
	pasting bool // between the marks of a paste
	pasted  int  // how much of typed reaches to the end of a marked paste

	tookPasted bool // the last key that was taken came from a marked paste
}

func newQueue() queue { return queue{arrived: make(chan struct{}, 1)} }

// wake never blocks: one signal that is waiting is as good as several.
func (q *queue) wake() {
	select {
	case q.arrived <- struct{}{}:
	default:
	}
}

// drop removes so many bytes from the head of the queue.
func (q *queue) drop(count int) {
	q.typed = q.typed[count:]
	q.pasted = max(q.pasted-count, 0)
}

// receive adds bytes from the keyboard to the queue. last says that the input ends with them.
func (t *Terminal) receive(chunk []byte, last bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()

	// An Esc that has waited this long is a key of its own, and must not join what comes now.
	earlier, endsInEscape := bytes.CutSuffix(t.typed, []byte{byte(escape)})
	if endsInEscape && t.hasPaused() {
		t.typed = append(earlier, loneEscape...)
	}
	t.arrivedAt = time.Now()

	for _, b := range chunk {
		t.accept(b)
	}
	t.ended = last
	if t.asked {
		t.keepAnswers()
	}
	t.wake()
}

// hasPaused tells whether bytes that arrive now are too late to be part of the last key.
func (q *queue) hasPaused() bool { return !q.pasting && time.Since(q.arrivedAt) > escapeDelay }

// forgetEvents drops the resizes and resumptions that were about an earlier line.
func (t *Terminal) forgetEvents() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.events = nil
}

// announce tells the editor that the screen has been resized or the job resumed.
func (t *Terminal) announce(event key) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if !slices.Contains(t.events, event) {
		t.events = append(t.events, event)
	}
	t.wake()
}

// accept adds one byte to the queue, or acts on it at once. Every line end becomes \r. The mutex is held.
func (t *Terminal) accept(b byte) {
	endsCRLF := t.afterCR && b == '\n'
	t.afterCR = b == '\r'
	switch {
	case endsCRLF, b == 0: // dropped
	case key(b) == ctrlC && t.interrupt != nil:
		t.drop(len(t.typed)) // what was typed ahead was meant for the program
		t.interrupt()
		t.interrupt = nil
		t.pasting = false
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
	t.notePasteMark()
}

// notePasteMark takes a paste's mark off the end of the queue, if the last byte has completed one.
func (q *queue) notePasteMark() {
	if rest, starts := bytes.CutSuffix(q.typed, []byte(pasteStart)); starts {
		q.typed = rest
		q.pasting = true
	} else if rest, ends := bytes.CutSuffix(q.typed, []byte(pasteEnd)); ends {
		q.typed = rest
		q.pasting = false
		q.pasted = len(rest)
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
		at := bytes.IndexByte(t.typed, byte(ctrlC))
		if at >= 0 && t.interrupt != nil {
			t.drop(at + 1)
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

// A queueState is what take found at the head of the queue.
type queueState int

const (
	wholeKey queueState = iota
	partOfKey
	nothingYet
	endOfInput
)

// take removes a key from the queue, if a whole one is there. With impatient, part of a key counts as all of it.
func (t *Terminal) take(impatient bool) (key, queueState) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.events) > 0 {
		event := t.events[0]
		t.events = t.events[1:]
		return event, wholeKey
	}
	if len(t.typed) == 0 {
		if t.ended {
			return noKey, endOfInput
		}
		return noKey, nothingYet
	}

	k, size := decodeKey(t.typed, impatient || t.ended)
	t.tookPasted = t.pasting || t.pasted > 0
	if size == 0 {
		return noKey, partOfKey
	}
	// Not every terminal marks a paste, so a tab with more right behind it counts as pasted too.
	if k == tab && (t.tookPasted || len(t.typed) > 1) {
		k = pastedTab
	}
	t.drop(size)
	if k == ctrlC && t.interrupt != nil {
		t.interrupt()
	}
	return k, wholeKey
}

func (t *Terminal) lastWasPasted() bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.tookPasted
}

// next returns the next key, or noKey if there is none and wait is not set.
func (t *Terminal) next(ctx context.Context, wait bool) (key, error) {
	t.Open()
	impatient := false
	for {
		if err := ctx.Err(); err != nil {
			return noKey, err
		}

		k, state := t.take(impatient)
		var timeout <-chan time.Time
		switch state {
		case wholeKey:
			// A Ctrl-C that has stopped the run is reported as that, at the top of the loop.
			hasInterrupted := k == ctrlC && ctx.Err() != nil
			if k == noKey || hasInterrupted {
				continue
			}
			return k, nil
		case endOfInput:
			return noKey, io.EOF
		case partOfKey: // Esc alone looks like the start of an arrow key
			timeout = time.After(escapeDelay)
		case nothingYet:
			if !wait {
				return noKey, nil
			}
		}

		select {
		case <-t.arrived:
		case <-timeout:
			impatient = true
		case <-ctx.Done():
		}
	}
}
