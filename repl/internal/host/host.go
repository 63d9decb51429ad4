package host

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
type Host struct {
	Options
	Session   *interp.Session
	Out, Log  *Stream
	Messages  *Stream       // where the first line of an error goes
	Attended  bool          // a person is typing, or a transcript shows what one would see
	OneScreen bool          // notices appear among the output
	Views     Views         // nil unless a person is watching
	spent     time.Duration // of the time limit, before the run
	putOff    []func()      // messages that wait for the end of a run

	OnInterrupt func(cancel func()) (undo func()) // may be nil
	Abandon     func(status int)                  // ends a run that cannot be stopped
	FindShelf   func() (Shelf, error)
	OnSave      func(name string, text []byte) error // may be nil; as Config.BeforeSave

	mutex        sync.Mutex
	cancel       func() // stops what is running or waiting
	signalStatus int    // the exit status that a signal has asked for
}

func New(o Options) *Host {
	h := &Host{Options: o, OneScreen: IsTerminal(o.Stdout), FindShelf: findFolder, Abandon: func(int) {}}
	h.Out, h.Log = &Stream{Writer: o.Stdout, Coloured: o.colours(o.Stdout)}, &Stream{Writer: o.Stderr, Coloured: o.colours(o.Stderr)}
	h.Messages = h.Log
	return h
}

// connect starts a session in the world that config describes, with the options' streams and limits.
func (h *Host) Connect(config interp.Config) {
	config.Dialect, config.Encoding, config.Args, config.Engine = h.Format.Dialect, h.Format.Encoding, h.Args, h.Engine
	config.Input, config.Output, config.Echo = h.Stdin, cmp.Or(config.Output, h.Stdout), h.Echo
	config.MaxMemory, config.MaxOutput, config.Warn, config.Advise = h.MaxMemory, h.MaxOutput, h.Warn, h.Attended
	config.BeforeSave = h.beforeSave
	h.Session = interp.NewSession(config)
}

func (h *Host) beforeSave(name string, text []byte) error {
	if h.OnSave == nil {
		return h.KeepBinarySave(name)
	}
	return h.OnSave(name, text)
}

func (h *Host) Leaving() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.signalStatus
}

// interrupt is Ctrl-C from elsewhere.
func (h *Host) Interrupt() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.cancel != nil {
		h.cancel()
	}
}

// stoppable runs work with a context that Ctrl-C cancels.
func (h *Host) Stoppable(work func(context.Context) error) error {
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
	if h.OnInterrupt != nil {
		defer h.OnInterrupt(cancel)()
	}
	return CatchPanic(func() error { return work(ctx) })
}

// catchPanic turns a defect of ours into a message, so that what has been typed outlives it.
func CatchPanic(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &interp.Error{Message: "INTERNAL ERROR", Hint: interp.Printable(fmt.Sprint("this is a fault in basic itself: ", cause))}
		}
	}()
	return work()
}

// run is stoppable with the time limit.
func (h *Host) Run(work func(context.Context) error) error {
	return h.Stoppable(func(ctx context.Context) error {
		if h.Timeout <= 0 {
			return work(ctx)
		}
		ctx, cancel := context.WithTimeout(ctx, h.Timeout-h.spent)
		defer cancel()
		// The engine cannot be stopped within a call to the system, such as a write to a full pipe.
		stuck := time.AfterFunc(h.Timeout+2*time.Second, func() {
			_, _ = fmt.Fprintln(h.Stderr, "basic: the run reached its time limit while it was waiting for the system")
			h.Abandon(BasicError)
		})
		defer stuck.Stop()
		return work(ctx)
	})
}

func (h *Host) FinishLine() {
	if h.Session != nil && (h.Messages == h.Out || h.OneScreen) {
		_ = h.Session.FinishLine() // the next write will fail too, and be reported
	}
}

func (h *Host) Notice(text string) {
	if h.afterDrawing(func() { h.Notice(text) }) {
		return
	}
	if h.OneScreen {
		h.FinishLine()
	}
	h.Log.Print(h.Log.Paint(Quiet, interp.Printable(text)), "\n")
}

func (h *Host) Warn(e *interp.Error) {
	if h.afterDrawing(func() { h.Warn(e) }) {
		return
	}
	if h.OneScreen {
		h.FinishLine()
	}
	if e.Message != "" {
		h.Log.Print(h.Log.Paint(Helpful, e.Message), "\n")
	}
	h.Log.Details(e)
}

// report shows why something stopped, and returns the exit status that goes with it.
func (h *Host) Report(err error) int {
	var failure *interp.Error
	var pause *interp.Break
	switch {
	case err == nil, interp.IsOutputClosed(err):
		return Success
	case errors.As(err, &failure):
		h.FinishLine()
		h.Messages.Print(h.Messages.Paint(Alarming, failure.Message), "\n")
		h.Log.Details(failure)
		for _, call := range failure.Calls() {
			h.Log.Print("  ", h.Log.Paint(Quiet, call), "\n")
		}
		return BasicError
	case errors.As(err, &pause):
		if h.Notice(pause.Error()); pause.Interrupted {
			return Interrupted
		}
		return Success
	}
	h.Log.Print("basic: ", interp.Printable(err.Error()), "\n")
	return BadUsage
}

// timed counts some work before a run against the time limit. That cannot be stopped, and has nothing to lose, so the process ends.
func (h *Host) Timed(work func()) {
	if start := time.Now(); h.Timeout > 0 {
		late := time.AfterFunc(h.Timeout-h.spent, func() {
			_, _ = fmt.Fprint(h.Stderr, "Time limit exceeded\n  the time limit was reached before the program could start\n")
			h.Abandon(BasicError)
		})
		defer func() {
			if h.spent += time.Since(start); !late.Stop() {
				select {}
			}
		}()
	}
	work()
}

// EndBySignal stops any work, notes the exit status that a signal asks for, and tells whether there was work.
func (h *Host) EndBySignal(status int) (wasRunning bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.signalStatus = status
	if h.cancel == nil {
		return false
	}
	h.cancel()
	return true
}
