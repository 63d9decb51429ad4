package ssa

import "math/bits"

// expand rewrites operations as the cheaper ones that every processor has.
func expand(f *Func) {
	for _, block := range f.Order {
		b := Builder{f, block}
		old := block.Values
		block.Values = make([]*Value, 0, len(old))
		for _, v := range old {
			v.resolveArgs()
			switch {
			case v.Type == Int && (v.Op == Div || v.Op == Rem) && v.Args[1].IsConst() && v.Args[1].Bits > 0:
				v.replacement = b.divide(v.Op, v.Args[0], v.dividend, v.Args[1].Bits)
				continue
			case v.Op == Load, v.Op == Store:
				b.foldOffset(v)
			}
			block.Values = append(block.Values, v)
		}
	}
	f.resolveAll()
}

// divide is Div or Rem by a constant, with no instruction to divide.
func (b *Builder) divide(op Op, x *Value, bounds Range, divisor int64) *Value {
	if op == Rem && isPowerOfTwo(divisor) && bounds.Low >= 0 {
		return b.Compute(And, x, b.Int(divisor-1))
	}
	quotient := b.quotient(x, bounds, divisor)
	if op == Div {
		return quotient
	}
	return b.Compute(Sub, x, b.Compute(Mul, quotient, b.Int(divisor)))
}

// quotient multiplies by the reciprocal, rounded up, as Granlund and Montgomery describe.
func (b *Builder) quotient(x *Value, bounds Range, divisor int64) *Value {
	power := log2(divisor)
	shift := func(v *Value, count int64) *Value { return b.Compute(ShiftRight, v, b.Int(count)) }
	if isPowerOfTwo(divisor) {
		if bounds.Low < 0 { // a negative number is raised first, so that the shift rounds it toward zero
			x = b.Choose(Test{x, Less, b.Int(0)}, b.Plus(x, divisor-1), x)
		}
		return shift(x, power)
	}

	var floor *Value
	narrow := RangeOfBits(32)
	if narrow.Holds(bounds) && divisor <= narrow.High {
		reciprocal := int64(1)<<(31+power)/divisor + 1
		floor = shift(b.Compute(Mul, x, b.Int(reciprocal)), 31+power)
	} else {
		// This reciprocal has all 64 bits, so as a signed factor it is 2^64 too small. Adding x makes up for that.
		reciprocal, _ := bits.Div64(1<<(power-1), 0, uint64(divisor))
		high := b.Compute(MulHigh, x, b.Int(int64(reciprocal+1)))
		floor = shift(b.Compute(Add, high, x), power-1)
	}
	if bounds.Low >= 0 {
		return floor
	}
	return b.Compute(Sub, floor, shift(x, 63))
}

// foldOffset moves the constant part of an index into the offset, so that a(i) and a(i + 1) share a register.
func (b *Builder) foldOffset(v *Value) {
	index := b.Int(0)
	constant := v.Args[1]
	sum := v.Args[1]
	if sum.Op == Add {
		index = sum.Args[0]
		constant = sum.Args[1]
	}
	const largest = 1 << 24
	if constant.IsConst() && constant.Bits > -largest && constant.Bits < largest {
		v.Args[1] = index
		v.Access.Offset += int32(constant.Bits) * int32(v.Access.Scale)
	}
}
