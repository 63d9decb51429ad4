package vm

import (
	"cmp"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// layout says where everything is.
type layout struct {
	slots  map[*ir.Var]int32
	flags  map[*ir.Var]int32 // of each tracked variable's origin
	frames map[*ir.Proc]*frame
	labels map[*ir.Label]int32

	compiled int     // how many of the program's procedures
	discard  int32   // a slot for results that nobody wants
	outgoing []int32 // slots in which the slow path prepares arguments
	numerals map[numeral]int32
}

type numeral struct {
	ir.Type
	n int64
}

func newLayout() layout {
	return layout{
		slots: map[*ir.Var]int32{}, flags: map[*ir.Var]int32{}, frames: map[*ir.Proc]*frame{},
		labels: map[*ir.Label]int32{}, numerals: map[numeral]int32{},
	}
}

// A frame is the slots of one procedure.
type frame struct {
	*ir.Proc
	entry          int32
	numbers, texts extent
	scratch        extent    // of numbers that no call needs to save
	arrays         []*ir.Var // that each call makes anew
	typed          bool      // it was typed at the prompt
}

type extent struct{ start, size int32 }

func (e extent) end() int32            { return e.start + e.size }
func (e extent) holds(slot int32) bool { return slot >= e.start && slot < e.end() }

// heavy tells whether a call needs the slow path as well.
func (f *frame) heavy() bool {
	return f.texts.size > 0 || f.arrays != nil || slices.ContainsFunc(f.Params, isTextReference)
}

func isTextReference(v *ir.Var) bool { return v.Ref && v.Type == ir.String }

// inTexts tells which bank v is in. Arrays and references are numbers, whatever they lead to.
func inTexts(v *ir.Var) bool { return v.Type == ir.String && v.Array == nil && !v.Ref }

func (m *Machine) layOut(proc *ir.Proc) {
	f := &frame{Proc: proc, numbers: extent{start: m.numbers.used}, texts: extent{start: m.texts.used}}
	scratch := proc.ScratchTemps()
	for _, v := range slices.Concat(proc.Params, proc.Locals) {
		if scratch[v] && !inTexts(v) {
			continue
		}
		if m.claim(v); v.Tracked {
			m.flag(v)
		}
	}
	for m.numbers.used == f.numbers.start || (m.numbers.used-f.numbers.start)%groupSize != 0 {
		m.numbers.claim()
	}
	for _, v := range proc.Locals {
		if v.Array != nil {
			f.arrays = append(f.arrays, v)
		}
	}
	f.numbers.size, f.texts.size = m.numbers.used-f.numbers.start, m.texts.used-f.texts.start
	for _, v := range proc.Locals {
		if scratch[v] && !inTexts(v) {
			m.claim(v)
		}
	}
	f.scratch = extent{f.numbers.end(), m.numbers.used - f.numbers.end()}
	m.frames[proc] = f
}

func (m *Machine) claim(v *ir.Var) int32 {
	if inTexts(v) {
		m.slots[v] = m.texts.claim()
	} else {
		m.slots[v] = m.numbers.claim()
	}
	return m.slots[v]
}

// slot returns where v is, finding it a place on first use.
func (m *Machine) slot(v *ir.Var) int32 {
	slot, known := m.slots[v]
	if known {
		return slot
	}
	if slot = m.claim(v); v.Array != nil {
		*m.numbers.int(slot) = m.arrays.add(v)
	} else {
		m.write(v.Type, slot, v.Value)
	}
	return slot
}

func (m *Machine) flag(v *ir.Var) int32 {
	if _, known := m.flags[v]; !known {
		m.flags[v] = m.numbers.claim()
	}
	return m.flags[v]
}

// numeral returns a slot that holds n.
func (m *Machine) numeral(t ir.Type, n int64) int32 {
	key := numeral{t, n}
	if _, known := m.numerals[key]; !known {
		m.numerals[key] = m.numbers.claim()
		m.write(t, m.numerals[key], ir.Value{Int: n, Float: float64(n)})
	}
	return m.numerals[key]
}

func (m *Machine) outgoingSlot(i int) int32 {
	for len(m.outgoing) <= i {
		m.outgoing = append(m.outgoing, m.numbers.claim())
	}
	return m.outgoing[i]
}

func (m *Machine) read(t ir.Type, slot int32) ir.Value {
	switch t {
	case ir.Single:
		return ir.Value{Float: float64(*m.numbers.single(slot))}
	case ir.Double:
		return ir.Value{Float: *m.numbers.double(slot)}
	case ir.String:
		return ir.Value{Text: *m.texts.text(slot)}
	}
	return ir.Value{Int: *m.numbers.int(slot)}
}

func (m *Machine) write(t ir.Type, slot int32, v ir.Value) {
	switch t {
	case ir.Single:
		*m.numbers.single(slot) = float32(v.Float)
	case ir.Double:
		*m.numbers.double(slot) = v.Float
	case ir.String:
		*m.texts.text(slot) = v.Text
	default:
		*m.numbers.int(slot) = v.Int
	}
}

// Value returns what a variable holds, and whether it holds anything.
func (m *Machine) Value(v *ir.Var) (ir.Value, bool) {
	slot := m.slot(v)
	if v.Ref {
		slot = int32(*m.numbers.int(slot))
	}
	return m.read(v.Type, slot), !v.Tracked || m.originOf(v) != unset
}

// Take gives the variable to what from holds in another machine, or in this one.
func (m *Machine) Take(to *ir.Var, other *Machine, from *ir.Var) {
	slot := m.slot(to)
	if to.Array != nil {
		m.takeArray(to, other, from)
		return
	}
	v, assigned := other.Value(from)
	if from.Type.IsInt() {
		v.Float = float64(v.Int)
	}
	m.strings += int64(cap(v.Text)) * text.CharSize
	if m.write(to.Type, slot, v); assigned && to.Tracked {
		m.setOrigin(to, cmp.Or(other.originOf(from), byHand))
	}
}
