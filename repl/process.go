//go:build !js

package repl

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/tty"
)

// A process is a host with standard streams, signals and a disk, and perhaps a terminal.
type process struct {
	*host
	terminal  *tty.Terminal // nil unless both input and output are one
	signals   chan os.Signal
	recording display.Recording
	watched   *display.Views // nil unless a person is watching
}

// reporter returns a process that can only report.
func reporter(o Options) *process {
	// Collect seldom while the heap is small, and keep garbage from adding much to what a program may hold.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(heapFor(o.MaxMemory))
	h := &process{host: newHost(o)}
	h.abandon = h.quit
	return h
}

// heapFor is where the collector starts to work hard.
func heapFor(maxMemory int64) int64 { return cmp.Or(maxMemory, interp.DefaultMaxMemory)*3/2 + 40<<20 }

// timed counts some work before a run against the time limit. That cannot be stopped, and has nothing to lose, so the process ends.
func (h *process) timed(work func()) {
	if start := time.Now(); h.Timeout > 0 {
		late := time.AfterFunc(h.Timeout-h.spent, func() {
			_, _ = fmt.Fprint(h.Stderr, "Time limit exceeded\n  the time limit was reached before the program could start\n")
			h.quit(basicError)
		})
		defer func() {
			if h.spent += time.Since(start); !late.Stop() {
				select {}
			}
		}()
	}
	work()
}

func (h *process) start(config interp.Config) {
	config.Terminal = isTerminal(h.Stdout)
	if in, out, ok := h.console(); ok {
		h.terminal, h.attended = tty.New(in, out), true
		config.Keyboard, config.Output, h.onInterrupt = h.terminal, h.terminal, h.terminal.OnInterrupt
	}
	h.connectPC(&config)
	h.connect(config)
}

// wholeDisk is every file that the user may touch.
type wholeDisk struct{}

func (wholeDisk) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (wholeDisk) Stat(name string) (fs.FileInfo, error)     { return os.Stat(name) }
func (wholeDisk) Mkdir(name string, perm fs.FileMode) error { return os.Mkdir(name, perm) }
func (wholeDisk) Rename(from, to string) error              { return os.Rename(from, to) }
func (wholeDisk) Remove(name string) error                  { return os.Remove(name) }
func (wholeDisk) Readlink(name string) (string, error)      { return os.Readlink(name) }

// open starts a session with the user's files, or in the sandbox.
func (h *process) open() error {
	if err := h.checkPC(); err != nil {
		return err
	}
	if !h.Sandbox {
		h.start(interp.Config{Files: wholeDisk{}, Environment: os.Environ()})
	} else if root, err := os.OpenRoot("."); err == nil {
		h.start(interp.Config{Files: root})
	} else {
		return err
	}
	h.signals = make(chan os.Signal, 4)
	// Asking for SIGPIPE makes a closed pipe an error that we see, and lets us close files.
	signal.Notify(h.signals, append(endingSignals(), syscall.SIGPIPE)...)
	go h.watchSignals()
	return nil
}

// endingSignals leaves out those that were ignored when we started, as under nohup.
func endingSignals() []os.Signal {
	return slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}, signal.Ignored)
}

// close returns the final exit status.
func (h *process) close(status int) int {
	status = max(status, h.report(h.session.Close()), h.report(h.writeRecords()))
	h.letGo()
	if h.signals != nil {
		signal.Stop(h.signals)
		close(h.signals)
	}
	if signalStatus := h.leaving(); signalStatus != 0 {
		return signalStatus
	}
	return status
}

// statusAfter returns the exit status that shells give a process which a signal has ended.
func statusAfter(received os.Signal) int {
	number, _ := received.(syscall.Signal)
	return 128 + int(number)
}

func (h *process) watchSignals() {
	for received := range h.signals {
		number, _ := received.(syscall.Signal)
		h.mutex.Lock()
		running := h.cancel != nil
		if running && number != syscall.SIGPIPE {
			h.cancel()
		}
		if number != syscall.SIGPIPE && number != syscall.SIGINT {
			h.signalStatus = statusAfter(received)
			grace := time.Duration(0)
			if running {
				grace = time.Second // to close the program's files
			}
			time.AfterFunc(grace, func() { h.quit(statusAfter(received)) })
		}
		h.mutex.Unlock()
	}
}

// quit is for when the main goroutine cannot be brought back.
func (h *process) quit(status int) {
	time.AfterFunc(time.Second, func() { os.Exit(status) }) // a terminal may have stopped reading
	h.letGo()
	os.Exit(status)
}

// letGo stops the sound, and gives the terminal back as it was.
func (h *process) letGo() {
	if h.watched != nil {
		h.watched.Close()
	}
	if h.terminal != nil {
		h.terminal.Close()
	}
}
