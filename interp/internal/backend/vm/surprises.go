package vm

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// Surprises are told of what is legal, but seldom what a beginner meant. Either may be nil.
// Each sends a word down the slow path just once, and so costs a run nothing.
type Surprises struct {
	Remainder func(at diag.Pos, dividend, divisor int64)
	LeftOver  func(at diag.Pos, v *ir.Var) // the run reads what an earlier one left
}

func (m *Machine) noteRemainder(s *site) {
	x, y := m.arg(s, 0).Int, m.arg(s, 1).Int
	if y == 0 || x%y == 0 {
		return
	}
	op := &m.code[m.pc].op
	if s.hook != nil {
		op = &s.hook.op
	}
	if *op == opDivExact || *op == opDivShiftExact {
		*op -= opDivExact - opDiv
	}
	if m.Remainder != nil {
		m.Remainder(s.Pos, x, y)
	}
}

// An origin says where a tracked variable's value, or an array, came from.
type origin int64

const (
	unset    origin = 0
	current  origin = 1 // this run
	leftOver origin = 2
	byHand   origin = 4 | current // the prompt
)

func (f *frame) origin() origin {
	if f.typed {
		return byHand
	}
	return current
}

func (m *Machine) originOf(v *ir.Var) origin {
	if flag, known := m.flags[v]; known {
		return origin(*m.numbers.int(flag))
	}
	return unset
}

func (m *Machine) setOrigin(v *ir.Var, o origin) {
	flag := m.flag(v)
	*m.numbers.int(flag) = int64(o)
}

// Age marks what runs have made so far as left over.
func (m *Machine) Age() {
	for v := range m.flags {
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

func (m *Machine) require(in *ir.Instr) {
	switch v := in.Args[0]; m.originOf(v) {
	case unset:
		panic(&diag.Error{Kind: diag.UndefinedVariable, Pos: in.Pos, Hint: m.program.UnsetHint(v, in.Pos, m.sites[m.pc].frame.Proc)})
	case leftOver:
		if !m.sites[m.pc].frame.typed {
			m.setOrigin(v, current)
			m.noteLeftOver(in)
		}
	}
}

func (m *Machine) noteLeftArray(s *site, a *array) {
	a.origin = current
	if a.setCounts(); s.Op == ir.Load && !s.frame.typed {
		m.noteLeftOver(s.Instr)
	}
}

func (m *Machine) noteLeftOver(in *ir.Instr) {
	if m.LeftOver != nil {
		m.LeftOver(in.Pos, in.Args[0])
	}
}
