package arm64

import (
	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// A condition is a state of the flags. Its lowest bit negates it.
type condition instruction

const (
	equal       condition = 0x0
	notEqual    condition = 0x1
	lower       condition = 0x3
	negative    condition = 0x4
	overflow    condition = 0x6
	higher      condition = 0x8
	lowerOrSame condition = 0x9
	less        condition = 0xb
	lessOrEqual condition = 0xd
)

const (
	branch           instruction = 0x14000000
	branchIf         instruction = 0x54000000
	branchToRegister instruction = 0xd61f0000
	returnToCaller   instruction = 0xd65f03c0
	nearbyAddress    instruction = 0x10000000 // adr
	selectIf         instruction = 0x9a800000 // csel
	compareFloats    instruction = 0x1e202000
)

// The conditions for each comparison that is not a negation. Those for floats are false if either is nan.
var (
	forInts   = [...]condition{ssa.Equal: equal, ssa.Less: less, ssa.LessOrEqual: lessOrEqual, ssa.Below: lower}
	forFloats = [...]condition{ssa.Equal: equal, ssa.Less: negative, ssa.LessOrEqual: lowerOrSame}
)

func (a *assembler) jumpOn(when condition, to asm.Label) { a.emitNear(branchIf|instruction(when), to) }

func (a *assembler) Jump(to asm.Label) {
	a.references = append(a.references, reference{at: len(a.code), to: to, width: 26})
	a.emit(branch)
}

// compare returns the state of the flags in which a comparison holds.
func (a *assembler) compare(x asm.Operand, cond ssa.Cond, y asm.Operand) condition {
	switch {
	case cond.IsNegation():
		return a.compare(x, cond.Negated(), y) ^ 1
	case x.Type.IsFloat():
		a.emit3(compareFloats|precision(x.Type), 0, a.registerOf(x, firstFloat), a.registerOf(y, secondFloat))
		return forFloats[cond]
	}
	a.addOrSubtract(ssa.Sub, settingFlags, zero, x, y)
	return forInts[cond]
}

func (a *assembler) JumpIf(x asm.Operand, cond ssa.Cond, y asm.Operand, to asm.Label) {
	a.jumpOn(a.compare(x, cond, y), to)
}

func (a *assembler) Select(to, x asm.Operand, cond ssa.Cond, y, ifPassed, ifFailed asm.Operand) {
	holds := instruction(a.compare(x, cond, y))
	a.emit3(selectIf|holds<<12, to.Register, a.registerOf(ifPassed, first), a.registerOf(ifFailed, second))
}

func (a *assembler) JumpIfOutside(x asm.Operand, bounds ssa.Range, to asm.Label) {
	for _, size := range []int{16, 32} {
		if bounds == ssa.RangeOfBits(size) { // it fits if it equals its own low part
			r := a.registerOf(x, first)
			a.field(signedField, second, r, 0, int64(size-1))
			a.emit3(subtract|settingFlags, zero, r, second)
			a.jumpOn(notEqual, to)
			return
		}
	}
	// With no sign, one comparison tests both ends.
	if bounds.Low != 0 {
		a.addOrSubtract(ssa.Sub, 0, third, x, asm.Int(bounds.Low))
		x = asm.Reg(third, ssa.Int)
	}
	a.addOrSubtract(ssa.Sub, settingFlags, zero, x, asm.Int(bounds.High-bounds.Low))
	a.jumpOn(higher, to)
}

// JumpIfNotFinite relies on x - x being nan otherwise.
func (a *assembler) JumpIfNotFinite(x asm.Operand, to asm.Label) {
	r := a.registerOf(x, firstFloat)
	a.emit3(floatOps[ssa.Sub]|precision(x.Type), firstFloat, r, r)
	a.emit3(compareFloats|precision(x.Type), 0, firstFloat, firstFloat)
	a.jumpOn(overflow, to) // which after a comparison means unordered
}

// JumpByIndex jumps into a row of branches.
func (a *assembler) JumpByIndex(index asm.Operand, to []asm.Label) {
	table := a.NewLabel()
	r := a.registerOf(index, second)
	a.emitNear(nearbyAddress|rd(first), table)
	a.emit3(add|log2(instructionSize)<<10, first, first, r)
	a.emit(branchToRegister | rn(first))
	a.Bind(table)
	for _, target := range to {
		a.Jump(target)
	}
}

func (a *assembler) JumpToAddress(address asm.Operand) {
	a.emit(branchToRegister | rn(a.trueRegisterOf(address, first)))
}

func (a *assembler) Spend(amount asm.Operand) {
	a.addOrSubtract(ssa.Sub, settingFlags, fuel, asm.Reg(fuel, ssa.Int), amount)
}

func (a *assembler) Poll(whenEmpty asm.Label) {
	a.Spend(asm.Int(1))
	a.jumpOn(less, whenEmpty)
}

func (a *assembler) SetExit(number int32) { a.loadConstant(exitNumber, int64(number)) }

func (a *assembler) Return() { a.emit(returnToCaller) }
