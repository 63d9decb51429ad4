// Package host is what the prompt and every subcommand share: the options, the output streams, and a Host, which
// runs a session's work so that it can be stopped, and reports what came of it.
//
// It is the same in a terminal and in a browser. Packages process and playground each make a Host, and fill in
// the fields that differ.
package host

import (
	"sync"
	"time"

	"basic/interp"
)

// A Host runs a session's work and reports on it. Only Interrupt, EndBySignal and SignalStatus may be called from
// another goroutine at any time.
type Host struct {
	Options
	Session   *interp.Session // nil until Connect
	Out       *Stream         // standard output
	Log       *Stream         // standard error
	Messages  *Stream         // one of those two, which gets the first line of an error
	Attended  bool            // a person is typing, or a transcript shows what one would see
	OneScreen bool            // notices appear among the output
	Views     Views           // nil unless a person is watching

	// OnInterrupt, if it is set, makes Ctrl-C call cancel until undo is called.
	OnInterrupt func(cancel func()) (undo func())
	// Abandon ends the process when work has overrun the time limit and cannot be stopped.
	Abandon func(status int)
	// FindStore returns where history and unsaved programs are kept.
	FindStore func() (Store, error)
	// OnSave, if it is set, is called before a SAVE statement writes a file, and may refuse.
	OnSave func(name string, text []byte) error

	spent     time.Duration // of the time limit, before the run
	postponed []func()      // messages that wait for the end of a run

	mutex        sync.Mutex // guards the fields below
	cancel       func()     // stops what is running or waiting
	signalStatus int        // the exit status that a signal has asked for
}

// New returns a host that can report, but has no session yet.
func New(o Options) *Host {
	log := &Stream{Writer: o.Stderr, Coloured: o.colours(o.Stderr)}
	return &Host{
		Options:   o,
		Out:       &Stream{Writer: o.Stdout, Coloured: o.colours(o.Stdout)},
		Log:       log,
		Messages:  log,
		OneScreen: IsTerminal(o.Stdout),
		Abandon:   func(int) {},
		FindStore: findFolder,
	}
}

// Connect starts a session with the devices and files in config, and the options' streams and limits.
func (h *Host) Connect(config interp.Config) {
	config.Dialect = h.Format.Dialect
	config.Encoding = h.Format.Encoding
	config.Args = h.Args
	config.Engine = h.Engine
	config.Inspection = h.Inspection
	config.MaxMemory = h.MaxMemory
	config.MaxOutput = h.MaxOutput

	config.Input = h.Stdin
	if config.Output == nil {
		config.Output = h.Stdout
	}
	config.Echo = h.Echo

	config.Warn = h.Warn
	config.Advise = h.Attended
	config.BeforeSave = h.beforeSave
	h.Session = interp.NewSession(config)
}

func (h *Host) beforeSave(name string, text []byte) error {
	if h.OnSave == nil {
		return h.KeepBinarySave(name)
	}
	return h.OnSave(name, text)
}
