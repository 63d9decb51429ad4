package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// A copiedVar is a variable of an inlined call. It has the slot of the callee's own.
type copiedVar struct {
	original *ir.Var
	owner    *inlinedCall
}

// withCopies is a Machine that also knows the variables of inlined calls.
type withCopies struct {
	Machine
	copies map[*ir.Var]copiedVar
}

func (m withCopies) originalOf(v *ir.Var) *ir.Var {
	if copied, isCopy := m.copies[v]; isCopy {
		return copied.original
	}
	return v
}

func (m withCopies) SlotOf(v *ir.Var) int32 { return m.Machine.SlotOf(m.originalOf(v)) }

func (m withCopies) Origin(v *ir.Var) (slot int32, now int64) {
	return m.Machine.Origin(m.originalOf(v))
}

// Float is zero for a copy, since what its slot holds is left over from some other call.
func (m withCopies) Float(v *ir.Var) float64 {
	if _, isCopy := m.copies[v]; isCopy {
		return 0
	}
	return m.Machine.Float(v)
}

func (l *lowerer) source() source { return l.sources[l.here.index] }

// isHeldByCall tells whether the VM would need a variable for the sake of an inlined call, were it to take over.
// A person can then look at the callee's variables, and through its references at their arguments.
func (l *lowerer) isHeldByCall(v *ir.Var) bool {
	at := l.source()
	owner := l.copies[v].owner
	for call := at.scope; call != nil; call = call.outer {
		if call == owner && v.Class != ir.Temp {
			return true
		}
		for i, arg := range call.args {
			isUnread := call == at.scope && at.scope != at.open
			if arg == v && (isUnread || call.proc.Params[i].Ref) {
				return true
			}
		}
	}
	return false
}

// openCall starts a copy. It tests that the call could be pushed.
func (l *lowerer) openCall() {
	call := l.source().scope
	l.needRoomForCall(call.frame)
	for _, v := range slices.Concat(call.proc.Params, call.proc.Locals) {
		if v.Tracked {
			slot, _ := l.machine.Origin(v)
			l.commit()
			l.Store(at(l.Slots, slot, wordSize, ssa.Origins), l.Int(0))
		}
	}
	l.goOn()
}

// closeCall empties the slots of a copy's strings, which would otherwise still count as memory in use.
func (l *lowerer) closeCall(in *ir.Instr) {
	l.commit()
	for _, v := range in.Args {
		l.forget(v)
		l.storeParts(l.slotOf(v), l.constantText(nil).parts())
	}
	l.goOn()
}

// openCalls lists, for a checkpoint, the inlined calls that the VM must be given.
func (l *lowerer) openCalls() (calls []ssa.Call) {
	for _, call := range l.source().open.chain() {
		calls = append(calls, ssa.Call{Place: call.place, Links: call.links})
	}
	return calls
}

func (l *lowerer) storeLinks(call *inlinedCall) {
	for _, link := range call.links {
		value := l.Int(int64(link.To))
		if link.IsPassedOn {
			value = l.Load(ssa.Int, at(l.Slots, link.To, wordSize, ssa.Shapes))
		}
		l.Store(at(l.Slots, link.Slot, wordSize, ssa.Volatile), value)
	}
}

// pushOpenCalls puts the inlined ones on the stack, as the region is left. Each has tested for its room.
func (l *lowerer) pushOpenCalls() {
	for _, call := range l.source().open.chain() {
		l.storeLinks(call)
		l.push(call.place, l.layout.Stack.Call, call.frame.Numbers.Size)
		l.moveTextTop(-call.frame.Texts.Size)
	}
}
