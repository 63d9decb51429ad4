package vm

import (
	"slices"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

// largestFrame bounds the code that a call takes.
const largestFrame = 64 * slotSize

// unitOf describes a piece for the back end.
func (m *Machine) unitOf(p *piece) *native.Unit {
	f := m.sites[p.start].frame
	labels := map[*ir.Label]int32{}
	marks := map[int32][]*ir.Label{}
	mark := func(label *ir.Label, pc int32) {
		if _, known := labels[label]; !known {
			labels[label] = pc
			marks[pc] = append(marks[pc], label)
		}
	}

	for _, in := range f.Code {
		for label := range in.Jumps {
			mark(label, m.labels[label])
		}
	}

	u := &native.Unit{Machine: m.nativeLayout()}
	u.PlaceOf = func(label *ir.Label) int32 { return labels[label] * instrSize }
	var loops []int32
	for pc := p.start; pc < p.end; pc++ {
		for _, label := range marks[pc] {
			u.Steps = append(u.Steps, native.Step{Instr: &ir.Instr{Op: ir.Mark, Target: label}, Place: pc * instrSize})
		}
		in := m.sites[pc].Instr
		switch {
		case pc > p.start && in == m.sites[pc-1].Instr: // it has several words
		case in.Op == ir.Line:
		case in.Op == ir.LoopNext:
			u.Steps = append(u.Steps, m.nextStep(pc, loops, marks))
		default:
			u.Steps = append(u.Steps, m.stepAt(pc))
			if in.Op == ir.LoopPush {
				loops = append(loops, pc)
				mark(new(ir.Label), pc+1)
			}
		}
	}

	onward := new(ir.Label)
	labels[onward] = min(p.end, int32(len(m.code)-1))
	u.Steps = append(u.Steps, native.Step{Instr: &ir.Instr{Op: ir.Jump, Target: onward}, Place: native.Nowhere})
	return u
}

func (m *Machine) stepAt(pc int32) native.Step {
	s := &m.sites[pc]
	op := m.code[pc].op
	step := native.Step{Instr: s.Instr, Place: pc * instrSize, Back: pc * instrSize, Hooked: s.hook != nil}
	if s.hook != nil {
		op = s.hook.op
	}

	switch s.Op {
	case ir.Div:
		if op == opDivExact || op == opDivShiftExact {
			step.Exact = byte(op)
		}
	case ir.Routine:
		if s.mathsCall != nil {
			step.Memo = s.mathsCall.memo
		}
	case ir.Require:
		step.Flag = m.originSlot(s.Args[0])
		step.Origin = int64(current)
	case ir.Define:
		step.Flag = m.originSlot(s.Args[0])
		step.Origin = int64(s.frame.origin())
	case ir.Leave:
		step.Frame = m.nativeFrame(s.frame)
	case ir.Call:
		step.Frame = m.nativeFrame(m.frames[s.Proc])
		for m.code[step.Back/instrSize].op != returnPoint {
			step.Back += instrSize
		}
	}
	return step
}

// nextStep pairs a LoopNext with the nearest loop before it that it could be for. The code tests that guess.
func (m *Machine) nextStep(pc int32, loops []int32, marks map[int32][]*ir.Label) native.Step {
	step := m.stepAt(pc)
	for _, start := range slices.Backward(loops) {
		if push := m.sites[start].Instr; len(step.Args) == 0 || step.Args[0] == push.Args[0] {
			body := marks[start+1][0]
			step.Instr = &ir.Instr{Op: ir.LoopNext, Args: push.Args[:1], Target: body}
			step.Loop = push
			step.Back = start * instrSize
			break
		}
	}
	return step
}

func (m *Machine) nativeFrame(f *frame) *native.Frame {
	if f.needsSlowPath() || f.numbers.size > largestFrame {
		return nil
	}
	described := &native.Frame{
		Start:  f.numbers.start,
		Size:   f.numbers.size,
		Result: f.Result,
		Entry:  f.entry * instrSize,
	}
	for _, v := range slices.Concat(f.Params, f.Locals) {
		if slot := m.slot(v); f.numbers.holds(slot) {
			isSingle := v.Type == ir.Single && v.Array == nil && !v.Ref
			described.Slots = append(described.Slots, native.Slot{Offset: slot, IsSingle: isSingle})
		}
		if v.Tracked {
			described.Slots = append(described.Slots, native.Slot{Offset: m.originSlot(v)})
		}
	}
	return described
}

// fixedAt lets code count on a global array's place and bounds, until invalidate says otherwise.
func (m *Machine) fixedAt(v *ir.Var) *native.Fixed {
	if v.Class != ir.Global || m.resized[v] {
		return nil
	}
	const largest = 1 << 30
	a := m.arrayOf(v)
	startsFarOut := func(r ir.Range) bool { return r.Low < -largest || r.Low > largest }
	if a.bounds == nil || a.origin == leftOver || a.length > largest || slices.ContainsFunc(a.bounds, startsFarOut) {
		return nil
	}
	m.fixed[v] = true
	return &native.Fixed{Data: uintptr(a.data), Bounds: a.bounds}
}

func (m *Machine) nativeLayout() native.Machine {
	var a array
	within := func(field unsafe.Pointer) int32 { return int32(uintptr(field) - uintptr(unsafe.Pointer(m))) }
	return native.Machine{
		SlotOf:  m.slot,
		FixedAt: m.fixedAt,
		Finite:  m.finite,
		Random:  m.runtime.Random.Congruence(),
		Fields: native.Fields{
			Top:     within(unsafe.Pointer(&m.top)),
			Depth:   within(unsafe.Pointer(&m.depth)),
			Floor:   within(unsafe.Pointer(&m.numbers.floor)),
			Due:     within(unsafe.Pointer(&m.due)),
			Code:    within(unsafe.Pointer(&m.first)),
			Texts:   within(unsafe.Pointer(&m.texts.base)),
			Arrays:  within(unsafe.Pointer(&m.arrays.first)),
			Entries: within(unsafe.Pointer(&m.tableStart)),
			Views:   within(unsafe.Pointer(&m.views)),
		},
		ArrayFields: native.ArrayFields{
			Data:      int32(unsafe.Offsetof(a.data)),
			Low:       int32(unsafe.Offsetof(a.low)),
			Count:     int32(unsafe.Offsetof(a.count)),
			RowLow:    int32(unsafe.Offsetof(a.rowLow)),
			Rows:      int32(unsafe.Offsetof(a.rows)),
			ColumnLow: int32(unsafe.Offsetof(a.columnLow)),
			Columns:   int32(unsafe.Offsetof(a.columns)),
		},
		Stack: native.Stack{
			Gosub:     int32(gosubEntry),
			Call:      int32(callEntry),
			Loop:      int32(loopEntry),
			LoopLimit: loopLimit,
			LoopStep:  loopStep,
			LoopSize:  loopSize,
		},
		WordSize:    instrSize,
		ResultField: int32(unsafe.Offsetof(instr{}.a)),
		HookOpcode:  byte(opHook),
	}
}
