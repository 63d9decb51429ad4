package amd64

import (
	"encoding/binary"
	"math/bits"

	"basic/interp/internal/backend/jit/asm"
)

// An opcode has up to three bytes in its low bits, the first of them highest. Above those are any prefix,
// and whether the instruction works on 64 bits.
type opcode uint64

const (
	wide     opcode = 1 << 32
	halfword opcode = 0x66 << 24
	double   opcode = 0xf2 << 24
	single   opcode = 0xf3 << 24

	// Each of these six is also eight times its number in an instruction with a constant, plus 3.
	add     opcode = 0x03
	or      opcode = 0x0b
	and     opcode = 0x23
	sub     opcode = 0x2b
	xor     opcode = 0x33
	compare opcode = 0x3b

	load          opcode = 0x8b
	loadSigned32  opcode = wide | 0x63
	loadSigned16  opcode = wide | 0x0fbf
	loadSigned8   opcode = wide | 0x0fbe
	loadAddress   opcode = wide | 0x8d
	store         opcode = 0x89
	storeConstant opcode = 0xc7
	test          opcode = 0x85
	multiply      opcode = wide | 0x0faf
	multiplyBy    opcode = wide | 0x69 // a constant
	moveIf        opcode = wide | 0x0f40

	// These stand for several instructions each. The field for a register says which.
	shiftGroup opcode = wide | 0xc1
	unaryGroup opcode = wide | 0xf7
	jumpGroup  opcode = 0xff

	// These take the prefix single or double.
	loadFloat     opcode = 0x0f10
	storeFloat    opcode = 0x0f11
	fromInt       opcode = wide | 0x0f2a
	truncateToInt opcode = wide | 0x0f2c
	roundToInt    opcode = wide | 0x0f2d
	squareRoot    opcode = 0x0f51
	addFloat      opcode = 0x0f58
	multiplyFloat opcode = 0x0f59
	resizeFloat   opcode = 0x0f5a
	subtractFloat opcode = 0x0f5c
	divideFloat   opcode = 0x0f5e

	copyFloat     opcode = 0x0f28
	compareSingle opcode = 0x0f2e
	compareDouble opcode = halfword | 0x0f2e
	andFloat      opcode = 0x0f54
	orFloat       opcode = 0x0f56
	xorFloat      opcode = 0x0f57
	floatToBits   opcode = halfword | 0x0f7e
	bitsToDouble  opcode = halfword | wide | 0x0f6e
	testAllBits   opcode = halfword | 0x0f3817 // sets the carry if the register has every bit of the operand
	roundSingle   opcode = halfword | 0x0f3a0a
	roundDouble   opcode = halfword | 0x0f3a0b
)

// The members of those groups.
const (
	shiftLeft, shiftRightSigned asm.Register = 4, 7
	multiplyWide, divideSigned  asm.Register = 5, 7
	jumpIndirect                asm.Register = 4
)

func (op opcode) prefix() byte { return byte(op >> 24) }

// A place is the operand of an instruction that may be in memory.
type place struct {
	kind     placeKind
	base     asm.Register
	index    asm.Register
	hasIndex bool
	scale    uint8
	offset   int32
	label    asm.Label
}

type placeKind uint8

const (
	inRegister placeKind = iota
	inMemory
	atLabel
)

func direct(r asm.Register) place { return place{kind: inRegister, base: r} }

func at(base asm.Register, offset int32) place {
	return place{kind: inMemory, base: base, offset: offset}
}

func (p place) plus(index asm.Register, scale uint8) place {
	p.index = index
	p.scale = scale
	p.hasIndex = true
	return p
}

func fits8(n int64) bool  { return n == int64(int8(n)) }
func fits32(n int64) bool { return n == int64(int32(n)) }

// An instruction has three bits for a register. The fourth goes in a prefix.
func lowBits(r asm.Register) byte { return byte(r) & 7 }
func highBit(r asm.Register) byte { return byte(r) >> 3 & 1 }

func (a *assembler) bytes(code ...byte) { a.code = append(a.code, code...) }

func (a *assembler) int32(n int32) { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(n)) }

// emit encodes an instruction whose operands are a register and a place.
func (a *assembler) emit(op opcode, r asm.Register, p place) {
	if op.prefix() != 0 {
		a.bytes(op.prefix())
	}
	extension := byte(op/wide)<<3 | highBit(r)<<2 | highBit(p.index)<<1 | highBit(p.base)
	if extension != 0 {
		a.bytes(0x40 | extension)
	}
	switch {
	case op&0xff0000 != 0:
		a.bytes(byte(op>>16), byte(op>>8))
	case op&0xff00 != 0:
		a.bytes(byte(op >> 8))
	}
	a.bytes(byte(op))
	a.operands(r, p)
}

// emitAVX encodes r = first op p, for an opcode of two bytes.
func (a *assembler) emitAVX(op opcode, r, first asm.Register, p place) {
	var prefix byte
	switch op.prefix() {
	case single.prefix():
		prefix = 2
	case double.prefix():
		prefix = 3
	}
	// The registers' bits are inverted in this prefix.
	const twoByteOpcodes = 1
	extension := ^(highBit(r)<<2 | highBit(p.index)<<1 | highBit(p.base)) & 7
	last := ^byte(first)&15<<3 | prefix
	if extension&3 == 3 {
		a.bytes(0xc5, extension>>2<<7|last)
	} else {
		a.bytes(0xc4, extension<<5|twoByteOpcodes, last)
	}
	a.bytes(byte(op))
	a.operands(r, p)
}

// operands encodes the ModRM byte, and what follows it.
func (a *assembler) operands(r asm.Register, p place) {
	const (
		noOffset, offset8, offset32, noMemory = 0x00, 0x40, 0x80, 0xc0
		hasSIB, noIndex, relative             = 4, 4, 5
	)
	field := lowBits(r) << 3
	switch p.kind {
	case inRegister:
		a.bytes(noMemory | field | lowBits(p.base))
		return
	case atLabel: // it counts from the instruction's end, so no constant may follow
		a.bytes(noOffset | field | relative)
		a.refer(p.label)
		return
	default:
	}

	var mode byte
	switch {
	case p.offset == 0 && lowBits(p.base) != relative:
		mode = noOffset
	case fits8(int64(p.offset)):
		mode = offset8
	default:
		mode = offset32
	}
	switch {
	case p.hasIndex:
		a.bytes(mode|field|hasSIB, byte(bits.TrailingZeros8(p.scale))<<6|lowBits(p.index)<<3|lowBits(p.base))
	case lowBits(p.base) == hasSIB:
		a.bytes(mode|field|hasSIB, noIndex<<3|hasSIB)
	default:
		a.bytes(mode | field | lowBits(p.base))
	}
	switch mode {
	case offset8:
		a.bytes(byte(p.offset))
	case offset32:
		a.int32(p.offset)
	}
}

// emitWithConstant encodes add, or, and, sub, xor or compare, on 64 bits.
func (a *assembler) emitWithConstant(op opcode, r asm.Register, n int64) {
	member := asm.Register(op >> 3)
	if fits8(n) {
		a.emit(wide|0x83, member, direct(r))
		a.bytes(byte(n))
	} else {
		a.emit(wide|0x81, member, direct(r))
		a.int32(int32(n))
	}
}

// loadConstant leaves the flags as they are.
func (a *assembler) loadConstant(r asm.Register, n int64) {
	const moveToRegister = 0xb8
	switch {
	case n == int64(uint32(n)):
		if highBit(r) != 0 {
			a.bytes(0x41)
		}
		a.bytes(moveToRegister | lowBits(r))
		a.int32(int32(n))
	case fits32(n):
		a.emit(wide|storeConstant, 0, direct(r))
		a.int32(int32(n))
	default:
		a.bytes(0x48|highBit(r), moveToRegister|lowBits(r))
		a.code = binary.LittleEndian.AppendUint64(a.code, uint64(n))
	}
}
