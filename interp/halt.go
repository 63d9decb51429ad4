package interp

import (
	"basic/interp/internal/backend/vm"
	"basic/interp/internal/base/diag"
)

// A Halt is where a run has paused or failed, for a debugger to show.
type Halt struct {
	Line   int      // the number of the line, or -1 if it has none
	Source string   // the text of that line
	Failed bool     // whether an error ended the run, so that it cannot be continued
	Calls  []string // the procedures and GOSUBs that have not returned, worded as by Error.Calls
}

// Halt tells where the last run has paused or failed. It returns nil if that run came to its end, or was given up.
func (s *Session) Halt() *Halt {
	if s.haltedAt.Line == nil {
		return nil
	}
	halt := &Halt{
		Line:   s.haltedAt.Number(),
		Source: s.haltedAt.Line.Text,
		Failed: !s.paused,
	}
	if s.paused || s.failed {
		halt.Calls = s.calls(true)
	}
	return halt
}

// noteHalt records where the machine has stopped, once settle has decided what is kept of the run.
func (s *Session) noteHalt(stop vm.Stop, wasTyped bool) {
	at := stop.Pos
	if stop.Reason == vm.Failed {
		at = stop.Err.Pos
	}
	isInProgram := at.Line != nil && !isTyped(at)
	wasSuspended := stop.Reason == vm.Paused || stop.Reason == vm.Cancelled
	endedInError := stop.Reason == vm.Failed && !s.paused

	switch {
	case isInProgram && (wasSuspended || endedInError):
		s.haltedAt = at
	case wasTyped && stop.Reason != vm.Ended:
		// A line with no number has looked at the halted run, which stays where it was.
	default:
		s.haltedAt = diag.Pos{}
	}
}
