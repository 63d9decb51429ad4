package tty

import (
	"bytes"
	"strings"
	"time"
	"unicode"

	"basic/repl/internal/typing"
)

// settle waits until nothing more seems to be on its way.
func (t *Terminal) settle() {
	for {
		t.mutex.Lock()
		patience, idle := 20*time.Millisecond, t.ended || !t.pasting && (len(t.typed) == 0 || t.pasted > 0)
		if t.pasting {
			patience = time.Second
		}
		t.mutex.Unlock()
		if idle {
			return
		}
		select {
		case <-t.arrived:
		case <-time.After(patience):
			return
		}
	}
}

// Peek returns what is waiting, and leaves it there.
func (t *Terminal) Peek() (paste typing.Paste) {
	t.settle()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text := t.typed[:t.pasted]
	if paste.Marked = t.pasted > 0; !paste.Marked {
		text = t.typed
		if key := bytes.IndexFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\r' }); key >= 0 {
			text = text[:bytes.LastIndexByte(text[:key], '\r')+1] // the line with that key needs the editor
		}
	}
	if len(text) > 0 {
		paste.Lines = strings.Split(strings.TrimSuffix(string(text), "\r"), "\r")
	}
	return paste
}

// Skip takes the first of the lines that Peek returned.
func (t *Terminal) Skip(lines []string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, line := range lines {
		if t.drop(min(len(line), len(t.typed))); bytes.HasPrefix(t.typed, []byte("\r")) {
			t.drop(1)
		}
	}
}
