package arm64

import (
	"math/bits"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

const (
	moveZeroing   instruction = 0xd2800000 // movz
	moveInverted  instruction = 0x92800000 // movn
	moveKeeping   instruction = 0xf2800000 // movk
	copyFloat     instruction = 0x1e604000 // fmov, of all 64 bits
	literalInt    instruction = 0x58000000 // ldr
	literalDouble instruction = 0x5c000000

	// A load or a store is one of these forms, with its size in the top two bits, and one of the kinds below.
	withScaledOffset instruction = 0x39000000
	withSmallOffset  instruction = 0x38000000
	withIndex        instruction = 0x38206800
	scaledIndex      instruction = 1 << 12 // by the size

	storing         instruction = 0 << 22
	loading         instruction = 1 << 22
	loadingSigned   instruction = 2 << 22
	inFloatRegister instruction = 1 << 26
)

// Move leaves the flags as they are.
func (a *assembler) Move(to, from asm.Operand) {
	switch {
	case to.SamePlace(from):
	case to.Kind == asm.InSlot:
		a.Store(slotAddress(to), from)
	case from.Kind == asm.InSlot:
		a.Load(to, slotAddress(from))
	case from.Kind == asm.Constant && to.Type.IsFloat():
		a.emitNear(literalDouble|rd(to.Register), a.literal(from.Bits))
	case from.Kind == asm.Constant:
		a.loadConstant(to.Register, from.Bits)
	case to.Type.IsFloat():
		a.emit(copyFloat | rd(to.Register) | rn(from.Register))
	default:
		a.emit3(or, to.Register, zero, from.Register)
	}
}

func slotAddress(x asm.Operand) asm.Address {
	size := uint8(8)
	if x.Type == ssa.Single {
		size = 4
	}
	return asm.Address{
		Base:   asm.Reg(slots, ssa.Int),
		Index:  asm.Int(0),
		Access: ssa.Access{Size: size, Scale: 1, Offset: x.Offset},
	}
}

// loadConstant builds one of up to 32 bits in halves, and loads any other.
func (a *assembler) loadConstant(r asm.Register, n int64) {
	half := func(n int64) instruction { return instruction(uint16(n)) << 5 }
	const upperHalf instruction = 1 << 21
	switch n >> 32 {
	case 0:
		a.emit(moveZeroing | half(n) | rd(r))
		if n>>16 != 0 {
			a.emit(moveKeeping | upperHalf | half(n>>16) | rd(r))
		}
	case -1:
		a.emit(moveInverted | half(^n) | rd(r))
		if n>>16 != -1 {
			a.emit(moveKeeping | upperHalf | half(n>>16) | rd(r))
		}
	default:
		a.emitNear(literalInt|rd(r), a.literal(n))
	}
}

func (a *assembler) Load(to asm.Operand, from asm.Address) {
	kind := loading
	switch {
	case to.Type.IsFloat():
		kind |= inFloatRegister
	case from.Size < 8:
		kind = loadingSigned
	}
	a.access(kind, to.Register, from)
}

func (a *assembler) Store(to asm.Address, x asm.Operand) {
	if x.Kind == asm.InRegister && x.Type.IsFloat() {
		a.access(storing|inFloatRegister, x.Register, to)
		return
	}
	x.Type = ssa.Int // a float that is in no register is only bits
	a.access(storing, a.registerOf(x, third), to)
}

func log2(n uint8) instruction { return instruction(bits.TrailingZeros8(n)) }

// access may use the first and second spare registers. An instruction can have an index or an offset, but not both.
func (a *assembler) access(kind instruction, r asm.Register, at asm.Address) {
	op := kind | log2(at.Size)<<30 | rd(r)
	offset := int64(at.Offset)
	size := int64(at.Size)
	if at.Index.Kind == asm.Constant {
		offset += at.Index.Bits * int64(at.Scale)
	}
	if at.Base.Kind == asm.Constant {
		at.Base.Bits = at.Base.Bits + offset
		offset = 0
	}
	base := a.trueRegisterOf(at.Base, first)

	if at.Index.Kind == asm.InRegister {
		index := at.Index.Register
		switch {
		case offset == 0 && at.Scale == 1:
			a.emit(withIndex | op | rn(base) | rm(index))
			return
		case offset == 0 && at.Scale == at.Size:
			a.emit(withIndex | scaledIndex | op | rn(base) | rm(index))
			return
		}
		a.emit3(add|log2(at.Scale)<<10, first, base, index)
		base = first
	}

	switch {
	case offset >= 0 && offset%size == 0 && offset/size < 1<<12:
		a.emit(withScaledOffset | op | rn(base) | instruction(offset/size)<<10)
	case offset >= -1<<8 && offset < 1<<8:
		a.emit(withSmallOffset | op | rn(base) | instruction(offset)&(1<<9-1)<<12)
	default:
		a.loadConstant(second, offset)
		a.emit(withIndex | op | rn(base) | rm(second))
	}
}
