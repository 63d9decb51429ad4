package interp

import (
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

// Run compiles the program and runs it from its start. See Session for what it returns.
func (s *Session) Run(ctx context.Context) error { return s.RunFrom(ctx, diag.NoNumber) }

// RunFrom is like Run, but starts at the line with the given number.
func (s *Session) RunFrom(ctx context.Context, line int) error {
	s.deadline, _ = ctx.Deadline()
	defer func() { s.deadline = time.Time{} }()
	if err := s.start(line, false); err != nil {
		return s.failure(err)
	}
	return s.proceed(ctx, nil)
}

// Continue resumes a paused run. It returns an *Error that says why if there is none to resume.
func (s *Session) Continue(ctx context.Context) error {
	if s.paused {
		return s.proceed(ctx, nil)
	}
	reason := s.noResume
	if reason == "" {
		reason = "no program has been stopped; RUN starts one"
	}
	return s.failure(diag.New(diag.CannotContinue, reason))
}

// start compiles the program, and makes all ready to run it from a line, which may be diag.NoNumber.
func (s *Session) start(line int, debug bool) *diag.Error {
	s.endRun("")
	if s.includes {
		// An included file may have changed since the program was loaded.
		s.readProgram()
	}
	if err := s.compile(s.dialect.Has(dialect.RunKeeps), debug); err != nil {
		s.haltedAt = err.Pos
		return err
	}

	s.noResume = ""
	s.closeFiles()
	s.runtime.SwitchOff()
	s.runtime.Rewind()
	s.machine.Age()
	s.notices.startRun()
	s.noteReadsOfNothing(s.checker.Program.Main)
	s.warn(s.source.programWarnings(s.lines, s.dialect)...)
	return s.enterAt(line)
}

func (s *Session) enterAt(line int) *diag.Error {
	s.machine.Start(s.checker.Program.Main)
	if line == diag.NoNumber {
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
	var earlier *check.Survey
	if keepVariables {
		earlier = s.survey
	}
	carry := func(next *check.Checker) []check.Transfer {
		if keepVariables {
			return next.Adopt(s.checker)
		}
		return nil
	}
	if err := s.install(s.lines, earlier, s.options(debug), carry); err != nil {
		return err
	}
	s.stale = false
	return nil
}

// install compiles lines, and replaces the machine with one that runs them. If it fails, the old machine stays.
// It calls carry to learn which variables of the old program keep their values in the new one.
func (s *Session) install(
	lines []syntax.Placed,
	earlier *check.Survey,
	options check.Options,
	carry func(next *check.Checker) []check.Transfer,
) *diag.Error {
	survey := check.NewSurvey(lines, s.dialect, earlier)
	var checker *check.Checker
	// The checker collects the program's errors, so what is caught here is a defect of its own.
	err := diag.Catch(func() { checker = check.Program(lines, s.dialect, survey, options) })
	if err != nil {
		return err
	}
	if err := checker.Fatal(); err != nil {
		return err
	}

	transfers := carry(checker)
	machine := s.newMachine(checker)
	for _, transfer := range transfers {
		machine.Take(transfer.To, s.machine, transfer.From)
	}

	inspect(s.config.Inspection.Bytecode, "bytecode", machine.Listing)
	s.replaceMachine(machine)
	s.survey = survey
	s.checker = checker
	if s.runtime.HasPC() {
		s.runtime.PC().ForgetProgram()
	}
	return nil
}

// endRun forgets a run that has paused or failed. Why is what Continue will say if the run could have been resumed.
func (s *Session) endRun(why string) {
	s.haltedAt = diag.Pos{}
	if s.paused {
		s.noResume = why
	}
	if s.paused || s.failed {
		s.paused = false
		s.failed = false
		s.machine.Abandon()
	}
}

// proceed runs the machine until it stops, and returns what the caller of Run would get.
// For a line with no number, back is the place to which the machine returns afterwards, which keeps a paused run
// alive. It is nil when the program itself is running.
func (s *Session) proceed(ctx context.Context, back *vm.Bookmark) error {
	if prepare := s.beforeRun; prepare != nil {
		s.beforeRun = nil
		if err := s.attempt(prepare); err != nil {
			return err
		}
	}
	s.quota.used = 0
	s.quota.counting = true
	defer func() { s.quota.counting = false }()

	s.runtime.Begin(back != nil)
	stop := s.runMachine(ctx)
	if stop.Reason == vm.Chained {
		// Another program takes over, so there is no place to go back to.
		back = nil
		stop = s.followChain(ctx, stop)
	}

	s.flushOutput(&stop)
	s.leaveDisplay(stop)
	// The error is described first, since that needs the call stack, which settle may drop.
	inProcedure := stop.Reason == vm.Failed && s.machine.Within() != nil
	result := s.outcome(stop, inProcedure)
	s.settle(stop, back, inProcedure)
	s.noteHalt(stop, back != nil)
	s.giveNotices(back == nil)
	return result
}

// followChain runs each program that a CHAIN or RUN statement names, until one stops for another reason.
func (s *Session) followChain(ctx context.Context, stop vm.Stop) vm.Stop {
	lines := s.lines
	for stop.Reason == vm.Chained {
		err := diag.Catch(func() { lines = s.chain(stop, lines) })
		if err != nil {
			if err.Pos.Line == nil {
				err.Pos = stop.Pos
			}
			// The program may trap the error with ON ERROR, and so go on running.
			stop = s.machine.Raise(ctx, err)
		}
		if err == nil || stop.Reason == vm.Running {
			stop = s.runMachine(ctx)
		}
	}
	return stop
}

// settle decides what is kept of a run that has stopped. Back is as in proceed.
func (s *Session) settle(stop vm.Stop, back *vm.Bookmark, failedInProcedure bool) {
	wasSuspended := stop.Reason == vm.Paused || stop.Reason == vm.Cancelled
	interruptsPausedRun := back != nil && s.paused
	switch {
	case wasSuspended && !isTyped(stop.Pos):
		s.paused = true
		s.failed = false
	case failedInProcedure && !interruptsPausedRun && stop.Err.Kind.Trappable():
		// Keep the procedure's frame, so that the user can look at its variables.
		s.paused = false
		s.failed = true
		s.machine.DropHandler()
		if back == nil {
			s.afterFailedRun()
		}
	case back != nil && stop.Reason != vm.Ended:
		s.machine.Return(*back)
	default:
		s.paused = false
		s.failed = false
		s.noResume = ""
		s.machine.Abandon()
		if stop.Reason == vm.Failed {
			s.afterFailedRun()
		}
	}
}

func (s *Session) afterFailedRun() {
	s.noResume = "the run ended with an error; RUN starts it again"
	s.closeFiles()
}

// runMachine runs the machine until it stops, passing over breakpoints whose conditions are false.
func (s *Session) runMachine(ctx context.Context) vm.Stop {
	s.machine.Breakpoints = s.breakpoints
	s.machine.Tracing = s.tracing
	if s.config.KeepScreen || s.checker.Program.NeedsScreen {
		// The PC is made on first use. Make it now, so that its screen gets all that is printed.
		s.runtime.PC()
	}

	stop := s.machine.Run(ctx)
	for stop.AtBreakpoint {
		condition := s.conditions[stop.Pos.Number()]
		if condition == nil || s.holds(ctx, condition) {
			break
		}
		stop = s.machine.Run(ctx)
	}

	// The program may have used TRON or TROFF.
	s.tracing = s.machine.Tracing
	return stop
}

// flushOutput sends out what has been printed. A failure to do so is the run's, unless it has one already.
func (s *Session) flushOutput(stop *vm.Stop) {
	consoleErr := diag.Catch(s.runtime.Console.Restore)
	filesErr := diag.Catch(s.runtime.Files.FlushAll)
	for _, err := range []*diag.Error{consoleErr, filesErr} {
		if err != nil && stop.Err == nil {
			stop.Reason = vm.Failed
			stop.Err = err
		}
	}
}

// outcome turns the reason that the machine stopped into nil, an *Error, a *Break or ErrOutputClosed.
func (s *Session) outcome(stop vm.Stop, inProcedure bool) error {
	switch stop.Reason {
	case vm.Failed:
		err := s.failure(stop.Err)
		var failure *Error
		if inProcedure && errors.As(err, &failure) {
			failure.calls = strings.Join(s.calls(false), "\n")
		}
		return err
	case vm.Paused, vm.Cancelled:
		b := &Break{
			Line:        stop.Pos.Number(),
			Location:    stop.Pos.Location(),
			Interrupted: stop.Reason == vm.Cancelled,
		}
		if stop.Pos.Line != nil {
			b.Source = diag.Printable(stop.Pos.Line.Text)
		}
		return b
	}
	return nil
}
