// Package repl is basic as a person meets it: the prompt, and a file run, checked or built from the command line.
//
// Each entry point reports its own errors, and returns the exit status.
package repl

import (
	"io"
	"time"

	"basic/interp"
)

// Options are the command line's flags, and the standard streams.
type Options struct {
	Format     interp.Format
	Args       []string // for COMMAND$
	Echo       bool
	Color      string // "always", "never", or anything else to colour a terminal
	Timeout    time.Duration
	MaxMemory  int64
	MaxOutput  int64
	Sandbox    bool
	AllowShell bool
	Screenshot string // the file that gets the screen at the end
	SoundFile  string // likewise, for all that has been played
	Display    string // auto if it is empty
	Speed      string // likewise
	Engine     interp.Engine
	Printer    string
	Version    string // for the banner

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}
