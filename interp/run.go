package interp

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"basic/interp/internal/backend/vm"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Run runs the program from its start.
func (s *Session) Run(ctx context.Context) error { return s.RunFrom(ctx, diag.NoNumber) }

// RunFrom runs the program from a numbered line.
func (s *Session) RunFrom(ctx context.Context, line int) error {
	s.deadline, _ = ctx.Deadline()
	defer func() { s.deadline = time.Time{} }()
	if err := s.start(line, false); err != nil {
		return s.failure(err)
	}
	return s.proceed(ctx, nil)
}

// Continue goes on with a paused run.
func (s *Session) Continue(ctx context.Context) error {
	if !s.paused {
		return s.failure(diag.New(diag.CannotContinue, cmp.Or(s.noResume, "no program has been stopped; RUN starts one")))
	}
	return s.proceed(ctx, nil)
}

func (s *Session) start(line int, debug bool) *diag.Error {
	if s.endRun(""); s.includes {
		s.readProgram()
	}
	if err := s.compile(s.d.Has(dialect.RunKeeps), debug); err != nil {
		return err
	}
	s.noResume = ""
	s.closeFiles()
	s.runtime.SwitchOff()
	s.runtime.Rewind()
	s.machine.Age()
	s.notices.startRun()
	s.noteReadsOfNothing(s.checker.Program.Main)
	s.warn(s.source.programWarnings(s.lines, s.d)...)
	return s.enterAt(line)
}

func (s *Session) enterAt(line int) *diag.Error {
	if s.machine.Start(s.checker.Program.Main); line == diag.NoNumber {
		return nil
	}
	label := s.checker.Entry(line)
	if label == nil {
		return diag.New(diag.UndefinedLine, "the main program has no line "+strconv.Itoa(line))
	}
	s.machine.StartAt(label)
	return nil
}

// compile replaces the machine with one for the program as it is now, unless that has a fault.
func (s *Session) compile(keepVariables, debug bool) *diag.Error {
	if len(s.faults) > 0 {
		return s.faults[0]
	}
	earlier := s.survey
	if !keepVariables {
		earlier = nil
	}
	err := s.install(s.lines, earlier, s.options(debug), func(checker *check.Checker) []check.Transfer {
		if keepVariables {
			return checker.Adopt(s.checker)
		}
		return nil
	})
	s.stale = s.stale && err != nil
	return err
}

func (s *Session) install(lines []syntax.Placed, earlier *check.Survey, options check.Options, carry func(*check.Checker) []check.Transfer) *diag.Error {
	survey := check.NewSurvey(lines, s.d, earlier)
	var checker *check.Checker
	if late := diag.Catch(func() { checker = check.Program(lines, s.d, survey, options) }); late != nil {
		return late
	}
	if err := checker.Fatal(); err != nil {
		return err
	}
	transfers := carry(checker)
	machine := s.newMachine(checker)
	for _, t := range transfers {
		machine.Take(t.To, s.machine, t.From)
	}
	s.replaceMachine(machine)
	if s.survey, s.checker = survey, checker; s.runtime.HasPC() {
		s.runtime.PC().ForgetProgram()
	}
	return nil
}

// endRun forgets a run that has paused or failed.
func (s *Session) endRun(why string) {
	if s.paused {
		s.noResume = why
	}
	if s.paused || s.failed {
		s.paused, s.failed = false, false
		s.machine.Abandon()
	}
}

// proceed runs the machine, and tidies up after it. For a statement at the
// prompt that leaves a paused run alone, back is where that run is.
func (s *Session) proceed(ctx context.Context, back *vm.Bookmark) error {
	if prepare := s.beforeRun; prepare != nil {
		s.beforeRun = nil
		if err := s.attempt(prepare); err != nil {
			return err
		}
	}
	s.quota.used, s.quota.counting = 0, true
	defer func() { s.quota.counting = false }()
	s.runtime.Begin(back != nil)
	stop, lines := s.runMachine(ctx), s.lines
	for stop.Reason == vm.Chained {
		back = nil
		if err := diag.Catch(func() { lines = s.chain(stop, lines) }); err != nil {
			if err.Pos.Line == nil {
				err.Pos = stop.Pos
			}
			stop = s.machine.Raise(ctx, err)
		} else {
			stop = vm.Stop{}
		}
		if stop.Reason == vm.Running {
			stop = s.runMachine(ctx)
		}
	}
	inProgram := stop.Pos.Number() != diag.NoNumber || stop.Pos.Location() != ""
	s.flushOutput(&stop)
	s.leaveDisplay(stop)
	inProcedure := stop.Reason == vm.Failed && s.machine.Within() != nil
	result := s.outcome(stop, inProcedure)
	switch {
	case (stop.Reason == vm.Paused || stop.Reason == vm.Cancelled) && inProgram:
		s.paused, s.failed = true, false
	case inProcedure && (back == nil || !s.paused) && stop.Err.Kind.Trappable():
		s.paused, s.failed = false, true
		s.machine.DropHandler()
		s.afterFailure(back == nil)
	case back != nil && stop.Reason != vm.Ended:
		s.machine.Return(*back)
	default:
		s.paused, s.failed, s.noResume = false, false, ""
		s.machine.Abandon()
		s.afterFailure(stop.Reason == vm.Failed)
	}
	s.giveNotices(back == nil)
	return result
}

func (s *Session) afterFailure(ofRun bool) {
	if ofRun {
		s.noResume = "the run ended with an error; RUN starts it again"
		s.closeFiles()
	}
}

func (s *Session) runMachine(ctx context.Context) vm.Stop {
	s.machine.Breakpoints, s.machine.Tracing = s.breakpoints, s.tracing
	if s.config.KeepScreen || s.checker.Program.NeedsScreen {
		s.runtime.PC()
	}
	stop := s.machine.Run(ctx)
	for stop.AtBreakpoint && s.conditions[stop.Pos.Number()] != nil && !s.holds(ctx, s.conditions[stop.Pos.Number()]) {
		stop = s.machine.Run(ctx)
	}
	s.tracing = s.machine.Tracing
	return stop
}

// flushOutput sends out what has been printed. A failure to do so is the run's, unless it has one already.
func (s *Session) flushOutput(stop *vm.Stop) {
	if err := cmp.Or(diag.Catch(s.runtime.Console.Restore), diag.Catch(s.runtime.Files.FlushAll)); err != nil && stop.Err == nil {
		stop.Reason, stop.Err = vm.Failed, err
	}
}

func (s *Session) outcome(stop vm.Stop, inProcedure bool) error {
	switch stop.Reason {
	case vm.Failed:
		err := s.failure(stop.Err)
		if failure := (*Error)(nil); inProcedure && errors.As(err, &failure) {
			failure.calls = strings.Join(s.calls(), "\n")
		}
		return err
	case vm.Paused, vm.Cancelled:
		b := &Break{Line: stop.Pos.Number(), Location: stop.Pos.Location(), Interrupted: stop.Reason == vm.Cancelled}
		if stop.Pos.Line != nil {
			b.Source = diag.Printable(stop.Pos.Line.Text)
		}
		return b
	}
	return nil
}
