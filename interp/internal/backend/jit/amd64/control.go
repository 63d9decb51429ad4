package amd64

import (
	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// A condition is a state of the flags. Its lowest bit negates it.
type condition byte

const (
	overflow    condition = 0x0
	below       condition = 0x2
	notBelow    condition = 0x3
	equal       condition = 0x4
	notEqual    condition = 0x5
	above       condition = 0x7
	unordered   condition = 0xa
	less        condition = 0xc
	lessOrEqual condition = 0xe
)

func (a *assembler) jumpOn(when condition, to asm.Label) {
	a.bytes(0x0f, 0x80|byte(when))
	a.refer(to)
}

func (a *assembler) Jump(to asm.Label) {
	a.bytes(0xe9)
	a.refer(to)
}

func (a *assembler) compareInts(x, y asm.Operand) {
	first := a.registerOf(x, rax)
	switch {
	case isImmediate(y) && y.Bits == 0:
		a.emit(wide|test, first, direct(first))
	case isImmediate(y):
		a.emitWithConstant(compare, first, y.Bits)
	default:
		a.emit(wide|compare, first, a.placeOf(y))
	}
}

// compare returns the state of the flags in which a comparison holds. Floats that are unordered seem equal too.
func (a *assembler) compare(x asm.Operand, cond ssa.Cond, y asm.Operand) condition {
	if cond.IsNegation() {
		return a.compare(x, cond.Negated(), y) ^ 1
	}
	if x.Type == ssa.Int {
		a.compareInts(x, y)
		return [...]condition{ssa.Equal: equal, ssa.Less: less, ssa.LessOrEqual: lessOrEqual, ssa.Below: below}[cond]
	}
	// A nan seems below everything, so the operands change places, and the test is for above.
	op := compareDouble
	if x.Type == ssa.Single {
		op = compareSingle
	}
	if cond == ssa.Equal {
		a.emit(op, a.registerOf(x, xmm0), a.placeOf(y))
		return equal
	}
	a.emit(op, a.registerOf(y, xmm0), a.placeOf(x))
	if cond == ssa.Less {
		return above
	}
	return notBelow
}

func (a *assembler) JumpIf(x asm.Operand, cond ssa.Cond, y asm.Operand, to asm.Label) {
	holds := a.compare(x, cond, y)
	switch {
	case x.Type.IsFloat() && cond == ssa.Equal:
		onward := a.NewLabel()
		a.jumpOn(unordered, onward)
		a.jumpOn(equal, to)
		a.Bind(onward)
	case x.Type.IsFloat() && cond == ssa.NotEqual:
		a.jumpOn(notEqual, to)
		a.jumpOn(unordered, to)
	default:
		a.jumpOn(holds, to)
	}
}

// Select never tests floats for equality.
func (a *assembler) Select(to, x asm.Operand, cond ssa.Cond, y, ifPassed, ifFailed asm.Operand) {
	holds := a.compare(x, cond, y)
	if to.SamePlace(ifPassed) {
		a.emit(moveIf|opcode(holds^1), to.Register, a.placeOf(ifFailed))
		return
	}
	a.Move(to, ifFailed)
	a.emit(moveIf|opcode(holds), to.Register, a.placeOf(ifPassed))
}

func (a *assembler) JumpIfOutside(x asm.Operand, bounds ssa.Range, to asm.Label) {
	r := a.registerOf(x, rdx)
	switch {
	case bounds == ssa.RangeOfBits(16), bounds == ssa.RangeOfBits(32): // it fits if it equals its own low part
		op := loadSigned32
		if bounds == ssa.RangeOfBits(16) {
			op = loadSigned16
		}
		a.emit(op, rax, direct(r))
		a.emit(wide|compare, rax, direct(r))
		a.jumpOn(notEqual, to)
	case bounds.Low == 0:
		a.compareInts(asm.Reg(r, ssa.Int), asm.Int(bounds.High))
		a.jumpOn(above, to)
	default: // with no sign, one comparison tests both ends
		offset := asm.Reg(rax, ssa.Int)
		a.Binary(ssa.Add, offset, asm.Reg(r, ssa.Int), asm.Int(-bounds.Low))
		a.compareInts(offset, asm.Int(bounds.High-bounds.Low))
		a.jumpOn(above, to)
	}
}

func (a *assembler) JumpIfNotFinite(x asm.Operand, to asm.Label) {
	exponentBits := pattern(x.Type, 0xff<<23, 0x7ff<<52)
	a.emit(testAllBits, a.registerOf(x, xmm0), a.placeOf(exponentBits))
	a.jumpOn(below, to)
}

// JumpByIndex reads a table of distances from the table's own start.
func (a *assembler) JumpByIndex(index asm.Operand, to []asm.Label) {
	table := jumpTable{start: a.NewLabel(), targets: to}
	a.tables = append(a.tables, table)
	r := a.registerOf(index, rdx)
	a.emit(loadAddress, rax, place{kind: atLabel, label: table.start})
	a.emit(loadSigned32, rdx, at(rax, 0).plus(r, 4))
	a.emit(wide|add, rax, direct(rdx))
	a.emit(jumpGroup, jumpIndirect, direct(rax))
}

func (a *assembler) JumpToAddress(address asm.Operand) {
	a.emit(jumpGroup, jumpIndirect, a.placeOf(address))
}

func (a *assembler) Spend(amount asm.Operand) {
	a.onInts(ssa.Sub, asm.Reg(fuel, ssa.Int), asm.Reg(fuel, ssa.Int), amount)
}

func (a *assembler) Poll(whenEmpty asm.Label) {
	a.Spend(asm.Int(1))
	a.jumpOn(less, whenEmpty)
}

func (a *assembler) SetExit(number int32) { a.loadConstant(rax, int64(number)) }

func (a *assembler) Return() { a.bytes(0xc3) }
