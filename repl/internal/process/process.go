//go:build !js

// Package process is the host of a program that runs on an operating system. It adds files, signals, the terminal
// and the PC's devices to what package host has.
//
// New is enough for reading sources and reporting. To run anything, call Open first and Close last.
package process

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/host"
	"basic/repl/internal/tty"
)

// A Process is a host with standard streams, signals and a disk, and perhaps a terminal.
type Process struct {
	*host.Host
	Terminal *tty.Terminal // nil unless both input and output are one

	signals   chan os.Signal
	recording display.Recording // for --record-sound
	watched   *display.Views    // nil unless a person is watching
}

// New returns a process that can read sources and report, but has no session yet.
func New(o host.Options) *Process {
	p := &Process{Host: host.New(o)}
	p.Abandon = p.quit
	return p
}

// Open starts a session with the user's files, or in the sandbox, and starts to watch for signals.
func (p *Process) Open() error {
	if err := CheckPC(p.Options); err != nil {
		return err
	}
	if p.Sandbox {
		root, err := os.OpenRoot(".")
		if err != nil {
			return err
		}
		p.Start(interp.Config{Files: root})
	} else {
		p.Start(interp.Config{Files: WholeDisk{}, Environment: os.Environ()})
	}

	p.signals = make(chan os.Signal, 4)
	// Asking for SIGPIPE makes a closed pipe an error that we see, and lets us close files.
	signal.Notify(p.signals, append(EndingSignals(), syscall.SIGPIPE)...)
	go p.watchSignals()
	return nil
}

// Start starts a session with the files in config, the terminal if there is one, and the PC's devices.
func (p *Process) Start(config interp.Config) {
	config.Terminal = host.IsTerminal(p.Stdout)
	if in, out, ok := p.TerminalFiles(); ok {
		p.Terminal = tty.New(in, out)
		p.Attended = true
		p.OnInterrupt = p.Terminal.OnInterrupt
		config.Keyboard = p.Terminal
		config.Output = p.Terminal
	}
	p.connectPC(&config)
	p.Connect(config)
}

// Close ends the session and writes the screenshot and the sound. It returns status, unless something worse happened.
func (p *Process) Close(status int) int {
	status = max(status, p.Report(p.Session.Close()))
	status = max(status, p.Report(p.writeRecords()))
	p.releaseDevices()
	if p.signals != nil {
		signal.Stop(p.signals)
		close(p.signals)
	}
	if signalStatus := p.SignalStatus(); signalStatus != 0 {
		return signalStatus
	}
	return status
}

// quit ends the process when the main goroutine cannot be brought back.
func (p *Process) quit(status int) {
	// Restoring the terminal blocks if that has stopped reading.
	time.AfterFunc(time.Second, func() { os.Exit(status) })
	p.releaseDevices()
	os.Exit(status)
}

// releaseDevices stops the sound, and gives the terminal back as it was.
func (p *Process) releaseDevices() {
	if p.watched != nil {
		p.watched.Close()
	}
	if p.Terminal != nil {
		p.Terminal.Close()
	}
}
