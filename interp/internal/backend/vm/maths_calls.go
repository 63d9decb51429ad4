package vm

import "basic/interp/internal/backend/ir"

// A mathsCall is a call of SIN or another function from one float to another, prepared so that it can be made quickly.
type mathsCall struct {
	of                   func(float64) float64
	argument, result     int32 // slots
	fromSingle, toSingle bool
}

// mathsCallFor prepares the call at a site, or returns nil if its routine is not such a function.
func (c *compiler) mathsCallFor(s *site) *mathsCall {
	if s.routine.Maths == nil {
		return nil
	}

	return &mathsCall{
		of:         s.routine.Maths,
		argument:   s.slots[0],
		result:     s.slots[1],
		fromSingle: s.Args[0].Type == ir.Single,
		toSingle:   s.Type == ir.Single,
	}
}

// callMaths makes the call and moves to the next word. If the result is not finite, it changes nothing and returns
// false, so that the routine itself can report the error.
func (m *Machine) callMaths(f *mathsCall) bool {
	slots := m.numbers.bank
	x := *slots.double(f.argument)
	if f.fromSingle {
		x = float64(*slots.single(f.argument))
	}

	y := f.of(x)
	overflowsSingle := f.toSingle && !finite(float32(y))
	if overflowsSingle || !finite(y) {
		return false
	}
	if f.toSingle {
		*slots.single(f.result) = float32(y)
	} else {
		*slots.double(f.result) = y
	}

	m.pc++
	m.fuel -= slowCost
	return true
}
