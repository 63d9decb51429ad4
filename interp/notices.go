package interp

import (
	"fmt"

	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
	"basic/interp/internal/ir"
)

// notices are remarks on results that are right, but are often a surprise. They
// wait for the end of the run, so as not to break into its output, and are never repeated.
type notices struct {
	waiting []*Error
	given   map[subject]bool
	inRun   map[topic]bool // a run gets one notice on a topic
	typed   int            // how many divisions have dropped a remainder in lines with no number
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
)

// A subject is a topic, and the line or the name that it is about.
type subject struct {
	topic
	about string
}

func (n *notices) forgetProgram() {
	*n = notices{typed: n.typed, given: map[subject]bool{}, inRun: map[topic]bool{}}
}

func (n *notices) startRun() {
	clear(n.inRun)
	n.counted = false
}

// advises tells whether a person is watching.
func (s *Session) advises() bool { return s.config.Advise || s.config.Terminal }

func (s *Session) note(about subject, at diag.Pos, hint string) {
	if n := &s.notices; !n.given[about] && (isTyped(at) || !n.inRun[about.topic]) {
		n.given[about], n.inRun[about.topic] = true, n.inRun[about.topic] || !isTyped(at)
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
	about, cure := subject{onRemainder, at.Line.Text}, "type DIALECT gw"
	switch {
	case s.notices.given[about]:
		return
	case isTyped(at):
		if s.notices.typed++; s.notices.typed > mostTyped {
			return
		}
	case s.source.Name != "":
		cure = "run it with --dialect gw"
	case !s.advises():
		cure += " (--dialect gw from a shell)"
	}
	s.note(about, at, fmt.Sprintf("%d / %d gives %d, since whole numbers drop the remainder. To keep it, write a point, as in %[1]d.0 / %[2]d, or %[4]s",
		dividend, divisor, dividend/divisor, cure))
}

func (s *Session) noteLeftOver(at diag.Pos, v *ir.Var) {
	if !s.advises() {
		return
	}
	cure := s.checker.Program.Assignment(v)
	if v.Array != nil {
		cure = "DIM " + v.Name + "(10)"
	}
	s.note(subject{onLeftOver, v.Name}, at, v.Name+" still holds what an earlier run left. To start afresh, add a line such as "+s.earlyLine(cure))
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
			s.note(subject{onNothing, v.Name}, in.Pos, hint)
		}
	}
}

func (s *Session) giveNotices(afterRun bool) {
	n := &s.notices
	if afterRun && s.runtime.Random.Predictable && !n.counted && s.advises() {
		if n.drawn, n.counted = n.drawn+1, true; n.drawn > 1 {
			s.note(subject{topic: onRandom}, diag.Pos{}, "RND gives the same numbers in every run. To vary them, add the line "+s.earlyLine("RANDOMIZE TIMER"))
		}
	}
	s.warn(n.waiting...)
	n.waiting = nil
}
