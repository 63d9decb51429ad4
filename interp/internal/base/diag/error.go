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

	// Joins has, for a line that is continued over several rows, the characters in each row but the last.
	Joins []int
	// Shift is how many characters longer Text is than the line in File, because its number has been added or changed.
	Shift int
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

// InFile returns the row and the column of p in its file. Both count from 1, and the column counts characters.
func (p Pos) InFile() (row, column int) {
	row = p.Line.Row
	column = utf8.RuneCountInString(p.Line.Text[:p.Start])
	column = max(column-p.Line.Shift, 0)

	// In a continued line, pass the rows that end before p.
	for _, length := range p.Line.Joins {
		if column < length {
			break
		}
		row++
		column -= length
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
	Hint string // more about this case than the Kind's message says, or ""

	Within   Quotation // the part of a string that is at fault, if one is
	WantsKey bool      // an EndOfInput came while the program waited for a key, not a line
}

// Quotation picks out part of a string's value, such as the bad note in a tune for PLAY.
type Quotation struct {
	Text     string // the whole string
	From, To int    // the part, counted in characters from 0; To is just past it
}

// Narrow moves the error's position to the part that Within picks out, if the string is a literal at that position.
func (e *Error) Narrow() {
	if e.Within.Text == "" || e.Pos.Line == nil {
		return
	}
	quote := strings.Index(e.Pos.Line.Text[e.Pos.Start:e.Pos.End], `"`+e.Within.Text)
	if quote < 0 {
		return
	}

	// The quotation counts characters, and a span counts bytes.
	chars := []rune(e.Within.Text)
	start := int(e.Pos.Start) + quote + len(`"`)
	offset := func(count int) int32 {
		before := string(chars[:min(count, len(chars))])
		return int32(start + len(before))
	}
	e.Pos.Span = Span{offset(e.Within.From), offset(e.Within.To)}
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
			return '␀' + r // Unicode has the pictures in the order of the controls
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

// On returns a copy of e that is placed on a line. Lines with the same text may share a tree, and so its errors.
func (e Error) On(line *Line) *Error {
	e.Pos.Line = line
	return &e
}
