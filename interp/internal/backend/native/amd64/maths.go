package amd64

import (
	"encoding/binary"
	"math"
	"slices"

	"basic/interp/internal/backend/elementary"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

// SIN, COS and EXP take the same steps as in elementary/common.go, which explains them, and so give the same bits.

const (
	plus, minus, scaledBy = double | addFloat, double | subtractFloat, double | multiplyFloat

	literalRoom = 32 // after the constants at the start of the code
	wholeBias   = 0x1.8p52
)

func (g *generator) literal(x float64) operand {
	if !slices.Contains(g.literals, x) {
		g.literals = append(g.literals, x)
	}
	offset := g.literalsStart + 8*slices.Index(g.literals, x)
	binary.LittleEndian.PutUint64(g.code[:g.literalsStart+8*literalRoom][offset:], math.Float64bits(x))
	return operand{kind: inCode, number: int64(offset)}
}

// set works out r = x op y, for doubles.
func (g *generator) set(r register, x operand, op opcode, y operand) operand {
	g.calculate(op, r, x, y, ir.Double)
	return r.operand()
}

// series sums one in powers of x, whose highest term comes first.
func (g *generator) series(r, x register, terms ...float64) operand {
	g.move(r, g.literal(terms[0]), ir.Double)
	for _, term := range terms[1:] {
		g.emit(scaledBy, r, x.operand())
		g.emit(plus, r, g.literal(term))
	}
	return r.operand()
}

func (g *generator) compareSize(x register, limit float64) {
	g.combine(andFloat, xmm0, x, constant(allButSign, ir.Double))
	g.compareFloats(xmm0, g.literal(limit), ir.Double)
}

// countSteps rounds a multiple of x. It leaves that in k, and in the low bits of rax.
func (g *generator) countSteps(k, x register, largest, perUnit float64) {
	g.compareSize(x, largest)
	g.giveUp(unordered)
	g.giveUp(notBelow)
	g.set(k, x.operand(), scaledBy, g.literal(perUnit))
	g.emit(plus, k, g.literal(wholeBias))
	g.emit(wide|floatBits, k, rax.operand())
	g.emit(minus, k, g.literal(wholeBias))
}

// formula first looks whether the argument is the same as last time, as in an inner loop it often is.
func (g *generator) formula() {
	s, x := g.step, g.step.Args[0]
	g.checkAll()
	var r [5]register
	r[0] = g.copyOf(x)
	g.locked = 1 << r[0]
	for i := 1; i < len(r); i++ {
		r[i] = g.allocate(native.Float)
	}
	argument := g.allocate(native.Whole)
	width, known, done := map[bool]opcode{false: wide}[x.Type == ir.Single], new(label), new(label)
	g.emit(width|floatBits, r[0], rax.operand())
	g.emit(width|compare, rax, at(slots, s.Memo))
	g.jump(equal, known)
	if g.do(wide|load, argument, rax.operand()); x.Type == ir.Single {
		g.emit(single|resize, r[0], r[0].operand())
	}
	if s.Intrinsic() == ir.Exp {
		g.exponential(r[0], r[1], r[2], r[3], r[4])
	} else {
		g.sine(r[0], r[1], r[2], r[3], r[4])
	}
	if s.Type == ir.Single {
		g.emit(double|resize, r[0], r[0].operand())
		g.check(r[0], &value{unchecked: s.Intrinsic() == ir.Exp}, s.Type)
	}
	g.emit(width|store, argument, at(slots, s.Memo))
	g.put(at(slots, s.Memo+8), r[0].operand(), s.Type)
	g.jump(always, done)
	g.place(known)
	g.move(r[0], at(slots, s.Memo+8), s.Type)
	g.place(done)
	g.give(r[0], &value{})
}

// sine has its argument and its result in a.
func (g *generator) sine(a, b, c, d, e register) {
	g.countSteps(b, a, 1e5, 64/math.Pi)
	if g.step.Intrinsic() == ir.Cos {
		g.do(add, rax, number(32))
	}
	g.do(and, rax, number(127))
	g.shift(left, rax, 5)
	g.loadNumber(rdx, int64(elementary.SineTable()))
	sine, restOfSine, cosine, restOfCosine := indexed(rdx, rax, 1, 0), indexed(rdx, rax, 1, 8), indexed(rdx, rax, 1, 16), indexed(rdx, rax, 1, 24)
	k := b.operand()
	g.emit(minus, a, g.set(xmm0, k, scaledBy, g.literal(0x1.921fb54p-5)))
	next := g.set(c, k, scaledBy, g.literal(0x1.10b46118p-35))
	most := g.set(d, a.operand(), minus, next)
	g.compareSize(d, 0x1p-36)
	g.giveUp(below)
	g.emit(minus, a, most)
	g.emit(minus, a, next)
	g.emit(minus, a, g.set(xmm0, k, scaledBy, g.literal(0x1.313198a2e037p-66)))
	r := g.set(b, most, plus, a.operand())
	g.move(c, most, ir.Double)
	g.emit(double|resize, c, c.operand())
	g.emit(single|resize, c, c.operand())
	g.emit(minus, d, c.operand())
	g.emit(plus, d, a.operand())
	g.emit(scaledBy, d, cosine)
	g.emit(scaledBy, c, cosine) // the lead
	sum := g.set(a, sine, plus, c.operand())
	small := g.set(e, sine, minus, sum)
	for _, term := range []operand{c.operand(), restOfSine, d.operand(), g.set(xmm0, r, scaledBy, restOfCosine)} {
		g.emit(plus, e, term)
	}
	z := g.set(c, r, scaledBy, r)
	g.emit(scaledBy, b, z)
	g.emit(scaledBy, b, g.series(d, c, -1./5040, 1./120, -1./6))
	g.emit(scaledBy, b, g.set(xmm0, cosine, plus, restOfCosine))
	g.set(d, g.series(d, c, 1./40320, -1./720, 1./24, -1./2), scaledBy, z)
	g.emit(plus, b, g.set(d, d.operand(), scaledBy, sine))
	g.emit(plus, a, g.set(e, small, plus, b.operand()))
}

// exponential has its argument and its result in a.
func (g *generator) exponential(a, b, c, d, e register) {
	g.countSteps(b, a, 700, 64/math.Ln2)
	g.emit(minus, a, g.set(xmm0, b.operand(), scaledBy, g.literal(0x1.62e42feep-1/64)))
	g.emit(minus, a, g.set(xmm0, b.operand(), scaledBy, g.literal(0x1.a39ef35793c76p-33/64)))
	g.do(wide|load, rdx, rax.operand())
	g.shift(signedRight, rdx, 6)
	g.do(wide|add, rdx, number(1023))
	g.shift(left, rdx, 52)
	g.emit(fromBits, b, rdx.operand())
	g.do(and, rax, number(63))
	g.shift(left, rax, 4)
	g.loadNumber(rdx, int64(elementary.PowerTable()))
	power, restOfPower := indexed(rdx, rax, 1, 0), indexed(rdx, rax, 1, 8)
	z := g.set(c, a.operand(), scaledBy, a.operand())
	g.set(d, g.series(d, a, 1./120, 1./24), plus, g.set(xmm0, z, scaledBy, g.literal(1./720)))
	g.set(e, g.series(e, a, 1./6, 1./2), plus, g.set(d, d.operand(), scaledBy, z))
	g.emit(plus, a, g.set(e, e.operand(), scaledBy, z))
	g.emit(scaledBy, a, power)
	g.emit(plus, a, restOfPower)
	g.emit(plus, a, power)
	g.emit(scaledBy, a, b.operand())
}
