package vm

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// layout records where each variable, procedure and label has been placed.
type layout struct {
	slots       map[*ir.Var]int32 // the offset of each variable in its bank
	originSlots map[*ir.Var]int32 // the slot that holds each tracked variable's origin
	frames      map[*ir.Proc]*frame
	labels      map[*ir.Label]int32 // the word that each label stands before

	compiled  int                // how many of the program's procedures have been compiled
	discard   int32              // a slot for results that nobody wants
	outgoing  []int32            // slots in which the slow path prepares arguments
	constants map[constant]int32 // slots for the numbers that the compiler itself needs
}

type constant struct {
	ir.Type
	n int64
}

func newLayout() layout {
	return layout{
		slots:       map[*ir.Var]int32{},
		originSlots: map[*ir.Var]int32{},
		frames:      map[*ir.Proc]*frame{},
		labels:      map[*ir.Label]int32{},
		constants:   map[constant]int32{},
	}
}

// A frame is the slots of one procedure.
type frame struct {
	*ir.Proc
	entry          int32     // its first word
	words          []int32   // the word at which each instruction of the IR starts, and then the end
	numbers, texts extent    // the slots that a call saves, in each bank
	scratch        extent    // of numbers that no call needs to save
	arrays         []*ir.Var // that each call makes anew
	refersToText   bool      // a parameter is a reference to a string
	fromPrompt     bool      // it was typed at the prompt
}

// An extent is a run of slots, measured in bytes.
type extent struct{ start, size int32 }

func (e extent) end() int32            { return e.start + e.size }
func (e extent) holds(slot int32) bool { return slot >= e.start && slot < e.end() }

// needsSlowPath tells whether a call needs the slow path as well, which deals with its strings and local arrays.
func (f *frame) needsSlowPath() bool {
	return f.texts.size > 0 || f.arrays != nil || f.refersToText
}

func isTextReference(v *ir.Var) bool { return v.Ref && v.Type == ir.String }

// inTexts tells which bank v is in. Arrays and references are numbers, whatever they lead to.
func inTexts(v *ir.Var) bool { return v.Type == ir.String && v.Array == nil && !v.Ref }

// layOut gives a procedure its slots: first those that a call must save, and then the scratch ones.
func (m *Machine) layOut(proc *ir.Proc) {
	f := &frame{
		Proc:         proc,
		numbers:      extent{start: m.numbers.used},
		texts:        extent{start: m.texts.used},
		refersToText: slices.ContainsFunc(proc.Params, isTextReference),
	}

	scratch := proc.ScratchTemps()
	for _, v := range slices.Concat(proc.Params, proc.Locals) {
		if scratch[v] && !inTexts(v) {
			continue
		}
		m.allocate(v)
		if v.Tracked {
			m.originSlot(v)
		}
	}

	// A call copies whole groups, and always at least one.
	for m.numbers.used == f.numbers.start || (m.numbers.used-f.numbers.start)%groupSize != 0 {
		m.numbers.allocate()
	}

	for _, v := range proc.Locals {
		if v.Array != nil {
			f.arrays = append(f.arrays, v)
		}
	}

	f.numbers.size = m.numbers.used - f.numbers.start
	f.texts.size = m.texts.used - f.texts.start
	for _, v := range proc.Locals {
		if scratch[v] && !inTexts(v) {
			m.allocate(v)
		}
	}

	f.scratch = extent{f.numbers.end(), m.numbers.used - f.numbers.end()}
	m.frames[proc] = f
}

// allocate gives v a new slot in its bank.
func (m *Machine) allocate(v *ir.Var) int32 {
	if inTexts(v) {
		m.slots[v] = m.texts.allocate()
	} else {
		m.slots[v] = m.numbers.allocate()
	}
	return m.slots[v]
}

// slot returns where v is, finding it a place on first use.
func (m *Machine) slot(v *ir.Var) int32 {
	slot, known := m.slots[v]
	if known {
		return slot
	}
	slot = m.allocate(v)
	if v.Array != nil {
		*m.numbers.int(slot) = m.arrays.add(v)
	} else {
		m.write(v.Type, slot, v.Value)
	}
	return slot
}

// originSlot returns the slot that holds the origin of v's value.
func (m *Machine) originSlot(v *ir.Var) int32 {
	if _, known := m.originSlots[v]; !known {
		m.originSlots[v] = m.numbers.allocate()
	}
	return m.originSlots[v]
}

// constantSlot returns a slot that holds n.
func (m *Machine) constantSlot(t ir.Type, n int64) int32 {
	key := constant{t, n}
	slot, known := m.constants[key]
	if !known {
		slot = m.numbers.allocate()
		m.constants[key] = slot
		m.write(t, slot, ir.Value{Int: n, Float: float64(n)})
	}
	return slot
}

func (m *Machine) outgoingSlot(i int) int32 {
	for len(m.outgoing) <= i {
		m.outgoing = append(m.outgoing, m.numbers.allocate())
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
		m.keep(v.Text)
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

// Take copies the variable from, which belongs to other, into m's variable to. The two machines may be the same.
// An array is moved instead, and other is left without it.
func (m *Machine) Take(to *ir.Var, other *Machine, from *ir.Var) {
	slot := m.slot(to)
	if to.Array != nil {
		m.takeArray(to, other, from)
		return
	}

	v, assigned := other.Value(from)
	// The new variable may be a float where the old one was an integer.
	if from.Type.IsInt() {
		v.Float = float64(v.Int)
	}

	m.strings += int64(cap(v.Text)) * text.CharSize
	m.write(to.Type, slot, v)
	if assigned && to.Tracked {
		source := other.originOf(from)
		if source == unset { // the old variable was not tracked
			source = setAtPrompt
		}
		m.setOrigin(to, source)
	}
}
