package vm

import "basic/interp/internal/backend/ir"

// A formula is a call of SIN or its kin, with all that is needed to make it quickly.
type formula struct {
	of                     func(float64) float64
	argument, result, memo int32 // slots; the memo's hold the last argument, and then its result
	fromSingle, toSingle   bool
}

func (c *compiler) formulaFor(s *site) *formula {
	if s.routine.Maths == nil {
		return nil
	}
	f := &formula{s.routine.Maths, s.slots[0], s.slots[1], c.numbers.claim(), s.Args[0].Type == ir.Single, s.Type == ir.Single}
	c.write(s.Args[0].Type, f.memo, ir.Value{Float: 1})
	c.write(s.Type, c.numbers.claim(), ir.Value{Float: f.of(1)})
	return f
}

// workOut does the word in hand, and tells whether it could.
func (m *Machine) workOut(f *formula) bool {
	s := m.numbers.bank
	x := *s.double(f.argument)
	if f.fromSingle {
		x = float64(*s.single(f.argument))
	}
	y := f.of(x)
	if f.toSingle && !finite(float32(y)) || !finite(y) {
		return false
	}
	if f.fromSingle {
		*s.single(f.memo) = float32(x)
	} else {
		*s.double(f.memo) = x
	}
	if f.toSingle {
		*s.single(f.result), *s.single(f.memo + slotSize) = float32(y), float32(y)
	} else {
		*s.double(f.result), *s.double(f.memo + slotSize) = y, y
	}
	m.pc++
	m.fuel -= slowCost
	return true
}
