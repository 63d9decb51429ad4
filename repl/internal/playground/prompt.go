//go:build js

package playground

import (
	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
)

// A Prompt is all that the playground needs of the prompt, which package repl supplies.
type Prompt interface {
	Debugger

	// Meet greets the visitor, and takes lines from a console from then on.
	// The dialect is that of a restored program, or "" if there is none.
	Meet(at host.Console, restored interp.Dialect)
	// Loop reads and obeys lines until the visitor asks to leave. It may be called again.
	Loop()

	// Buffer returns the current program.
	Buffer() *program.Buffer
	// SaveState tells how the current program stands to its file.
	SaveState() SaveState
	// Restore brings back the program of an earlier visit.
	Restore(whole program.Change, saved SaveState)
	// Import makes a program from outside the current one. It belongs to no stored file.
	Import(src interp.Source) error
	// ReplaceWithEdited makes an editor's text of another program the current one, in one step for UNDO.
	// If the old program was not saved, RECOVER keeps it.
	ReplaceWithEdited(text []byte, d interp.Dialect) error
	// OwnDialect returns the dialect that NEW goes back to, or "" if NEW keeps the current one.
	OwnDialect() interp.Dialect
	// SetOwnDialect sets that, until the visitor chooses a dialect or loads another program.
	SetOwnDialect(interp.Dialect)
	// TakeEdited replaces the program with the text of the page's editor.
	TakeEdited(text []byte) error

	// Complete returns what Tab makes of the text before the cursor, and the words that could end it.
	Complete(before string) (completed string, choices []string)
	// Highlight colours a line of BASIC, or a command.
	Highlight(line string) string
	// IsSave tells whether a line starts with SAVE.
	IsSave(line string) bool
	// Print shows a command's output, on a line of its own.
	Print(text string)
}

// A SaveState is how a program stands to its file.
type SaveState struct {
	File    string // where it was last loaded from or saved, or ""
	Version string // the checksum of what that file held then
	Unsaved bool   // it has been changed since
}
