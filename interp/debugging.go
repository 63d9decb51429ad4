package interp

import (
	"context"
	"maps"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/vm"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// Step runs one line: the next of a paused run, or else the program's first.
func (s *Session) Step(ctx context.Context) error { return s.step(ctx, false) }

// StepOver is Step, but runs the whole of any procedure or GOSUB that the line calls.
func (s *Session) StepOver(ctx context.Context) error { return s.step(ctx, true) }

func (s *Session) step(ctx context.Context, over bool) error {
	if !s.paused && s.noResume != "" {
		defer func() { s.noResume = "" }()
		return s.Continue(ctx)
	}
	if !s.paused {
		if err := s.start(diag.NoNumber, true); err != nil {
			return s.failure(err)
		}
	}
	machine := s.machine
	machine.Step(over)
	defer func() { machine.Stepping = false }()
	return s.proceed(ctx, nil)
}

// Profile is Run, and also returns how often each numbered line was started.
func (s *Session) Profile(ctx context.Context) (map[int]int64, error) {
	if err := s.start(diag.NoNumber, true); err != nil {
		return nil, s.failure(err)
	}
	machine := s.machine
	machine.Counting = true
	err := s.proceed(ctx, nil)
	machine.Counting = false
	return machine.Counts(), err
}

// SetBreakpoints makes runs pause before these lines.
func (s *Session) SetBreakpoints(lines []int) {
	s.breakpoints = map[int]bool{}
	for _, line := range lines {
		s.breakpoints[line] = true
	}
	maps.DeleteFunc(s.conditions, func(line int, _ *condition) bool { return !s.breakpoints[line] })
}

// A condition decides whether a breakpoint pauses the run. It is compiled once for each machine.
type condition struct {
	line    syntax.Placed
	machine *vm.Machine
	code    *ir.Proc
}

// SetCondition makes the breakpoint on a line pause only if a condition holds, or always if that is empty.
func (s *Session) SetCondition(line int, text string) error {
	if text == "" {
		delete(s.conditions, line)
		return nil
	}
	parsed := syntax.Placed{Line: syntax.ParseCondition(text, s.d), Origin: &diag.Line{Text: text, Number: diag.NoNumber}}
	if parsed.Err != nil {
		return describe(parsed.Err.On(parsed.Origin), s.d)
	}
	s.conditions[line] = &condition{line: parsed}
	return nil
}

// holds tests a condition where the machine has paused. One that cannot be tested holds, with a warning.
func (s *Session) holds(ctx context.Context, c *condition) bool {
	m := s.machine
	if c.machine != m {
		unit := s.checker.Immediate([]syntax.Placed{c.line}, m.Within(), false)
		if err := s.checker.Fatal(); err != nil || unit.Promotions != nil {
			s.promote(unit)
			s.warnOf(err)
			return true
		}
		c.machine, c.code = m, unit.Code
		s.noteReadsOfNothing(unit.Code)
	}
	defer m.Return(m.Bookmark())
	m.StartAgain(c.code)
	stop := m.Run(ctx)
	s.warnOf(stop.Err)
	return stop.Reason != vm.Finished
}

// SetTrace makes runs print the number of each line as it starts.
func (s *Session) SetTrace(on bool) { s.tracing = on }
