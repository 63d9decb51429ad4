package amd64

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

const viewSize = 16 // the first two parts of a string

// slice is MID$, LEFT$ or RIGHT$. Each register has a view of its own among the VM's fields.
func (g *generator) slice() {
	s, r := g.step, g.allocate(native.Whole)
	view, count := g.Fields.Views+viewSize*int32(r), s.Args[len(s.Args)-1]
	part := g.textAt(s.Args[0])
	g.emit(wide|load, rax, part(textLength))
	if g.loadNumber(r, 0); s.Intrinsic() == ir.Mid {
		g.do(wide|load, r, g.operandOf(s.Args[1]))
		g.do(wide|sub, r, number(1))
		g.emit(wide|sub, rax, r.operand())
		g.giveUp(below)
	}
	g.emit(wide|load, rdx, part(textData))
	g.emit(wide|address, r, indexed(rdx, r, characterSize, 0))
	g.do(wide|load, rdx, g.operandOf(count))
	g.do(wide|compare, rdx, number(math.MaxInt16))
	g.giveUp(above)
	g.emit(wide|compare, rdx, rax.operand())
	g.emit(wide|moveIf|opcode(above), rdx, rax.operand())
	if g.emit(wide|store, rdx, field(view+textLength)); s.Intrinsic() == ir.Right {
		g.emit(wide|sub, rax, rdx.operand())
		g.emit(wide|address, r, indexed(r, rax, characterSize, 0))
	}
	g.emit(wide|store, r, field(view+textData))
	g.emit(wide|address, r, field(view))
	g.give(r, &value{isView: true})
}

// find is INSTR, for a part of one character.
func (g *generator) find() {
	s := g.step
	whole, wanted := s.Args[len(s.Args)-2], s.Args[len(s.Args)-1]
	r, code := g.allocate(native.Whole), g.allocate(native.Whole)
	g.onlyCharacter(code, wanted)
	if g.loadNumber(r, 0); s.Intrinsic() == ir.FindFrom {
		g.do(wide|load, r, g.operandOf(s.Args[0]))
		g.do(wide|sub, r, number(1))
		g.do(wide|compare, r, number(math.MaxInt32))
		g.giveUp(notBelow)
	}
	part, next, missing, done := g.textAt(whole), new(label), new(label), new(label)
	g.emit(wide|load, rax, part(textLength))
	g.emit(wide|load, rdx, part(textData))
	g.place(next)
	g.emit(wide|compare, r, rax.operand())
	g.jump(notBelow, missing)
	g.do(wide|sub, fuel, number(1))
	g.do(wide|add, r, number(1))
	g.emit(compare, code, indexed(rdx, r, characterSize, -characterSize))
	g.jump(notEqual, next)
	g.jump(always, done)
	g.place(missing)
	g.loadNumber(r, 0)
	g.place(done)
	g.give(r, g.fit(r, anyOf(ir.Int64), s.Type))
}

// firstDifference loads two numbers that are in the order of the step's strings.
func (g *generator) firstDifference(x, y register) {
	one, other := g.step.Args[0], g.step.Args[1]
	next, alike, done := new(label), new(label), new(label)
	part := g.textAt(one)
	g.emit(wide|load, x, part(textData))
	g.emit(wide|load, rax, part(textLength))
	part = g.textAt(other)
	g.emit(wide|load, y, part(textData))
	g.emit(wide|compare, rax, part(textLength))
	g.emit(wide|moveIf|opcode(above), rax, part(textLength))
	g.place(next)
	g.do(wide|sub, rax, number(1))
	g.jump(negative, alike)
	g.do(wide|sub, fuel, number(1))
	g.emit(load, rdx, at(x, 0))
	g.do(wide|add, x, number(characterSize))
	g.do(wide|add, y, number(characterSize))
	g.emit(compare, rdx, at(y, -characterSize))
	g.jump(equal, next)
	g.emit(load, x, rdx.operand())
	g.emit(load, y, at(y, -characterSize))
	g.jump(always, done)
	g.place(alike)
	g.emit(wide|load, x, g.textAt(one)(textLength))
	g.emit(wide|load, y, g.textAt(other)(textLength))
	g.place(done)
}
