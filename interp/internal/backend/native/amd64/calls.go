package amd64

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

const entrySize = 8

func entry(place, kind int32) int64 { return int64(kind)<<32 | int64(place) }

// loadTop returns a register that has the offset of the newest entry, which is spare unless one always has it.
func (g *generator) loadTop(spare register) register {
	if g.recursive != nil {
		return top
	}
	g.emit(load32, spare, field(g.Fields.Top))
	return spare
}

func (g *generator) setTop(r register) {
	if g.emit(store, r, field(g.Fields.Top)); g.recursive != nil {
		g.do(wide|load, top, r.operand())
	}
}

// push makes room on the stack for an entry and some bytes above it, and leaves its offset in rdx.
func (g *generator) push(size, kind int32) {
	g.emit(wide|address, rdx, at(g.loadTop(rdx), -size-entrySize))
	g.emit(compare, rdx, field(g.Fields.Floor))
	g.giveUp(less)
	g.withConstant(compare, field(g.Fields.Depth), ir.MaxDepth)
	g.giveUp(greaterOrEqual)
	g.withConstant(add, field(g.Fields.Depth), 1)
	g.setTop(rdx)
	g.loadNumber(rax, entry(g.step.Back, kind))
	g.emit(wide|store, rax, indexed(slots, rdx, 1, 0))
}

// pop undoes push. It leaves the entry's offset in rdx, and its place in rax.
func (g *generator) pop(size, kind int32) {
	g.do(wide|load, rdx, g.loadTop(rdx).operand())
	g.withConstant(compare, indexed(slots, rdx, 1, entrySize/2), int64(kind))
	g.giveUp(notEqual)
	g.emit(wide|address, rax, at(rdx, size+entrySize))
	g.setTop(rax)
	g.withConstant(sub, field(g.Fields.Depth), 1)
	g.emit(load, rax, indexed(slots, rdx, 1, 0))
}

// saved returns where a slot of a frame lies on the stack, above the entry that rdx has.
func saved(f *native.Frame, slot int32) operand {
	return indexed(slots, rdx, 1, entrySize+slot-f.Start)
}

// copySlot moves only as many bytes as were stored, or the load would have to wait for that store to finish.
func (g *generator) copySlot(to, from operand, through register, isSingle bool) {
	width := map[bool]opcode{false: wide}[isSingle]
	g.emit(width|load, through, from)
	g.emit(width|store, through, to)
}

func (g *generator) call() {
	s, f := g.step, g.step.Frame
	g.checkAll()
	g.save(func(temp *ir.Var) bool {
		i := slices.Index(s.Args, temp)
		return g.after.Has(temp) && temp != s.Dst || i >= 0 && s.Proc.Params[i].Ref
	})
	g.push(f.Size, g.Stack.Call)
	for _, slot := range f.Slots {
		g.copySlot(saved(f, slot.Offset), at(slots, slot.Offset), rax, slot.IsSingle)
	}
	passed := map[int32]bool{}
	for i, param := range s.Proc.Params {
		g.pass(s.Args[i], param)
		passed[g.SlotOf(param)] = true
	}
	for _, slot := range f.Slots {
		if !passed[slot.Offset] {
			g.storeNumber(wide, at(slots, slot.Offset), 0)
		}
	}
	g.dirty = nil
	if first := g.Blocks[0]; g.Steps[0].Place == f.Entry && g.IsInline(0) && !g.Steps[0].Hooked {
		if param := g.carriedTo(first); param != nil {
			g.carry(s.Args[slices.Index(s.Proc.Params, param)], param)
		}
		g.burnFuel(f.Entry)
		g.loadPins(nil, first)
		g.jump(always, g.starts[first])
		return
	}
	g.enterAt(f.Entry)
}

// carrier takes a result out of a procedure, and an argument into a recursive one, sooner than its slot could.
const carrier = rsi

// carriedTo returns the integer that the carrier has as a block starts, or nil.
func (g *generator) carriedTo(b *native.Block) *ir.Var {
	var candidates []*ir.Var
	if g.recursive == nil || g.Steps[b.Start].Op == ir.Mark {
		return nil
	} else if b.Start == 0 {
		candidates = g.recursive.Params
	} else if call := g.Steps[b.Start-1]; g.CallsItself(call) && call.Dst != nil {
		candidates = []*ir.Var{call.Dst}
	}
	for _, v := range candidates {
		if v.Type.IsInt() && v.Array == nil && !v.Ref {
			return v
		}
	}
	return nil
}

// carry loads the carrier with the bits of a value, which a variable's slot also has.
func (g *generator) carry(v, stored *ir.Var) {
	if r := g.holder(g.valueOf(v)); v.Type.IsInt() && r != none {
		g.do(wide|load, carrier, r.operand())
	} else {
		g.emit(map[bool]opcode{true: load, false: wide | load}[v.Type == ir.Single], carrier, g.slot(stored))
	}
}

// pass sets a parameter. An argument that is in the frame itself is now on the stack.
func (g *generator) pass(arg, param *ir.Var) {
	f, to, slot := g.step.Frame, g.slot(param), g.SlotOf(arg)
	from := g.slot(arg)
	if f.Holds(slot) {
		from = saved(f, slot)
	}
	switch {
	case param.Ref && !arg.Ref:
		g.emit(wide|address, rax, from)
		g.emit(wide|sub, rax, slots.operand())
		g.emit(wide|store, rax, to)
	case param.Ref:
		elsewhere := new(label)
		g.copySlot(to, from, rax, false)
		g.do(wide|sub, rax, number(int64(f.Start)))
		g.do(wide|compare, rax, number(int64(f.Size)))
		g.jump(notBelow, elsewhere)
		g.emit(wide|address, rax, indexed(rdx, rax, 1, entrySize))
		g.emit(wide|store, rax, to)
		g.place(elsewhere)
	case arg.Array == nil && g.operandOf(arg).kind != inMemory:
		g.put(to, g.operandOf(arg), arg.Type)
	default:
		g.copySlot(to, from, rax, arg.Array == nil && arg.Type == ir.Single)
	}
}

// leave needs no value that is in a register, and so uses any.
func (g *generator) leave() {
	f := g.step.Frame
	g.settle()
	if g.pop(f.Size, g.Stack.Call); f.Result != nil {
		g.carry(f.Result, f.Result)
	}
	for _, slot := range f.Slots {
		g.copySlot(at(slots, slot.Offset), saved(f, slot.Offset), rcx, slot.IsSingle)
	}
	g.returnToSelf(f)
	if f.Result != nil {
		g.emit(wide|load, rdx, field(g.Fields.Code))
		g.emit(load32, rdx, indexed(rdx, rax, 1, g.ResultField))
		g.emit(wide|store, carrier, indexed(slots, rdx, 1, 0))
	}
	g.do(add, rax, number(int64(g.WordSize)))
	g.enter()
}

// returnToSelf goes straight back to the first few recursive calls, if rax has the place of one.
func (g *generator) returnToSelf(f *native.Frame) {
	room := 3
	for _, b := range g.Blocks[1:] {
		call, other := g.Steps[b.Start-1], new(label)
		if !g.CallsItself(call) || g.Steps[b.Start].Place != call.Back+g.WordSize || room == 0 {
			continue
		}
		room--
		g.do(compare, rax, number(int64(call.Back)))
		if g.jump(notEqual, other); f.Result != nil && call.Dst != nil {
			g.emit(wide|store, carrier, g.slot(call.Dst))
		}
		g.loadPins(nil, b)
		g.jump(always, g.starts[b])
		g.place(other)
	}
}

// returnNearby goes straight back to a GOSUB of this subroutine, if it has few and rax has the place of one.
func (g *generator) returnNearby() {
	const most = 2
	callers := g.Callers[g.block]
	loaded := slices.DeleteFunc(slices.Clone(g.block.Pins), func(pin native.Pin) bool { return !g.block.In.Has(pin.Var) })
	for i := 0; i < len(callers) && len(callers) <= most; i++ {
		to, other := callers[i], new(label)
		if back := g.Steps[to.Start-1].Back; g.Steps[to.Start].Place == back+g.WordSize {
			g.do(compare, rax, number(int64(back)))
			g.jump(notEqual, other)
			g.loadPins(loaded, to)
			g.jump(always, g.starts[to])
			g.place(other)
		}
	}
}
