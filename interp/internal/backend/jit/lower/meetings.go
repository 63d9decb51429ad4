package lower

import "basic/interp/internal/backend/jit/ssa"

// Some instructions need branches and loops of their own. Those change no variable, and so need none of the state
// that passes between nodes: only a few values meet again.

// A meeting is a place that several paths lead to, each with its values.
type meeting struct {
	*lowerer
	block  *ssa.Block
	values [][]*ssa.Value // for each phi, its arguments
}

func (l *lowerer) newMeeting() *meeting { return &meeting{lowerer: l, block: l.NewBlock()} }

// arrive ends the block in hand.
func (m *meeting) arrive(values ...*ssa.Value) {
	if m.values == nil {
		m.values = make([][]*ssa.Value, len(values))
	}
	for i, v := range values {
		m.values[i] = append(m.values[i], v)
	}
	m.Jump(m.block)
}

// begin goes on from the meeting, and returns the values of whichever path came.
func (m *meeting) begin() (values []*ssa.Value) {
	m.Block = m.block
	for _, choices := range m.values {
		values = append(values, m.choose(choices))
	}
	return values
}

// unless goes on if a test passes, and otherwise goes to a meeting with some values.
func (l *lowerer) unless(test ssa.Test, otherwise *meeting, values ...*ssa.Value) {
	// The second way of a branch is laid out first.
	failed, passed := l.Branch(test.Negated())
	l.Block = failed
	otherwise.arrive(values...)
	l.Block = passed
}

// countUp emits a loop whose index runs from start up to, but not including, end.
func (l *lowerer) countUp(start, end *ssa.Value, body func(i *ssa.Value)) {
	done := l.newMeeting()
	l.unless(ssa.Test{X: start, Cond: ssa.Less, Y: end}, done)
	header := l.NewBlock()
	l.Jump(header)
	l.Block = header

	i := l.NewPhi(header, ssa.Int, start)
	body(i)
	next := l.Plus(i, 1)
	i.Args = append(i.Args, next)
	again, finished := l.Branch(ssa.Test{X: next, Cond: ssa.Less, Y: end})
	l.Block = again
	l.Jump(header)
	l.Block = finished
	done.arrive()
	done.begin()
}
