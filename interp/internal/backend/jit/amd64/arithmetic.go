package amd64

import (
	"math"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

var intOpcodes = map[ssa.Op]opcode{ssa.Add: add, ssa.Sub: sub, ssa.And: and, ssa.Or: or, ssa.Xor: xor}

var floatOpcodes = map[ssa.Op]opcode{
	ssa.Add: addFloat,
	ssa.Sub: subtractFloat,
	ssa.Mul: multiplyFloat,
	ssa.Div: divideFloat,
}

func (a *assembler) Binary(op ssa.Op, to, x, y asm.Operand) {
	inRegisterNow := x.Kind == asm.InRegister
	switch {
	case to.Type.IsFloat():
		a.onFloats(precision(to.Type)|floatOpcodes[op], op.Commutes(), to, x, y)
	case op == ssa.Add && inRegisterNow && isImmediate(y) && !to.SamePlace(x):
		a.emit(loadAddress, to.Register, at(x.Register, int32(y.Bits)))
	case op == ssa.Add && inRegisterNow && y.Kind == asm.InRegister && !to.SamePlace(x):
		a.emit(loadAddress, to.Register, at(x.Register, 0).plus(y.Register, 1))
	case op == ssa.Mul && inRegisterNow && isImmediate(y) && (y.Bits == 3 || y.Bits == 5 || y.Bits == 9):
		a.emit(loadAddress, to.Register, at(x.Register, 0).plus(x.Register, uint8(y.Bits-1)))
	case op == ssa.ShiftLeft:
		a.shift(shiftLeft, to, x, y.Bits)
	case op == ssa.ShiftRight:
		a.shift(shiftRightSigned, to, x, y.Bits)
	case op == ssa.Div, op == ssa.Rem, op == ssa.MulHigh:
		a.onPair(op, to, x, y)
	default:
		a.onInts(op, to, x, y)
	}
}

func (a *assembler) Checked(op ssa.Op, to, x, y asm.Operand, onOverflow asm.Label) {
	a.onInts(op.Unchecked(), to, x, y)
	a.jumpOn(overflow, onOverflow)
}

// onInts leaves the flags as the operation sets them.
func (a *assembler) onInts(op ssa.Op, to, x, y asm.Operand) {
	if op == ssa.Mul && isImmediate(y) {
		a.emit(multiplyBy, to.Register, direct(a.registerOf(x, rax)))
		a.int32(int32(y.Bits))
		return
	}
	if to.SamePlace(y) && op.Commutes() {
		x, y = y, x
	}
	// The instruction overwrites its first operand, so that is copied, and must not be copied onto the second.
	work := to
	if to.SamePlace(y) && !to.SamePlace(x) {
		work = asm.Reg(rax, ssa.Int)
	}
	a.Move(work, x)
	switch {
	case op == ssa.Mul:
		a.emit(multiply, work.Register, a.placeOf(y))
	case isImmediate(y):
		a.emitWithConstant(intOpcodes[op], work.Register, y.Bits)
	default:
		a.emit(wide|intOpcodes[op], work.Register, a.placeOf(y))
	}
	a.Move(to, work)
}

func (a *assembler) shift(kind asm.Register, to, x asm.Operand, count int64) {
	a.Move(to, x)
	a.emit(shiftGroup, kind, direct(to.Register))
	a.bytes(byte(count))
}

// onPair does the operations that work on rdx and rax together.
func (a *assembler) onPair(op ssa.Op, to, x, y asm.Operand) {
	a.Move(asm.Reg(rax, ssa.Int), x)
	if op == ssa.MulHigh {
		a.emit(unaryGroup, multiplyWide, a.placeOf(y))
	} else {
		a.bytes(0x48, 0x99) // cqo, which fills rdx with the sign
		a.emit(unaryGroup, divideSigned, a.placeOf(y))
	}
	result := rdx
	if op == ssa.Div {
		result = rax
	}
	a.Move(to, asm.Reg(result, ssa.Int))
}

func (a *assembler) onFloats(op opcode, commutes bool, to, x, y asm.Operand) {
	if a.hasAVX {
		a.emitAVX(op, to.Register, a.registerOf(x, xmm0), a.placeOf(y))
		return
	}
	if to.SamePlace(y) && commutes {
		x, y = y, x
	}
	work := to
	if to.SamePlace(y) && !to.SamePlace(x) {
		work = asm.Reg(xmm0, to.Type)
	}
	a.Move(work, x)
	a.emit(op, work.Register, a.placeOf(y))
	a.Move(to, work)
}

// pattern returns one of two constants, by the type of a float.
func pattern(t ssa.Type, forSingle uint32, forDouble uint64) asm.Operand {
	if t == ssa.Single {
		return asm.Operand{Kind: asm.Constant, Type: t, Bits: int64(forSingle)}
	}
	return asm.Operand{Kind: asm.Constant, Type: t, Bits: int64(forDouble)}
}

func signBit(t ssa.Type) asm.Operand { return pattern(t, 1<<31, 1<<63) }

func (a *assembler) Unary(op ssa.Op, to, x asm.Operand) {
	r := to.Register
	switch op {
	case ssa.Neg:
		a.onFloats(xorFloat, true, to, x, signBit(x.Type))
	case ssa.Abs:
		a.onFloats(andFloat, true, to, x, pattern(x.Type, 1<<31-1, 1<<63-1))
	case ssa.Sqrt:
		a.inPlace(precision(x.Type)|squareRoot, r, x)
	case ssa.Resize:
		a.inPlace(precision(x.Type)|resizeFloat, r, x)
	case ssa.Floor, ssa.Trunc:
		a.dropFraction(op, r, x)
	case ssa.IntToFloat:
		a.emit(xorFloat, r, direct(r)) // or it would wait for what was there
		a.emit(precision(to.Type)|fromInt, r, a.placeOf(x))
	case ssa.RoundEven:
		a.emit(precision(x.Type)|roundToInt, r, a.placeOf(x))
	case ssa.RoundAway:
		a.roundAway(r, x)
	case ssa.FloatBits:
		a.floatBits(r, x)
	case ssa.FromBits:
		a.emit(bitsToDouble, r, a.placeOf(x))
	default:
		panic("amd64: there is no unary " + op.String())
	}
}

// inPlace is for an instruction that keeps part of its result's register, and so would wait for what was there.
func (a *assembler) inPlace(op opcode, r asm.Register, x asm.Operand) {
	a.Move(asm.Reg(r, x.Type), x)
	a.emit(op, r, direct(r))
}

func (a *assembler) dropFraction(op ssa.Op, r asm.Register, x asm.Operand) {
	if x.Type == ssa.Single {
		a.inPlace(roundSingle, r, x)
	} else {
		a.inPlace(roundDouble, r, x)
	}
	const downward, towardZero = 9, 11
	if op == ssa.Floor {
		a.bytes(downward)
	} else {
		a.bytes(towardZero)
	}
}

// roundAway adds the float just below a half, with x's own sign, and drops the fraction.
func (a *assembler) roundAway(r asm.Register, x asm.Operand) {
	nearlyHalf := pattern(x.Type, math.Float32bits(0.5)-1, math.Float64bits(0.5)-1)
	a.onFloats(andFloat, true, asm.Reg(xmm0, x.Type), x, signBit(x.Type))
	a.emit(orFloat, xmm0, a.placeOf(nearlyHalf))
	a.emit(precision(x.Type)|addFloat, xmm0, a.placeOf(x))
	a.emit(precision(x.Type)|truncateToInt, r, direct(xmm0))
}

func (a *assembler) floatBits(r asm.Register, x asm.Operand) {
	op := floatToBits
	if x.Type == ssa.Double {
		op |= wide
	}
	a.emit(op, a.registerOf(x, xmm0), direct(r))
}
