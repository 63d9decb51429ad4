package scan

import (
	"bufio"
	"io"

	"golang.org/x/text/transform"

	"basic/interp/internal/base/text"
)

// A Decoder reads text as UTF-8: it drops a byte-order mark, and converts UTF-16. Other bytes pass unchanged.
type Decoder struct {
	Source  io.Reader
	Wide    bool // the source has turned out to be UTF-16
	Skipped int  // the length of the UTF-8 byte-order mark, if one was dropped

	started bool
}

// Read implements io.Reader.
func (d *Decoder) Read(p []byte) (int, error) {
	if !d.started {
		d.started = true
		d.detectEncoding()
	}
	return d.Source.Read(p)
}

func (d *Decoder) detectEncoding() {
	buffered := bufio.NewReader(d.Source)
	d.Source = buffered

	// Wait for a second byte only if the first may start a mark. On a pipe, more may come only after a reply.
	first, _ := buffered.Peek(1)
	mayBeMark := len(first) == 1 && first[0] >= text.ByteOrderMark[0]
	if !mayBeMark {
		return
	}

	start, _ := buffered.Peek(2)
	utf16 := text.UTF16(start)
	if utf16 != nil {
		d.Source = transform.NewReader(buffered, utf16.NewDecoder())
		d.Wide = true
		return
	}

	start, _ = buffered.Peek(len(text.ByteOrderMark))
	if string(start) == text.ByteOrderMark {
		d.Skipped, _ = buffered.Discard(len(start))
	}
}
