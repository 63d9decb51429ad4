package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"basic/interp"
)

// A host runs a session's work so that it can be stopped, and reports on it. A process and a page each make one.
type host struct {
	Options
	session   *interp.Session
	out, log  *stream
	messages  *stream       // where the first line of an error goes
	attended  bool          // a person is typing, or a transcript shows what one would see
	oneScreen bool          // notices appear among the output
	views     views         // nil unless a person is watching
	spent     time.Duration // of the time limit, before the run
	putOff    []func()      // messages that wait for the end of a run

	onInterrupt func(cancel func()) (undo func()) // may be nil
	abandon     func(status int)                  // ends a run that cannot be stopped
	findShelf   func() (shelf, error)
	onSave      func(name string, text []byte) error // may be nil; as Config.BeforeSave

	mutex        sync.Mutex
	cancel       func() // stops what is running or waiting
	signalStatus int    // the exit status that a signal has asked for
}

func newHost(o Options) *host {
	h := &host{Options: o, oneScreen: isTerminal(o.Stdout), findShelf: findFolder, abandon: func(int) {}}
	h.out, h.log = &stream{Writer: o.Stdout, coloured: o.colours(o.Stdout)}, &stream{Writer: o.Stderr, coloured: o.colours(o.Stderr)}
	h.messages = h.log
	return h
}

// connect starts a session in the world that config describes, with the options' streams and limits.
func (h *host) connect(config interp.Config) {
	config.Dialect, config.Encoding, config.Args, config.Engine = h.Format.Dialect, h.Format.Encoding, h.Args, h.Engine
	config.Input, config.Output, config.Echo = h.Stdin, cmp.Or(config.Output, h.Stdout), h.Echo
	config.MaxMemory, config.MaxOutput, config.Warn, config.Advise = h.MaxMemory, h.MaxOutput, h.warn, h.attended
	config.BeforeSave = h.beforeSave
	h.session = interp.NewSession(config)
}

func (h *host) beforeSave(name string, text []byte) error {
	if h.onSave == nil {
		return h.keepBinarySave(name)
	}
	return h.onSave(name, text)
}

func (h *host) leaving() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.signalStatus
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
	if h.onInterrupt != nil {
		defer h.onInterrupt(cancel)()
	}
	return catchPanic(func() error { return work(ctx) })
}

// catchPanic turns a defect of ours into a message, so that what has been typed outlives it.
func catchPanic(work func() error) (err error) {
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
		ctx, cancel := context.WithTimeout(ctx, h.Timeout-h.spent)
		defer cancel()
		// The engine cannot be stopped within a call to the system, such as a write to a full pipe.
		stuck := time.AfterFunc(h.Timeout+2*time.Second, func() {
			_, _ = fmt.Fprintln(h.Stderr, "basic: the run reached its time limit while it was waiting for the system")
			h.abandon(basicError)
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
