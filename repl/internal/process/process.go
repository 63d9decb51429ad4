//go:build !js

package process

import (
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/host"
	"basic/repl/internal/tty"
)

// A process is a host with standard streams, signals and a disk, and perhaps a terminal.
type Process struct {
	*host.Host
	Terminal  *tty.Terminal // nil unless both input and output are one
	signals   chan os.Signal
	recording display.Recording
	watched   *display.Views // nil unless a person is watching
}

// reporter returns a process that can only report.
func New(o host.Options) *Process {
	h := &Process{Host: host.New(o)}
	h.Abandon = h.quit
	return h
}

func (h *Process) Start(config interp.Config) {
	config.Terminal = host.IsTerminal(h.Stdout)
	if in, out, ok := h.Console(); ok {
		h.Terminal, h.Attended = tty.New(in, out), true
		config.Keyboard, config.Output, h.OnInterrupt = h.Terminal, h.Terminal, h.Terminal.OnInterrupt
	}
	h.connectPC(&config)
	h.Connect(config)
}

// wholeDisk is every file that the user may touch.
type WholeDisk struct{}

func (WholeDisk) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (WholeDisk) Stat(name string) (fs.FileInfo, error)     { return os.Stat(name) }
func (WholeDisk) Mkdir(name string, perm fs.FileMode) error { return os.Mkdir(name, perm) }
func (WholeDisk) Rename(from, to string) error              { return os.Rename(from, to) }
func (WholeDisk) Remove(name string) error                  { return os.Remove(name) }
func (WholeDisk) Readlink(name string) (string, error)      { return os.Readlink(name) }

// open starts a session with the user's files, or in the sandbox.
func (h *Process) Open() error {
	if err := CheckPC(h.Options); err != nil {
		return err
	}
	if !h.Sandbox {
		h.Start(interp.Config{Files: WholeDisk{}, Environment: os.Environ()})
	} else if root, err := os.OpenRoot("."); err == nil {
		h.Start(interp.Config{Files: root})
	} else {
		return err
	}
	h.signals = make(chan os.Signal, 4)
	// Asking for SIGPIPE makes a closed pipe an error that we see, and lets us close files.
	signal.Notify(h.signals, append(EndingSignals(), syscall.SIGPIPE)...)
	go h.watchSignals()
	return nil
}

// endingSignals leaves out those that were ignored when we started, as under nohup.
func EndingSignals() []os.Signal {
	return slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}, signal.Ignored)
}

// close returns the final exit status.
func (h *Process) Close(status int) int {
	status = max(status, h.Report(h.Session.Close()), h.Report(h.writeRecords()))
	h.letGo()
	if h.signals != nil {
		signal.Stop(h.signals)
		close(h.signals)
	}
	if signalStatus := h.Leaving(); signalStatus != 0 {
		return signalStatus
	}
	return status
}

// statusAfter returns the exit status that shells give a process which a signal has ended.
func StatusAfter(received os.Signal) int {
	number, _ := received.(syscall.Signal)
	return 128 + int(number)
}

// quit is for when the main goroutine cannot be brought back.
func (h *Process) quit(status int) {
	time.AfterFunc(time.Second, func() { os.Exit(status) }) // a terminal may have stopped reading
	h.letGo()
	os.Exit(status)
}

// letGo stops the sound, and gives the terminal back as it was.
func (h *Process) letGo() {
	if h.watched != nil {
		h.watched.Close()
	}
	if h.Terminal != nil {
		h.Terminal.Close()
	}
}

func (h *Process) watchSignals() {
	for received := range h.signals {
		switch received {
		case syscall.SIGPIPE:
		case syscall.SIGINT:
			h.Interrupt()
		default:
			grace := time.Duration(0)
			if h.EndBySignal(StatusAfter(received)) {
				grace = time.Second // to close the program's files
			}
			time.AfterFunc(grace, func() { h.quit(StatusAfter(received)) })
		}
	}
}
