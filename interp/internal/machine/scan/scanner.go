// Package scan takes lines, items and characters from a file or a pipe.
package scan

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// MaxInputLine is the most bytes in one line or item of input.
const MaxInputLine = 16 << 20

const (
	noByte = -1
	dosEnd = 0x1a
)

// A Scanner takes lines, items and characters from a stream of bytes.
type Scanner struct {
	Window  []byte
	Refill  func() []byte    // returns nothing at the end
	Page    *charmap.Charmap // of the bytes that are not UTF-8, if the user has named one
	Binary  bool             // no byte has a meaning
	AfterCR bool             // a line feed that comes next belongs to the last line
	inTable bool             // the last thing taken was an item, and the items include numbers or have commas between

	lineEnds int  // how many have been taken
	tookCR   bool // it was the last byte taken, so a line feed ends no further line
	ItemLine int  // where the last item started, counted from 1
}

// Peek returns the next byte, or noByte.
func (s *Scanner) Peek() int {
	for {
		if len(s.Window) == 0 {
			if s.Window = s.Refill(); len(s.Window) == 0 {
				return noByte
			}
		}
		b, paired := s.Window[0], s.AfterCR
		s.AfterCR = false
		switch {
		case paired && b == '\n':
			s.skip()
		case b == dosEnd && !s.Binary:
			return noByte
		default:
			return int(b)
		}
	}
}

func (s *Scanner) skip() {
	s.count(s.Window[0])
	s.Window = s.Window[1:]
}

// count keeps track of the line as a byte is taken.
func (s *Scanner) count(b byte) {
	if b == '\r' || b == '\n' && !s.tookCR {
		s.lineEnds++
	}
	s.tookCR = b == '\r'
}

// AtEnd overlooks the blank lines that an editor leaves after a table.
func (s *Scanner) AtEnd() bool {
	const mostBlanks = 1024
	for s.inTable && s.Peek() != noByte {
		if rest := bytes.TrimLeft(s.Window, " \t\r\n"); len(rest) > 0 || len(s.Window) > mostBlanks {
			return len(rest) > 0 && rest[0] == dosEnd
		}
		more := s.Refill()
		if s.Window = append(bytes.Clone(s.Window), more...); len(more) == 0 {
			return true
		}
	}
	return s.Peek() == noByte
}

func (s *Scanner) skipAny(set string) {
	for b := s.Peek(); b != noByte && bytes.IndexByte([]byte(set), byte(b)) >= 0; b = s.Peek() {
		s.skip()
	}
}

// until takes the bytes before the first of the set. If a read is interrupted, they are put back.
func (s *Scanner) until(set string) (taken []byte) {
	if !s.Binary {
		set += "\x1a"
	}
	done := false
	defer func() {
		if !done {
			s.Window = append(taken, s.Window...)
		}
	}()
	for !done && s.Peek() != noByte {
		end := bytes.IndexAny(s.Window, set)
		if done = end >= 0; !done {
			end = len(s.Window)
		}
		taken, s.Window = append(taken, s.Window[:end]...), s.Window[end:]
		if len(taken) > MaxInputLine {
			done = true
			diag.Raise(diag.LineTooLong, fmt.Sprintf("the limit is %d bytes in a line of input", MaxInputLine))
		}
	}
	done = true
	if !strings.Contains(set, "\n") { // only then can there be line ends among them
		for _, b := range taken {
			s.count(b)
		}
	} else if len(taken) > 0 {
		s.tookCR = false
	}
	return taken
}

// delimiter takes one byte of the set, if that is next.
func (s *Scanner) delimiter(set string) {
	if b := s.Peek(); b != noByte && bytes.IndexByte([]byte(set), byte(b)) >= 0 {
		s.skip()
		s.AfterCR = b == '\r'
	}
}

// Line takes a line, without its ending.
func (s *Scanner) Line() (line []byte, found bool) {
	if s.inTable = false; s.Peek() == noByte {
		return nil, false
	}
	line = s.until("\r\n")
	s.delimiter("\r\n")
	return line, true
}

// Item takes one value as INPUT # does.
func (s *Scanner) Item(numeric bool) (item []byte, found bool) {
	if s.skipAny(" \t"); numeric {
		s.skipAny(" \t\r\n")
	}
	first := s.Peek()
	s.ItemLine = s.lineEnds + 1
	switch {
	case first == noByte:
		return nil, false
	case first == '"':
		s.skip()
		item = s.until(`"`)
		s.delimiter(`"`)
	case numeric:
		item = s.until(" \t,\r\n")
	default:
		item = bytes.TrimRight(s.until(",\r\n"), " \t")
	}
	s.skipAny(" \t")
	s.inTable = s.inTable || numeric || s.Peek() == ','
	s.delimiter(",\r\n")
	return item, true
}

// Char takes one character. A byte that is not UTF-8 stands for itself.
func (s *Scanner) Char(charset text.Charset) (code rune, found bool) {
	first := s.Peek()
	if s.inTable = false; first == noByte {
		return 0, false
	}
	if !s.Binary && !utf8.FullRune(s.Window) {
		s.Window = append(bytes.Clone(s.Window), s.Refill()...)
	}
	if r, size := utf8.DecodeRune(s.Window); size > 1 && !s.Binary {
		s.Window, s.tookCR = s.Window[size:], false
		return charset.Code(r), true
	}
	if s.skip(); s.Page != nil && !s.Binary {
		return charset.Code(s.Page.DecodeByte(byte(first))), true
	}
	return rune(first), true
}

// Reset forgets what has been read ahead, and counts lines afresh.
func (s *Scanner) Reset() {
	s.Window, s.AfterCR, s.lineEnds, s.tookCR = nil, false, 0, false
}
