package amd64

import (
	"math"
	"math/bits"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
	"basic/interp/internal/base/text"
)

// The parts of a string's slot.
const (
	textData, textLength, textRoom = 0, 8, 16
	characterSize                  = text.CharSize
)

// isCharacter tells whether a string is a code in a register.
func (g *generator) isCharacter(v *ir.Var) bool {
	return slices.Contains(g.dirty, v) && !g.of[v].isView
}

// textAt returns the parts of a string, by way of rdx.
func (g *generator) textAt(v *ir.Var) func(part int32) operand {
	if slices.Contains(g.dirty, v) {
		return func(part int32) operand { return at(g.holder(g.of[v]), part) }
	}
	g.emit(wide|load, rdx, field(g.Fields.Texts))
	slot := g.SlotOf(v)
	return func(part int32) operand { return at(rdx, slot+part) }
}

// characterAt loads the character whose index is in rax.
func (g *generator) characterAt(r register, v *ir.Var) {
	part := g.textAt(v)
	g.emit(wide|compare, rax, part(textLength))
	g.giveUp(notBelow)
	g.emit(wide|load, rdx, part(textData))
	g.emit(load, r, indexed(rdx, rax, characterSize, 0))
}

func (g *generator) firstCharacter(r register, v *ir.Var) {
	if g.isCharacter(v) {
		g.do(wide|load, r, g.holder(g.of[v]).operand())
		return
	}
	g.loadNumber(rax, 0)
	g.characterAt(r, v)
}

func (g *generator) onlyCharacter(r register, v *ir.Var) {
	if !g.isCharacter(v) {
		g.withConstant(wide|compare, g.textAt(v)(textLength), 1)
		g.giveUp(notEqual)
	}
	g.firstCharacter(r, v)
}

// character is CHR$, or MID$ or LEFT$ for one character.
func (g *generator) character() {
	s, r := g.step, g.allocate(native.Whole)
	switch s.Intrinsic() {
	case ir.Character:
		g.do(wide|load, r, g.operandOf(s.Args[0]))
		g.do(wide|compare, r, number(math.MaxUint8))
		g.giveUp(above)
	case ir.Mid:
		g.do(wide|load, rax, g.operandOf(s.Args[1]))
		g.do(wide|sub, rax, number(1))
		g.characterAt(r, s.Args[0])
	default:
		g.firstCharacter(r, s.Args[0])
	}
	if s.Dst.Class == ir.Temp {
		g.give(r, anyOf(ir.Int32))
		return
	}
	// The table of characters is not the collector's, so a string can be pointed from one of them to another without its knowing.
	g.checkAll()
	g.do(wide|compare, r, number(text.Tabled))
	g.giveUp(notBelow)
	part := g.textAt(s.Dst)
	g.loadNumber(rax, int64(text.TableAddress()))
	g.emit(wide|address, r, indexed(rax, r, characterSize, 0))
	g.unary(negate, rax.operand())
	g.emit(wide|add, rax, part(textData))
	g.do(wide|compare, rax, number(text.Tabled*characterSize))
	g.giveUp(notBelow)
	g.emit(wide|store, r, part(textData))
	g.storeNumber(wide, part(textLength), 1)
	g.storeNumber(wide, part(textRoom), 1)
	g.settleLive()
}

// appendCharacter lengthens a string by one, if its storage has room that no other string has taken.
func (g *generator) appendCharacter() {
	s, r := g.step, g.allocate(native.Whole)
	g.checkAll()
	g.onlyCharacter(r, s.Args[1])
	part := g.textAt(s.Dst)
	g.emit(wide|load, rax, part(textLength))
	g.emit(wide|compare, rax, part(textRoom))
	g.giveUp(notBelow)
	g.shift(left, rax, bits.TrailingZeros(characterSize))
	g.emit(wide|add, rax, part(textData))
	g.withConstant(compare, at(rax, 0), int64(text.Spare))
	g.giveUp(notEqual)
	g.emit(store, r, at(rax, 0))
	g.withConstant(wide|add, part(textLength), 1)
	g.settleLive()
}

// sortKey loads twice a string's first character, plus one if there are more, or -1 if there is none.
// Two strings are in the order of their keys, if one has at most one character.
func (g *generator) sortKey(r register, v *ir.Var) {
	if g.isCharacter(v) {
		g.emit(wide|address, r, indexed(g.holder(g.of[v]), g.holder(g.of[v]), 1, 0))
		return
	}
	if v.Class == ir.Const && len(v.Value.Text) == 1 {
		g.loadNumber(r, 2*int64(v.Value.Text[0]))
		return
	}
	part, done := g.textAt(v), new(label)
	g.loadNumber(r, -1)
	g.withConstant(wide|compare, part(textLength), 1)
	g.jump(below, done)
	g.loadNumber(rax, 0)
	g.emit(setIf|opcode(above), 0, rax.operand())
	g.emit(wide|load, rdx, part(textData))
	g.emit(load, r, at(rdx, 0))
	g.emit(wide|address, r, indexed(rax, r, 2, 0))
	g.place(done)
}

func (g *generator) compareTexts() {
	s := g.step
	x, y := g.allocate(native.Whole), g.allocate(native.Whole)
	g.checkAll()
	if slices.ContainsFunc(s.Args, func(v *ir.Var) bool { return g.isCharacter(v) || v.Class == ir.Const && len(v.Value.Text) <= 1 }) {
		g.sortKey(x, s.Args[0])
		g.sortKey(y, s.Args[1])
	} else {
		g.firstDifference(x, y)
	}
	g.settleLive()
	g.compareAndGo(x, y.operand(), ir.Int64, s.Cmp, s.Target)
}
