// Package macro reads the strings of DRAW and PLAY, whose languages share their numbers, variables and substrings.
package macro

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// Variables finds what a string names. Each method raises an error if there is no such variable.
type Variables interface {
	Named(name string, subscripts []int64) (ir.Value, ir.Type)
	// At takes the address that VARPTR$ gives.
	At(address int) (ir.Value, ir.Type)
}

// Limits, for a string that calls itself or many others.
const (
	deepest      = 64
	mostCommands = 2_000_000
)

// Reader takes a string apart. Its methods raise an error that points at the place.
type Reader struct {
	// Pause, if set, is called every so many commands.
	Pause func()

	variables Variables
	source
	callers  []source
	commands int
}

type source struct {
	text      text.String
	at, start int // start is that of the command in hand
}

// NewReader returns a reader for a string.
func NewReader(s text.String, variables Variables) *Reader {
	return &Reader{source: source{text: s}, variables: variables}
}

// Fail raises the error for a bad command.
func (r *Reader) Fail(hint string) { r.failAs(diag.IllegalCall, hint) }

func (r *Reader) failAs(kind diag.Kind, hint string) {
	const shown = 12
	rest := r.text[r.start:]
	quoted := diag.Printable(string(rest[:min(len(rest), shown)]))
	panic(&diag.Error{
		Kind: kind, Hint: fmt.Sprintf(`at character %d, "%s": %s`, r.start+1, quoted, hint),
		Within: diag.Quotation{Text: string(r.text), From: r.start, To: max(r.at, r.start+1)},
	})
}

func (r *Reader) peek() rune {
	for r.at < len(r.text) && (r.text[r.at] == ' ' || r.text[r.at] == '\t') {
		r.at++
	}
	if r.at == len(r.text) {
		return -1
	}
	return unicode.ToUpper(r.text[r.at])
}

// Accept takes the next character if it is one of a set, and returns it or 0.
func (r *Reader) Accept(set string) rune {
	next := r.peek()
	if next < 0 || !strings.ContainsRune(set, next) {
		return 0
	}
	r.at++
	return next
}

// Expect takes a character that must be next.
func (r *Reader) Expect(wanted rune) {
	if r.Accept(string(wanted)) == 0 {
		r.Fail("expected " + string(wanted))
	}
}

// More tells whether another command follows.
func (r *Reader) More() bool {
	for r.Accept(";"); r.peek() < 0 && len(r.callers) > 0; r.Accept(";") {
		last := len(r.callers) - 1
		r.source, r.callers = r.callers[last], r.callers[:last]
	}
	return r.peek() >= 0
}

// Letter starts a command, and returns its letter as a capital.
func (r *Reader) Letter() rune {
	letter := r.peek()
	r.start, r.at = r.at, r.at+1
	if r.commands++; r.commands > mostCommands {
		r.failAs(diag.OutOfMemory, fmt.Sprintf("the limit is %d commands in a string and those that it calls", mostCommands))
	}
	if r.commands%16 == 0 && r.Pause != nil {
		r.Pause()
	}
	return letter
}

// AtSign tells whether + or - is next.
func (r *Reader) AtSign() bool { return r.peek() == '+' || r.peek() == '-' }

// AtNumber tells whether a number with no sign is next.
func (r *Reader) AtNumber() bool { return r.peek() == '=' || r.peek() >= '0' && r.peek() <= '9' }

// OptionalNumber is Number for one that may be left out.
func (r *Reader) OptionalNumber(lowest, highest, otherwise int) int {
	if !r.AtSign() && !r.AtNumber() {
		return otherwise
	}
	return r.Number(lowest, highest)
}

// Number reads digits, or = and a variable.
func (r *Reader) Number(lowest, highest int) int {
	sign, n := 1.0, 0.0
	if r.Accept("+-") == '-' {
		sign = -1
	}
	switch {
	case !r.AtNumber():
		r.Fail("expected a number")
	case r.Accept("=") != 0:
		n = r.numberIn(r.variable(true))
	default:
		n = r.digits()
	}
	if n = math.Round(sign * n); !(n >= float64(lowest) && n <= float64(highest)) {
		r.Fail(fmt.Sprintf("the number must be from %d to %d", lowest, highest))
	}
	return int(n)
}

func (r *Reader) digits() (n float64) {
	for r.peek() >= '0' && r.peek() <= '9' {
		n = float64(n*10) + float64(r.Accept("0123456789")-'0')
	}
	return n
}

func (r *Reader) numberIn(v ir.Value, t ir.Type) float64 {
	if t == ir.String {
		r.failAs(diag.TypeMismatch, "expected a number, and this is a string")
	}
	if t.IsInt() {
		return float64(v.Int)
	}
	return v.Float
}

// Substring reads a variable, and goes on with the commands in it.
func (r *Reader) Substring() {
	v, t := r.variable(true)
	if t != ir.String {
		r.failAs(diag.TypeMismatch, "expected a string, and this is a number")
	}
	if len(r.callers) == deepest {
		r.failAs(diag.OutOfMemory, fmt.Sprintf("the limit is %d strings within each other; this one may call itself", deepest))
	}
	r.callers, r.source = append(r.callers, r.source), source{text: v.Text}
}

// variable reads the three characters of VARPTR$, or a name and then, if it stands alone, a semicolon.
func (r *Reader) variable(alone bool) (ir.Value, ir.Type) {
	const highestType = 20
	if rest := r.text[r.at:]; len(rest) >= 3 && rest[0] <= highestType && rest[0] != '\t' {
		r.at += 3
		return r.variables.At(int(rest[1]&255 | rest[2]&255<<8))
	}
	if !unicode.IsLetter(r.peek()) {
		r.Fail("expected a variable's name and a semicolon, or VARPTR$ of one")
	}
	start := r.at
	for r.at < len(r.text) && (unicode.IsLetter(r.text[r.at]) || strings.ContainsRune("0123456789._$%&!#", r.text[r.at])) {
		r.at++
	}
	name := string(r.text[start:r.at])
	var subscripts []int64
	for more := alone && r.Accept("([") != 0; more; more = r.Accept(",") != 0 {
		if r.AtNumber() {
			subscripts = append(subscripts, int64(min(r.digits(), math.MaxInt32)))
		} else {
			subscripts = append(subscripts, int64(math.Round(r.numberIn(r.variable(false)))))
		}
	}
	if subscripts != nil && r.Accept(")]") == 0 {
		r.Fail("expected )")
	}
	if alone {
		r.Expect(';')
	}
	return r.variables.Named(name, subscripts)
}
