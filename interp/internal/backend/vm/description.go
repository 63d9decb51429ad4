package vm

import (
	"slices"
	"unsafe"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/lower"
)

// A description tells the compiler of machine code about a machine. It implements lower.Machine.
type description struct {
	*Machine
	layout lower.Layout
	// reentrant has the procedures that may be called while they are open. It is nil if any may.
	reentrant map[*ir.Proc]bool
}

func newDescription(m *Machine) *description {
	d := &description{Machine: m}
	// A handler, or a statement that is typed during a pause, runs on top of whatever calls are open.
	if !m.program.Traps && !m.runsOverPause {
		d.reentrant = m.program.Recursive()
	}

	field := func(address unsafe.Pointer) int32 { return int32(uintptr(address) - uintptr(unsafe.Pointer(m))) }
	var a array
	generator := m.runtime.Random.Congruence()
	d.layout = lower.Layout{
		Top:       field(unsafe.Pointer(&m.top)),
		Depth:     field(unsafe.Pointer(&m.depth)),
		Floor:     field(unsafe.Pointer(&m.numbers.floor)),
		TextTop:   field(unsafe.Pointer(&m.textTop)),
		TextFloor: field(unsafe.Pointer(&m.texts.floor)),
		Due:       field(unsafe.Pointer(&m.due)),
		Place:     field(unsafe.Pointer(&m.place)),
		Code:      field(unsafe.Pointer(&m.first)),
		Texts:     field(unsafe.Pointer(&m.texts.base)),
		Arrays:    field(unsafe.Pointer(&m.arrays.first)),
		Entries:   field(unsafe.Pointer(&m.codeTable)),
		NextChar:  field(unsafe.Pointer(&m.nextChar)),
		CharsEnd:  field(unsafe.Pointer(&m.charsEnd)),
		Array: lower.ArrayLayout{
			Data:      int32(unsafe.Offsetof(a.data)),
			Low:       int32(unsafe.Offsetof(a.low)),
			Count:     int32(unsafe.Offsetof(a.count)),
			RowLow:    int32(unsafe.Offsetof(a.rowLow)),
			Rows:      int32(unsafe.Offsetof(a.rows)),
			ColumnLow: int32(unsafe.Offsetof(a.columnLow)),
			Columns:   int32(unsafe.Offsetof(a.columns)),
		},
		Stack: lower.StackLayout{
			Gosub:     int32(gosubEntry),
			Call:      int32(callEntry),
			Loop:      int32(loopEntry),
			LoopLimit: loopLimit,
			LoopStep:  loopStep,
			LoopSize:  loopSize,
		},
		Random: lower.RandomLayout{
			State:  int64(generator.Address) + int64(generator.StateField),
			Noted:  int64(generator.Address) + int64(generator.NotedField),
			Factor: generator.Factor,
			Addend: generator.Addend,
		},
		WordSize:       instrSize,
		ResultSlot:     int32(unsafe.Offsetof(instr{}.a)),
		TextResultSlot: int32(unsafe.Offsetof(instr{}.c)),
		IsFinite:       !m.program.RawFloats,
		AllExposed:     m.exposesReferences(),
	}
	return d
}

// exposesReferences tells whether the address of a reference is ever taken. It could lead to any variable.
func (m *Machine) exposesReferences() bool {
	for _, proc := range m.program.Procs {
		if slices.ContainsFunc(proc.Params, func(v *ir.Var) bool { return v.Ref && v.Exposed }) {
			return true
		}
	}
	return false
}

func (d *description) Layout() *lower.Layout { return &d.layout }

// frameOf also finds the frame of a statement from the prompt, which is not kept with the others.
func (d *description) frameOf(proc *ir.Proc) *frame {
	if f := d.frames[proc]; f != nil {
		return f
	}
	return d.sites[d.pc].frame
}

func (d *description) PlaceOf(proc *ir.Proc, index int) int32 {
	return d.frameOf(proc).words[index] * instrSize
}

func (d *description) PlaceOfLabel(label *ir.Label) int32 { return d.labels[label] * instrSize }

func (d *description) SlotOf(v *ir.Var) int32 { return d.slot(v) }

func (d *description) FrameOf(proc *ir.Proc) *lower.Frame {
	// The code for a call grows with the frame.
	const largestFrame = 128 * slotSize
	f := d.frameOf(proc)
	return &lower.Frame{
		Entry:       f.entry * instrSize,
		Numbers:     lower.Extent{Start: f.numbers.start, Size: f.numbers.size},
		Texts:       lower.Extent{Start: f.texts.start, Size: f.texts.size},
		NeedsVM:     f.arrays != nil || f.numbers.size+f.texts.size > largestFrame,
		IsReentrant: d.reentrant == nil || d.reentrant[proc],
	}
}

func (d *description) Origin(v *ir.Var) (slot int32, now int64) {
	return d.originSlot(v), int64(d.originOf(v))
}

func (d *description) Origins(proc *ir.Proc) (wanted, given int64) {
	return int64(current), int64(d.frameOf(proc).origin())
}

func (d *description) FixedArray(v *ir.Var) *lower.FixedArray {
	if v.Class != ir.Global || d.resized[v] {
		return nil
	}
	// Within these, no arithmetic on the bounds can overflow.
	const largest = 1 << 30
	isFar := func(r ir.Range) bool { return r.Low < -largest || r.Low > largest }
	a := d.arrayOf(v)
	if a.bounds == nil || a.origin == leftOver || a.length > largest || slices.ContainsFunc(a.bounds, isFar) {
		return nil
	}
	d.fixed[v] = true
	return &lower.FixedArray{Data: int64(uintptr(a.data)), Bounds: a.bounds}
}

func (d *description) Float(v *ir.Var) float64 { return d.read(v.Type, d.slot(v)).Float }

func (d *description) ReadsAnyGlobal(in *ir.Instr) bool {
	return in.Op == ir.Routine && builtin.Of(in).Has(builtin.NamesVariables)
}

func (d *description) WatchesRemainder(place int32) bool {
	op := d.code[place/instrSize].op
	if h := d.sites[place/instrSize].hook; h != nil {
		op = h.op
	}
	return op == opDivExact || op == opDivShiftExact
}

// instructionAt returns the index of the IR that starts at a word. A later word of an instruction starts none.
func (f *frame) instructionAt(pc int32) (index int, found bool) {
	after, _ := slices.BinarySearch(f.words[:len(f.Code)], pc+1)
	index = after - 1
	if index < 0 || f.words[index] != pc {
		return 0, false
	}
	// Markers and checks that have no word of their own come first. A Define with none belongs to the word before.
	for index > 0 && f.words[index-1] == pc && f.Code[index-1].Op != ir.Define {
		index--
	}
	return index, true
}
