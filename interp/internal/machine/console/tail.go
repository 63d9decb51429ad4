package console

import (
	"regexp"
	"strings"
	"sync"
)

// A tail is the end of what has been printed. A program that only prints has no mirror.
// If it needs one later, the tail lets that start with the text that the user sees.
type tail struct {
	bytes   []byte
	ignored int // how many bytes of the next write were printed before a CLS
}

const longestTail = 4 << 10

// forget empties the tail. Pending is how many bytes the printer has yet to deliver, which are forgotten too.
func (t *tail) forget(pending int) {
	t.bytes = t.bytes[:0]
	t.ignored = pending
}

func (t *tail) add(data []byte) {
	skipped := max(t.ignored, len(data)-longestTail)
	data = data[min(skipped, len(data)):]
	t.ignored = 0

	if len(t.bytes) > longestTail {
		newest := t.bytes[len(t.bytes)-longestTail:]
		t.bytes = append(t.bytes[:0], newest...)
	}
	t.bytes = append(t.bytes, data...)
}

// escapeSequence is compiled on first use, since most programs never need it.
var escapeSequence = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]")
})

// plainText returns the tail without its escape sequences.
func (t *tail) plainText() string {
	plain := escapeSequence().ReplaceAllString(string(t.bytes), "")
	// A mirror would start a new row at each of CR and LF.
	return strings.ReplaceAll(plain, "\r\n", "\n")
}

// Attach makes a screen the mirror, and shows on it what has been printed lately. With nil, it forgets both.
func (c *Console) Attach(mirror Mirror) {
	c.Flush()
	if mirror != nil {
		mirror.Write(c.style.Charset.Encode(c.tail.plainText()))
	}
	c.Mirror = mirror
	c.tail.forget(0)
}
