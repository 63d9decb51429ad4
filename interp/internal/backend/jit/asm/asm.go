// Package asm is the line between the optimiser and a processor.
//
// A processor's package implements Assembler, and describes its registers. It picks the instructions for one
// operation at a time and encodes them, and looks at nothing else.
package asm

import (
	"strconv"

	"basic/interp/internal/backend/jit/ssa"
)

// Register is a processor's own number for one, plus FirstFloat if it is for floats.
type Register uint8

// The registers of each kind have 32 numbers.
const FirstFloat Register = 32

// RegisterCount is how many numbers the two kinds have together.
const RegisterCount = 64

// IsFloat tells which kind of register r is.
func (r Register) IsFloat() bool { return r >= FirstFloat }

// Target describes a processor.
type Target struct {
	// Ints and Floats are for values. An assembler keeps a few other registers for itself.
	Ints, Floats []Register
	// State and Slots hold those two addresses throughout.
	State, Slots Register
	Name         func(Register) string
	NewAssembler func() Assembler
}

// Kind is where an operand is.
type Kind uint8

// The kinds.
const (
	Nowhere Kind = iota
	InRegister
	InSlot // at an offset from the register Slots
	Constant
)

// Operand is a register, a slot or a constant.
type Operand struct {
	Kind     Kind
	Type     ssa.Type
	Register Register
	Offset   int32
	Bits     int64 // of a constant, as memory would hold them
}

// Reg returns the operand for a register.
func Reg(r Register, t ssa.Type) Operand { return Operand{Kind: InRegister, Type: t, Register: r} }

// Slot returns the operand for a slot.
func Slot(offset int32, t ssa.Type) Operand { return Operand{Kind: InSlot, Type: t, Offset: offset} }

// Int returns the operand for an integer constant.
func Int(n int64) Operand { return Operand{Kind: Constant, Type: ssa.Int, Bits: n} }

// IsIn tells whether x is a certain register.
func (x Operand) IsIn(r Register) bool { return x.Kind == InRegister && x.Register == r }

// SamePlace tells whether two operands are one register or one slot, whatever their types.
func (x Operand) SamePlace(y Operand) bool {
	return x.Kind == y.Kind && x.Kind != Constant && x.Register == y.Register && x.Offset == y.Offset
}

// Describe returns an operand as text.
func (t *Target) Describe(x Operand) string {
	switch x.Kind {
	case InRegister:
		return t.Name(x.Register)
	case InSlot:
		return "[slots+" + strconv.Itoa(int(x.Offset)) + "]"
	default:
		return (&ssa.Value{Op: ssa.Const, Type: x.Type, Bits: x.Bits}).String()
	}
}

// Address is Base + Index*Scale + Offset. Base and Index are each a register or a constant.
type Address struct {
	Base, Index Operand
	ssa.Access
}

// Label is a place in the code, which may be jumped to before it is bound.
type Label int

// Assembler makes the code of one region.
//
// Except in Move, a result goes to a register, and each argument is a register or a constant. Any argument may be
// a constant, and the result's register may also be an argument's. No method changes any register of Ints or Floats
// but the result's. A single is the low 32 bits of its register or slot, and the rest may be anything.
//
// The code is entered by a call, with the fuel in a register of the assembler's choosing. It uses no stack.
type Assembler interface {
	NewLabel() Label
	Bind(Label)
	// AlignLoop comes before the label of a loop's header.
	AlignLoop()
	// Here returns the number of bytes so far.
	Here() int

	// Move copies an operand of any kind to a register or a slot. Both have one type.
	Move(to, from Operand)
	// Unary does a pure operation of one argument. Whole is never given: it comes as IntToFloat.
	Unary(op ssa.Op, to, x Operand)
	// Binary does a pure operation of two.
	Binary(op ssa.Op, to, x, y Operand)
	// Checked does CheckedAdd, CheckedSub or CheckedMul. On overflow it jumps, and the result may be anything.
	Checked(op ssa.Op, to, x, y Operand, onOverflow Label)
	Select(to, x Operand, cond ssa.Cond, y, ifPassed, ifFailed Operand)
	Load(to Operand, from Address)
	Store(to Address, x Operand)

	Jump(to Label)
	JumpIf(x Operand, cond ssa.Cond, y Operand, to Label)
	JumpIfOutside(x Operand, bounds ssa.Range, to Label)
	JumpIfNotFinite(x Operand, to Label)
	// JumpByIndex takes an index that is known to be within the list.
	JumpByIndex(index Operand, to []Label)
	JumpToAddress(address Operand)

	// Spend takes some of the fuel.
	Spend(amount Operand)
	// Poll takes one of the fuel, and jumps if that leaves less than none.
	Poll(whenEmpty Label)
	// SetExit gives the number that the next Return will return. Moves between registers and slots do not disturb it,
	// nor does Jump.
	SetExit(number int32)
	Return()

	// Finish returns the code, which may be put at any address that is a multiple of 64.
	// It returns nil if the code is too long for the processor's branches.
	Finish() []byte
}
