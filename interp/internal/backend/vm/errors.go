package vm

import (
	"context"
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/numbers"
)

// A statement is where RESUME can go.
type statement struct {
	start int32     // for RESUME
	next  *ir.Label // for RESUME NEXT
	line  int64     // for ERL
}

// handling is the state of ON ERROR.
type handling struct {
	handler *ir.Label // or nil if there is none
	skip    bool      // a statement that fails is skipped
	failure *failure  // that the handler is dealing with
}

// A failure is an error that is being handled, and where it arose.
type failure struct {
	*statement
	err *diag.Error
	top int32 // of the stack at the time
}

// Raise deals with an error at the current instruction. If the program handles it, the reason returned is Running,
// and the machine is ready to go on. Otherwise the reason is Failed or Cancelled.
func (m *Machine) Raise(ctx context.Context, err *diag.Error) Stop {
	// A handler that keeps failing must not be able to hold off a cancellation.
	if err.Kind.Trappable() && ctx.Err() != nil {
		err = console.Cancelled(ctx)
	}
	if err.Kind == diag.Interrupted {
		m.atHook = false
		return Stop{Reason: Cancelled}
	}
	if s := &m.sites[m.pc]; m.isSoft(s, err) {
		err = diag.Catch(func() { m.goOnWithLargest(s, err.Kind) })
		if err == nil {
			return Stop{Reason: Running}
		}
	}

	// An error within a transparent procedure belongs to the statement that called it.
	for m.sites[m.pc].frame.Transparent && m.topEntry().kind == callEntry {
		m.pc = m.topEntry().place / instrSize
		err.Pos = diag.Pos{}
		m.pop()
	}

	s := &m.sites[m.pc]
	if err.Pos.Line == nil {
		err.Pos = s.Pos
		err.Narrow()
	}

	// An error within the handler itself is fatal, as is one in a statement from the prompt.
	isReady := m.trapsErrors() && m.failure == nil
	canResume := s.statement != nil && !s.frame.fromPrompt
	if !isReady || !canResume || !err.Kind.Trappable() {
		return Stop{Reason: Failed, Err: err}
	}

	m.trap(s.statement, err)
	return Stop{Reason: Running}
}

// trapsErrors tells whether an ON ERROR is in force.
func (m *Machine) trapsErrors() bool { return m.handler != nil || m.skip }

// trap sets ERR and ERL, and goes to the handler or past the statement that failed.
func (m *Machine) trap(failed *statement, err *diag.Error) {
	m.runtime.ErrorCode = int64(err.Kind.Code())
	m.runtime.ErrorLine = failed.line
	if number := err.Pos.Number(); number != diag.NoNumber {
		m.runtime.ErrorLine = int64(number)
	}

	if m.skip {
		m.pc = m.labels[failed.next]
		return
	}
	m.pc = m.labels[m.handler]
	m.failure = &failure{statement: failed, err: err, top: m.top}
}

// isSoft tells whether an error only prints a message, as a float's overflow does in some dialects.
func (m *Machine) isSoft(s *site, err *diag.Error) bool {
	if !m.program.Style.SoftFloats || m.trapsErrors() {
		return false
	}
	isArithmetic := err.Kind == diag.Overflow || err.Kind == diag.DivideByZero
	givesFloat := s.Instr != nil && s.Dst != nil && (s.Type == ir.Single || s.Type == ir.Double)
	return isArithmetic && givesFloat
}

// goOnWithLargest prints a soft error's message, and takes the largest float of the right sign for the result.
func (m *Machine) goOnWithLargest(s *site, kind diag.Kind) {
	// Do the operation again with infinities allowed, to learn the result's sign.
	lax := *s.Instr
	result := ir.Value{}
	lax.Lax = true
	if s.routine == nil {
		result = ir.Evaluate(&lax, m.arg(s, 0), m.arg(s, len(s.Args)-1))
	} else if kind == diag.Overflow {
		result = s.routine.Run(m.runtime, m.args[:len(s.Args)])
	}

	m.runtime.Console.Text(text.String(m.program.Style.Wording.Text(kind)))
	m.runtime.Console.Newline()
	largest := numbers.LargestMBF
	if s.Type == ir.Single {
		largest = float64(math.Nextafter32(float32(largest), 0))
	}
	if kind == diag.DivideByZero && s.routine == nil {
		result = m.arg(s, 0) // the sign of a zero does not count
	}
	if result.Float < 0 {
		largest = -largest
	}

	m.setResult(s, ir.Value{Float: largest})
	m.pc++
}

// onError does ON ERROR and RESUME, and returns the next word to run.
func (m *Machine) onError(s *site) int32 {
	failed := m.failure
	if s.Op == ir.OnError || s.Op == ir.SkipErrors {
		m.handler = s.Target
		m.skip = s.Op == ir.SkipErrors
		// ON ERROR GOTO 0 within a handler ends the run with the error that was being handled.
		if failed != nil && s.Target == nil && !m.skip {
			panic(failed.err)
		}
		return m.pc + 1
	}
	if failed == nil {
		diag.Raise(diag.ResumeWithoutError, "no error is being handled; an END may be missing before this handler")
	}

	m.failure = nil
	m.runtime.ErrorCode = 0
	m.due = true // events are held while an error is handled
	m.unwind(failed.top)
	switch s.Op {
	case ir.Resume:
		return failed.start
	case ir.ResumeNext:
		return m.labels[failed.next]
	}

	m.leaveProcedures()
	return m.labels[s.Target]
}

// leaveProcedures pops every call, and keeps the main program's GOSUBs and loops.
func (m *Machine) leaveProcedures() {
	outermost := m.top
	for e, below := range m.entries {
		if e.kind == callEntry {
			outermost = below
		}
	}
	m.unwind(outermost)
}
