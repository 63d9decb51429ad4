package device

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
	noByte   = -1
	dosEnd   = 0x1a
	readSize = 32 << 10
)

// A scanner takes lines, items and characters from a stream of bytes.
type scanner struct {
	window  []byte
	refill  func() []byte    // returns nothing at the end
	page    *charmap.Charmap // of the bytes that are not UTF-8, if the user has named one
	binary  bool             // no byte has a meaning
	afterCR bool             // a line feed that comes next belongs to the last line
	inTable bool             // the last thing taken was an item, and the items include numbers or have commas between

	lineEnds int  // how many have been taken
	tookCR   bool // it was the last byte taken, so a line feed ends no further line
	itemLine int  // where the last item started, counted from 1
}

// peek returns the next byte, or noByte.
func (s *scanner) peek() int {
	for {
		if len(s.window) == 0 {
			if s.window = s.refill(); len(s.window) == 0 {
				return noByte
			}
		}
		b, paired := s.window[0], s.afterCR
		s.afterCR = false
		switch {
		case paired && b == '\n':
			s.skip()
		case b == dosEnd && !s.binary:
			return noByte
		default:
			return int(b)
		}
	}
}

func (s *scanner) skip() {
	s.count(s.window[0])
	s.window = s.window[1:]
}

// count keeps track of the line as a byte is taken.
func (s *scanner) count(b byte) {
	if b == '\r' || b == '\n' && !s.tookCR {
		s.lineEnds++
	}
	s.tookCR = b == '\r'
}

// atEnd overlooks the blank lines that an editor leaves after a table.
func (s *scanner) atEnd() bool {
	const mostBlanks = 1024
	for s.inTable && s.peek() != noByte {
		if rest := bytes.TrimLeft(s.window, " \t\r\n"); len(rest) > 0 || len(s.window) > mostBlanks {
			return len(rest) > 0 && rest[0] == dosEnd
		}
		more := s.refill()
		if s.window = append(bytes.Clone(s.window), more...); len(more) == 0 {
			return true
		}
	}
	return s.peek() == noByte
}

func (s *scanner) skipAny(set string) {
	for b := s.peek(); b != noByte && bytes.IndexByte([]byte(set), byte(b)) >= 0; b = s.peek() {
		s.skip()
	}
}

// until takes the bytes before the first of the set. If a read is interrupted, they are put back.
func (s *scanner) until(set string) (taken []byte) {
	if !s.binary {
		set += "\x1a"
	}
	done := false
	defer func() {
		if !done {
			s.window = append(taken, s.window...)
		}
	}()
	for !done && s.peek() != noByte {
		end := bytes.IndexAny(s.window, set)
		if done = end >= 0; !done {
			end = len(s.window)
		}
		taken, s.window = append(taken, s.window[:end]...), s.window[end:]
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
func (s *scanner) delimiter(set string) {
	if b := s.peek(); b != noByte && bytes.IndexByte([]byte(set), byte(b)) >= 0 {
		s.skip()
		s.afterCR = b == '\r'
	}
}

func (s *scanner) line() (line []byte, found bool) {
	if s.inTable = false; s.peek() == noByte {
		return nil, false
	}
	line = s.until("\r\n")
	s.delimiter("\r\n")
	return line, true
}

// item takes one value as INPUT # does.
func (s *scanner) item(numeric bool) (item []byte, found bool) {
	if s.skipAny(" \t"); numeric {
		s.skipAny(" \t\r\n")
	}
	first := s.peek()
	s.itemLine = s.lineEnds + 1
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
	s.inTable = s.inTable || numeric || s.peek() == ','
	s.delimiter(",\r\n")
	return item, true
}

// char takes one character. A byte that is not UTF-8 stands for itself.
func (s *scanner) char(charset text.Charset) (code rune, found bool) {
	first := s.peek()
	if s.inTable = false; first == noByte {
		return 0, false
	}
	if !s.binary && !utf8.FullRune(s.window) {
		s.window = append(bytes.Clone(s.window), s.refill()...)
	}
	if r, size := utf8.DecodeRune(s.window); size > 1 && !s.binary {
		s.window, s.tookCR = s.window[size:], false
		return charset.Code(r), true
	}
	if s.skip(); s.page != nil && !s.binary {
		return charset.Code(s.page.DecodeByte(byte(first))), true
	}
	return rune(first), true
}
