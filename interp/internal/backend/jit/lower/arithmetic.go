package lower

import (
	"math"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

func rangeOf(t ir.Type) ssa.Range { return ssa.RangeOfBits(t.Bits()) }

// arithmetic is a pure operation on numbers.
func (l *lowerer) arithmetic(in *ir.Instr) {
	divisor := in.Args[len(in.Args)-1]
	isDivision := in.Type.IsInt() && (in.Op == ir.Div || in.Op == ir.Mod)
	if isDivision && divisor.Class == ir.Const && divisor.Value.Int <= 0 {
		l.step(in)
		return
	}

	args := make([]*ssa.Value, len(in.Args))
	for i, v := range in.Args {
		args[i] = l.read(v)
	}
	switch {
	case in.Op == ir.Move:
		l.assign(in.Dst, args[0])
	case in.Type.IsInt():
		l.assign(in.Dst, l.fit(l.onInts(in, args[0], args[len(args)-1]), in.Type))
	default:
		l.assign(in.Dst, l.onFloats(in.Op, typeOf(in.Type), args...))
	}
}

// fit tests that an integer is within the range of a type.
func (l *lowerer) fit(n *ssa.Value, t ir.Type) *ssa.Value {
	l.GuardRange(n, rangeOf(t), l.exit())
	return n
}

func (l *lowerer) onInts(in *ir.Instr, x, y *ssa.Value) *ssa.Value {
	switch in.Op {
	case ir.RoundEven:
		return l.round(ssa.RoundEven, x)
	case ir.RoundAway:
		return l.round(ssa.RoundAway, x)
	case ir.Add:
		return l.exactly(ssa.CheckedAdd, in.Args, x, y)
	case ir.Sub:
		return l.exactly(ssa.CheckedSub, in.Args, x, y)
	case ir.Mul:
		return l.exactly(ssa.CheckedMul, in.Args, x, y)
	case ir.Neg:
		return l.exactly(ssa.CheckedSub, in.Args, l.Int(0), x)
	case ir.Abs:
		l.guardRange(x, -math.MaxInt64, math.MaxInt64)
		return l.absolute(x)
	case ir.Div, ir.Mod:
		return l.divide(in, x, y)
	case ir.And:
		return l.Compute(ssa.And, x, y)
	case ir.Or:
		return l.Compute(ssa.Or, x, y)
	case ir.Xor:
		return l.Compute(ssa.Xor, x, y)
	default:
		return x
	}
}

// exactly does checked arithmetic. Operands of 32 bits cannot overflow 64, and so need no check.
func (l *lowerer) exactly(op ssa.Op, operands []*ir.Var, x, y *ssa.Value) *ssa.Value {
	if slices.ContainsFunc(operands, func(v *ir.Var) bool { return v.Type == ir.Int64 }) {
		return l.Checked(op, x, y, l.exit())
	}
	return l.Compute(op.Unchecked(), x, y)
}

func (l *lowerer) absolute(n *ssa.Value) *ssa.Value {
	return l.Choose(ssa.Test{X: n, Cond: ssa.Less, Y: l.Int(0)}, l.Compute(ssa.Sub, l.Int(0), n), n)
}

// divide takes only a divisor above zero, as the VM's own loop does.
func (l *lowerer) divide(in *ir.Instr, x, y *ssa.Value) *ssa.Value {
	l.guard(y, ssa.NotLessOrEqual, l.Int(0))
	if in.Op == ir.Mod {
		return l.Compute(ssa.Rem, x, y)
	}
	if in.Watched && l.machine.WatchesRemainder(l.place()) {
		isExact := ssa.Test{X: l.Compute(ssa.Rem, x, y), Cond: ssa.Equal, Y: l.Int(0)}
		l.Guard(isExact, l.exitFor(ssa.HasRemainder, Origin{Instr: in}))
	}
	return l.Compute(ssa.Div, x, y)
}

func (l *lowerer) round(op ssa.Op, x *ssa.Value) *ssa.Value {
	if n, known := l.asInt(x); known {
		return n
	}
	l.needFinite(x)
	if x.Op == ssa.Floor || x.Op == ssa.Trunc { // it has no half to round, and this way is cheaper on x86
		op = ssa.RoundEven
	}
	n := l.Convert(op, ssa.Int, x)
	// A float that is too large gives one of the two extremes. For a narrower result, fit finds that.
	if l.instr().Type == ir.Int64 {
		l.guardRange(n, math.MinInt64+1, math.MaxInt64-1)
	}
	return n
}

var floatOps = map[ir.Op]ssa.Op{
	ir.Add:   ssa.Add,
	ir.Sub:   ssa.Sub,
	ir.Mul:   ssa.Mul,
	ir.Div:   ssa.Div,
	ir.Neg:   ssa.Neg,
	ir.Abs:   ssa.Abs,
	ir.Floor: ssa.Floor,
	ir.Trunc: ssa.Trunc,
	ir.Sqrt:  ssa.Sqrt,
}

// onFloats leaves the test for overflow until later. An infinity or nan shows in whatever is made from it,
// so one test of the last result does for a whole expression.
func (l *lowerer) onFloats(op ir.Op, t ssa.Type, args ...*ssa.Value) *ssa.Value {
	if result := l.onWholes(op, t, args); result != nil {
		return result
	}
	x := args[0]
	y := args[len(args)-1]
	if x.Type == ssa.Int {
		return l.intToFloat(x, t)
	}
	if op == ir.Convert && x.Type == t {
		return x
	}
	if op == ir.Div && !l.instr().Lax { // dividing by an infinity would leave no trace of it
		l.checkFinite(y)
	}

	var result *ssa.Value
	if op == ir.Convert {
		result = l.Convert(ssa.Resize, t, x)
	} else {
		result = l.Compute(floatOps[op], slices.Clone(args)...)
	}
	if ints, areWhole := l.allWhole(args); op == ir.Div && areWhole && y.IsConst() && ints[1].Bits > 0 {
		l.quotients[result] = quotient{ints[0], ints[1].Bits}
	}

	before := len(l.unchecked)
	l.unchecked = slices.DeleteFunc(l.unchecked, func(v *ssa.Value) bool { return v == x || v == y })
	inherits := len(l.unchecked) < before
	if inherits || !l.instr().Lax && (!l.layout.IsFinite || mayOverflow(op, result, x, y)) {
		l.unchecked = append(l.unchecked, result)
	}
	return result
}

func (l *lowerer) intToFloat(n *ssa.Value, t ssa.Type) *ssa.Value {
	source := l.instr().Args[0].Type
	if wholeRange(t).Holds(n.Range) || wholeRange(t).Holds(rangeOf(source)) {
		return l.Convert(ssa.Whole, t, n)
	}
	return l.Convert(ssa.IntToFloat, t, n)
}

// mayOverflow tells whether an operation on finite floats can give one that is not.
func mayOverflow(op ir.Op, result, x, y *ssa.Value) bool {
	// Adding so little to the largest float rounds back to it.
	isSmall := func(v *ssa.Value) bool {
		return v.Op == ssa.Whole || v.Op == ssa.IntToFloat || v.IsConst() && math.Abs(v.Float()) < 0x1p64
	}
	isAtMostOne := func(v *ssa.Value) bool { return v.IsConst() && math.Abs(v.Float()) <= 1 }
	switch op {
	case ir.Add, ir.Sub:
		return !isSmall(x) && !isSmall(y)
	case ir.Mul:
		areWhole := x.Op == ssa.Whole && y.Op == ssa.Whole
		return !isAtMostOne(x) && !isAtMostOne(y) && !areWhole
	case ir.Div:
		return !y.IsConst() || math.Abs(y.Float()) < 1
	case ir.Convert:
		return result.Type == ssa.Single
	default:
		return op == ir.Sqrt
	}
}

// checkFinite makes now any test that a float is waiting for.
func (l *lowerer) checkFinite(x *ssa.Value) {
	i := slices.Index(l.unchecked, x)
	if i < 0 {
		return
	}
	l.unchecked = slices.Delete(l.unchecked, i, i+1)
	isFinite := x.IsConst() && !math.IsInf(x.Float(), 0) && !math.IsNaN(x.Float())
	if !isFinite {
		l.Effect(ssa.GuardFinite, l.exit(), x)
	}
}

// needFinite is for an operation that cannot take an infinity or nan, even where a variable may hold one.
func (l *lowerer) needFinite(x *ssa.Value) {
	if !l.layout.IsFinite && !slices.Contains(l.unchecked, x) {
		l.unchecked = append(l.unchecked, x)
	}
	l.checkFinite(x)
}

// compare returns the test for a comparison of two numbers.
func (l *lowerer) compare(x *ssa.Value, cmp ir.Comparison, y *ssa.Value) ssa.Test {
	if ints, areWhole := l.allWhole([]*ssa.Value{x, y}); areWhole {
		x = ints[0]
		y = ints[1]
	}
	switch cmp {
	case ir.Equal:
		return ssa.Test{X: x, Cond: ssa.Equal, Y: y}
	case ir.NotEqual:
		return ssa.Test{X: x, Cond: ssa.NotEqual, Y: y}
	case ir.Less:
		return ssa.Test{X: x, Cond: ssa.Less, Y: y}
	case ir.LessOrEqual:
		return ssa.Test{X: x, Cond: ssa.LessOrEqual, Y: y}
	default:
	}
	// With nan, "greater" is not the same as "not less or equal".
	switch {
	case x.Type == ssa.Int:
		return l.compare(x, cmp.Opposite(), y).Negated()
	case cmp == ir.Greater:
		return ssa.Test{X: y, Cond: ssa.Less, Y: x}
	}
	return ssa.Test{X: y, Cond: ssa.LessOrEqual, Y: x}
}
