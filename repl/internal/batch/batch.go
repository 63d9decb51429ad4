//go:build !js

package batch

import (
	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// RunFile runs a program.
func RunFile(o host.Options, name string) int {
	h := process.New(o)
	var src interp.Source
	var err error
	if h.Timed(func() { src, err = h.ReadSource(name) }); err != nil {
		return h.Report(err)
	}
	h.AnnounceGuess(src)
	return RunSource(h, src)
}

func RunSource(h *process.Process, src interp.Source) int {
	if err := h.Open(); err != nil {
		return h.Report(err)
	}
	h.Timed(func() { h.Session.Load(src) })
	status := h.Report(h.Run(h.Session.Run))
	if h.FinishLine(); status != host.Interrupted {
		h.Linger()
	}
	return h.Close(status)
}
