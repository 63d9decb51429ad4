//go:build !js

package process

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"
)

// EndingSignals lists the signals that ask a process to end, without any that it was started ignoring, as under nohup.
func EndingSignals() []os.Signal {
	all := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}
	return slices.DeleteFunc(all, signal.Ignored)
}

// StatusAfter returns the exit status that shells give a process which a signal has ended.
func StatusAfter(received os.Signal) int {
	number, _ := received.(syscall.Signal)
	return 128 + int(number)
}

func (p *Process) watchSignals() {
	for received := range p.signals {
		switch received {
		case syscall.SIGPIPE:
			// The write that caused it returns an error.
		case syscall.SIGINT:
			p.Interrupt()
		default:
			status := StatusAfter(received)
			wasRunning := p.EndBySignal(status)
			grace := time.Duration(0)
			if wasRunning {
				grace = time.Second // to close the program's files
			}
			time.AfterFunc(grace, func() { p.quit(status) })
		}
	}
}
