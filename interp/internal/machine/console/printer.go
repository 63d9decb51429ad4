package console

import (
	"bytes"
	"cmp"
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
	zoneWidth  = 14
	Endless    = 255 // as a width
	flushEvery = 32 << 10
)

// Printer lays out what PRINT sends to the screen or a file.
type Printer struct {
	style    *style.Style
	Deliver  func([]byte)         // raises an error if it cannot
	Vet      func(code rune) rune // returns the character to deliver, or raises an error; may be nil
	LineEnd  string
	Raw      bool // one byte for each character, as in a binary file
	Eager    bool // deliver at once
	onScreen bool // a carriage return starts a new line

	Width  int    // as the program has set it, or 0
	Mirror Mirror // may be nil

	pending     []byte
	column      int // counted from 0
	lines       int // how many have been ended
	afterBlank  bool
	afterNumber bool
}

// Mirror is a screen that shows what is printed. It does its own layout, since it wraps and a stream does not.
type Mirror interface {
	Print(item text.String)
	Write(codes text.String)
	NewLine()
	Zone()
	Tab(column int)
	Skip(count int)
	StepBack()
	Rub()
	ShowCursor(shown bool) (was bool)
}

// apart does some work that the mirror has done already in its own way.
func (p *Printer) apart(work func()) {
	defer func(mirror Mirror) { p.Mirror = mirror }(p.Mirror)
	p.Mirror = nil
	work()
}

// Flush delivers what has been printed.
func (p *Printer) Flush() {
	if pending := p.pending; len(pending) > 0 {
		p.pending = p.pending[:0]
		p.Deliver(pending)
	}
}

func (p *Printer) settle() {
	if p.Eager || len(p.pending) >= flushEvery {
		p.Flush()
	}
}

// Text prints a string.
func (p *Printer) Text(s text.String) {
	if len(s) == 0 {
		return
	}
	if p.makeRoom(len(s)); p.afterNumber && s[0] > ' ' {
		p.Spaces(1)
	}
	if p.Mirror != nil {
		p.Mirror.Print(s)
	}
	for _, code := range s {
		if p.put(code); len(p.pending) >= flushEvery {
			p.Flush()
		}
	}
	p.afterBlank, p.afterNumber = numbers.IsBlank(s[len(s)-1]), false
	p.settle()
}

func (p *Printer) put(code rune) {
	switch {
	case code >= ' ':
		p.column++
	case code == '\n', code == '\r':
		p.column = 0
		if p.onScreen && p.style.CRLF {
			code = '\n'
		}
		if code == '\n' {
			p.lines++
		}
	case code == '\t':
		p.column += 8 - p.column%8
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
	p.makeRoom(len(bytes.TrimPrefix(spelled, []byte("-"))) + 2) // with its sign and a space
	before := len(p.pending)
	spacing := p.style.Spacing
	if spacing == style.Leading || spacing == style.Padded && spelled[0] != '-' || spacing == style.Apart && p.column > 0 && !p.afterBlank {
		p.pending = append(p.pending, ' ')
	}
	if p.pending = append(p.pending, spelled...); spacing == style.Padded {
		p.pending = append(p.pending, ' ')
	}
	if p.column += len(p.pending) - before; p.Mirror != nil {
		p.Mirror.Print(text.String(string(p.pending[before:])))
	}
	p.afterBlank, p.afterNumber = false, spacing == style.Apart
	p.settle()
}

// Newline ends the line.
func (p *Printer) Newline() {
	if p.pending = append(p.pending, p.LineEnd...); p.Mirror != nil {
		p.Mirror.NewLine()
	}
	p.startLine()
	p.settle()
}

func (p *Printer) startLine() {
	p.column, p.afterNumber = 0, false
	p.lines++
}

// Spaces prints count spaces.
func (p *Printer) Spaces(count int) {
	if p.Mirror != nil {
		p.Mirror.Skip(count)
	}
	for range count {
		p.put(' ')
		p.afterBlank, p.afterNumber = true, false
	}
	p.settle()
}

// round takes a count of columns modulo the width of the screen, in the styles that do.
func (p *Printer) round(columns int) int {
	if !p.onScreen || p.style.Width == 0 {
		return columns
	}
	return columns % cmp.Or(p.Width, p.style.Width)
}

// Skip is SPC.
func (p *Printer) Skip(count int) { p.Spaces(p.round(count)) }

// SetWidth is WIDTH for a file.
func (p *Printer) SetWidth(columns int64) {
	if optional.Within(columns, 0, Endless, "the width") {
		p.Width = int(columns)
	}
}

// makeRoom starts a new line in a file that has a WIDTH, if an item would pass that.
func (p *Printer) makeRoom(length int) {
	if !p.onScreen && p.Width > 0 && p.Width != Endless && p.column > 0 && p.column+length > p.Width {
		p.Newline()
	}
}

// Zone moves to the next print zone, or from the last whole one to a new line.
func (p *Printer) Zone() {
	if p.Mirror != nil {
		p.Mirror.Zone()
		p.apart(p.Zone)
		return
	}
	width := p.Width
	if p.onScreen && (p.Width == 0 || p.style.Width == 0) {
		width = p.style.Width
	}
	if width >= zoneWidth && width != Endless && p.column%width/zoneWidth+1 >= width/zoneWidth {
		p.Newline()
	} else {
		p.Spaces(zoneWidth - p.column%zoneWidth)
	}
}

// Tab moves to a column, counted from 1, on the next line if it has been passed.
func (p *Printer) Tab(column int) {
	if p.Mirror != nil {
		p.Mirror.Tab(column)
		p.apart(func() { p.Tab(column) })
		return
	}
	column = p.round(max(column, 1) - 1)
	if p.column > column {
		p.Newline()
	}
	p.Spaces(column - p.column)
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

// NewPrinter returns a printer for a file, in a style that may change later.
func NewPrinter(manner *style.Style, deliver func([]byte)) *Printer {
	return &Printer{style: manner, Deliver: deliver, LineEnd: "\n"}
}

// Style returns the style in which p prints.
func (p *Printer) Style() *style.Style { return p.style }

// Pending returns how many bytes have been printed and not yet delivered.
func (p *Printer) Pending() int { return len(p.pending) }

// ResetColumn counts columns from here, as at the start of a record.
func (p *Printer) ResetColumn() { p.column = 0 }
