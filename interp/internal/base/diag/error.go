// Package diag describes what went wrong and where.
//
// An Error holds a Kind, which is the same in every dialect, and a position.
// A Wording turns the Kind into one dialect's message.
package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// NoNumber is the Number of a line that has none.
const NoNumber = -1

// Line is one line of source, as typed.
type Line struct {
	Text   string
	File   string // empty at the prompt
	Row    int    // counted from 1 within File
	Number int    // the BASIC line number, or NoNumber

	Joins []int // the length of each row but the last, if it is continued
	Shift int   // how many more characters start it than in File, where the editor has numbered it
}

// TraceMark returns what TRON prints as l starts.
func (l *Line) TraceMark() string {
	if l.Number == NoNumber {
		return "[" + strconv.Itoa(l.Row) + "]"
	}
	return "[" + strconv.Itoa(l.Number) + "]"
}

// Span is a range of bytes within a line.
type Span struct{ Start, End int32 }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Where lets anything that embeds a Span report it.
func (s Span) Where() Span { return s }

// Pos is a place in the source. Line is nil where there is none.
type Pos struct {
	Line *Line
	Span
}

// Number returns the BASIC line number of p, or NoNumber.
func (p Pos) Number() int {
	if p.Line == nil {
		return NoNumber
	}
	return p.Line.Number
}

// InFile returns the row and the column of p, which counts characters from 1.
func (p Pos) InFile() (row, column int) {
	row, column = p.Line.Row, max(utf8.RuneCountInString(p.Line.Text[:p.Start])-p.Line.Shift, 0)
	for _, length := range p.Line.Joins {
		if column < length {
			break
		}
		row, column = row+1, column-length
	}
	return row, column + 1
}

// Location returns "FILE:LINE:COLUMN:", or "" for a line that is in no file.
func (p Pos) Location() string {
	if p.Line == nil || p.Line.File == "" {
		return ""
	}
	row, column := p.InFile()
	return Printable(p.Line.File) + ":" + strconv.Itoa(row) + ":" + strconv.Itoa(column) + ":"
}

// Error is a BASIC error.
type Error struct {
	Kind Kind
	Pos  Pos
	Hint string

	Within   Quotation // the part of a string that is at fault, if one is
	WantsKey bool      // an EndOfInput came while the program waited for a key, not a line
}

// Quotation is some characters of a string.
type Quotation struct {
	Text     string
	From, To int
}

// Narrow moves the position to the quotation, if its string is written there.
func (e *Error) Narrow() {
	if e.Within.Text == "" || e.Pos.Line == nil {
		return
	}
	if at := strings.Index(e.Pos.Line.Text[e.Pos.Start:e.Pos.End], `"`+e.Within.Text); at >= 0 {
		chars, start := []rune(e.Within.Text), int(e.Pos.Start)+at+1
		offset := func(count int) int32 { return int32(start + len(string(chars[:min(count, len(chars))]))) }
		e.Pos.Span = Span{offset(e.Within.From), offset(e.Within.To)}
	}
}

// New returns an error that has no position yet.
func New(kind Kind, hint string) *Error { return &Error{Kind: kind, Hint: hint} }

// Raise abandons the current operation. The parser, the checker and the VM
// each recover at their entry point, where they know the position.
func Raise(kind Kind, hint string) { panic(New(kind, hint)) }

// Catch runs work and returns the error that it raised, if any. Any other
// panic is a defect in the engine, and becomes an Internal error so that
// the user's program outlives it.
func Catch(work func()) (err *Error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			err = cause
		default:
			err = New(Internal, fmt.Sprintf("this is a fault in basic itself: %v", cause))
		}
	}()
	work()
	return nil
}

// Printable replaces the characters that a terminal would obey with pictures of them.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return r
		case r < ' ':
			return '␀' + r
		case r == 0x7f:
			return '␡'
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, s)
}

// Error lets an Error pass through code that expects Go's errors.
func (e *Error) Error() string { return Classic.Text(e.Kind) }

// On returns a copy of an error from a tree, which several lines may share, with the line that it is on.
func (e Error) On(line *Line) *Error {
	e.Pos.Line = line
	return &e
}
