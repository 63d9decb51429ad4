package host

import (
	"io"
	"os"
	"time"

	"golang.org/x/term"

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

// Exit statuses.
const (
	Success     = 0
	BasicError  = 1
	BadUsage    = 2
	Interrupted = 130
)

func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// widthOf returns the number of columns in a terminal, or 0.
func widthOf(w io.Writer) (width int) {
	if file, ok := w.(*os.File); ok {
		width, _, _ = term.GetSize(int(file.Fd()))
	}
	return max(width, 0)
}

// console returns standard input and output, if both are a terminal.
func (o Options) Console() (in, out *os.File, ok bool) {
	if in, ok = o.Stdin.(*os.File); !ok || !IsTerminal(in) || !IsTerminal(o.Stdout) {
		return nil, nil, false
	}
	return in, o.Stdout.(*os.File), true
}

func (o Options) colours(w io.Writer) bool {
	return o.Color == "always" || o.Color != "never" && IsTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
