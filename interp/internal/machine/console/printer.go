package console

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/style"
)

// Widths on a printed line.
const (
	zoneWidth  = 14 // a comma in PRINT moves to a multiple of this
	tabWidth   = 8
	flushEvery = 32 << 10 // bytes
)

// Endless is the WIDTH that means that lines are never broken.
const Endless = 255

// Printer lays out what PRINT sends to the screen or a file.
type Printer struct {
	// Deliver writes out bytes, and raises an error if it cannot.
	Deliver func([]byte)
	// Vet returns the character to deliver for a code beyond ASCII, or raises an error. It may be nil.
	Vet func(code rune) rune

	LineEnd string
	Raw     bool   // each character is one byte, as in a binary file, and not UTF-8
	Eager   bool   // each item is delivered at once
	Width   int    // as the program has set it, or 0
	Mirror  Mirror // may be nil

	style    *style.Style
	onScreen bool // it is the console's, and not a file's

	pending     []byte // printed, and not yet delivered
	column      int    // counted from 0
	lines       int    // how many have been ended
	afterBlank  bool   // the last character was a space or a tab
	afterNumber bool   // the last item was a number, from which the style keeps text apart
}

// Mirror is a screen that shows what is printed. It does its own layout, since it wraps and a stream does not.
type Mirror interface {
	Print(item text.String)  // shows an item, on a new row if it would not fit
	Write(codes text.String) // shows characters where the cursor is
	NewLine()
	Zone()          // moves to the next print zone
	Tab(column int) // moves to a column, counted from 1
	Skip(count int) // shows spaces
	StepBack()      // moves back over a character
	Rub()           // moves back over a character, and erases it
	ShowCursor(shown bool) (was bool)
}

// withoutMirror does some printing that the mirror must not see, because it does the same in its own way.
func (p *Printer) withoutMirror(work func()) {
	mirror := p.Mirror
	p.Mirror = nil
	defer func() { p.Mirror = mirror }()
	work()
}

// Flush delivers what has been printed.
func (p *Printer) Flush() {
	if len(p.pending) == 0 {
		return
	}
	// The buffer is emptied first, so that bytes that cannot be delivered fail only once.
	data := p.pending
	p.pending = p.pending[:0]
	p.Deliver(data)
}

func (p *Printer) flushIfDue() {
	if p.Eager || len(p.pending) >= flushEvery {
		p.Flush()
	}
}

// Text prints a string.
func (p *Printer) Text(s text.String) {
	if len(s) == 0 {
		return
	}
	p.makeRoom(len(s))
	if p.afterNumber && s[0] > ' ' {
		p.Spaces(1)
	}
	if p.Mirror != nil {
		p.Mirror.Print(s)
	}

	for _, code := range s {
		p.put(code)
		if len(p.pending) >= flushEvery {
			p.Flush()
		}
	}
	p.afterBlank = numbers.IsBlank(s[len(s)-1])
	p.afterNumber = false
	p.flushIfDue()
}

// put buffers one character, and follows its effect on the column.
func (p *Printer) put(code rune) {
	switch {
	case code >= ' ':
		p.column++
	case code == '\n', code == '\r':
		p.column = 0
		if p.onScreen && p.style.CRLF {
			code = '\n' // on the PC's screen, CHR$(13) alone starts a new line
		}
		if code == '\n' {
			p.lines++
		}
	case code == '\t':
		p.column += tabWidth - p.column%tabWidth
	case code == '\b':
		p.column = max(p.column-1, 0)
	}

	switch {
	case code < utf8.RuneSelf:
		p.pending = append(p.pending, byte(code))
	case p.Raw:
		p.pending = append(p.pending, ToByte(code))
	case p.Vet != nil:
		p.pending = utf8.AppendRune(p.pending, p.Vet(code))
	default:
		p.pending = utf8.AppendRune(p.pending, p.style.Charset.Rune(code))
	}
}

// Whole prints an integer.
func (p *Printer) Whole(n int64) {
	var room [24]byte
	p.Number(strconv.AppendInt(room[:0], n, 10))
}

// Float prints a number that may have a fraction.
func (p *Printer) Float(x float64, precision numbers.Precision) {
	var room [32]byte
	if x == 0 && math.Signbit(x) && p.style.SignedZero {
		p.Number([]byte("-0"))
		return
	}
	p.Number(p.style.Numbers.Append(room[:0], x, precision))
}

// Number prints a spelled number with the spaces that the style puts around it.
func (p *Printer) Number(spelled []byte) {
	digits := bytes.TrimPrefix(spelled, []byte("-"))
	p.makeRoom(len(digits) + 2) // with a sign and a space

	start := len(p.pending)
	if p.needsSpaceBefore(spelled) {
		p.pending = append(p.pending, ' ')
	}
	p.pending = append(p.pending, spelled...)
	if p.style.Spacing == style.Padded {
		p.pending = append(p.pending, ' ')
	}

	printed := p.pending[start:]
	p.column += len(printed)
	if p.Mirror != nil {
		p.Mirror.Print(text.String(string(printed)))
	}
	p.afterBlank = false
	p.afterNumber = p.style.Spacing == style.Apart
	p.flushIfDue()
}

func (p *Printer) needsSpaceBefore(number []byte) bool {
	switch p.style.Spacing {
	case style.Leading:
		return true
	case style.Padded:
		return number[0] != '-'
	case style.Apart:
		return p.column > 0 && !p.afterBlank
	}
	return false
}

// Newline ends the line.
func (p *Printer) Newline() {
	p.pending = append(p.pending, p.LineEnd...)
	if p.Mirror != nil {
		p.Mirror.NewLine()
	}
	p.startLine()
	p.flushIfDue()
}

// startLine counts a new line, and prints nothing.
func (p *Printer) startLine() {
	p.column = 0
	p.afterNumber = false
	p.lines++
}

// Spaces prints count spaces.
func (p *Printer) Spaces(count int) {
	if p.Mirror != nil {
		p.Mirror.Skip(count)
	}
	for range count {
		p.put(' ')
	}
	if count > 0 {
		p.afterBlank = true
		p.afterNumber = false
	}
	p.flushIfDue()
}

// wrap takes a count of columns modulo the width of the screen, in the styles that do so.
func (p *Printer) wrap(columns int) int {
	if !p.onScreen || p.style.Width == 0 {
		return columns
	}
	return columns % p.lineWidth()
}

// lineWidth returns how many columns a line has, or 0 if that is not limited.
func (p *Printer) lineWidth() int {
	// In a style whose screen has no width, WIDTH does not give it one.
	if p.onScreen && (p.Width == 0 || p.style.Width == 0) {
		return p.style.Width
	}
	return p.Width
}

// Skip prints the spaces of SPC(count).
func (p *Printer) Skip(count int) { p.Spaces(p.wrap(count)) }

// SetWidth sets the length at which a file's lines are broken. An omitted width changes nothing.
func (p *Printer) SetWidth(columns int64) {
	if optional.Within(columns, 0, Endless, "the width") {
		p.Width = int(columns)
	}
}

// makeRoom starts a new line in a file that has a WIDTH, if an item would pass that.
func (p *Printer) makeRoom(length int) {
	hasWidth := !p.onScreen && p.Width > 0 && p.Width != Endless
	if hasWidth && p.column > 0 && p.column+length > p.Width {
		p.Newline()
	}
}

// Zone does the comma of PRINT: it moves to the next print zone, or from the last whole one to a new line.
func (p *Printer) Zone() {
	if p.Mirror != nil {
		p.Mirror.Zone()
		p.withoutMirror(p.Zone)
		return
	}
	if p.isInLastZone() {
		p.Newline()
	} else {
		p.Spaces(zoneWidth - p.column%zoneWidth)
	}
}

func (p *Printer) isInLastZone() bool {
	width := p.lineWidth()
	if width < zoneWidth || width == Endless {
		return false
	}
	// The column keeps counting where a long line wraps on the screen.
	zone := (p.column % width) / zoneWidth
	wholeZones := width / zoneWidth
	return zone+1 >= wholeZones
}

// Tab moves to a column, counted from 1, on the next line if it has been passed.
func (p *Printer) Tab(column int) {
	if p.Mirror != nil {
		p.Mirror.Tab(column)
		p.withoutMirror(func() { p.Tab(column) })
		return
	}
	target := p.wrap(max(column, 1) - 1)
	if p.column > target {
		p.Newline()
	}
	p.Spaces(target - p.column)
}

// ToByte returns the byte that stands for a character in a binary or random file.
func ToByte(code rune) byte {
	if code > 255 {
		diag.Raise(diag.IllegalCall, "a binary or random file holds only characters with codes up to 255")
	}
	return byte(code)
}

// Column returns the cursor's column, counted from 1.
func (p *Printer) Column() int { return p.column + 1 }

// NewPrinter returns a printer for a file, which passes its bytes to deliver.
func NewPrinter(s *style.Style, deliver func([]byte)) *Printer {
	return &Printer{style: s, Deliver: deliver, LineEnd: "\n"}
}

// Style returns the style in which p prints.
func (p *Printer) Style() *style.Style { return p.style }

// Pending returns how many bytes have been printed and not yet delivered.
func (p *Printer) Pending() int { return len(p.pending) }

// ResetColumn counts columns from here, as at the start of a record.
func (p *Printer) ResetColumn() { p.column = 0 }
