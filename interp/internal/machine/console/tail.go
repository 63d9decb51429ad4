package console

import (
	"regexp"
	"strings"
	"sync"
)

// tail is the end of what has been printed. A program that only prints has no screen; if one is wanted later, it starts with this.
type tail struct {
	bytes   []byte
	ignored int // how many of those still to be written came before a CLS
}

const longestTail = 4 << 10

func (t *tail) forget(pending int) { t.bytes, t.ignored = t.bytes[:0], pending }

func (t *tail) add(data []byte) {
	data, t.ignored = data[min(max(t.ignored, len(data)-longestTail), len(data)):], 0
	if len(t.bytes) > longestTail {
		t.bytes = append(t.bytes[:0], t.bytes[len(t.bytes)-longestTail:]...)
	}
	t.bytes = append(t.bytes, data...)
}

// Attach makes a screen the mirror, and shows on it what has been printed lately. With nil, it forgets both.
func (c *Console) Attach(mirror Mirror) {
	if c.Flush(); mirror != nil {
		mirror.Write(c.style.Charset.Encode(strings.ReplaceAll(escapes().ReplaceAllString(string(c.tail.bytes), ""), "\r\n", "\n")))
	}
	c.Mirror = mirror
	c.tail.forget(0)
}

var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]") })
