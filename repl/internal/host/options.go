package host

import (
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"basic/interp"
)

// Options has the fields of repl.Options, which describes them. One is converted to the other,
// so the compiler keeps the two alike.
type Options struct {
	Format     interp.Format
	Args       []string
	Echo       bool
	Color      string
	Timeout    time.Duration
	MaxMemory  int64
	MaxOutput  int64
	Sandbox    bool
	AllowShell bool
	Screenshot string
	SoundFile  string
	Display    string
	Speed      string
	Engine     interp.Engine
	Inspection interp.Inspection
	Printer    string
	Version    string

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// TerminalFiles returns standard input and output, if both are a terminal.
func (o Options) TerminalFiles() (in, out *os.File, ok bool) {
	in, isFile := o.Stdin.(*os.File)
	if !isFile || !IsTerminal(in) || !IsTerminal(o.Stdout) {
		return nil, nil, false
	}
	return in, o.Stdout.(*os.File), true
}

// colours tells whether what is written to w should be in colour.
func (o Options) colours(w io.Writer) bool {
	switch o.Color {
	case "always":
		return true
	case "never":
		return false
	}
	return IsTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// IsTerminal tells whether w writes to a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// widthOf returns the number of columns in a terminal, or 0.
func widthOf(w io.Writer) int {
	// A browser's page is no file, and knows its own width.
	if page, ok := w.(interface{ Width() int }); ok {
		return page.Width()
	}
	file, ok := w.(*os.File)
	if !ok {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd()))
	return max(width, 0)
}
