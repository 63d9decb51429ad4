package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"sync"
	"syscall"
	"time"

	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/tty"
)

// A host connects a session to the process: its streams, terminal, signals and limits.
type host struct {
	Options
	session   *interp.Session
	terminal  *tty.Terminal // nil unless both input and output are one
	out, log  *stream
	messages  *stream // where the first line of an error goes
	attended  bool    // a person is typing, or a transcript shows what one would see
	oneScreen bool    // notices appear among the output
	signals   chan os.Signal
	recording display.Recording
	views     *display.Views // nil unless a person is watching
	putOff    []func()       // messages that wait for the end of a run

	mutex    sync.Mutex
	cancel   func() // stops what is running or waiting
	farewell int    // the exit status that a signal has asked for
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

// reporter returns a host that can only report.
func reporter(o Options) *host {
	// Collect seldom while the heap is small, and keep garbage from adding much to what a program may hold.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(cmp.Or(o.MaxMemory, interp.DefaultMaxMemory)*5/4 + 1<<30)
	h := &host{Options: o, oneScreen: isTerminal(o.Stdout)}
	h.out, h.log = &stream{Writer: o.Stdout, coloured: o.colours(o.Stdout)}, &stream{Writer: o.Stderr, coloured: o.colours(o.Stderr)}
	h.messages = h.log
	return h
}

// open starts a session with the user's files, or in the sandbox.
func (h *host) open() error {
	if err := h.checkPC(); err != nil {
		return err
	}
	if !h.Sandbox {
		h.connect(interp.Config{Files: wholeDisk{}, Environment: os.Environ()})
	} else if root, err := os.OpenRoot("."); err == nil {
		h.connect(interp.Config{Files: root})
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

// connect starts a session with the files and environment of config.
func (h *host) connect(config interp.Config) {
	config.Dialect, config.Encoding, config.Args, config.Engine = h.Format.Dialect, h.Format.Encoding, h.Args, h.Engine
	config.Input, config.Output, config.Terminal, config.Echo = h.Stdin, h.Stdout, isTerminal(h.Stdout), h.Echo
	config.MaxMemory, config.Warn, config.Advise = h.MaxMemory, h.warn, h.attended
	if in, out, ok := h.console(); ok {
		h.terminal, h.attended = tty.New(in, out), true
		config.Keyboard, config.Output = h.terminal, h.terminal
	}
	h.connectPC(&config)
	h.session = interp.NewSession(config)
}

// close returns the final exit status.
func (h *host) close(status int) int {
	status = max(status, h.report(h.session.Close()), h.report(h.writeRecords()))
	h.letGo()
	if h.signals != nil {
		signal.Stop(h.signals)
		close(h.signals)
	}
	if farewell := h.leaving(); farewell != 0 {
		return farewell
	}
	return status
}

func (h *host) leaving() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.farewell
}

// statusAfter returns the exit status that shells give a process which a signal has ended.
func statusAfter(received os.Signal) int {
	number, _ := received.(syscall.Signal)
	return 128 + int(number)
}

func (h *host) watchSignals() {
	for received := range h.signals {
		number, _ := received.(syscall.Signal)
		h.mutex.Lock()
		running := h.cancel != nil
		if running && number != syscall.SIGPIPE {
			h.cancel()
		}
		if number != syscall.SIGPIPE && number != syscall.SIGINT {
			h.farewell = statusAfter(received)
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
func (h *host) quit(status int) {
	time.AfterFunc(time.Second, func() { os.Exit(status) }) // a terminal may have stopped reading
	h.letGo()
	os.Exit(status)
}

// letGo stops the sound, and gives the terminal back as it was.
func (h *host) letGo() {
	if h.views != nil {
		h.views.Close()
	}
	if h.terminal != nil {
		h.terminal.Close()
	}
}

// interrupt is Ctrl-C from elsewhere.
func (h *host) interrupt() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.cancel != nil {
		h.cancel()
	}
}

// stoppable runs work with a context that Ctrl-C cancels.
func (h *host) stoppable(work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	set := func(cancel func()) {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		h.cancel = cancel
	}
	set(cancel)
	defer set(nil)
	defer h.sayWhatWasPutOff()
	if h.terminal != nil {
		defer h.terminal.OnInterrupt(cancel)()
	}
	return surviving(func() error { return work(ctx) })
}

// surviving turns a defect of ours into a message, so that what has been typed outlives it.
func surviving(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &interp.Error{Message: "INTERNAL ERROR", Hint: interp.Printable(fmt.Sprint("this is a fault in basic itself: ", cause))}
		}
	}()
	return work()
}

// run is stoppable with the time limit.
func (h *host) run(work func(context.Context) error) error {
	return h.stoppable(func(ctx context.Context) error {
		if h.Timeout <= 0 {
			return work(ctx)
		}
		ctx, cancel := context.WithTimeout(ctx, h.Timeout)
		defer cancel()
		// The engine cannot be stopped within a call to the system, such as a write to a full pipe.
		stuck := time.AfterFunc(h.Timeout+2*time.Second, func() {
			_, _ = fmt.Fprintln(h.Stderr, "basic: the run reached its time limit while it was waiting for the system")
			h.quit(basicError)
		})
		defer stuck.Stop()
		return work(ctx)
	})
}

func (h *host) finishLine() {
	if h.session != nil && (h.messages == h.out || h.oneScreen) {
		_ = h.session.FinishLine() // the next write will fail too, and be reported
	}
}

func (h *host) notice(text string) {
	if h.afterDrawing(func() { h.notice(text) }) {
		return
	}
	if h.oneScreen {
		h.finishLine()
	}
	h.log.print(h.log.paint(quiet, interp.Printable(text)), "\n")
}

func (h *host) warn(e *interp.Error) {
	if h.afterDrawing(func() { h.warn(e) }) {
		return
	}
	if h.oneScreen {
		h.finishLine()
	}
	if e.Message != "" {
		h.log.print(h.log.paint(helpful, e.Message), "\n")
	}
	h.log.details(e)
}

// report shows why something stopped, and returns the exit status that goes with it.
func (h *host) report(err error) int {
	var failure *interp.Error
	var pause *interp.Break
	switch {
	case err == nil, interp.IsOutputClosed(err):
		return success
	case errors.As(err, &failure):
		h.finishLine()
		h.messages.print(h.messages.paint(alarming, failure.Message), "\n")
		h.log.details(failure)
		for _, call := range failure.Calls() {
			h.log.print("  ", h.log.paint(quiet, call), "\n")
		}
		return basicError
	case errors.As(err, &pause):
		if h.notice(pause.Error()); pause.Interrupted {
			return interrupted
		}
		return success
	}
	h.log.print("basic: ", interp.Printable(err.Error()), "\n")
	return badUsage
}
