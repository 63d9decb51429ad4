package interp

import (
	"errors"
	"strconv"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/machine/disk"
)

// Error is a BASIC error, or a warning, with all that is needed to report it: show Message, and then Details.
// Any field may be empty, even Message in a hint that goes to Config.Warn.
// Its strings are safe to show on a terminal.
type Error struct {
	Message     string // what went wrong, in the dialect's own words
	Location    string // "FILE:LINE:COLUMN:", if the line is in a file
	Row, Column int    // the numbers in Location, counted from 1, or 0 if there is none
	Limit       string // "time", "memory" or "output", if the run reached that limit
	WantsKey    bool   // whether the input ended while the program was waiting for a key, and not for a line
	Source      string // the text of the line at fault
	Carets      string // a line that marks the fault when it is printed beneath Source
	Hint        string // an explanation, or what to type instead
	Advice      string // a further suggestion, such as another dialect to try

	calls string // the lines of Calls, joined, which keeps an Error comparable
}

// Calls lists the procedures that the error happened within, the innermost first, each with where it was called.
func (e *Error) Calls() []string {
	return strings.FieldsFunc(e.calls, func(r rune) bool { return r == '\n' })
}

func (e *Error) Error() string { return e.Message }

// Details returns the text to show beneath the message: the location, the line, the carets, the hint and the advice.
// Each of its lines ends in a newline.
func (e *Error) Details() string {
	var lines []string
	if e.Location != "" {
		lines = append(lines, e.Location)
	}
	if e.Source != "" {
		lines = append(lines, "  "+e.Source)
	}
	caretsAndHint := strings.TrimRight(e.Carets+" "+e.Hint, " ")
	for _, line := range []string{caretsAndHint, e.Advice} {
		// Leading spaces matter only to keep carets beneath the fault.
		if e.Carets == "" {
			line = strings.TrimSpace(line)
		}
		if line != "" {
			lines = append(lines, "  "+line)
		}
	}
	return strings.Join(append(lines, ""), "\n")
}

// Break is the error that a Session returns when a run has paused. Session.Continue resumes the run.
type Break struct {
	Line        int    // the number of the line where it paused, or -1 if that has none
	Location    string // as in Error
	Source      string // the text of that line
	Interrupted bool   // whether its context was cancelled, as against a STOP, a breakpoint or a step
}

func (b *Break) Error() string {
	switch {
	case b.Line != diag.NoNumber:
		return "Break in " + strconv.Itoa(b.Line)
	case b.Location != "":
		return "Break in " + strings.TrimSuffix(b.Location, ":")
	}
	return "Break"
}

// ErrOutputClosed is returned by a run that ended because nobody is reading its output, as with a closed pipe.
var ErrOutputClosed = errors.New("the output has been closed")

// limitNames holds the values of Error.Limit.
var limitNames = map[diag.Kind]string{
	diag.TimeLimit:   "time",
	diag.MemoryLimit: "memory",
	diag.OutputLimit: "output",
}

// describe turns the engine's form of an error into the public one, in the wording of a dialect.
func describe(err *diag.Error, d *dialect.Dialect) *Error {
	wording := d.Style.Wording
	e := &Error{
		Message:  wording.Text(err.Kind) + wording.Suffix(err.Pos.Number()),
		Location: err.Pos.Location(),
		Hint:     diag.Printable(wording.Hint(err)),
		Limit:    limitNames[err.Kind],
		WantsKey: err.WantsKey,
	}
	// A program can trap running out of stack, so its kind is an ordinary error's. It is a limit all the same.
	if err.Kind == diag.OutOfMemory && err.Hint == ir.DepthHint {
		e.Limit = limitNames[diag.MemoryLimit]
	}
	if e.Location != "" {
		e.Row, e.Column = err.Pos.InFile()
	}
	if err.Pos.Line != nil {
		e.Source, e.Carets = err.Pos.Excerpt()
	}
	return e
}

// SyntaxError returns d's "Syntax error" with a hint. A prompt can use it to report faults in its own commands.
func (d Dialect) SyntaxError(hint string) *Error {
	return describe(diag.New(diag.Syntax, hint), d.table())
}

// LineError returns d's error for a line that does not exist, with a hint. It is for a prompt's own commands.
func (d Dialect) LineError(hint string) *Error {
	return describe(diag.New(diag.UndefinedLine, hint), d.table())
}

// IsOutputClosed tells whether err is ErrOutputClosed, or the system's error for a write that nobody reads.
func IsOutputClosed(err error) bool {
	return errors.Is(err, ErrOutputClosed) || disk.IsClosedPipe(err)
}
