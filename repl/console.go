package repl

import "basic/repl/internal/typing"

// A console is where the prompt's lines come from: a terminal, a page or a pipe.
type console interface {
	// Read returns a line, which starts out as preset.
	Read(sign, preset string) (string, error)
	// IsLive tells whether a person is typing.
	IsLive() bool
	// Revise shows another text in place of the line that was read last.
	Revise(text string)
	// Remember makes a line the one that Up recalls.
	Remember(line string)
	// Busy tells whether more has been typed. Peek returns that, and Skip takes the first of it.
	Busy() bool
	Peek() typing.Paste
	Skip(lines []string)
	Width() int
}

// A lender is a console that another program can use for a while.
type lender interface{ Lend(work func() error) error }

// A pipe is lines that nobody is typing, so there is nothing to show or recall.
type pipe func(sign string) (string, error)

func (next pipe) Read(sign, _ string) (string, error) { return next(sign) }
func (pipe) IsLive() bool                             { return false }
func (pipe) Revise(string)                            {}
func (pipe) Remember(string)                          {}
func (pipe) Busy() bool                               { return false }
func (pipe) Peek() typing.Paste                       { return typing.Paste{} }
func (pipe) Skip([]string)                            {}
func (pipe) Width() int                               { return 80 }
