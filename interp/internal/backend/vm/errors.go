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
	start int32
	next  *ir.Label
	line  int64 // for ERL
}

// handling is the state of ON ERROR.
type handling struct {
	handler *ir.Label
	skip    bool
	failure *failure // that the handler is dealing with
}

type failure struct {
	*statement
	err *diag.Error
	top int32
}

// Raise gives an error to the program's handler, or else stops with it.
func (m *Machine) Raise(ctx context.Context, err *diag.Error) Stop {
	if err.Kind.Trappable() && ctx.Err() != nil {
		err = console.Cancelled(ctx)
	}
	if err.Kind == diag.Interrupted {
		m.atHook = false
		return Stop{Reason: Cancelled}
	}
	if s := &m.sites[m.pc]; m.isSoft(s, err) {
		if err = diag.Catch(func() { m.goOnWithLargest(s, err.Kind) }); err == nil {
			return Stop{}
		}
	}
	for m.sites[m.pc].frame.Transparent && m.topEntry().kind == callEntry {
		m.pc, err.Pos = m.topEntry().place/instrSize, diag.Pos{}
		m.pop()
	}
	s := &m.sites[m.pc]
	if err.Pos.Line == nil {
		err.Pos = s.Pos
		err.Narrow()
	}
	if m.handler == nil && !m.skip || m.failure != nil || !err.Kind.Trappable() || s.statement == nil || s.frame.typed {
		return Stop{Reason: Failed, Err: err}
	}
	m.runtime.ErrorCode, m.runtime.ErrorLine = int64(err.Kind.Code()), s.statement.line
	if number := err.Pos.Number(); number != diag.NoNumber {
		m.runtime.ErrorLine = int64(number)
	}
	if m.skip {
		m.pc = m.labels[s.statement.next]
	} else {
		m.pc, m.failure = m.labels[m.handler], &failure{s.statement, err, m.top}
	}
	return Stop{}
}

func (m *Machine) isSoft(s *site, err *diag.Error) bool {
	return m.program.Style.SoftFloats && m.handler == nil && !m.skip && (err.Kind == diag.Overflow || err.Kind == diag.DivideByZero) &&
		s.Instr != nil && s.Dst != nil && (s.Type == ir.Single || s.Type == ir.Double)
}

func (m *Machine) goOnWithLargest(s *site, kind diag.Kind) {
	lax, result := *s.Instr, ir.Value{}
	if lax.Lax = true; s.routine == nil {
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
	m.give(s, ir.Value{Float: largest})
	m.pc++
}

// onError does ON ERROR and RESUME, and returns the next word to run.
func (m *Machine) onError(s *site) int32 {
	failed := m.failure
	if s.Op == ir.OnError || s.Op == ir.SkipErrors {
		m.handler, m.skip = s.Target, s.Op == ir.SkipErrors
		if failed != nil && s.Target == nil && !m.skip {
			panic(failed.err)
		}
		return m.pc + 1
	}
	if failed == nil {
		diag.Raise(diag.ResumeWithoutError, "no error is being handled; an END may be missing before this handler")
	}
	m.failure, m.runtime.ErrorCode = nil, 0
	m.due = true // events are held while an error is handled
	switch m.unwind(failed.top); s.Op {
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
