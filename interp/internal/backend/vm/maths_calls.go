package vm

import "basic/interp/internal/backend/ir"

// A mathsCall is a call of SIN or another function from one float to another, prepared so that it can be made quickly.
type mathsCall struct {
	of                   func(float64) float64
	argument, result     int32 // slots
	memo                 int32 // the first of two slots, in which machine code finds the last argument and its result
	fromSingle, toSingle bool
}

// mathsCallFor prepares the call at a site, or returns nil if its routine is not such a function.
func (c *compiler) mathsCallFor(s *site) *mathsCall {
	if s.routine.Maths == nil {
		return nil
	}

	f := &mathsCall{
		of:         s.routine.Maths,
		argument:   s.slots[0],
		result:     s.slots[1],
		memo:       c.numbers.allocate(),
		fromSingle: s.Args[0].Type == ir.Single,
		toSingle:   s.Type == ir.Single,
	}

	// The memo must always hold a true pair, so it starts with 1 and the result for 1.
	c.write(s.Args[0].Type, f.memo, ir.Value{Float: 1})
	c.write(s.Type, c.numbers.allocate(), ir.Value{Float: f.of(1)})
	return f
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
	if f.fromSingle {
		*slots.single(f.memo) = float32(x)
	} else {
		*slots.double(f.memo) = x
	}
	if f.toSingle {
		*slots.single(f.result) = float32(y)
		*slots.single(f.memo + slotSize) = float32(y)
	} else {
		*slots.double(f.result) = y
		*slots.double(f.memo + slotSize) = y
	}

	m.pc++
	m.fuel -= slowCost
	return true
}
