// Package repl is basic as a person meets it: the prompt, and a file run, checked or built from the command line.
//
// Each entry point reports its own errors on the streams in its Options, and returns the exit status: 0 for success,
// 1 for an error in the BASIC program, 2 for bad usage or a file that cannot be read, and 130 after Ctrl-C.
//
// The code here is the prompt and its commands. Start at prompt.go, which takes a line and stores, obeys or runs it,
// and commands.go, which declares each command with its help. The other entry points only call a package under
// internal.
package repl

import (
	"io"
	"time"

	"basic/interp"
)

// Options are the command line's flags, and the standard streams.
type Options struct {
	Format     interp.Format // how files are read; its dialect is also the prompt's
	Args       []string      // for COMMAND$
	Echo       bool          // input that is not typed is shown in the output
	Color      string        // "always", "never", or anything else to colour a terminal
	Timeout    time.Duration // for each run; 0 for no limit
	MaxMemory  int64         // in bytes; 0 for interp.DefaultMaxMemory
	MaxOutput  int64         // in bytes; 0 for no limit
	Sandbox    bool          // programs get only the files in the current folder, and no environment or shell
	AllowShell bool          // SHELL works, outside the sandbox
	Screenshot string        // the file that gets the screen at the end
	SoundFile  string        // the file that gets all that has been played
	Display    string        // where graphics appear, as for DISPLAY; "" is auto
	Speed      string        // the pace, as for SPEED; "" is auto
	Engine     interp.Engine
	Inspection interp.Inspection
	Printer    string // the file that LPRINT writes to
	Version    string // for the banner

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}
