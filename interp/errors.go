package interp

import (
	"errors"
	"strconv"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/machine/disk"
)

// Error is a BASIC error. Its strings are safe to show on a terminal.
type Error struct {
	Message     string // in the dialect's words
	Location    string // "FILE:LINE:COLUMN:", if the line is in a file
	Row, Column int    // as in Location, from 1; otherwise 0
	Limit       string // "time", "memory" or "output", if the run reached one
	WantsKey    bool   // the input ended while the program was waiting for a key, and not for a line
	Source      string // the line, if there is one
	Carets      string // to go beneath Source
	Hint        string
	Advice      string // such as another dialect to try

	calls string // a line each
}

// Calls lists the procedures that the error happened within, the innermost first, each with where it was called.
func (e *Error) Calls() []string {
	return strings.FieldsFunc(e.calls, func(r rune) bool { return r == '\n' })
}

func (e *Error) Error() string { return e.Message }

// Details returns the lines that follow the message.
func (e *Error) Details() string {
	var lines []string
	if e.Location != "" {
		lines = append(lines, e.Location)
	}
	if e.Source != "" {
		lines = append(lines, "  "+e.Source)
	}
	for _, line := range []string{strings.TrimRight(e.Carets+" "+e.Hint, " "), e.Advice} {
		if e.Carets == "" {
			line = strings.TrimSpace(line)
		}
		if line != "" {
			lines = append(lines, "  "+line)
		}
	}
	return strings.Join(append(lines, ""), "\n")
}

// Break is a run that has paused, and can be continued.
type Break struct {
	Line        int    // its number, or -1
	Location    string // as in Error
	Source      string
	Interrupted bool // by its context, rather than by STOP, a breakpoint or a step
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

// ErrOutputClosed ends a run whose output nobody is reading.
var ErrOutputClosed = errors.New("the output has been closed")

func describe(err *diag.Error, d *dialect.Dialect) *Error {
	wording := d.Style.Wording
	e := &Error{
		Message:  wording.Text(err.Kind) + wording.Suffix(err.Pos.Number()),
		Location: err.Pos.Location(),
		Hint:     diag.Printable(wording.Hint(err)),
		WantsKey: err.WantsKey,
	}
	e.Limit = map[diag.Kind]string{diag.TimeLimit: "time", diag.MemoryLimit: "memory", diag.OutputLimit: "output"}[err.Kind]
	if e.Location != "" {
		e.Row, e.Column = err.Pos.InFile()
	}
	if err.Pos.Line != nil {
		e.Source, e.Carets = err.Pos.Excerpt()
	}
	return e
}

// SyntaxError returns the BASIC error for a command at a prompt that is badly written.
func (d Dialect) SyntaxError(hint string) *Error {
	return describe(diag.New(diag.Syntax, hint), d.table())
}

// LineError returns the BASIC error for a command that names a line wrongly.
func (d Dialect) LineError(hint string) *Error {
	return describe(diag.New(diag.UndefinedLine, hint), d.table())
}

// IsOutputClosed tells whether err is ErrOutputClosed, or the system's error for a write that nobody reads.
func IsOutputClosed(err error) bool {
	return errors.Is(err, ErrOutputClosed) || disk.IsClosedPipe(err)
}
