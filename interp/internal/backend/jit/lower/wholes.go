package lower

import (
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// In most old programs every variable is a float, even a loop's counter or a subscript. Such a float is held as an
// integer where that helps. In SSA it is Whole of that integer, so it can be used as either.
//
// Which floats are whole is only a guess. A guard tests each value that comes from a slot, and each result that could
// outgrow a float's digits or be minus zero. If one keeps failing, the region is compiled again without that guess.

// wholes is the guess.
type wholes struct {
	vars   map[*ir.Var]bool
	instrs map[*ir.Instr]bool // are done on integers
}

// A quantity is a variable, or one result that a temporary holds.
type quantity struct {
	sources, users []*quantity
	isFractional   bool
	isWanted       bool // something would be cheaper if it were an integer

	dividend *quantity // is set if it is that, divided by a whole constant
}

type wholeFinder struct {
	*lowerer
	ofVar   map[*ir.Var]*quantity // for a temporary, its latest
	ofInstr map[*ir.Instr]*quantity

	fractional, wanted []*quantity
}

// wholeRange is the integers that stand for floats of a type. Each is exact, and the product of two fits 64 bits.
func wholeRange(t ssa.Type) ssa.Range {
	if t == ssa.Single {
		return ssa.Range{Low: -1 << 24, High: 1 << 24}
	}
	return ssa.RangeOfBits(32)
}

func isWhole(t ssa.Type, x float64) bool {
	bounds := wholeRange(t)
	isMinusZero := x == 0 && math.Signbit(x)
	return x == math.Floor(x) && x >= float64(bounds.Low) && x <= float64(bounds.High) && !isMinusZero
}

func isFloat(v *ir.Var) bool {
	return v != nil && typeOf(v.Type) != ssa.Int && v.Array == nil && !v.Ref
}

func isPositiveWhole(v *ir.Var) bool {
	return v.Class == ir.Const && v.Value.Float > 0 && isWhole(typeOf(v.Type), v.Value.Float)
}

func (l *lowerer) findWholes() wholes {
	found := wholes{vars: map[*ir.Var]bool{}, instrs: map[*ir.Instr]bool{}}
	if l.feedback.NoGuesses {
		return found
	}
	f := wholeFinder{lowerer: l, ofVar: map[*ir.Var]*quantity{}, ofInstr: map[*ir.Instr]*quantity{}}
	for _, id := range l.graph.Order {
		for i, in := range l.codeOf(id) {
			f.visit(in, l.nodes[id].index+i)
		}
	}
	for _, q := range f.fractional {
		q.spreadFraction()
	}
	for _, q := range f.wanted {
		q.spreadWant()
	}
	for v, q := range f.ofVar {
		found.vars[v] = q.isWanted && v.Class != ir.Temp && v.Class != ir.Const
	}
	for in, q := range f.ofInstr {
		found.instrs[in] = q.isWanted
	}
	return found
}

// spreadFraction marks all that is made from a fraction.
func (q *quantity) spreadFraction() {
	if !q.isFractional {
		q.isFractional = true
		for _, user := range q.users {
			user.spreadFraction()
		}
	}
}

// spreadWant marks all that a wanted whole number is made from.
func (q *quantity) spreadWant() {
	if !q.isWanted && !q.isFractional {
		q.isWanted = true
		for _, source := range q.sources {
			source.spreadWant()
		}
	}
}

func (q *quantity) comesFrom(source *quantity) {
	q.sources = append(q.sources, source)
	source.users = append(source.users, q)
}

// of returns what a variable holds at the instruction in hand.
func (f *wholeFinder) of(v *ir.Var) *quantity {
	q := f.ofVar[v]
	if q != nil {
		return q
	}
	q = &quantity{}
	f.ofVar[v] = q

	var startsWhole bool
	switch {
	case v.Class == ir.Const:
		startsWhole = isWhole(typeOf(v.Type), v.Value.Float)
	case v.Class != ir.Temp && !f.isExposed(v):
		startsWhole = isWhole(typeOf(v.Type), f.machine.Float(v)) && !f.feedback.NotWhole[Origin{Var: v}]
	}
	if !startsWhole {
		f.fractional = append(f.fractional, q)
	}
	return q
}

func (f *wholeFinder) visit(in *ir.Instr, index int) {
	switch {
	case in.Op == ir.RoundEven, in.Op == ir.RoundAway:
		f.wanted = append(f.wanted, f.of(in.Args[0]))
	case in.Op == ir.ForStep && isFloat(in.Args[0]):
		f.define(in, in.Args[0], in.Args[0], in.Args[2])
		f.wanted = append(f.wanted, f.of(in.Args[0]), f.of(in.Args[1]))
	case in.Op == ir.LoopNext:
		f.visitLoopNext(in, index)
	case isFloat(in.Dst):
		f.visitResult(in)
	}
}

// visitLoopNext knows the step only if it is a constant, since any other is read from the stack.
func (f *wholeFinder) visitLoopNext(in *ir.Instr, index int) {
	push, found := f.loopFor(index)
	if !found || !isFloat(f.Code[push].Args[0]) {
		return
	}
	counter := f.Code[push].Args[0]
	step := f.Code[push].Args[2]
	q := f.define(in, counter, counter, step)
	if step.Class != ir.Const {
		f.fractional = append(f.fractional, q)
	}
}

func (f *wholeFinder) visitResult(in *ir.Instr) {
	if !in.Op.IsPure() {
		f.fractional = append(f.fractional, f.define(in, in.Dst))
		return
	}
	x := in.Args[0]
	y := in.Args[len(in.Args)-1]
	dropsFraction := in.Op == ir.Floor || in.Op == ir.Trunc
	// A product with a constant that is not above zero would often be minus zero.
	isSafeFactor := func(v *ir.Var) bool { return v.Class != ir.Const || isPositiveWhole(v) }
	switch {
	case x.Type.IsInt():
		f.define(in, in.Dst)
	case dropsFraction && x.Class == ir.Temp && f.of(x).dividend != nil:
		dividend := f.of(x).dividend
		q := f.define(in, in.Dst)
		q.comesFrom(dividend)
		f.wanted = append(f.wanted, q)
	case in.Op == ir.Div && isPositiveWhole(y):
		dividend := f.of(x)
		q := f.define(in, in.Dst)
		q.dividend = dividend
		f.fractional = append(f.fractional, q)
	case in.Op == ir.Move, in.Op == ir.Add, in.Op == ir.Sub, in.Op == ir.Abs, dropsFraction,
		in.Op == ir.Mul && isSafeFactor(x) && isSafeFactor(y):
		f.define(in, in.Dst, in.Args...)
	default:
		f.fractional = append(f.fractional, f.define(in, in.Dst))
	}
}

// define notes that an instruction assigns a result which is whole if its sources are.
func (f *wholeFinder) define(in *ir.Instr, dst *ir.Var, sources ...*ir.Var) *quantity {
	q := f.ofInstr[in] // a subroutine's copies share one
	if q == nil {
		q = &quantity{}
		f.ofInstr[in] = q
	}
	for _, v := range sources {
		q.comesFrom(f.of(v))
	}
	if f.feedback.NotWhole[Origin{Instr: in}] {
		f.fractional = append(f.fractional, q)
	}
	if dst.Class == ir.Temp {
		f.ofVar[dst] = q
	} else {
		f.of(dst).comesFrom(q)
	}
	return q
}

// asInt returns the integer that a float is known to equal.
func (l *lowerer) asInt(x *ssa.Value) (n *ssa.Value, known bool) {
	switch {
	case x.Op == ssa.Whole:
		return x.Args[0], true
	case x.IsConst() && x.Type.IsFloat() && isWhole(x.Type, x.Float()):
		return l.Int(int64(x.Float())), true
	}
	return nil, false
}

func (l *lowerer) allWhole(floats []*ssa.Value) (ints []*ssa.Value, known bool) {
	for _, x := range floats {
		n, known := l.asInt(x)
		if !known {
			return nil, false
		}
		ints = append(ints, n)
	}
	return ints, true
}

// assumeWhole tests the guess about a variable. Comparing the bits also refuses minus zero and nan.
func (l *lowerer) assumeWhole(x *ssa.Value, v *ir.Var) *ssa.Value {
	if _, known := l.asInt(x); known {
		return x
	}
	exit := l.exitFor(ssa.NotWhole, Origin{Var: v})
	n := l.Convert(ssa.RoundEven, ssa.Int, x)
	l.GuardRange(n, wholeRange(x.Type), exit)
	whole := l.Convert(ssa.Whole, x.Type, n)
	bitsOf := func(float *ssa.Value) *ssa.Value { return l.Convert(ssa.FloatBits, ssa.Int, float) }
	l.Guard(ssa.Test{X: bitsOf(whole), Cond: ssa.Equal, Y: bitsOf(x)}, exit)
	return whole
}

// A quotient is a float that was made by dividing a whole number by a constant.
type quotient struct {
	dividend *ssa.Value
	divisor  int64
}

// onWholes does an operation of floats on integers, or returns nil.
func (l *lowerer) onWholes(op ir.Op, t ssa.Type, args []*ssa.Value) *ssa.Value {
	if !l.wholes.instrs[l.instr()] {
		return nil
	}
	exit := l.exitFor(ssa.NotWhole, Origin{Instr: l.instr()})
	ints, areWhole := l.allWhole(args)
	var n *ssa.Value
	q, isQuotient := l.quotients[args[0]]
	switch {
	case args[0].Type == ssa.Int:
		n = args[0]
	case isQuotient && (op == ir.Floor || op == ir.Trunc):
		n = l.wholeQuotient(q, t, exit)
	case !areWhole:
		return nil
	case op == ir.Add:
		n = l.Compute(ssa.Add, ints...)
	case op == ir.Sub:
		n = l.Compute(ssa.Sub, ints...)
	case op == ir.Mul:
		if ints[0].Range.Low <= 0 && ints[1].Range.Low <= 0 { // zero times a negative number is minus zero
			l.Guard(ssa.Test{X: l.Compute(ssa.Or, ints[0], ints[1]), Cond: ssa.NotLess, Y: l.Int(0)}, exit)
		}
		n = l.Compute(ssa.Mul, ints...)
	case op == ir.Abs:
		n = l.absolute(ints[0])
	default:
		n = ints[0]
	}
	l.GuardRange(n, wholeRange(t), exit)
	return l.Convert(ssa.Whole, t, n)
}

// wholeQuotient is INT(x / c). A float's rounding could carry the quotient up to the next whole number only if
// x + c had more digits than the float, so x is held to fewer.
func (l *lowerer) wholeQuotient(q quotient, t ssa.Type, exit *ssa.Exit) *ssa.Value {
	highest := wholeRange(t).High
	isExact := q.divisor&(q.divisor-1) == 0
	if t == ssa.Single && !isExact {
		highest = max(highest-q.divisor-1, 0)
	}
	l.GuardRange(q.dividend, ssa.Range{High: highest}, exit)
	return l.Compute(ssa.Div, q.dividend, l.Int(q.divisor))
}
