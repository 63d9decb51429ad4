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
// It returns a *Break if the program has more to do.
func (s *Session) Step(ctx context.Context) error { return s.step(ctx, false) }

// StepOver is Step, but runs the whole of any procedure or GOSUB that the line calls.
func (s *Session) StepOver(ctx context.Context) error { return s.step(ctx, true) }

func (s *Session) step(ctx context.Context, over bool) error {
	if !s.paused && s.noResume != "" {
		// The run that was being stepped is gone. Let Continue say why, once; the next Step starts afresh.
		err := s.Continue(ctx)
		s.noResume = ""
		return err
	}
	if !s.paused {
		if err := s.start(diag.NoNumber, true); err != nil {
			return s.failure(err)
		}
	}
	machine := s.machine
	machine.Step(over)
	err := s.proceed(ctx, nil)
	machine.Stepping = false
	return err
}

// Profile runs the program as Run does, and returns how many times each line was started, by its line number.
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

// SetBreakpoints makes runs pause before the lines with these numbers. It replaces all earlier breakpoints,
// and drops the conditions of those that are not listed again.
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

// SetCondition makes the breakpoint on a line pause only when a BASIC expression, such as "I > 5", is true.
// An empty text removes the condition. It returns an *Error if the text does not parse.
func (s *Session) SetCondition(line int, text string) error {
	if text == "" {
		delete(s.conditions, line)
		return nil
	}
	parsed := syntax.Placed{Line: syntax.ParseCondition(text, s.dialect), Origin: typedOrigin(text)}
	if parsed.Err != nil {
		return describe(parsed.Err.On(parsed.Origin), s.dialect)
	}
	s.conditions[line] = &condition{line: parsed}
	return nil
}

// holds tests a breakpoint's condition in the scope where the machine has paused.
// A condition that cannot be tested counts as true, so that the user gets to see its error.
func (s *Session) holds(ctx context.Context, c *condition) bool {
	machine := s.machine
	if c.machine != machine {
		unit := s.checker.Immediate([]syntax.Placed{c.line}, machine.Within(), false)
		err := s.checker.Fatal()
		if err != nil || unit.Promotions != nil {
			s.promote(unit)
			s.warnOf(err)
			return true
		}
		c.machine = machine
		c.code = unit.Code
		s.noteReadsOfNothing(unit.Code)
	}

	pausedAt := machine.Bookmark()
	machine.StartAgain(c.code)
	stop := machine.Run(ctx)
	s.warnOf(stop.Err)
	machine.Return(pausedAt)

	// The condition's code runs to its end only if the condition is false.
	return stop.Reason != vm.Finished
}

// SetTrace turns tracing on or off, as TRON and TROFF do. A traced run prints each line's number as it starts.
func (s *Session) SetTrace(on bool) { s.tracing = on }
