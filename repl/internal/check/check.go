//go:build !js

// Package check is basic check: it reports the errors and warnings in programs without running them.
package check

import (
	"slices"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// Files reports every error in some files, one on each line, and returns the worst exit status.
func Files(o host.Options, names []string) (status int) {
	p := process.New(o)
	for _, name := range names {
		src, err := p.ReadSource(name)
		if err != nil {
			status = max(status, p.Report(err))
			continue
		}
		if !Examine(p, src.Check) {
			// A wrong guess at the dialect may be the cause of the errors.
			p.AnnounceGuess(src)
			status = max(status, host.BasicError)
		}
	}
	return status
}

// Examine lists the errors and warnings that find returns, and tells whether there were no errors.
func Examine(p *process.Process, find func() (errs, warnings []*interp.Error)) (passed bool) {
	fault := host.CatchPanic(func() error {
		errs, warnings := find()
		for _, e := range slices.Concat(errs, warnings) {
			show(p, e)
		}
		passed = len(errs) == 0
		return nil
	})
	p.Report(fault)
	return passed
}

// show gives an error one line, which tools can read. A person also gets the source line and the carets.
func show(p *process.Process, e *interp.Error) {
	line := p.Log.Paint(host.Strong, e.Location) + " " + p.Log.Paint(host.Alarming, e.Message)
	if e.Hint != "" {
		line += ": " + e.Hint
	}
	p.Log.Print(line, "\n")
	if host.IsTerminal(p.Stderr) {
		p.Log.Details(&interp.Error{Source: e.Source, Carets: e.Carets})
	}
}
