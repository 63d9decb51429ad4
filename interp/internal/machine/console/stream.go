package console

import (
	"context"
	"io"
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/scan"
)

// Keyboard is where answers and keys come from. Its methods return io.EOF when no more can come.
type Keyboard interface {
	// ReadLine returns the next line, without its ending.
	ReadLine(ctx context.Context) (string, error)
	// ReadKey returns the next key, or "" if none is waiting and wait is not set.
	// A key with no character is NUL and then its IBM PC scan code.
	ReadKey(ctx context.Context, wait bool) (string, error)
}

const readSize = 32 << 10

// Stream is a Keyboard that reads a pipe or a file.
type Stream struct {
	in      scan.Scanner
	source  io.Reader
	chunks  chan []byte // carries one read, which may outlive the call that began it
	reading bool
	ended   bool
	polled  bool // the read in progress has had its moment to finish

	ctx  context.Context
	wait bool
}

// NewStream returns a Keyboard that reads r.
func NewStream(r io.Reader) *Stream {
	s := &Stream{source: &scan.Decoder{Source: r}, chunks: make(chan []byte, 1)}
	s.in.Refill = s.receive
	return s
}

// noKey abandons a read that must not wait.
var noKey = diag.New(diag.Interrupted, "")

func (s *Stream) receive() []byte {
	if s.ended {
		return nil
	}
	if !s.reading {
		s.reading, s.polled = true, false
		go func() {
			chunk := make([]byte, readSize)
			count, _ := io.ReadAtLeast(s.source, chunk, 1)
			s.chunks <- chunk[:count]
		}()
	}
	var impatience <-chan time.Time
	if !s.wait && len(s.chunks) == 0 {
		if s.polled {
			panic(noKey)
		}
		s.polled, impatience = true, time.After(50*time.Millisecond)
	}
	select {
	case chunk := <-s.chunks:
		s.reading, s.ended = false, len(chunk) == 0
		return chunk
	case <-impatience:
		panic(noKey)
	case <-s.ctx.Done():
		panic(Cancelled(s.ctx))
	}
}

// ReadLine implements Keyboard.
func (s *Stream) ReadLine(ctx context.Context) (string, error) {
	s.ctx, s.wait = ctx, true
	var line []byte
	var found bool
	if err := diag.Catch(func() { line, found = s.in.Line() }); err != nil {
		return "", err
	}
	if !found {
		return "", io.EOF
	}
	return text.DecodeLine(line), nil
}

// ReadKey implements Keyboard. The end of a line is the Enter key.
func (s *Stream) ReadKey(ctx context.Context, wait bool) (string, error) {
	s.ctx, s.wait = ctx, wait
	var key rune
	var found bool
	switch err := diag.Catch(func() { key, found = s.in.Char(text.Unicode) }); {
	case err == noKey:
		return "", nil
	case err != nil:
		return "", err
	case !found:
		return "", io.EOF
	case key == '\r', key == '\n':
		s.in.AfterCR = key == '\r'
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
