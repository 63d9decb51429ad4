package console

import (
	"context"
	"io"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/scan"
)

const readSize = 32 << 10

// Stream is a Keyboard that reads a pipe or a file. It reads on another goroutine, so that a wait can be cancelled,
// and so that INKEY$ need not wait at all.
type Stream struct {
	in      scan.Scanner
	source  io.Reader
	chunks  chan []byte // carries the result of one read, which may outlive the call that began it
	reading bool        // a read is in progress
	polled  bool        // a call that must not wait has given that read its moment to finish
	ended   bool

	// These are the arguments of the call in progress, for receive.
	ctx  context.Context
	wait bool
}

// NewStream returns a Keyboard that reads r.
func NewStream(r io.Reader) *Stream {
	s := &Stream{
		source: &scan.Decoder{Source: r},
		chunks: make(chan []byte, 1),
	}
	s.in.Refill = s.receive
	return s
}

// errNoKey is raised to get out of the scanner when nothing has arrived and the caller must not wait.
var errNoKey = diag.New(diag.Interrupted, "")

// receive returns the next bytes for the scanner, or nothing at the end.
func (s *Stream) receive() []byte {
	if s.ended {
		return nil
	}
	if !s.reading {
		s.startRead()
	}

	// Even a poll waits briefly, once for each read. Otherwise it would miss the keys that are already in the pipe.
	const moment = 50 * time.Millisecond
	var timeout <-chan time.Time
	if !s.wait && len(s.chunks) == 0 {
		if s.polled {
			panic(errNoKey)
		}
		s.polled = true
		timeout = time.After(moment)
	}

	select {
	case chunk := <-s.chunks:
		s.reading = false
		s.ended = len(chunk) == 0
		return chunk
	case <-timeout:
		panic(errNoKey)
	case <-s.ctx.Done():
		panic(Cancelled(s.ctx))
	}
}

func (s *Stream) startRead() {
	s.reading = true
	s.polled = false
	go func() {
		chunk := make([]byte, readSize)
		// Any error counts as the end of the input.
		count, _ := io.ReadAtLeast(s.source, chunk, 1)
		s.chunks <- chunk[:count]
	}()
}

// ReadLine implements Keyboard.
func (s *Stream) ReadLine(ctx context.Context) (string, error) {
	s.ctx = ctx
	s.wait = true

	var line []byte
	var found bool
	err := diag.Catch(func() { line, found = s.in.Line() })
	if err != nil {
		return "", err
	}
	if !found {
		return "", io.EOF
	}
	return text.DecodeLine(line), nil
}

// ReadKey implements Keyboard. The end of a line is the Enter key.
func (s *Stream) ReadKey(ctx context.Context, wait bool) (string, error) {
	s.ctx = ctx
	s.wait = wait

	var key rune
	var found bool
	err := diag.Catch(func() { key, found = s.in.Char(text.Unicode) })
	switch {
	case err == errNoKey:
		return "", nil
	case err != nil:
		return "", err
	case !found:
		return "", io.EOF
	case key == '\r', key == '\n':
		s.in.AfterCR = key == '\r' // CR and then LF are one key
		return "\r", nil
	}
	return string(key), nil
}

// Cancelled returns the error for a run whose context has ended.
func Cancelled(ctx context.Context) *diag.Error {
	if ctx.Err() == context.DeadlineExceeded {
		return diag.New(diag.TimeLimit, "the run reached its time limit")
	}
	return diag.New(diag.Interrupted, "")
}
