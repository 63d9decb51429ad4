package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// An arrival is a path that has come to a node. Its block has yet to be ended.
type arrival struct {
	block *ssa.Block
	state state
}

// goOn goes to the instruction after the one in hand.
func (l *lowerer) goOn() { l.goTo(point{l.here.index + 1, l.here.gosubs}) }

func (l *lowerer) goToLabel(label *ir.Label) {
	if index, isOwn := l.marks[label]; isOwn {
		l.goTo(point{index, l.here.gosubs})
		return
	}
	l.leaveFor(l.machine.PlaceOfLabel(label))
}

// goTo ends the block in hand.
func (l *lowerer) goTo(to point) {
	l.commit()
	from := l.here
	source := l.node
	l.here = to
	l.dropDead()

	target := l.find(to)
	switch {
	case target == nil:
		l.leaveFor(l.place())
	case l.graph.Position(target.id) > l.graph.Position(source.id):
		l.node = target
		l.flushUnlessLazy()
		l.arrivals[target.id] = append(l.arrivals[target.id], arrival{l.Block, l.state})
	case l.loops[target] != nil && l.graph.Dominates(target.id, source.id):
		l.node = target
		l.flushUnlessLazy()
		l.closeLoop(l.loops[target])
	default: // a cycle with two ways in
		l.leaveFor(l.place())
	}
	l.here = from
	l.node = source
	l.Block = nil
}

// flushUnlessLazy stores the variables that were lazy only within a loop that has now been left.
func (l *lowerer) flushUnlessLazy() {
	for _, v := range slices.Clone(l.state.dirty) {
		if !l.isLazy(v) {
			l.flush(v)
		}
	}
}

// fork ends the block in hand with a test. Each of the two ways must end its own block.
func (l *lowerer) fork(test ssa.Test, ifPassed, ifFailed func()) {
	if passes, known := test.Outcome(); known {
		if passes {
			ifPassed()
		} else {
			ifFailed()
		}
		return
	}
	for len(l.unchecked) > 0 {
		l.checkFinite(l.unchecked[0])
	}
	passed, failed := l.Branch(test)
	l.each([]*ssa.Block{passed, failed}, []func(){ifPassed, ifFailed})
}

// each starts some ways from the present state, each in a block of its own.
func (l *lowerer) each(blocks []*ssa.Block, ways []func()) {
	before := l.state
	checkpoint := l.checkpoint
	for i, way := range ways {
		l.Block = blocks[i]
		l.state = before
		l.checkpoint = checkpoint
		if i < len(ways)-1 {
			l.state = before.clone()
		}
		way()
	}
}

// merge joins the paths that have come to the node in hand. A variable stays known if it is known on all of them.
func (l *lowerer) merge(arrivals []arrival) {
	l.checkpoint = nil
	if len(arrivals) == 1 {
		l.Block = arrivals[0].block
		l.state = arrivals[0].state
		return
	}

	// What is dirty on any path is dirty afterwards, and so must be known on all.
	merged := l.emptyState()
	for _, a := range arrivals {
		for _, v := range a.state.dirty {
			if !slices.Contains(merged.dirty, v) {
				merged.dirty = append(merged.dirty, v)
			}
		}
	}
	join := l.NewBlock()
	for _, a := range arrivals {
		l.Block = a.block
		l.state = a.state
		for _, v := range merged.dirty {
			l.readParts(v)
		}
		l.Jump(join)
	}

	l.Block = join
	l.state = merged
	values := make([]*ssa.Value, len(arrivals))
	for i, c := range l.all {
		for j, a := range arrivals {
			values[j] = a.state.values[i]
		}
		isStale := c.of.Class == ir.Temp && !slices.Contains(merged.dirty, c.of)
		if !isStale && !slices.Contains(values, nil) {
			merged.values[i] = l.choose(values)
		}
	}
}

// choose returns the value that is one of several, by the path that came to the block in hand.
func (l *lowerer) choose(values []*ssa.Value) *ssa.Value {
	first := values[0]
	if !slices.ContainsFunc(values, func(v *ssa.Value) bool { return v != first }) {
		return first
	}
	if ints, areWhole := l.allWhole(values); areWhole {
		return l.Convert(ssa.Whole, first.Type, l.choose(ints))
	}
	phi := l.NewPhi(l.Block, first.Type, values...)
	phi.Range = first.Range
	for _, v := range values {
		phi.Range = phi.Range.Union(v.Range)
	}
	return phi
}

// leaveFor goes to a place outside the region.
func (l *lowerer) leaveFor(place int32) {
	l.commit()
	l.flushAll()
	l.pushOpenGosubs()
	l.pushOpenCalls()
	l.chain(l.Int(int64(place)))
}

// chain goes to the machine code for a place. Where there is none yet, the table leads back to Go.
func (l *lowerer) chain(place *ssa.Value) {
	l.Store(at(l.State, l.layout.Place, 4, ssa.Volatile), place)
	entries := l.field(l.layout.Entries, wordSize, ssa.Tables)
	l.Effect(ssa.Chain, nil, l.Load(ssa.Int, indexed(at(entries, 0, wordSize, ssa.Volatile), place, 1)))
	l.Block = nil
}
