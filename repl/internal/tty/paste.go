package tty

import (
	"bytes"
	"strings"
	"time"
	"unicode"

	"basic/repl/internal/typing"
)

// These are the longest pauses within a paste. One with marks is known to be unfinished, so it is given longer.
const (
	unmarkedPause = 20 * time.Millisecond
	markedPause   = time.Second
)

// awaitPaste waits until nothing more seems to be on its way.
func (t *Terminal) awaitPaste() {
	for {
		pause, mayGoOn := t.pasteMayGoOn()
		if !mayGoOn {
			return
		}
		select {
		case <-t.arrived:
		case <-time.After(pause):
			return
		}
	}
}

// pasteMayGoOn tells whether more of a paste may come, and how long to wait for it.
func (t *Terminal) pasteMayGoOn() (pause time.Duration, mayGoOn bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	switch {
	case t.ended:
		return 0, false
	case t.pasting:
		return markedPause, true
	case len(t.typed) == 0, t.pasted > 0: // there is no paste, or its closing mark has come
		return 0, false
	default:
		return unmarkedPause, true
	}
}

// Peek returns the lines that are waiting to be read, and leaves them in the queue.
func (t *Terminal) Peek() typing.Paste {
	t.awaitPaste()
	t.mutex.Lock()
	defer t.mutex.Unlock()

	paste := typing.Paste{Marked: t.pasted > 0}
	text := t.typed[:t.pasted]
	if !paste.Marked {
		text = plainLines(t.typed)
	}
	if len(text) > 0 {
		paste.Lines = strings.Split(strings.TrimSuffix(string(text), "\r"), "\r")
	}
	return paste
}

// plainLines returns typed text up to the first line with a key such as Backspace, which only the editor can obey.
func plainLines(text []byte) []byte {
	isEditingKey := func(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\r' }
	at := bytes.IndexFunc(text, isEditingKey)
	if at < 0 {
		return text
	}
	lineStart := bytes.LastIndexByte(text[:at], '\r') + 1
	return text[:lineStart]
}

// Skip removes lines from the queue. They must be the first of those that Peek returned.
func (t *Terminal) Skip(lines []string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, line := range lines {
		t.drop(min(len(line), len(t.typed)))
		if bytes.HasPrefix(t.typed, []byte("\r")) {
			t.drop(1)
		}
	}
}
