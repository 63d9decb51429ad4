package amd64

import (
	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// Move leaves the flags and rax as they are.
func (a *assembler) Move(to, from asm.Operand) {
	switch {
	case to.SamePlace(from):
	case to.Kind == asm.InSlot:
		a.storeAt(a.placeOf(to), sizeOf(to.Type), from)
	case to.Type.IsFloat() && from.Kind == asm.InRegister:
		a.emit(copyFloat, to.Register, direct(from.Register))
	case to.Type.IsFloat():
		a.emit(precision(to.Type)|loadFloat, to.Register, a.placeOf(from))
	case from.Kind == asm.Constant:
		a.loadConstant(to.Register, from.Bits)
	default:
		a.emit(wide|load, to.Register, a.placeOf(from))
	}
}

func sizeOf(t ssa.Type) uint8 {
	if t == ssa.Single {
		return 4
	}
	return 8
}

// address may use rax, and for a moment rdx.
func (a *assembler) address(x asm.Address) place {
	p := at(a.registerOf(x.Base, rax), x.Offset)
	if x.Index.Kind == asm.InRegister {
		return p.plus(x.Index.Register, x.Scale)
	}
	if x.Index.Bits == 0 {
		return p
	}
	a.loadConstant(rdx, x.Index.Bits)
	a.emit(loadAddress, rax, p.plus(rdx, x.Scale))
	return at(rax, 0)
}

func (a *assembler) Load(to asm.Operand, from asm.Address) {
	op := wide | load
	switch {
	case to.Type.IsFloat():
		op = precision(to.Type) | loadFloat
	case from.Size == 4:
		op = loadSigned32
	case from.Size == 2:
		op = loadSigned16
	case from.Size == 1:
		op = loadSigned8
	}
	a.emit(op, to.Register, a.address(from))
}

func (a *assembler) Store(to asm.Address, x asm.Operand) { a.storeAt(a.address(to), to.Size, x) }

// storeAt writes 2, 4 or 8 bytes, by way of rdx if it must.
func (a *assembler) storeAt(to place, size uint8, x asm.Operand) {
	var width opcode
	switch size {
	case 2:
		width = halfword
	case 8:
		width = wide
	}
	switch {
	case x.Kind == asm.InRegister && x.Type.IsFloat():
		a.emit(precision(x.Type)|storeFloat, x.Register, to)
	case x.Kind == asm.Constant && size == 4, isImmediate(x) && size == 8:
		a.emit(width|storeConstant, 0, to)
		a.int32(int32(x.Bits))
	default:
		x.Type = ssa.Int // a float that is in no register is only bits
		a.emit(width|store, a.registerOf(x, rdx), to)
	}
}
