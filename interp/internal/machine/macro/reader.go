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
	"basic/interp/internal/machine/numbers"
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
// Spaces and tabs between the parts do not count, and nor does case.
type Reader struct {
	// Pause, if set, is called every so many commands, so that a long string can be interrupted.
	Pause func()

	source
	variables Variables
	callers   []source // the strings that are waiting for a substring to end
	commands  int      // how many have been read
}

// A source is a string that is being read.
type source struct {
	text  text.String
	at    int // the index of the next character
	start int // the index of the current command
}

// endOfText is what peek returns after the last character.
const endOfText = -1

// NewReader returns a reader for a string.
func NewReader(s text.String, variables Variables) *Reader {
	return &Reader{source: source{text: s}, variables: variables}
}

// Fail raises the error for a bad command.
func (r *Reader) Fail(hint string) { r.failAs(diag.IllegalCall, hint) }

func (r *Reader) failAs(kind diag.Kind, hint string) {
	const mostQuoted = 12
	rest := r.text[r.start:]
	quoted := diag.Printable(string(rest[:min(len(rest), mostQuoted)]))
	panic(&diag.Error{
		Kind: kind,
		Hint: fmt.Sprintf(`at character %d, "%s": %s`, r.start+1, quoted, hint),
		Within: diag.Quotation{
			Text: string(r.text),
			From: r.start,
			To:   max(r.at, r.start+1),
		},
	})
}

// peek skips blanks, and returns the next character as a capital.
func (r *Reader) peek() rune {
	for r.at < len(r.text) && numbers.IsBlank(r.text[r.at]) {
		r.at++
	}
	if r.at == len(r.text) {
		return endOfText
	}
	return unicode.ToUpper(r.text[r.at])
}

// Accept takes the next character if it is one of a set, and returns it. Otherwise it returns 0.
func (r *Reader) Accept(set string) rune {
	next := r.peek()
	if next == endOfText || !strings.ContainsRune(set, next) {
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

// More tells whether another command follows. At the end of a substring, it goes back to the string that called it.
func (r *Reader) More() bool {
	for {
		r.Accept(";")
		if r.peek() != endOfText {
			return true
		}
		if len(r.callers) == 0 {
			return false
		}
		last := len(r.callers) - 1
		r.source = r.callers[last]
		r.callers = r.callers[:last]
	}
}

// Letter starts a command, and returns its letter as a capital.
func (r *Reader) Letter() rune {
	const pauseEvery = 16
	letter := r.peek()
	r.start = r.at
	r.at++

	r.commands++
	if r.commands > mostCommands {
		hint := fmt.Sprintf("the limit is %d commands in a string and those that it calls", mostCommands)
		r.failAs(diag.OutOfMemory, hint)
	}
	if r.commands%pauseEvery == 0 && r.Pause != nil {
		r.Pause()
	}
	return letter
}

// AtSign tells whether + or - is next.
func (r *Reader) AtSign() bool { return r.peek() == '+' || r.peek() == '-' }

// AtNumber tells whether a number with no sign is next.
func (r *Reader) AtNumber() bool { return r.peek() == '=' || r.atDigit() }

func (r *Reader) atDigit() bool {
	next := r.peek()
	return next >= '0' && next <= '9'
}

// OptionalNumber is Number for one that may be left out.
func (r *Reader) OptionalNumber(lowest, highest, otherwise int) int {
	if !r.AtSign() && !r.AtNumber() {
		return otherwise
	}
	return r.Number(lowest, highest)
}

// Number reads a whole number from lowest to highest. After any sign, it is digits, or = and a variable.
func (r *Reader) Number(lowest, highest int) int {
	isNegative := r.Accept("+-") == '-'
	if !r.AtNumber() {
		r.Fail("expected a number")
	}

	var n float64
	if r.Accept("=") != 0 {
		n = math.Round(r.numberIn(r.variable()))
	} else {
		n = r.digits()
	}
	if isNegative {
		n = -n
	}

	isInRange := n >= float64(lowest) && n <= float64(highest) // NaN is not
	if !isInRange {
		r.Fail(fmt.Sprintf("the number must be from %d to %d", lowest, highest))
	}
	return int(n)
}

// digits reads a run of digits. It returns a float, so that a long run cannot wrap round into range.
func (r *Reader) digits() (n float64) {
	for r.atDigit() {
		digit := r.text[r.at] - '0'
		r.at++
		n = float64(n*10) + float64(digit)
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

// Substring reads a string variable, for the command X. The commands in it are then read before the rest.
func (r *Reader) Substring() {
	v, t := r.variable()
	if t != ir.String {
		r.failAs(diag.TypeMismatch, "expected a string, and this is a number")
	}
	if len(r.callers) == deepest {
		hint := fmt.Sprintf("the limit is %d strings within each other; this one may call itself", deepest)
		r.failAs(diag.OutOfMemory, hint)
	}
	r.callers = append(r.callers, r.source)
	r.source = source{text: v.Text}
}

// variable reads what VARPTR$ gives, or else a name with any subscripts and then a semicolon.
func (r *Reader) variable() (ir.Value, ir.Type) {
	if r.atPointer() {
		return r.pointer()
	}
	name := r.name()
	subscripts := r.subscripts()
	r.Expect(';')
	return r.variables.Named(name, subscripts)
}

// What VARPTR$ gives is a code for the variable's type, and then the low and high bytes of its address.
const (
	pointerLength   = 3
	highestTypeCode = 20
)

func (r *Reader) atPointer() bool {
	rest := r.text[r.at:]
	return len(rest) >= pointerLength && rest[0] <= highestTypeCode && rest[0] != '\t'
}

func (r *Reader) pointer() (ir.Value, ir.Type) {
	low := int(byte(r.text[r.at+1]))
	high := int(byte(r.text[r.at+2]))
	r.at += pointerLength
	return r.variables.At(high<<8 | low)
}

func (r *Reader) name() string {
	if !unicode.IsLetter(r.peek()) {
		r.Fail("expected a variable's name and a semicolon, or VARPTR$ of one")
	}
	start := r.at
	for r.at < len(r.text) && isInName(r.text[r.at]) {
		r.at++
	}
	return string(r.text[start:r.at])
}

func isInName(code rune) bool {
	return unicode.IsLetter(code) || strings.ContainsRune("0123456789._$%&!#", code)
}

func (r *Reader) subscripts() []int64 {
	if r.Accept("([") == 0 {
		return nil
	}
	subscripts := []int64{r.subscript()}
	for r.Accept(",") != 0 {
		subscripts = append(subscripts, r.subscript())
	}
	if r.Accept(")]") == 0 {
		r.Fail("expected )")
	}
	return subscripts
}

// subscript reads digits, or a variable that has no subscripts of its own.
func (r *Reader) subscript() int64 {
	if r.AtNumber() {
		return int64(min(r.digits(), math.MaxInt32))
	}
	var n float64
	if r.atPointer() {
		n = r.numberIn(r.pointer())
	} else {
		n = r.numberIn(r.variables.Named(r.name(), nil))
	}
	return int64(math.Round(n))
}
