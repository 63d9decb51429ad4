package tty

import (
	"errors"
	"io"
	"os"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// takeKeys makes every key come at once and unseen, with arrows as escape sequences.
func takeKeys(in *os.File) (restore func()) {
	own, err := term.MakeRaw(int(in.Fd()))
	if err != nil {
		return func() {}
	}
	return func() { _ = term.Restore(int(in.Fd()), own) }
}

func suspend()                {}
func watchScreen(_, _ func()) {}

func enableEscapes(out *os.File) {
	var mode uint32
	if handle := windows.Handle(out.Fd()); windows.GetConsoleMode(handle, &mode) == nil {
		_ = windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	}
}

const hasJobControl = false

var errCancelled = errors.New("never")

func openKeyboard(in *os.File) (keyboard io.ReadCloser, cancel func() bool) {
	return io.NopCloser(console{in}), func() bool { return false }
}

// A console passes on Ctrl-Z, which Go reads as the end of a file. One that has really gone gives another error.
type console struct{ *os.File }

func (c console) Read(p []byte) (int, error) {
	count, err := c.File.Read(p)
	if count == 0 && errors.Is(err, io.EOF) {
		return copy(p, []byte{byte(ctrlZ)}), nil
	}
	return count, err
}

func sizeOf(out *os.File) (size Size) {
	size.Columns, size.Rows, _ = term.GetSize(int(out.Fd()))
	return size
}
