package amd64

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

// The code starts with these, in sixteen bytes each: first as a single, and then as a double.
const (
	signBit = iota
	allButSign
	exponentBits
	nearlyHalf
	randomStep
)

func (g *generator) emitConstants() {
	for _, pair := range [][2]uint64{
		signBit: {1 << 31, 1 << 63}, allButSign: {1<<31 - 1, 1<<63 - 1},
		exponentBits: {0xff << 23, 0x7ff << 52},
		nearlyHalf:   {uint64(math.Float32bits(0.5)) - 1, math.Float64bits(0.5) - 1},
		randomStep:   {uint64(math.Float32bits(0x1p-24)), math.Float64bits(0x1p-24)},
	} {
		for _, half := range []uint64{pair[0], 0, pair[1], 0} {
			g.code = binary.LittleEndian.AppendUint64(g.code, half)
		}
	}
}

func constant(which int, t ir.Type) operand {
	return operand{kind: inCode, number: int64(32*which + 16*int(t-ir.Single))}
}

// pure does an operation, unless a register already has its result.
func (g *generator) pure() {
	s := g.step
	x, y := s.Args[0], s.Args[len(s.Args)-1]
	key := computation{s.Op, s.Type, g.valueOf(x), g.valueOf(y)}
	known := g.computed[key]
	if s.Op == ir.Move || s.Op == ir.Convert && x.Type == s.Type {
		if known = key.x; g.holder(known) == none {
			g.give(g.copyOf(x), known)
			return
		}
	}
	if known != nil && g.holder(known) != none && s.Exact == 0 {
		g.give(g.lock(g.holder(known)), known)
		return
	}
	var r register
	var v *value
	switch {
	case s.Op == ir.RoundEven, s.Op == ir.RoundAway:
		r, v = g.round(x)
	case s.Op == ir.Div && s.Type.IsInt(), s.Op == ir.Mod:
		r, v = g.divide(x, y)
	case s.Type.IsInt():
		r, v = g.onWholes(s.Op, x, g.operandOf(y), key.y, s.Type)
	default:
		r, v = g.onFloats(s.Op, x, y)
	}
	g.computed[key] = v
	g.give(r, v)
}

// fit gives up unless a result is within the range of a type that is narrower than a register.
func (g *generator) fit(r register, v *value, t ir.Type) *value {
	if v.within(t) {
		return v
	}
	g.compareNarrowed(r, t)
	g.giveUp(notEqual)
	return &value{low: max(v.low, anyOf(t).low), high: min(v.high, anyOf(t).high)}
}

func (g *generator) compareNarrowed(r register, t ir.Type) {
	g.emit(map[bool]opcode{true: load16, false: load32}[t == ir.Int16], rax, r.operand())
	g.emit(wide|compare, rax, r.operand())
}

// rangeOf returns what an operation on two integers of 32 bits can come to.
func rangeOf(op ir.Op, x, y *value) *value {
	switch op {
	case ir.Add:
		return &value{low: x.low + y.low, high: x.high + y.high}
	case ir.Sub:
		return &value{low: x.low - y.high, high: x.high - y.low}
	case ir.Mul:
		corners := []int64{x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high}
		return &value{low: slices.Min(corners), high: slices.Max(corners)}
	case ir.Neg, ir.Abs:
		return &value{low: min(-x.high, 0), high: max(-x.low, x.high)}
	}
	if op == ir.And && y.low >= 0 {
		return &value{high: y.high}
	} else if x.within(ir.Int16) && y.within(ir.Int16) {
		return anyOf(ir.Int16)
	}
	return anyOf(ir.Int32)
}

func (g *generator) onWholes(op ir.Op, x *ir.Var, y operand, second *value, t ir.Type) (register, *value) {
	first := g.valueOf(x)
	if from := g.operandOf(x); op == ir.Add && from.kind == inRegister && y.kind == immediate && first.within(ir.Int32) {
		r := g.allocate(native.Whole)
		g.emit(wide|address, r, at(from.base, int32(y.number)))
		return r, g.fit(r, rangeOf(op, first, second), t)
	}
	r := g.copyOf(x)
	switch op {
	case ir.Convert:
		return r, g.fit(r, &value{low: first.low, high: first.high}, t)
	case ir.Neg:
		g.unary(negate, r.operand())
	case ir.Abs:
		g.do(wide|load, rax, r.operand())
		g.unary(negate, r.operand())
		g.emit(wide|moveIf|opcode(negative), r, rax.operand())
	default:
		g.do(wide|map[ir.Op]opcode{ir.Add: add, ir.Sub: sub, ir.Mul: times, ir.And: and, ir.Or: or, ir.Xor: xor}[op], r, y)
	}
	if first.within(ir.Int32) && second.within(ir.Int32) {
		return r, g.fit(r, rangeOf(op, first, second), t)
	}
	g.giveUp(overflow)
	return r, g.fit(r, anyOf(ir.Int64), t)
}

// divide works out Div or Mod. Like the VM's loop, it takes only a divisor above zero.
func (g *generator) divide(x, y *ir.Var) (register, *value) {
	s, dividend, by := g.step, g.valueOf(x), y.Value.Int
	from, known := g.registerOf(x).operand(), y.Class == ir.Const && by > 0 && fits32(by)
	divisor, wantsRest := number(by), s.Op == ir.Mod || s.Exact != 0
	switch power := bits.Len64(uint64(by - 1)); {
	case known && by == 1<<power: // a negative number is raised first, so that the shift rounds it toward zero
		g.emit(wide|address, rax, at(from.base, int32(by-1)))
		g.emit(wide|test, from.base, from)
		g.emit(wide|moveIf|opcode(negative^1), rax, from)
		g.shift(signedRight, rax, power)
	case known && dividend.within(ir.Int32): // by the reciprocal, rounded up
		g.loadNumber(rax, 1<<(31+power)/by+1)
		g.emit(wide|times, rax, from)
		g.shift(signedRight, rax, 31+power)
		g.do(wide|load, rdx, from)
		g.shift(signedRight, rdx, 63)
		g.emit(wide|sub, rax, rdx.operand())
	default:
		divisor = g.registerOf(y).operand()
		g.emit(wide|test, divisor.base, divisor)
		g.giveUp(lessOrEqual)
		g.do(wide|load, rax, from)
		g.spreadSign()
		g.unary(divide, divisor)
	}
	if wantsRest && divisor.kind == immediate {
		g.timesConstant(rdx, rax.operand(), -by)
		g.emit(wide|add, rdx, from)
	}
	r, v := g.allocate(native.Whole), &value{low: min(dividend.low, 0), high: max(dividend.high, 0)}
	if g.do(wide|load, r, map[bool]register{true: rdx, false: rax}[s.Op == ir.Mod].operand()); s.Op == ir.Mod && known {
		v.low, v.high = max(v.low, 1-by), min(v.high, by-1)
	}
	if exact := new(label); s.Exact != 0 {
		g.emit(wide|test, rdx, rdx.operand())
		g.jump(equal, exact)
		g.giveUpWhile(s.Exact)
		g.place(exact)
	}
	return r, g.fit(r, v, s.Type)
}

// round needs no check of its float: one that is not finite becomes the lowest integer, as one that is too large does.
func (g *generator) round(x *ir.Var) (register, *value) {
	from, r := g.operandOf(x), g.allocate(native.Whole)
	tooLarge, done := g.exitTo(g.safe), new(label)
	convert := func(how opcode, from operand) {
		g.emit(precision(x.Type)|how, r, from)
		g.do(wide|compare, r, number(1))
	}
	if g.step.Op == ir.RoundEven || g.valueOf(x).whole {
		convert(nearest, from)
		g.jump(overflow, tooLarge)
		return r, g.fit(r, anyOf(ir.Int64), g.step.Type)
	}
	g.calculate(precision(x.Type)|addFloat, xmm0, from, constant(nearlyHalf, x.Type), x.Type)
	convert(truncate, xmm0.operand())
	g.jump(less, g.aside(func() { // it may be negative, and then the half goes the other way
		g.move(xmm0, from, x.Type)
		g.emit(andFloat, xmm0, constant(signBit, x.Type))
		g.emit(orFloat, xmm0, constant(nearlyHalf, x.Type))
		g.emit(precision(x.Type)|addFloat, xmm0, from)
		convert(truncate, xmm0.operand())
		g.jump(overflow, tooLarge)
		g.jump(always, done)
	}))
	g.place(done)
	return r, g.fit(r, anyOf(ir.Int64), g.step.Type)
}

// isSmall tells whether a float is a constant that no finite number can overflow by adding.
func isSmall(v *ir.Var) bool { return v.Class == ir.Const && math.Abs(v.Value.Float) < 0x1p64 }

func (g *generator) onFloats(op ir.Op, x, y *ir.Var) (register, *value) {
	t, first, second := g.step.Type, g.valueOf(x), g.valueOf(y)
	if x.Type.IsInt() {
		from, r := g.registerOf(x), g.allocate(native.Float)
		g.emit(xorFloat, r, r.operand()) // so that it does not wait for what was there
		g.emit(precision(t)|fromWhole, r, from.operand())
		return r, &value{whole: true}
	}
	by := g.operandOf(y)
	if op == ir.Div && second.unchecked { // nothing would be left to show that it had overflowed
		g.check(by.base, second, t)
	}
	from := g.operandOf(x)
	r, bounded, whole := g.allocate(native.Float), true, first.whole && second.whole
	if op == ir.Convert || op == ir.Floor || op == ir.Trunc || op == ir.Sqrt {
		g.move(r, from, x.Type) // so that it does not wait for what was there
	}
	switch op {
	case ir.Convert:
		g.emit(precision(x.Type)|resize, r, r.operand())
		bounded = t == ir.Double
	case ir.Neg:
		g.calculate(xorFloat, r, from, constant(signBit, t), t)
	case ir.Abs:
		g.calculate(andFloat, r, from, constant(allButSign, t), t)
	case ir.Floor, ir.Trunc:
		const down, towardZero = 9, 11
		g.emit(roundSingle+opcode(t-ir.Single), r, r.operand())
		g.bytes(map[bool]byte{true: down, false: towardZero}[op == ir.Floor])
		whole = true
	case ir.Sqrt:
		g.emit(precision(t)|root, r, r.operand())
		bounded, whole = false, false
	case ir.Div:
		g.divideFloats(r, from, by, y)
		bounded, whole = y.Class == ir.Const && math.Abs(y.Value.Float) >= 1, false
	case ir.Mul:
		g.calculate(precision(t)|multiplyFloat, r, from, by, t)
		bounded = false
	default:
		g.calculate(precision(t)|map[bool]opcode{true: addFloat, false: subtractFloat}[op == ir.Add], r, from, by, t)
		bounded = isSmall(x) || isSmall(y)
	}
	return r, &value{whole: whole, unchecked: !g.step.Lax && (!bounded || !g.Finite || first.unchecked || second.unchecked)}
}

// divideFloats multiplies instead if the divisor is a modest power of two, whose reciprocal is exact.
func (g *generator) divideFloats(r register, from, by operand, divisor *ir.Var) {
	t := g.step.Type
	if fraction, exponent := math.Frexp(divisor.Value.Float); divisor.Class != ir.Const || fraction != 0.5 || exponent < -60 || exponent > 60 {
		g.calculate(precision(t)|divideFloat, r, from, by, t)
		return
	}
	reciprocal := math.Float64bits(1 / divisor.Value.Float)
	if t == ir.Single {
		reciprocal = uint64(math.Float32bits(float32(1 / divisor.Value.Float)))
	}
	g.loadNumber(rax, int64(reciprocal))
	g.emit(fromBits, xmm0, rax.operand())
	g.calculate(precision(t)|multiplyFloat, r, from, xmm0.operand(), t)
}
