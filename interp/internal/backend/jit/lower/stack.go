package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// The VM's stack grows down from the slots. Its top is an offset from them, and so is never above zero.

const entrySize = wordSize

func entryWord(place, kind int32) int64 { return int64(kind)<<32 | int64(place) }

func (l *lowerer) top() *ssa.Value { return l.field(l.layout.Top, 4, ssa.Stack) }

func (l *lowerer) onStack(top *ssa.Value, offset int32, size uint8) ssa.Address {
	return indexed(at(l.Slots, offset, size, ssa.Volatile), top, 1)
}

// moveTop returns the new top.
func (l *lowerer) moveTop(bytes, entries int64) *ssa.Value {
	top := l.Plus(l.top(), bytes)
	depth := l.Plus(l.field(l.layout.Depth, 4, ssa.Stack), entries)
	l.Store(at(l.State, l.layout.Top, 4, ssa.Stack), top)
	l.Store(at(l.State, l.layout.Depth, 4, ssa.Stack), depth)
	return top
}

// needRoom tests that the stack can take the inlined GOSUBs and calls that are open,
// and one more entry with some bytes above it.
func (l *lowerer) needRoom(bytes int32) {
	entries := int64(l.here.gosubs.count() + 1)
	for _, call := range l.source().open.chain() {
		entries++
		bytes += call.frame.Numbers.Size
	}
	lowest := l.Plus(l.top(), -entries*entrySize-int64(bytes))
	l.guard(lowest, ssa.NotLess, l.field(l.layout.Floor, 4, ssa.Shapes))
	l.guard(l.field(l.layout.Depth, 4, ssa.Stack), ssa.LessOrEqual, l.Int(ir.MaxDepth-entries))
}

// needRoomForCall is needRoom for both stacks.
func (l *lowerer) needRoomForCall(frame *Frame) {
	l.needRoom(frame.Numbers.Size)
	bytes := frame.Texts.Size
	for _, call := range l.source().open.chain() {
		bytes += call.frame.Texts.Size
	}
	if frame.Texts.Size > 0 {
		lowest := l.Plus(l.textTop(), -int64(bytes))
		l.guard(lowest, ssa.NotLess, l.field(l.layout.TextFloor, 4, ssa.Shapes))
	}
}

// push makes an entry with some bytes above it, and returns the new top.
func (l *lowerer) push(place, kind, bytes int32) *ssa.Value {
	top := l.moveTop(-entrySize-int64(bytes), 1)
	l.Store(l.onStack(top, 0, 4), l.Int(int64(place)))
	l.Store(l.onStack(top, 4, 4), l.Int(int64(kind)))
	return top
}

// pushOpenGosubs puts the inlined ones on the stack, as the region is left. Each has tested for its room.
func (l *lowerer) pushOpenGosubs() {
	var open []*openGosub
	for g := l.here.gosubs; g != nil; g = g.outer {
		open = append(open, g)
	}
	for _, g := range slices.Backward(open) {
		l.push(l.placeOf(g.index), l.layout.Stack.Gosub, 0)
	}
}

// newestEntry tests the kind of the entry at the top, and returns its place.
func (l *lowerer) newestEntry(kind int32) (place *ssa.Value) {
	l.guard(l.Load(ssa.Int, l.onStack(l.top(), 4, 4)), ssa.Equal, l.Int(int64(kind)))
	return l.Load(ssa.Int, l.onStack(l.top(), 0, 4))
}

// gosub does nothing for an inlined subroutine but test that its entry could be pushed.
func (l *lowerer) gosub(in *ir.Instr) {
	l.needRoom(0)
	if l.node.called != nil {
		l.goTo(point{l.marks[in.Target], l.node.called})
		return
	}
	l.commit()
	l.flushAll()
	l.pushOpenGosubs()
	l.push(l.place(), l.layout.Stack.Gosub, 0)
	l.chain(l.Int(int64(l.machine.PlaceOfLabel(in.Target))))
}

func (l *lowerer) returnFromGosub() {
	if l.here.gosubs != nil {
		l.goTo(l.here.gosubs.back())
		return
	}
	place := l.newestEntry(l.layout.Stack.Gosub)
	l.commit()
	l.flushAll()
	l.moveTop(entrySize, -1)
	l.chain(l.Plus(place, int64(l.layout.WordSize)))
}
