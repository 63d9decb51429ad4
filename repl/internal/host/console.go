package host

import "basic/repl/internal/typing"

// A Console is where the prompt's lines come from: a terminal, a page or a pipe.
type Console interface {
	// Read shows a sign such as "> ", and returns a line, which starts out as preset.
	Read(sign, preset string) (string, error)
	// IsLive tells whether a person is typing.
	IsLive() bool
	// Revise shows another text in place of the line that was read last.
	Revise(text string)
	// Remember makes a line the one that Up recalls.
	Remember(line string)
	// Busy tells whether more has been typed or pasted than has been read.
	Busy() bool
	// Peek returns the lines that are waiting, and leaves them there.
	Peek() typing.Paste
	// Skip takes some lines from the start of those that Peek returned.
	Skip(lines []string)
	// Width returns the number of columns.
	Width() int
}
