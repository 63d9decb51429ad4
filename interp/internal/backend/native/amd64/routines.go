package amd64

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
	"basic/interp/internal/base/text"
)

// routine does those that are too short to leave the code for.
func (g *generator) routine() {
	switch s := g.step; s.Intrinsic() {
	case ir.Length:
		r := g.allocate(native.Whole)
		g.emit(wide|load, r, g.textAt(s.Args[0])(textLength))
		g.give(r, g.fit(r, anyOf(ir.Int64), s.Type))
	case ir.Code:
		r := g.allocate(native.Whole)
		g.firstCharacter(r, s.Args[0])
		g.do(wide|compare, r, number(text.Tabled))
		g.giveUp(notBelow)
		g.give(r, &value{high: text.Tabled})
	case ir.Power:
		g.give(g.onFloats(ir.Mul, s.Args[0], s.Args[0]))
	case ir.Sin, ir.Cos, ir.Exp:
		g.formula()
	case ir.Sign:
		g.sign()
	case ir.Random, ir.RandomBy:
		g.random()
	case ir.Find, ir.FindFrom:
		g.find()
	default:
		if native.GivesCharacter(s.Instr) {
			g.character()
		} else {
			g.slice()
		}
	}
}

func (g *generator) sign() {
	x := g.step.Args[0]
	from, r := g.registerOf(x), g.allocate(native.Whole)
	g.check(from, g.valueOf(x), x.Type)
	g.emit(xor, rax, rax.operand())
	g.emit(xor, rdx, rdx.operand())
	g.emit(xorFloat, xmm0, xmm0.operand())
	g.compareFloats(from, xmm0.operand(), x.Type)
	g.emit(setIf|opcode(above), 0, rax.operand())
	g.emit(setIf|opcode(below), 0, rdx.operand())
	g.emit(wide|sub, rax, rdx.operand())
	g.do(wide|load, r, rax.operand())
	g.give(r, &value{low: -1, high: 1})
}

func (g *generator) random() {
	c, t, r := g.Random, g.step.Type, g.allocate(native.Float)
	g.checkAll()
	g.loadNumber(rdx, int64(c.Address))
	g.withConstant(compare, at(rdx, c.NotedField), 0)
	g.giveUp(equal)
	g.emit(load, rax, at(rdx, c.StateField))
	g.timesConstant(rax, rax.operand(), c.Factor)
	g.do(add, rax, number(c.Addend))
	g.do(and, rax, number(1<<24-1))
	g.emit(store, rax, at(rdx, c.StateField))
	g.emit(xorFloat, r, r.operand())
	g.emit(precision(t)|fromWhole, r, rax.operand())
	g.emit(precision(t)|multiplyFloat, r, constant(randomStep, t))
	g.give(r, &value{})
	g.settleLive()
}

// recall saves leaving the code for a formula whose argument is the same as last time, as in an inner loop it often is.
func (g *generator) recall() {
	s := g.step
	width := map[bool]opcode{false: wide}[s.Args[0].Type == ir.Single]
	g.emit(width|load, rax, g.slot(s.Args[0]))
	g.emit(width|compare, rax, at(slots, s.Memo))
	g.jump(notEqual, g.exitTo(s.Place))
	if g.copySlot(g.slot(s.Dst), at(slots, s.Memo+8), rax, s.Type == ir.Single); g.pinned(s.Dst) != none {
		g.fetch(g.pinned(s.Dst), s.Dst)
	}
}
