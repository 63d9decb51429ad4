// Package scan takes lines, items and characters from a file or a pipe, by the rules of INPUT # and its relatives.
//
// A line ends at CR, LF or both. Text ends at Ctrl-Z, as under DOS.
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
	ctrlZ  = 0x1a
)

// A Scanner takes lines, items and characters from a stream of bytes.
type Scanner struct {
	Window []byte           // the bytes that have been read from the stream, and not yet taken
	Refill func() []byte    // reads more of the stream; returns nothing at its end, and may raise an error
	Page   *charmap.Charmap // the code page of bytes that are not UTF-8, if the user has named one
	Binary bool             // Ctrl-Z is an ordinary byte, and nothing is UTF-8

	// AfterCR is set when a line has ended at a CR, so that an LF that comes next is dropped.
	// Looking for the LF at once would make a pipe wait.
	AfterCR bool
	// ItemLine is the line on which the last item started, counted from 1.
	ItemLine int

	inTable  bool // the last thing taken was an item, and the items include numbers or have commas between
	lineEnds int  // how many have been taken
	tookCR   bool // the last byte taken was a CR, so an LF ends no further line
}

// Reset forgets what has been read ahead, and counts lines afresh.
func (s *Scanner) Reset() {
	s.Window = nil
	s.AfterCR = false
	s.lineEnds = 0
	s.tookCR = false
}

// Peek returns the next byte without taking it, or -1 at the end.
func (s *Scanner) Peek() int {
	for {
		if len(s.Window) == 0 {
			s.Window = s.Refill()
		}
		if len(s.Window) == 0 {
			return noByte
		}

		b := s.Window[0]
		endsCRLF := s.AfterCR && b == '\n'
		s.AfterCR = false
		switch {
		case endsCRLF:
			s.skip()
		case b == ctrlZ && !s.Binary:
			return noByte
		default:
			return int(b)
		}
	}
}

// nextIsIn reports whether the next byte is in a set.
func (s *Scanner) nextIsIn(set string) bool {
	b := s.Peek()
	return b != noByte && strings.IndexByte(set, byte(b)) >= 0
}

// skip takes the byte that Peek has seen.
func (s *Scanner) skip() {
	s.countLines(s.Window[0])
	s.Window = s.Window[1:]
}

func (s *Scanner) skipAny(set string) {
	for s.nextIsIn(set) {
		s.skip()
	}
}

// skipDelimiter takes one byte of the set, if that is next.
func (s *Scanner) skipDelimiter(set string) {
	if s.nextIsIn(set) {
		s.AfterCR = s.Window[0] == '\r'
		s.skip()
	}
}

// countLines keeps track of the line number as a byte is taken.
func (s *Scanner) countLines(b byte) {
	if b == '\r' || (b == '\n' && !s.tookCR) {
		s.lineEnds++
	}
	s.tookCR = b == '\r'
}

// extend reads more of the stream onto the end of the window, and reports whether there was any.
func (s *Scanner) extend() bool {
	more := s.Refill()
	s.Window = append(bytes.Clone(s.Window), more...)
	return len(more) > 0
}

// AtEnd reports whether nothing is left to read. After a table of items, blank lines count as nothing:
// editors leave them at the end of a file, and a loop on EOF would try to read one more row from them.
func (s *Scanner) AtEnd() bool {
	const mostBlanks = 1024
	for s.inTable && s.Peek() != noByte {
		rest := bytes.TrimLeft(s.Window, " \t\r\n")
		if len(rest) > 0 {
			return rest[0] == ctrlZ
		}
		if len(s.Window) > mostBlanks {
			return false
		}
		if !s.extend() {
			return true
		}
	}
	return s.Peek() == noByte
}

// until takes the bytes before the first that is in the set.
func (s *Scanner) until(set string) (taken []byte) {
	if !s.Binary {
		set += string(rune(ctrlZ))
	}

	// Refill panics if the user interrupts a read. The bytes are then put back, so that the next read has them.
	interrupted := true
	defer func() {
		if interrupted {
			s.Window = append(taken, s.Window...)
		}
	}()
	found := false
	for !found && len(taken) <= MaxInputLine && s.Peek() != noByte {
		end := bytes.IndexAny(s.Window, set)
		found = end >= 0
		if !found {
			end = len(s.Window)
		}
		taken = append(taken, s.Window[:end]...)
		s.Window = s.Window[end:]
	}
	interrupted = false

	if len(taken) > MaxInputLine {
		diag.Raise(diag.LineTooLong, fmt.Sprintf("the limit is %d bytes in a line of input", MaxInputLine))
	}
	maySpanLines := !strings.Contains(set, "\n")
	if maySpanLines {
		for _, b := range taken {
			s.countLines(b)
		}
	} else if len(taken) > 0 {
		s.tookCR = false
	}
	return taken
}

// Line takes a line, and returns it without its ending.
func (s *Scanner) Line() (line []byte, found bool) {
	s.inTable = false
	if s.Peek() == noByte {
		return nil, false
	}
	line = s.until("\r\n")
	s.skipDelimiter("\r\n")
	return line, true
}

// Item takes one value as INPUT # does. It ends at its closing quote if it has one, and otherwise at a comma or
// the end of the line. A number also ends at a blank.
func (s *Scanner) Item(numeric bool) (item []byte, found bool) {
	s.skipAny(" \t")
	if numeric {
		// An empty line is an empty string, but it is not a number.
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
		s.skipDelimiter(`"`)
	case numeric:
		item = s.until(" \t,\r\n")
	default:
		item = bytes.TrimRight(s.until(",\r\n"), " \t")
	}

	s.skipAny(" \t")
	s.inTable = s.inTable || numeric || s.Peek() == ','
	s.skipDelimiter(",\r\n")
	return item, true
}

// Char takes one character, and returns its code in charset. A byte that is not UTF-8 is looked up in Page, or
// with no Page is its own code.
func (s *Scanner) Char(charset text.Charset) (code rune, found bool) {
	first := s.Peek()
	s.inTable = false
	if first == noByte {
		return 0, false
	}
	if s.Binary {
		s.skip()
		return rune(first), true
	}

	// The window may end in the middle of a character.
	if !utf8.FullRune(s.Window) {
		s.extend()
	}
	r, size := utf8.DecodeRune(s.Window)
	if size > 1 {
		s.Window = s.Window[size:]
		s.tookCR = false
		return charset.Code(r), true
	}

	s.skip()
	if s.Page != nil {
		return charset.Code(s.Page.DecodeByte(byte(first))), true
	}
	return rune(first), true
}
