package arm64

import (
	"math/bits"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// These work on 64 bits.
const (
	add          instruction = 0x8b000000
	subtract     instruction = 0xcb000000
	and          instruction = 0x8a000000
	or           instruction = 0xaa000000
	xor          instruction = 0xca000000
	multiply     instruction = 0x9b007c00
	multiplyHigh instruction = 0x9b407c00 // smulh
	multiplySub  instruction = 0x9b008000 // msub
	divide       instruction = 0x9ac00c00

	addConstant      instruction = 0x91000000
	subtractConstant instruction = 0xd1000000
	andConstant      instruction = 0x92400000
	signedField      instruction = 0x93400000 // sbfm, which shifts right or extends a sign
	unsignedField    instruction = 0xd3400000 // ubfm, which shifts left

	settingFlags instruction = 1 << 29 // for adding and subtracting
)

var intOps = map[ssa.Op]instruction{
	ssa.Add:     add,
	ssa.Sub:     subtract,
	ssa.And:     and,
	ssa.Or:      or,
	ssa.Xor:     xor,
	ssa.Mul:     multiply,
	ssa.MulHigh: multiplyHigh,
	ssa.Div:     divide,
}

// floatOps are for singles. The precision is that of the float operand, or for IntToFloat of the result.
var floatOps = map[ssa.Op]instruction{
	ssa.Add:        0x1e202800,
	ssa.Sub:        0x1e203800,
	ssa.Mul:        0x1e200800,
	ssa.Div:        0x1e201800,
	ssa.Neg:        0x1e214000,
	ssa.Abs:        0x1e20c000,
	ssa.Sqrt:       0x1e21c000,
	ssa.Floor:      0x1e254000, // frintm
	ssa.Trunc:      0x1e25c000, // frintz
	ssa.RoundEven:  0x9e200000, // fcvtns
	ssa.RoundAway:  0x9e240000, // fcvtas
	ssa.IntToFloat: 0x9e220000, // scvtf
}

const (
	singleToDouble instruction = 0x1e22c000
	doubleToSingle instruction = 0x1e624000
	bitsOfSingle   instruction = 0x1e260000
	bitsOfDouble   instruction = 0x9e660000
	doubleOfBits   instruction = 0x9e670000
)

func (a *assembler) Unary(op ssa.Op, to, x asm.Operand) {
	in := floatOps[op] | precision(x.Type)
	spare := firstFloat
	switch {
	case op == ssa.IntToFloat:
		in = floatOps[op] | precision(to.Type)
		spare = first
	case op == ssa.FromBits:
		in = doubleOfBits
		spare = first
	case op == ssa.Resize && x.Type == ssa.Single:
		in = singleToDouble
	case op == ssa.Resize:
		in = doubleToSingle
	case op == ssa.FloatBits && x.Type == ssa.Single:
		in = bitsOfSingle
	case op == ssa.FloatBits:
		in = bitsOfDouble
	}
	a.emit(in | rd(to.Register) | rn(a.registerOf(x, spare)))
}

func (a *assembler) Binary(op ssa.Op, to, x, y asm.Operand) {
	r := to.Register
	isLowMask := y.Kind == asm.Constant && y.Bits > 0 && y.Bits&(y.Bits+1) == 0
	switch {
	case to.Type.IsFloat():
		a.emit3(floatOps[op]|precision(to.Type), r, a.registerOf(x, firstFloat), a.registerOf(y, secondFloat))
	case op == ssa.Add, op == ssa.Sub:
		a.addOrSubtract(op, 0, r, x, y)
	case op == ssa.ShiftLeft:
		a.field(unsignedField, r, a.registerOf(x, first), -y.Bits&63, 63-y.Bits)
	case op == ssa.ShiftRight:
		a.field(signedField, r, a.registerOf(x, first), y.Bits, 63)
	case op == ssa.And && isLowMask:
		a.field(andConstant, r, a.registerOf(x, first), 0, int64(bits.Len64(uint64(y.Bits))-1))
	case op == ssa.Rem:
		dividend := a.registerOf(x, first)
		divisor := a.registerOf(y, second)
		a.emit3(divide, third, dividend, divisor)
		a.emit3(multiplySub|ra(dividend), r, third, divisor)
	default:
		a.emit3(intOps[op], r, a.registerOf(x, first), a.registerOf(y, second))
	}
}

// field encodes an instruction that picks bits by a rotation and the number of the highest.
func (a *assembler) field(op instruction, to, x asm.Register, rotation, highest int64) {
	a.emit(op | rd(to) | rn(x) | instruction(rotation)<<16 | instruction(highest)<<10)
}

// addOrSubtract may use the first and second spare registers. Flags is settingFlags or 0.
func (a *assembler) addOrSubtract(op ssa.Op, flags instruction, to asm.Register, x, y asm.Operand) {
	const largest = 1<<12 - 1
	if y.Kind != asm.Constant || y.Bits > largest || y.Bits < -largest {
		a.emit3(intOps[op]|flags, to, a.registerOf(x, first), a.registerOf(y, second))
		return
	}
	in := subtractConstant
	size := max(y.Bits, -y.Bits)
	if (op == ssa.Add) == (y.Bits >= 0) {
		in = addConstant
	}
	a.emit(in | flags | rd(to) | rn(a.trueRegisterOf(x, first)) | instruction(size)<<10)
}

func (a *assembler) Checked(op ssa.Op, to, x, y asm.Operand, onOverflow asm.Label) {
	if op != ssa.CheckedMul {
		a.addOrSubtract(op.Unchecked(), settingFlags, to.Register, x, y)
		a.jumpOn(overflow, onOverflow)
		return
	}
	// A product fits if its upper half is only the lower half's sign.
	const shiftedRightBy63 instruction = 2<<22 | 63<<10
	one := a.registerOf(x, first)
	other := a.registerOf(y, second)
	a.emit3(multiplyHigh, third, one, other)
	a.emit3(multiply, to.Register, one, other)
	a.emit3(subtract|settingFlags|shiftedRightBy63, zero, third, to.Register)
	a.jumpOn(notEqual, onOverflow)
}
