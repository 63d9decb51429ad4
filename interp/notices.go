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
	inRun   map[topic]bool // a run, or a line with no number, gets one notice on a topic
	typed   int            // how many lines with no number have dropped a remainder
	drawn   int            // how many runs have used RND with no seed
	counted bool           // this run is among them
}

// mostTyped is how often someone who uses the prompt as a calculator is told about remainders.
const mostTyped = 3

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
	*n = notices{typed: n.typed, inRun: map[topic]bool{}}
}

func (n *notices) startRun() { n.counted = false }

// advises tells whether a person is watching.
func (s *Session) advises() bool { return s.config.Advise || s.config.Terminal }

func (s *Session) note(about topic, at diag.Pos, hint string) {
	if n := &s.notices; !n.inRun[about] {
		n.inRun[about] = true
		n.waiting = append(n.waiting, s.remark(at, hint))
	}
}

func (s *Session) remark(at diag.Pos, hint string) *Error {
	remark := describe(&diag.Error{Pos: at}, s.d)
	if remark.Message, remark.Hint = "", diag.Printable(hint); !s.advises() {
		remark.Message = "warning"
	}
	return remark
}

func isTyped(at diag.Pos) bool { return at.Number() == diag.NoNumber && at.Location() == "" }

func (s *Session) noteRemainder(at diag.Pos, dividend, divisor int64) {
	if s.notices.inRun[onRemainder] {
		return
	}
	if isTyped(at) {
		s.notices.typed++
		if s.notices.typed > mostTyped {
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

func (s *Session) earlyLine(statement string) string { return s.checker.Program.EarlyLine + statement }

// noteReadsOfNothing is for the dialects in which a name that has no value is silently 0.
// Programs rely on that, so in them it remarks only on a name such as PI.
func (s *Session) noteReadsOfNothing(code *ir.Proc) {
	program := s.checker.Program
	if !s.advises() || s.d.Has(dialect.MustAssign) {
		return
	}
	for in, v := range program.ReadsOfNothing(code) {
		hint := program.Foreign(v.Name, v.Array != nil)
		if hint == "" && code != program.Main && v.Array == nil && len(v.Name) > 1 && v.Type != ir.String {
			hint = v.Name + ` has not been given a value, so it is 0; to mean the word itself, write "` + v.Name + `"`
		}
		if hint != "" && (v.Array == nil || !s.machine.Filled(v)) {
			s.note(onNothing, in.Pos, hint)
		}
	}
}

func (s *Session) giveNotices(afterRun bool) {
	n := &s.notices
	if afterRun && s.runtime.Random.Predictable && !n.counted && s.advises() {
		n.drawn, n.counted = n.drawn+1, true
		// The same numbers are no wrong result, and help in testing, so this is said only when they first come again.
		if n.drawn == 2 {
			cure := s.earlyLine("RANDOMIZE TIMER")
			s.note(onRandom, diag.Pos{}, "RND gives the same numbers in every run. To vary them, add the line "+cure)
		}
	}
	s.warn(n.waiting...)
	n.waiting = nil
	clear(n.inRun)
}
