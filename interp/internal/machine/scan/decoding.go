package scan

import (
	"bufio"
	"io"

	"golang.org/x/text/transform"

	"basic/interp/internal/base/text"
)

// Decoder drops a byte-order mark, and turns UTF-16 into UTF-8.
type Decoder struct {
	Source  io.Reader
	started bool
	Wide    bool
	Skipped int
}

func (d *Decoder) Read(p []byte) (int, error) {
	if !d.started {
		d.started = true
		buffered := bufio.NewReader(d.Source)
		d.Source = buffered
		// One byte is all that can be waited for: more may come only after an answer.
		if first, _ := buffered.Peek(1); len(first) == 1 && first[0] >= text.ByteOrderMark[0] {
			start, _ := buffered.Peek(2)
			if wide := text.UTF16(start); wide != nil {
				d.Source, d.Wide = transform.NewReader(buffered, wide.NewDecoder()), true
			} else if start, _ = buffered.Peek(len(text.ByteOrderMark)); string(start) == text.ByteOrderMark {
				d.Skipped, _ = buffered.Discard(len(start))
			}
		}
	}
	return d.Source.Read(p)
}
