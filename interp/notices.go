package interp

import (
	"fmt"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

// notices are remarks on results that follow the rules, but are seldom what was meant. They wait for
// the end of the run, so as not to break into its output, and come again in every run that earns them.
type notices struct {
	waiting []*Error
	inRun   map[topic]bool // the topics noted so far; a run, or a line with no number, gets one notice on each

	typedRemainders int  // how many lines with no number have dropped a remainder
	unseededRuns    int  // how many runs have used RND with no seed
	runIsCounted    bool // whether this run is among unseededRuns
}

// mostTyped is how often someone who uses the prompt as a calculator is told about remainders.
const mostTyped = 3

// A topic is what a notice is about.
type topic uint8

const (
	onRemainder topic = iota
	onLeftOver
	onRandom
	onNothing
	onNegativePower
	onRoundedOperand
	onRoundedSubscript
	onNearlyEqual
	onPaintLeak
)

func (n *notices) forgetProgram() {
	*n = notices{typedRemainders: n.typedRemainders, inRun: map[topic]bool{}}
}

func (n *notices) startRun() { n.runIsCounted = false }

// advises tells whether a person is watching.
func (s *Session) advises() bool { return s.config.Advise || s.config.Terminal }

// note queues a notice, unless this run already has one on the topic.
func (s *Session) note(about topic, at diag.Pos, hint string) {
	n := &s.notices
	if !n.inRun[about] {
		n.inRun[about] = true
		n.waiting = append(n.waiting, s.remark(at, hint))
	}
}

// remark returns a hint about a position. A person who is watching gets the hint alone; a log gets it as a warning.
func (s *Session) remark(at diag.Pos, hint string) *Error {
	remark := describe(&diag.Error{Pos: at}, s.dialect)
	remark.Hint = diag.Printable(hint)
	remark.Message = ""
	if !s.advises() {
		remark.Message = "warning"
	}
	return remark
}

// isTyped tells whether a position is in a line with no number at the prompt, and not in the program.
func isTyped(at diag.Pos) bool { return at.Number() == diag.NoNumber && at.Location() == "" }

// noteRemainder remarks on an integer division that dropped its remainder.
func (s *Session) noteRemainder(at diag.Pos, dividend, divisor int64) {
	if s.notices.inRun[onRemainder] {
		return
	}
	if isTyped(at) {
		s.notices.typedRemainders++
		if s.notices.typedRemainders > mostTyped {
			return
		}
	}
	hint := fmt.Sprintf("%d / %d gives %d, since whole numbers drop the remainder. To keep it, %s",
		dividend, divisor, dividend/divisor, s.switchToSchool())
	s.note(onRemainder, at, hint)
}

// switchToSchool says how to reach the dialect in which / and ^ keep their fractions.
func (s *Session) switchToSchool() string {
	name := dialect.School.Name
	switch {
	case s.source.Name != "":
		return "run it with --dialect " + name + " (DIALECT " + name + " at the prompt)"
	case !s.advises():
		return "type DIALECT " + name + " (--dialect " + name + " from a shell)"
	}
	return "type DIALECT " + name
}

// noteLeftOver remarks on a variable that was read while it still had its value from an earlier run.
func (s *Session) noteLeftOver(at diag.Pos, v *ir.Var) {
	if !s.advises() {
		return
	}
	cure := s.checker.Program.Assignment(v)
	if v.Array != nil {
		cure = "DIM " + v.Name + "(10)"
	}
	hint := v.Name + " still holds what an earlier run left. To start afresh, add a line such as " + s.earlyLine(cure)
	s.note(onLeftOver, at, hint)
}

// earlyLine returns a statement as a line to add near the start of the program.
func (s *Session) earlyLine(statement string) string { return s.checker.Program.EarlyLine + statement }

// noteReadsOfNothing is for the dialects in which a name that has no value is silently 0.
// Programs rely on that, so in them it remarks only on a name such as PI.
func (s *Session) noteReadsOfNothing(code *ir.Proc) {
	program := s.checker.Program
	if !s.advises() || s.dialect.Has(dialect.MustAssign) {
		return
	}
	for instruction, v := range program.ReadsOfNothing(code) {
		isArray := v.Array != nil
		hint := program.Foreign(v.Name, isArray)

		// PRINT hello at the prompt is more likely a word that lacks its quotes than a variable.
		atPrompt := code != program.Main
		looksLikeWord := !isArray && len(v.Name) > 1 && v.Type != ir.String
		if hint == "" && atPrompt && looksLikeWord {
			hint = v.Name + ` has not been given a value, so it is 0; to mean the word itself, write "` + v.Name + `"`
		}
		if hint != "" && (!isArray || !s.machine.Filled(v)) {
			s.note(onNothing, instruction.Pos, hint)
		}
	}
}

// giveNotices sends the waiting notices to Config.Warn. AfterRun is false after a line with no number.
func (s *Session) giveNotices(afterRun bool) {
	n := &s.notices
	if afterRun && s.runtime.Random.Predictable && !n.runIsCounted && s.advises() {
		n.unseededRuns++
		n.runIsCounted = true
		// The same numbers are no wrong result, and help in testing, so this is said only when they first come again.
		if n.unseededRuns == 2 {
			cure := s.earlyLine("RANDOMIZE TIMER")
			s.note(onRandom, diag.Pos{}, "RND gives the same numbers in every run. To vary them, add the line "+cure)
		}
	}
	s.warn(n.waiting...)
	n.waiting = nil
	clear(n.inRun)
}
