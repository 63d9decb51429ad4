//go:build !js

// Package batch runs one program from its start to its end, with no prompt.
package batch

import (
	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// RunFile runs the program in a file, and returns the exit status.
func RunFile(o host.Options, name string) int {
	p := process.New(o)
	var src interp.Source
	var err error
	p.Timed(func() { src, err = p.ReadSource(name) })
	if err != nil {
		return p.Report(err)
	}
	p.AnnounceGuess(src)
	return RunSource(p, src)
}

// RunSource opens a process, runs a program in it and closes it. It returns the exit status.
func RunSource(p *process.Process, src interp.Source) int {
	if err := p.Open(); err != nil {
		return p.Report(err)
	}
	p.Timed(func() { p.Session.Load(src) })
	status := p.Report(p.Run(p.Session.Run))

	p.FinishLine()
	if status != host.Interrupted {
		p.Linger()
	}
	return p.Close(status)
}
