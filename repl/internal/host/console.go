package host

import "basic/repl/internal/typing"

// A console is where the prompt's lines come from: a terminal, a page or a pipe.
type Console interface {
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
