package tty

import (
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

// Windows has no job control, and no signal for a change of size.
func suspend()                {}
func watchScreen(_, _ func()) {}

// enableEscapes makes the console obey escape sequences.
func enableEscapes(out *os.File) {
	var mode uint32
	handle := windows.Handle(out.Fd())
	if windows.GetConsoleMode(handle, &mode) == nil {
		_ = windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	}
}

const hasJobControl = false

func sizeOf(out *os.File) (size Size) {
	size.Columns, size.Rows, _ = term.GetSize(int(out.Fd()))
	return size
}
