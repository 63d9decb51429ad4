//go:build unix

package tty

import (
	"io"
	"os"
	"os/signal"

	"github.com/muesli/cancelreader"
	"golang.org/x/sys/unix"
)

// takeKeys makes every key come at once and unseen. Output is processed as before.
func takeKeys(in *os.File) (restore func()) {
	fd := int(in.Fd())
	own, err := unix.IoctlGetTermios(fd, getMode)
	if err != nil {
		return func() {}
	}
	mode := *own
	// No echo, no editing by the driver, and no signals from keys.
	mode.Lflag &^= unix.ECHO | unix.ICANON | unix.ISIG | unix.IEXTEN
	// Line ends come as they were sent, and Ctrl-S and Ctrl-Q are keys.
	mode.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.IXON
	// A read waits for one byte, however long that takes.
	mode.Cc[unix.VMIN] = 1
	mode.Cc[unix.VTIME] = 0
	_ = unix.IoctlSetTermios(fd, setMode, &mode)
	return func() { _ = unix.IoctlSetTermios(fd, setMode, own) }
}

// suspend stops the job, as Ctrl-Z would. With no shell to resume it, the system ignores this.
func suspend() { _ = unix.Kill(0, unix.SIGTSTP) }

// watchScreen reports each return from a stop, and each change of size.
func watchScreen(onResume, onResize func()) {
	continued := make(chan os.Signal, 1)
	resized := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	signal.Notify(resized, unix.SIGWINCH)
	go func() {
		for {
			select {
			case <-resized:
				onResize()
			case <-continued:
				onResume()
				for len(continued) > 0 { // after bg and then fg, there are two
					<-continued
				}
			}
		}
	}()
}

// enableEscapes has nothing to do, since only Windows' console needs telling.
func enableEscapes(*os.File) {}

const hasJobControl = true

var errCancelled = cancelreader.ErrCanceled

// openKeyboard returns a reader, and what makes its Read give up if it can.
func openKeyboard(in *os.File) (keyboard io.ReadCloser, cancel func() bool) {
	reader, err := cancelreader.NewReader(in)
	if err != nil {
		return io.NopCloser(in), func() bool { return false }
	}
	return reader, reader.Cancel
}

// sizeOf returns the zero Size if the system does not know it.
func sizeOf(out *os.File) Size {
	size, err := unix.IoctlGetWinsize(int(out.Fd()), unix.TIOCGWINSZ)
	if err != nil || size.Col == 0 || size.Row == 0 {
		return Size{}
	}
	return Size{
		Columns:    int(size.Col),
		Rows:       int(size.Row),
		CellWidth:  int(size.Xpixel / size.Col),
		CellHeight: int(size.Ypixel / size.Row),
	}
}
