package amd64

import (
	"encoding/binary"
	"math/bits"
)

// A register is one of the sixteen general ones, or from xmm0 up one for floats.
type register int8

const (
	rax register = iota
	rcx
	rdx
	rbx
	rsp
	rbp
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
	xmm0
	xmm1

	registerCount          = 32
	none          register = -1
)

// An operand is a register, a place in memory, or a number.
type operand struct {
	kind        operandKind
	base, index register
	scale       byte // as a power of two
	number      int64
}

type operandKind uint8

const (
	inRegister operandKind = iota
	inMemory
	inCode // number bytes from its start
	immediate
)

func (r register) operand() operand { return operand{kind: inRegister, base: r} }

func at(base register, offset int32) operand {
	return operand{kind: inMemory, base: base, index: none, number: int64(offset)}
}

func indexed(base, index register, size int, offset int32) operand {
	return operand{inMemory, base, index, byte(bits.TrailingZeros(uint(size))), int64(offset)}
}

func number(n int64) operand { return operand{kind: immediate, number: n} }

func fits32(n int64) bool { return n == int64(int32(n)) }

// An opcode is up to three bytes, the first of them highest, and above those any prefix and whether it works on 64 bits.
type opcode uint64

const (
	wide     opcode = 1 << 32
	halfword opcode = 0x66 << 24 // also the packed doubles
	double   opcode = 0xf2 << 24
	single   opcode = 0xf3 << 24

	// These load a register or work on it. Those of arithmetic are also eight times their number in an instruction with a constant, plus 3.
	add     opcode = 0x03
	or      opcode = 0x0b
	and     opcode = 0x23
	sub     opcode = 0x2b
	xor     opcode = 0x33
	compare opcode = 0x3b
	load    opcode = 0x8b
	load32  opcode = wide | 0x63
	load16  opcode = wide | 0x0fbf
	address opcode = 0x8d
	test    opcode = 0x85
	times   opcode = 0x0faf
	moveIf  opcode = 0x0f40
	setIf   opcode = 0x0f90
	store   opcode = 0x89

	// These take single or double.
	loadFloat     opcode = 0x0f10
	storeFloat    opcode = 0x0f11
	fromWhole     opcode = wide | 0x0f2a
	truncate      opcode = wide | 0x0f2c
	nearest       opcode = wide | 0x0f2d
	root          opcode = 0x0f51
	addFloat      opcode = 0x0f58
	multiplyFloat opcode = 0x0f59
	resize        opcode = 0x0f5a
	subtractFloat opcode = 0x0f5c
	divideFloat   opcode = 0x0f5e

	copyFloat    opcode = 0x0f28
	compareFloat opcode = 0x0f2e // of singles, or with halfword of doubles
	andFloat     opcode = 0x0f54
	orFloat      opcode = 0x0f56
	xorFloat     opcode = 0x0f57
	floatBits    opcode = halfword | 0x0f7e
	fromBits     opcode = halfword | wide | 0x0f6e
	hasAllBits   opcode = halfword | 0x0f3817 // of the operand; if so, the condition is below
	roundSingle  opcode = halfword | 0x0f3a0a // the next is for doubles
)

// A condition is what a jump tests. Its lowest bit turns it round.
type condition byte

const (
	overflow       condition = 0x0
	below          condition = 0x2
	notBelow       condition = 0x3
	equal          condition = 0x4
	notEqual       condition = 0x5
	above          condition = 0x7
	negative       condition = 0x8
	unordered      condition = 0xa
	less           condition = 0xc
	greaterOrEqual condition = 0xd
	lessOrEqual    condition = 0xe
	greater        condition = 0xf
	always         condition = 0x10
)

// A label is a place in the code, which may be jumped to before it is known.
type label struct{ offset int }

type assembler struct {
	code   []byte
	jumps  []jump
	hasAVX bool
}

type jump struct {
	end int // of its four bytes of distance
	to  *label
}

func (a *assembler) bytes(b ...byte) { a.code = append(a.code, b...) }
func (a *assembler) word(n int32)    { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(n)) }

// emit encodes an instruction on a register and an operand. Some opcodes have a further number in place of the register.
func (a *assembler) emit(op opcode, r register, x operand) {
	if prefix := byte(op >> 24); prefix != 0 {
		a.bytes(prefix)
	}
	if rex := byte(op>>32)<<3 | highBits(r, x); rex != 0 {
		a.bytes(0x40 | rex)
	}
	for shift := 16; shift >= 0; shift -= 8 {
		if op&0xffffff>>shift != 0 {
			a.bytes(byte(op >> shift))
		}
	}
	a.operands(byte(r&7)<<3, x)
}

// highBits returns the fourth bits of an instruction's register, index and base.
func highBits(r register, x operand) byte {
	high := byte(r&8) >> 1
	if x.kind != inCode {
		high |= byte(x.base&8) >> 3
	}
	if x.kind == inMemory && x.index != none {
		high |= byte(x.index&8) >> 2
	}
	return high
}

// combine works out r = x op y, for floats. Unless r is x, it must not be y.
func (a *assembler) combine(op opcode, r, x register, y operand) {
	if r == x || !a.hasAVX {
		if r != x {
			a.emit(copyFloat, r, x.operand())
		}
		a.emit(op, r, y)
		return
	}
	const longPrefix, after0F = 0xc4, 1
	prefix := map[opcode]byte{halfword: 1, single: 2, double: 3}[op&(0xff<<24)]
	a.bytes(longPrefix, ^highBits(r, y)<<5|after0F, byte(^x&15)<<3|prefix, byte(op))
	a.operands(byte(r&7)<<3, y)
}

func (a *assembler) operands(middle byte, x operand) {
	const direct, scaled, fromCode, shortOffset, longOffset = 0xc0, 4, 5, 0x40, 0x80
	base := byte(x.base & 7)
	switch x.kind {
	case inRegister:
		a.bytes(direct | middle | base)
		return
	case inCode: // no instruction that uses this has a constant after it
		a.bytes(middle | fromCode)
		a.word(int32(x.number) - int32(len(a.code)+4))
		return
	}
	size := byte(longOffset)
	if x.number == int64(int8(x.number)) {
		size = shortOffset
	}
	switch {
	case x.index != none:
		a.bytes(size|middle|scaled, x.scale<<6|byte(x.index&7)<<3|base)
	case base == scaled:
		a.bytes(size|middle|scaled, scaled<<3|base)
	default:
		a.bytes(size | middle | base)
	}
	if size == shortOffset {
		a.bytes(byte(x.number))
	} else {
		a.word(int32(x.number))
	}
}

// withConstant is add, compare or one of their kin, on a number of 32 bits.
func (a *assembler) withConstant(op opcode, x operand, n int64) {
	if which := register(op & 0xff >> 3); n == int64(int8(n)) {
		a.emit(op&wide|0x83, which, x)
		a.bytes(byte(n))
	} else {
		a.emit(op&wide|0x81, which, x)
		a.word(int32(n))
	}
}

// do is emit for an operand that may be a number.
func (a *assembler) do(op opcode, r register, x operand) {
	switch {
	case x.kind != immediate:
		if op != wide|load || x != r.operand() {
			a.emit(op, r, x)
		}
	case op&^wide == load:
		a.loadNumber(r, x.number)
	case op&^wide == times:
		a.timesConstant(r, r.operand(), x.number)
	default:
		a.withConstant(op, r.operand(), x.number)
	}
}

func (a *assembler) timesConstant(r register, x operand, n int64) {
	a.emit(wide|0x69, r, x)
	a.word(int32(n))
}

func (a *assembler) loadNumber(r register, n int64) {
	if fits32(n) {
		a.storeNumber(wide, r.operand(), int32(n))
		return
	}
	a.bytes(0x48|byte(r>>3), 0xb8|byte(r&7))
	a.code = binary.LittleEndian.AppendUint64(a.code, uint64(n))
}

func (a *assembler) storeNumber(width opcode, x operand, n int32) {
	a.emit(width|0xc7, 0, x)
	a.word(n)
}

func (a *assembler) compareByte(x operand, n byte) {
	a.emit(0x80, register(compare>>3), x)
	a.bytes(n)
}

// The shifts, and the operations on one operand.
const (
	left, right, signedRight register = 4, 5, 7
	negate, divide           register = 3, 7
)

func (a *assembler) shift(how, r register, count int) {
	a.emit(wide|0xc1, how, r.operand())
	a.bytes(byte(count))
}

func (a *assembler) unary(how register, x operand) { a.emit(wide|0xf7, how, x) }
func (a *assembler) spreadSign()                   { a.bytes(0x48, 0x99) } // of rax, over rdx
func (a *assembler) jumpTo(x operand)              { a.emit(0xff, 4, x) }
func (a *assembler) ret()                          { a.bytes(0xc3) }

func (a *assembler) jump(when condition, to *label) {
	if when == always {
		a.bytes(0xe9)
	} else {
		a.bytes(0x0f, 0x80|byte(when))
	}
	a.word(0)
	a.jumps = append(a.jumps, jump{len(a.code), to})
}

func (a *assembler) place(l *label) { l.offset = len(a.code) }

// align pads with instructions that do nothing, of up to eight bytes each.
func (a *assembler) align(to int) {
	for len(a.code)%to != 0 {
		if room := to - len(a.code)%to; room >= 8 {
			a.bytes(0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0)
		} else if room >= 3 {
			a.bytes(0x0f, 0x1f, 0)
		} else {
			a.bytes(0x90)
		}
	}
}

func (a *assembler) finish() []byte {
	for _, j := range a.jumps {
		binary.LittleEndian.PutUint32(a.code[j.end-4:], uint32(j.to.offset-j.end))
	}
	return a.code
}
