package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// A call leaves its region for the one at the procedure's start, and the return goes to the one after the call.
// Both keep the stack as the VM does, so that either may be the VM's.

// A frameSlot is one that a procedure uses.
type frameSlot struct {
	of     *ir.Var // nil for an origin
	offset int32
	t      ir.Type // of what the slot itself holds
}

// slotsOf lists those of a frame, in both banks.
func (l *lowerer) slotsOf(proc *ir.Proc, frame *Frame) (slots []frameSlot) {
	for _, v := range slices.Concat(proc.Params, proc.Locals) {
		slot := frameSlot{of: v, offset: l.machine.SlotOf(v), t: v.Type}
		if !holdsValue(v) || v.Type.IsInt() {
			slot.t = ir.Int64
		}
		if slot.t == ir.String || frame.Numbers.holds(slot.offset) { // the others are never live across a call
			slots = append(slots, slot)
		}
		if v.Tracked {
			origin, _ := l.machine.Origin(v)
			slots = append(slots, frameSlot{offset: origin, t: ir.Int64})
		}
	}
	return slots
}

// shifts are what to add to a slot of a frame to reach its saved copy, in each bank.
type shifts struct{ numbers, texts *ssa.Value }

// shiftsOf takes the tops of the two stacks while the call is open.
func (l *lowerer) shiftsOf(frame *Frame, top, textTop *ssa.Value) shifts {
	return shifts{
		numbers: l.Plus(top, entrySize-int64(frame.Numbers.Start)),
		texts:   l.Plus(textTop, -int64(frame.Texts.Start)),
	}
}

func (s shifts) of(t ir.Type) *ssa.Value {
	if t == ir.String {
		return s.texts
	}
	return s.numbers
}

// addresses returns those of a slot and of its saved copy.
func (l *lowerer) addresses(slot frameSlot, s shifts) (own, saved ssa.Address) {
	own = l.slotAt(slot.t, slot.offset, ssa.Volatile)
	return own, indexed(own, s.of(slot.t), 1)
}

func (l *lowerer) textTop() *ssa.Value { return l.field(l.layout.TextTop, 4, ssa.Stack) }

func (l *lowerer) moveTextTop(bytes int32) *ssa.Value {
	top := l.Plus(l.textTop(), int64(bytes))
	if bytes != 0 {
		l.Store(at(l.State, l.layout.TextTop, 4, ssa.Stack), top)
	}
	return top
}

func (l *lowerer) call(in *ir.Instr) {
	frame := l.machine.FrameOf(in.Proc)
	if frame.NeedsVM {
		l.leaveToVM()
		return
	}
	l.needRoomForCall(frame)
	arguments := l.valueArguments(in)
	l.commit()
	l.flushForCall(in)

	l.pushOpenGosubs()
	returnPlace := l.placeAfter(l.here.index) - l.layout.WordSize // the call's last word
	top := l.push(returnPlace, l.layout.Stack.Call, frame.Numbers.Size)
	s := l.shiftsOf(frame, top, l.moveTextTop(-frame.Texts.Size))
	for i, param := range in.Proc.Params {
		if param.Ref {
			arguments[param] = []*ssa.Value{l.reference(in.Args[i], frame, s)}
		}
	}

	for _, slot := range l.slotsOf(in.Proc, frame) {
		own, saved := l.addresses(slot, s)
		if frame.IsReentrant {
			l.storeParts(saved, l.loadParts(slot.t, own))
		}
		first, isPassed := arguments[slot.of]
		if !isPassed {
			first = slices.Repeat([]*ssa.Value{l.zero(typeOf(slot.t))}, partsOf(slot.t))
		}
		l.storeParts(own, first)
	}
	l.chain(l.Int(int64(frame.Entry)))
}

// valueArguments reads them all before any parameter is set, since an argument may be one of those.
func (l *lowerer) valueArguments(call *ir.Instr) map[*ir.Var][]*ssa.Value {
	arguments := map[*ir.Var][]*ssa.Value{}
	for i, param := range call.Proc.Params {
		switch {
		case param.Ref:
		case param.Array != nil:
			arguments[param] = []*ssa.Value{l.leadsTo(call.Args[i])}
		default:
			arguments[param] = l.readParts(call.Args[i])
		}
	}
	return arguments
}

// flushForCall stores what is passed by reference, and what is wanted after the call.
func (l *lowerer) flushForCall(call *ir.Instr) {
	for i, param := range call.Proc.Params {
		if param.Ref {
			l.flush(call.Args[i])
		}
	}
	l.here.index++
	l.dropDead()
	l.here.index--
	l.flushAll()
}

// reference returns the slot that a parameter will stand for. One in the callee's own frame is about to be
// saved, and the reference must follow it to the stack.
func (l *lowerer) reference(arg *ir.Var, frame *Frame, s shifts) *ssa.Value {
	slot := l.Int(int64(l.machine.SlotOf(arg)))
	if arg.Ref {
		slot = l.leadsTo(arg)
	}
	if !frame.IsReentrant {
		return slot
	}
	own := frame.Numbers
	if arg.Type == ir.String {
		own = frame.Texts
	}
	isOwn := ssa.Test{X: l.Plus(slot, -int64(own.Start)), Cond: ssa.Below, Y: l.Int(int64(own.Size))}
	return l.Choose(isOwn, l.Compute(ssa.Add, slot, s.of(arg.Type)), slot)
}

func (l *lowerer) leaveProcedure() {
	frame := l.machine.FrameOf(l.Proc)
	if frame.NeedsVM || l.here.gosubs != nil {
		l.leaveToVM()
		return
	}
	place := l.newestEntry(l.layout.Stack.Call)
	var result []*ssa.Value
	if l.Result != nil {
		result = l.readParts(l.Result)
	}
	l.commit()
	for _, v := range slices.Clone(l.state.dirty) {
		if v.Class == ir.Global {
			l.flush(v)
		}
	}

	s := l.shiftsOf(frame, l.top(), l.textTop())
	for _, slot := range l.slotsOf(l.Proc, frame) {
		own, saved := l.addresses(slot, s)
		if frame.IsReentrant {
			l.storeParts(own, l.loadParts(slot.t, saved))
			own = saved
		}
		if slot.t == ir.String { // or the string would still count as memory in use
			l.storeParts(own, l.constantText(nil).parts())
		}
	}
	l.moveTop(entrySize+int64(frame.Numbers.Size), -1)
	l.moveTextTop(frame.Texts.Size)
	if result != nil {
		l.storeParts(l.resultSlot(place), result)
	}
	l.chain(l.Plus(place, int64(l.layout.WordSize)))
}

// resultSlot returns the address that the call which returns to a place has for its result.
func (l *lowerer) resultSlot(place *ssa.Value) ssa.Address {
	field := l.layout.ResultSlot
	if l.Result.Type == ir.String {
		field = l.layout.TextResultSlot
	}
	code := l.field(l.layout.Code, wordSize, ssa.Tables)
	slot := l.Load(ssa.Int, indexed(at(code, field, 4, ssa.Volatile), place, 1))
	return indexed(l.slotAt(l.Result.Type, 0, ssa.Volatile), slot, 1)
}
