package amd64

import (
	"slices"

	"basic/interp/internal/ir"
	"basic/interp/internal/native"
)

const entrySize = 8

func entry(place, kind int32) int64 { return int64(kind)<<32 | int64(place) }

// push makes room on the stack for an entry and some bytes above it, and leaves its offset in rdx.
func (g *generator) push(size, kind int32) {
	g.emit(load32, rdx, field(g.Fields.Top))
	g.do(wide|sub, rdx, number(int64(size+entrySize)))
	g.emit(compare, rdx, field(g.Fields.Floor))
	g.giveUp(less)
	g.withConstant(compare, field(g.Fields.Depth), ir.MaxDepth)
	g.giveUp(greaterOrEqual)
	g.withConstant(add, field(g.Fields.Depth), 1)
	g.emit(store, rdx, field(g.Fields.Top))
	g.loadNumber(rax, entry(g.step.Back, kind))
	g.emit(wide|store, rax, indexed(slots, rdx, 1, 0))
}

// pop undoes push. It leaves the entry's offset in rdx, and its place in rax.
func (g *generator) pop(size, kind int32) {
	g.emit(load32, rdx, field(g.Fields.Top))
	g.withConstant(compare, indexed(slots, rdx, 1, entrySize/2), int64(kind))
	g.giveUp(notEqual)
	g.emit(address, rax, at(rdx, size+entrySize))
	g.emit(store, rax, field(g.Fields.Top))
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
		g.burnFuel(f.Entry)
		g.loadPins(nil, first)
		g.jump(always, g.starts[first])
		return
	}
	g.enterAt(f.Entry)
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
		g.emit(map[bool]opcode{true: load, false: wide | load}[f.Result.Type == ir.Single], rsi, g.slot(f.Result))
	}
	for _, slot := range f.Slots {
		g.copySlot(at(slots, slot.Offset), saved(f, slot.Offset), rcx, slot.IsSingle)
	}
	g.returnToSelf(f)
	if f.Result != nil {
		g.emit(wide|load, rdx, field(g.Fields.Code))
		g.emit(load32, rdx, indexed(rdx, rax, 1, g.ResultField))
		g.emit(wide|store, rsi, indexed(slots, rdx, 1, 0))
	}
	g.do(add, rax, number(int64(g.WordSize)))
	g.enter()
}

// returnToSelf goes straight back to the first few recursive calls, if rax has the place of one.
func (g *generator) returnToSelf(f *native.Frame) {
	room := 3
	for _, b := range g.Blocks[1:] {
		call, other := g.Steps[b.Start-1], new(label)
		if call.Op != ir.Call || call.Frame == nil || call.Frame.Entry != f.Entry || g.Steps[b.Start].Place != call.Back+g.WordSize || room == 0 {
			continue
		}
		room--
		g.do(compare, rax, number(int64(call.Back)))
		if g.jump(notEqual, other); f.Result != nil && call.Dst != nil {
			g.emit(wide|store, rsi, g.slot(call.Dst))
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
