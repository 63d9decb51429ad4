package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

const wordSize = 8

// A cell is one word of a variable. A number has one, and a string three: its address, length and capacity.
type cell struct {
	of   *ir.Var
	part int32
}

const partsOfText = 3

// cells numbers those of the variables that a region uses.
type cells struct {
	all   []cell
	first map[*ir.Var]int
}

// A state is what is known of the cells at some point.
type state struct {
	values []*ssa.Value // by cell; nil if it must be loaded
	dirty  []*ir.Var    // whose slots are out of date
}

func (s state) clone() state { return state{slices.Clone(s.values), slices.Clone(s.dirty)} }

func (l *lowerer) emptyState() state { return state{values: make([]*ssa.Value, len(l.all))} }

// holdsValue is false of a constant, and of a variable whose slot only leads elsewhere.
func holdsValue(v *ir.Var) bool { return v != nil && v.Class != ir.Const && v.Array == nil && !v.Ref }

func partsOf(t ir.Type) int {
	if t == ir.String {
		return partsOfText
	}
	return 1
}

func (l *lowerer) numberCells() {
	l.first = map[*ir.Var]int{}
	add := func(v *ir.Var) {
		if _, known := l.first[v]; known || !holdsValue(v) {
			return
		}
		l.first[v] = len(l.all)
		for part := range partsOf(v.Type) {
			l.all = append(l.all, cell{v, int32(part)})
		}
	}
	add(l.Result)
	for _, id := range l.graph.Order {
		n := l.nodes[id]
		for _, in := range l.codeOf(n.id) {
			add(in.Dst)
			for _, v := range in.Args {
				add(v)
			}
		}
		last := n.end - 1
		if l.Code[last].Op == ir.LoopNext {
			if push, found := l.loopFor(last); found {
				add(l.Code[push].Args[0])
			}
		}
	}
}

// known returns a variable's cells in the state in hand. It is empty for one that has none.
func (l *lowerer) known(v *ir.Var) []*ssa.Value {
	first, hasCells := l.first[v]
	if !hasCells {
		return nil
	}
	return l.state.values[first : first+partsOf(v.Type)]
}

func typeOf(t ir.Type) ssa.Type {
	switch t {
	case ir.Single:
		return ssa.Single
	case ir.Double:
		return ssa.Double
	default:
		return ssa.Int
	}
}

// sizeOf returns the bytes in one word of a value.
func sizeOf(t ir.Type) uint8 {
	if t == ir.String {
		return wordSize
	}
	return uint8(t.Bits() / 8)
}

// loadParts reads a value from a slot or an element. An integer is read with its own size, so that its range is sure.
func (l *lowerer) loadParts(t ir.Type, from ssa.Address) []*ssa.Value {
	parts := make([]*ssa.Value, partsOf(t))
	from.Size = sizeOf(t)
	for i := range parts {
		parts[i] = l.Load(typeOf(t), from)
		from.Offset += wordSize
	}
	if t == ir.String {
		parts[1].Range = textLengths
		parts[2].Range = textLengths
	}
	return parts
}

func (l *lowerer) storeParts(to ssa.Address, parts []*ssa.Value) {
	for _, part := range parts {
		l.Store(to, part)
		to.Offset += wordSize
	}
}

// slotAt returns the address of a slot for some type. In a slot, every integer has 64 bits.
func (l *lowerer) slotAt(t ir.Type, offset int32, kind ssa.Memory) ssa.Address {
	switch t {
	case ir.String:
		return at(l.field(l.layout.Texts, wordSize, ssa.Shapes), offset, wordSize, kind)
	case ir.Single:
		return at(l.Slots, offset, sizeOf(t), kind)
	default:
		return at(l.Slots, offset, wordSize, kind)
	}
}

// isShared tells whether a variable can be reached other than by its name.
func (l *lowerer) isShared(v *ir.Var) bool { return v.Class == ir.Global || l.isExposed(v) }

// isExposed tells whether a routine may read or change a variable. Such a one is never remembered.
func (l *lowerer) isExposed(v *ir.Var) bool {
	return v.Exposed || l.layout.AllExposed && v.Class != ir.Temp
}

func (l *lowerer) slotOf(v *ir.Var) ssa.Address {
	kind := ssa.Volatile
	if l.isShared(v) {
		kind = ssa.Variables
	}
	return l.slotAt(v.Type, l.machine.SlotOf(v), kind)
}

// leadsTo loads the slot of an array or a reference, which does not change while its procedure runs.
func (l *lowerer) leadsTo(v *ir.Var) *ssa.Value {
	return l.Load(ssa.Int, at(l.Slots, l.machine.SlotOf(v), wordSize, ssa.Shapes))
}

// readParts returns a variable's value, which is loaded if it is not known.
func (l *lowerer) readParts(v *ir.Var) []*ssa.Value {
	if v.Class == ir.Const {
		return l.constant(v)
	}
	known := l.known(v)
	if known[0] != nil {
		return slices.Clone(known)
	}
	parts := l.loadParts(v.Type, l.slotOf(v))
	if l.wholes.vars[v] && l.checkpoint != nil {
		parts[0] = l.assumeWhole(parts[0], v)
	}
	if !l.isExposed(v) {
		copy(known, parts)
	}
	return parts
}

// read returns a number.
func (l *lowerer) read(v *ir.Var) *ssa.Value { return l.readParts(v)[0] }

func (l *lowerer) constant(v *ir.Var) []*ssa.Value {
	switch {
	case v.Type == ir.String:
		return l.constantText(v.Value.Text).parts()
	case v.Type.IsInt():
		return []*ssa.Value{l.Int(v.Value.Int)}
	}
	return []*ssa.Value{l.Float(typeOf(v.Type), v.Value.Float)}
}

// assign gives a variable a value. It must be the last thing that an instruction does.
func (l *lowerer) assign(v *ir.Var, parts ...*ssa.Value) {
	if !l.isExposed(v) {
		copy(l.known(v), parts)
	}
	if !l.isLazy(v) {
		l.commit()
		l.storeParts(l.slotOf(v), parts)
		l.markClean(v)
		return
	}
	if !slices.Contains(l.state.dirty, v) {
		l.state.dirty = append(l.state.dirty, v)
	}
	// An older checkpoint would still do, but would keep the variable's old value in a register.
	if v.Class != ir.Temp && len(l.unchecked) == 0 {
		l.checkpoint = nil
	}
}

// isLazy tells whether a variable may be kept out of its slot in the node in hand.
func (l *lowerer) isLazy(v *ir.Var) bool {
	if l.isExposed(v) {
		return false
	}
	if _, isCopy := l.copies[v]; isCopy || v.Class == ir.Temp {
		return true
	}
	inner := l.innermostLoop()
	return inner != nil && slices.Contains(inner.sunk, v)
}

func (l *lowerer) markClean(v *ir.Var) {
	if i := slices.Index(l.state.dirty, v); i >= 0 {
		l.state.dirty = slices.Delete(l.state.dirty, i, i+1)
	}
}

// flush brings a variable's slot up to date.
func (l *lowerer) flush(v *ir.Var) {
	if slices.Contains(l.state.dirty, v) {
		l.storeParts(l.slotOf(v), l.known(v))
		l.markClean(v)
	}
}

// flushIfVisible is for a variable that is about to be overwritten, unless that fails and someone looks at it.
func (l *lowerer) flushIfVisible(v *ir.Var) {
	if v.Class != ir.Temp {
		l.flush(v)
	}
}

func (l *lowerer) flushAll() {
	for len(l.state.dirty) > 0 {
		l.flush(l.state.dirty[0])
	}
}

func (l *lowerer) forget(v *ir.Var) {
	clear(l.known(v))
	l.markClean(v)
}

// isNeeded tells whether a variable's value can matter from the instruction in hand on.
func (l *lowerer) isNeeded(v *ir.Var) bool {
	if l.isHeldByCall(v) {
		return true
	}
	if v.Class == ir.Temp {
		return l.isLive(v, l.here.index)
	}
	_, isCopy := l.copies[v]
	return !isCopy
}

// dropDead forgets the lazy variables that nothing will read.
func (l *lowerer) dropDead() {
	l.state.dirty = slices.DeleteFunc(l.state.dirty, func(v *ir.Var) bool {
		isDead := !l.isNeeded(v)
		if isDead {
			clear(l.known(v))
		}
		return isDead
	})
}

// saves lists what the VM must be given if it is to take over.
func (l *lowerer) saves() (saves []ssa.Save) {
	for _, v := range l.state.dirty {
		for part, value := range l.known(v) {
			save := ssa.Save{Value: value, As: value.Type, InTexts: v.Type == ir.String}
			save.Offset = l.machine.SlotOf(v) + int32(part)*wordSize
			if value.Op == ssa.Whole { // Go can convert it, and then the code may not need to
				save.Value = value.Args[0]
			}
			saves = append(saves, save)
		}
	}
	return saves
}

// referent returns the address of the variable that a reference stands for.
func (l *lowerer) referent(ref *ir.Var) ssa.Address {
	return indexed(l.slotAt(ref.Type, 0, ssa.Variables), l.leadsTo(ref), 1)
}

func (l *lowerer) fetch(in *ir.Instr) {
	l.assign(in.Dst, l.loadParts(in.Type, l.referent(in.Args[0]))...)
}

// assignThrough may change any global of the reference's type. It cannot change a local: a reference to one
// of those leads to the copy that was saved on the stack.
func (l *lowerer) assignThrough(in *ir.Instr) {
	parts := l.readParts(in.Args[1])
	l.commit()
	l.storeParts(l.referent(in.Args[0]), parts)
	for i, c := range l.all {
		if mayAlias(in.Args[0], c.of) {
			l.state.values[i] = nil
		}
	}
}

func mayAlias(ref, v *ir.Var) bool {
	return v.Class == ir.Global && (v.Type == ref.Type || v.Type.IsInt() && ref.Type.IsInt())
}
