// Package regalloc gives each value of a function a register, and a slot when the registers run out.
//
// It goes through the blocks once, in their order. When it needs a register and none is free, it takes the one whose
// value is wanted again latest. A value never changes, so it is spilled at most once, where it is computed, and only
// if something later reads that copy. Where two blocks disagree about the registers, moves on the edge mend that.
//
// A processor's registers are only data here.
package regalloc

import (
	"math/bits"
	"slices"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// Instr is an operation with the places of its operands. With no Value, it moves Args[0] to Result.
type Instr struct {
	Value  *ssa.Value
	Result asm.Operand
	Args   []asm.Operand
	// Saves has the place of each value in the exit's checkpoint.
	Saves []asm.Operand
	// Live has the registers that Step and Poll must keep.
	Live []asm.Operand
}

// Block is the code of one of the function's blocks.
type Block struct {
	*ssa.Block
	Instrs []Instr

	atStart, atEnd registers
}

// Area is the slots that may be used for spills.
type Area struct{ Start, End int32 }

// registers says what is in each register.
type registers struct {
	values [asm.RegisterCount]*ssa.Value
	used   uint64 // a bit for each that has a value
}

func (rs *registers) at(r asm.Register) *ssa.Value { return rs.values[r] }

func (rs *registers) isFree(r asm.Register) bool { return rs.used>>r&1 == 0 }

func (rs *registers) put(r asm.Register, v *ssa.Value) {
	rs.values[r] = v
	rs.used = rs.used | 1<<r
}

func (rs *registers) free(r asm.Register) { rs.used &^= 1 << r }

// all yields each register that has a value.
func (rs *registers) all(yield func(asm.Register, *ssa.Value) bool) {
	for left := rs.used; left != 0; left &= left - 1 {
		r := asm.Register(bits.TrailingZeros64(left))
		if !yield(r, rs.values[r]) {
			return
		}
	}
}

func (rs *registers) holding(wanted *ssa.Value) (_ asm.Register, found bool) {
	for r, v := range rs.all {
		if v == wanted {
			return r, true
		}
	}
	return 0, false
}

// A home is what has been decided about one value.
type home struct {
	register    asm.Register // where it was computed, or where it would best be
	hasRegister bool
	slot        int32
	hasSlot     bool
	isStackPhi  bool // a phi that is put straight into its slot
}

type allocator struct {
	*ssa.Func
	*lifetimes
	target *asm.Target
	spills Area
	// spare is a slot for breaking a cycle of moves.
	spare int32

	homes  []home   // by the values' IDs
	blocks []*Block // by their IDs

	operands []asm.Operand // that have yet to be used

	block    *Block
	now      registers
	position int
	locked   uint64 // a bit for each register that the operation in hand is reading
}

// Allocate returns the blocks in order. It reports false if there are too few slots for the spills.
func Allocate(f *ssa.Func, target *asm.Target, spills Area) (code []*Block, fits bool) {
	a := &allocator{
		Func:      f,
		lifetimes: findLifetimes(f),
		target:    target,
		spills:    spills,
		homes:     make([]home, f.ValueCount()),
		blocks:    make([]*Block, len(f.Blocks)),
	}
	a.spare = a.newSlot()
	for _, b := range f.Order {
		a.block = &Block{Block: b}
		a.blocks[b.ID] = a.block
		code = append(code, a.block)
		a.allocateBlock()
	}
	// An edge's moves may ask for a spill, so they come first.
	for _, b := range code {
		a.addEdgeMoves(b)
	}
	for _, b := range code {
		a.addSpills(b)
	}
	return code, a.spills.Start <= a.spills.End
}

func (a *allocator) allocateBlock() {
	b := a.block
	a.position = a.starts[b.ID]
	a.chooseStart()
	b.atStart = a.now
	b.Instrs = make([]Instr, 0, len(b.Values))
	for _, v := range b.Values {
		a.position++
		a.allocateValue(v)
	}
	b.atEnd = a.now
}

func (a *allocator) allocateValue(v *ssa.Value) {
	in := Instr{Value: v, Args: a.newOperands(len(v.Args))}
	a.locked = 0
	for _, arg := range v.Args { // so that loading one argument does not push out another
		if r, found := a.now.holding(arg); found {
			a.locked |= 1 << r
		}
	}
	for i, arg := range v.Args {
		in.Args[i] = a.load(arg)
	}

	// The result may take the register of an argument that is not wanted again, unless the exit wants it.
	for _, arg := range v.Args {
		if r, found := a.now.holding(arg); found && a.last[arg.ID] == a.position && !isSaved(arg, v.Exit) {
			a.now.free(r)
		}
	}
	if v.Type != ssa.Void {
		in.Result = asm.Reg(a.takeRegister(v, in.Args), v.Type)
		a.now.put(in.Result.Register, v)
		a.homes[v.ID].register = in.Result.Register
		a.homes[v.ID].hasRegister = true
	}
	if v.Exit != nil {
		in.Saves = a.newOperands(len(v.Exit.Saves))
		for i, save := range v.Exit.Saves {
			in.Saves[i] = a.placeOf(save.Value, &a.now)
		}
	}
	if v.Op == ssa.Step || v.Op == ssa.Poll {
		in.Live = a.occupied()
	}
	a.block.Instrs = append(a.block.Instrs, in)
	a.freeDead()
}

// newOperands cuts many short lists from one allocation.
func (a *allocator) newOperands(count int) []asm.Operand {
	if len(a.operands) < count {
		a.operands = make([]asm.Operand, max(count, 256))
	}
	list := a.operands[:count:count]
	a.operands = a.operands[count:]
	return list
}

func isSaved(v *ssa.Value, exit *ssa.Exit) bool {
	return exit != nil && slices.ContainsFunc(exit.Saves, func(save ssa.Save) bool { return save.Value == v })
}

func (a *allocator) occupied() (live []asm.Operand) {
	for r, v := range a.now.all {
		live = append(live, asm.Reg(r, v.Type))
	}
	return live
}

func (a *allocator) freeDead() {
	for r, v := range a.now.all {
		if a.last[v.ID] <= a.position {
			a.now.free(r)
		}
	}
}

// placeOf returns where a value is, given what is in the registers.
func (a *allocator) placeOf(v *ssa.Value, in *registers) asm.Operand {
	switch v.Op {
	case ssa.Const:
		return asm.Operand{Kind: asm.Constant, Type: v.Type, Bits: v.Bits}
	case ssa.StateBase:
		return asm.Reg(a.target.State, ssa.Int)
	case ssa.SlotsBase:
		return asm.Reg(a.target.Slots, ssa.Int)
	default:
	}
	if r, found := in.holding(v); found {
		return asm.Reg(r, v.Type)
	}
	return a.slotOf(v)
}

func (a *allocator) slotOf(v *ssa.Value) asm.Operand {
	h := &a.homes[v.ID]
	if !h.hasSlot {
		h.slot = a.newSlot()
		h.hasSlot = true
	}
	return asm.Slot(h.slot, v.Type)
}

func (a *allocator) newSlot() int32 {
	const slotSize = 8
	a.spills.Start += slotSize
	return a.spills.Start - slotSize
}

// load brings an argument into a register, unless it is a constant.
func (a *allocator) load(v *ssa.Value) asm.Operand {
	from := a.placeOf(v, &a.now)
	if from.Kind != asm.InSlot {
		return from
	}
	to := asm.Reg(a.takeRegister(v, nil), v.Type)
	a.now.put(to.Register, v)
	a.locked |= 1 << to.Register
	a.block.Instrs = append(a.block.Instrs, move(to, from))
	return to
}

func move(to, from asm.Operand) Instr { return Instr{Result: to, Args: []asm.Operand{from}} }

// addSpills stores each value that has a slot, as soon as it has been computed.
func (a *allocator) addSpills(b *Block) {
	isSpilled := func(v *ssa.Value) bool { return a.homes[v.ID].hasSlot }
	if !slices.ContainsFunc(b.Phis, isSpilled) && !slices.ContainsFunc(b.Values, isSpilled) {
		return
	}
	instrs := make([]Instr, 0, len(b.Instrs)+1)
	for _, phi := range b.Phis {
		h := a.homes[phi.ID]
		if h.hasSlot && !h.isStackPhi {
			instrs = append(instrs, move(a.slotOf(phi), asm.Reg(h.register, phi.Type)))
		}
	}
	for _, in := range b.Instrs {
		instrs = append(instrs, in)
		if in.Value != nil && a.homes[in.Value.ID].hasSlot {
			instrs = append(instrs, move(a.slotOf(in.Value), in.Result))
		}
	}
	b.Instrs = instrs
}
