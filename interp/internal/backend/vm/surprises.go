package vm

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// Surprises holds callbacks for things that are legal, but seldom what a beginner meant. Either may be nil.
// Each sends a word down the slow path just once, and so costs a run nothing.
type Surprises struct {
	Remainder func(at diag.Pos, dividend, divisor int64) // a division of integers has dropped a remainder
	LeftOver  func(at diag.Pos, v *ir.Var)               // the run has read a value that an earlier run left
}

// noteRemainder reports a watched division if it drops a remainder.
func (m *Machine) noteRemainder(s *site) {
	x, y := m.arg(s, 0).Int, m.arg(s, 1).Int
	if y == 0 || x%y == 0 {
		return
	}

	// Once is enough, so turn the word into an ordinary division. A hook keeps the real opcode of its word.
	op := &m.code[m.pc].op
	if s.hook != nil {
		op = &s.hook.op
	}

	switch *op {
	case opDivExact:
		*op = opDiv
	case opDivShiftExact:
		*op = opDivShift
	}
	if m.Remainder != nil {
		m.Remainder(s.Pos, x, y)
	}
}

// An origin says where a tracked variable's value, or an array, came from.
type origin int64

const (
	unset       origin = 0
	current     origin = 1           // this run; the fast path tests only this bit
	leftOver    origin = 2           // an earlier run
	setAtPrompt origin = 4 | current // a statement typed at the prompt
)

func (f *frame) origin() origin {
	if f.fromPrompt {
		return setAtPrompt
	}
	return current
}

func (m *Machine) originOf(v *ir.Var) origin {
	if flag, known := m.originSlots[v]; known {
		return origin(*m.numbers.int(flag))
	}
	return unset
}

func (m *Machine) setOrigin(v *ir.Var, o origin) {
	flag := m.originSlot(v)
	*m.numbers.int(flag) = int64(o)
}

// Age marks the values that runs have made so far as left over, so that LeftOver is called if the next run reads one.
func (m *Machine) Age() {
	m.Release()
	for v := range m.originSlots {
		if m.originOf(v) == current {
			m.setOrigin(v, leftOver)
		}
	}
	for i := range m.arrays.all {
		if a := &m.arrays.all[i]; a.origin == current {
			a.origin, a.count, a.rows = leftOver, 0, 0 // so that its first use takes the slow path
		}
	}
}

// require is the slow path of a Require: it fails if the variable has no value, and reports one that is left over.
func (m *Machine) require(in *ir.Instr) {
	v := in.Args[0]
	switch m.originOf(v) {
	case unset:
		hint := m.program.UnsetHint(v, in.Pos, m.sites[m.pc].frame.Proc)
		panic(&diag.Error{Kind: diag.UndefinedVariable, Pos: in.Pos, Hint: hint})
	case leftOver:
		if !m.sites[m.pc].frame.fromPrompt {
			m.setOrigin(v, current)
			m.noteLeftOver(in)
		}
	}
}

// noteLeftArray puts a left-over array back on the fast path, and reports it if the program's first use is a read.
func (m *Machine) noteLeftArray(s *site, a *array) {
	a.origin = current
	a.setCounts()
	if s.Op == ir.Load && !s.frame.fromPrompt {
		m.noteLeftOver(s.Instr)
	}
}

func (m *Machine) noteLeftOver(in *ir.Instr) {
	if m.LeftOver != nil {
		m.LeftOver(in.Pos, in.Args[0])
	}
}
