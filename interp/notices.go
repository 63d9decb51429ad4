package interp

import (
	"fmt"
	"strconv"

	"basic/interp/internal/diag"
	"basic/interp/internal/ir"
)

// notices are remarks on results that are right, but are often a surprise. They
// wait for the end of the run, so as not to break into its output, and are never repeated.
type notices struct {
	waiting []*Error
	given   map[subject]bool
	inRun   map[topic]bool // a run gets one notice on a topic
	drawn   int            // how many runs have used RND with no seed
	counted bool           // this run is among them
}

type topic uint8

const (
	onRemainder topic = iota
	onLeftOver
	onRandom
)

// A subject is a topic, and the line or the name that it is about.
type subject struct {
	topic
	about string
}

func (n *notices) forgetProgram() {
	typed := subject{topic: onRemainder}
	*n = notices{given: map[subject]bool{typed: n.given[typed]}, inRun: map[topic]bool{}}
}

func (n *notices) startRun() {
	clear(n.inRun)
	n.counted = false
}

// advises tells whether a person is watching.
func (s *Session) advises() bool { return s.config.Advise || s.config.Terminal }

func (s *Session) note(about subject, at diag.Pos, hint string) {
	if n := &s.notices; !n.given[about] && !n.inRun[about.topic] {
		n.given[about], n.inRun[about.topic] = true, about.about != ""
		notice := describe(&diag.Error{Pos: at}, s.d)
		notice.Message, notice.Hint = "", diag.Printable(hint)
		if !s.advises() {
			notice.Message = "warning"
		}
		n.waiting = append(n.waiting, notice)
	}
}

func isTyped(at diag.Pos) bool { return at.Number() == diag.NoNumber && at.Location() == "" }

func (s *Session) noteRemainder(at diag.Pos, dividend, divisor int64) {
	about, cure := subject{onRemainder, at.Line.Text}, "type DIALECT gw"
	switch {
	case isTyped(at):
		about.about = "" // all that is typed counts as one line
	case s.inFile:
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

// earlyLine numbers a statement so that it comes before all the others, if there is room.
func (s *Session) earlyLine(statement string) string {
	if len(s.lines) == 0 || s.lines[0].Number <= s.d.MinLine {
		return statement
	}
	return strconv.Itoa(max(s.lines[0].Number/2, s.d.MinLine)) + " " + statement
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
