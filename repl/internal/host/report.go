package host

import (
	"errors"

	"basic/interp"
)

// Exit statuses. Of two, the greater is the one to return.
const (
	Success     = 0
	BasicError  = 1
	BadUsage    = 2
	Interrupted = 130 // by Ctrl-C, as shells have it
)

// Report shows why something stopped, and returns the exit status that goes with it. A nil error shows nothing.
func (h *Host) Report(err error) int {
	var failure *interp.Error
	var pause *interp.Break
	switch {
	case err == nil:
		return Success
	case interp.IsOutputClosed(err):
		// The reader of a pipe, such as head, has had all that it wants.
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
		h.Notice(pause.Error())
		if pause.Interrupted {
			return Interrupted
		}
		return Success
	}
	h.Log.Print("basic: ", interp.Printable(err.Error()), "\n")
	return BadUsage
}

// Notice tells the user something on standard error, where it is no part of a program's output.
func (h *Host) Notice(text string) {
	if h.isDrawing() {
		h.postpone(func() { h.Notice(text) })
		return
	}
	if h.OneScreen {
		h.FinishLine()
	}
	h.Log.Print(h.Log.Paint(Quiet, interp.Printable(text)), "\n")
}

// Warn shows an error that stops nothing, with its source line.
func (h *Host) Warn(e *interp.Error) {
	if h.isDrawing() {
		h.postpone(func() { h.Warn(e) })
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

// FinishLine ends a line that the program has left unfinished, if a message would otherwise be joined to it.
func (h *Host) FinishLine() {
	messagesMix := h.Messages == h.Out || h.OneScreen
	if h.Session != nil && messagesMix {
		_ = h.Session.FinishLine() // the next write will fail too, and be reported
	}
}

// isDrawing tells whether a program has the terminal's alternate screen, which would swallow a message.
func (h *Host) isDrawing() bool { return h.Views != nil && h.Views.IsDrawing() }

// postpone keeps a message for the end of the run. Only the first few are kept.
func (h *Host) postpone(say func()) {
	const mostPostponed = 20
	if len(h.postponed) < mostPostponed {
		h.postponed = append(h.postponed, say)
	}
}

func (h *Host) sayPostponed() {
	if h.Views != nil {
		h.Views.EndRun()
	}
	postponed := h.postponed
	h.postponed = nil
	for _, say := range postponed {
		say()
	}
}
