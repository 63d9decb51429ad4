package ssa

import (
	"math"
	"slices"

	"basic/interp/internal/backend/jit/flow"
)

// The pass of ranges works out what each integer can be, and removes the guards that cannot fail. It learns from
// guards and branches too: below IF i < 10, i is less than 10. Such a fact holds in the blocks that its own dominates.

type fact struct {
	Range
	from    *Block
	earlier *fact
}

type rangeFinder struct {
	*Func
	facts []*fact // about each value, the newest first
	block *Block
}

func findRanges(f *Func) {
	r := rangeFinder{Func: f, facts: make([]*fact, f.valueCount)}
	for _, r.block = range f.Order {
		r.learnFromBranch()
		for _, phi := range r.block.Phis {
			if phi.Type == Int {
				phi.Range = phi.Range.within(r.ofPhi(phi))
			}
		}
		r.block.Values = slices.DeleteFunc(r.block.Values, r.visit)
	}
}

// rangeIn returns what is known of an integer in a block: at its end, or as far as the pass has got in it.
func (r *rangeFinder) rangeIn(b *Block, v *Value) Range {
	if v.ID < len(r.facts) {
		for known := r.facts[v.ID]; known != nil; known = known.earlier {
			if r.dominates(known.from, b) {
				return known.Range
			}
		}
	}
	return v.Range
}

func (r *rangeFinder) rangeOf(v *Value) Range { return r.rangeIn(r.block, v) }

func (r *rangeFinder) learn(v *Value, bounds Range) {
	before := r.rangeOf(v)
	now := before.within(bounds)
	if now == before {
		return
	}
	r.facts[v.ID] = &fact{now, r.block, r.facts[v.ID]}

	// A bound on i + 1 is a bound on i, unless the sum has wrapped round.
	if v.Op == Add && v.Args[1].IsConst() {
		if undone, fits := now.combine(Sub, v.Args[1].Range); fits {
			r.learn(v.Args[0], undone)
		}
	}
}

func (r *rangeFinder) assume(x *Value, cond Cond, y *Value) {
	if x.Type == Int {
		ofX, ofY := cond.assume(r.rangeOf(x), r.rangeOf(y))
		r.learn(x, ofX)
		r.learn(y, ofY)
	}
}

// testBefore returns the test that has passed if a block is reached straight from a branch.
func testBefore(b *Block) (test Test, found bool) {
	if len(b.Preds) != 1 || b.Preds[0].Terminator().Op != If {
		return Test{}, false
	}
	branch := b.Preds[0].Terminator()
	test = Test{branch.Args[0], branch.Cond, branch.Args[1]}
	if b != b.Preds[0].Succs[0] {
		test = test.Negated()
	}
	return test, true
}

func (r *rangeFinder) learnFromBranch() {
	if test, found := testBefore(r.block); found {
		r.assume(test.X, test.Cond, test.Y)
	}
}

func (r *rangeFinder) ofPhi(phi *Value) Range {
	bounds := r.rangeIn(r.block.Preds[0], phi.Args[0])
	loop := r.Flow.HeadedBy(r.block.ID)
	for i := 1; i < len(phi.Args); i++ {
		if loop == nil {
			bounds = bounds.Union(r.rangeIn(r.block.Preds[i], phi.Args[i]))
		} else {
			bounds = bounds.Union(r.afterTurn(loop, phi, i))
		}
	}
	return bounds
}

// afterTurn returns the range of a loop's phi by one of its back edges. The loop has yet to be visited,
// so it recognises only a counter: one that moves in one direction, perhaps until it reaches a limit.
func (r *rangeFinder) afterTurn(loop *flow.Loop, phi *Value, edge int) Range {
	start := r.rangeIn(r.block.Preds[0], phi.Args[0])
	next := phi.Args[edge]
	isStep := (next.Op == Add || next.Op == CheckedAdd) && next.Args[0] == phi && !r.isWithin(loop, next.Args[1])
	if !isStep {
		return r.rangeOf(next)
	}
	step := r.rangeOf(next.Args[1])
	bounds, fits := phi.Range.combine(Add, step)
	if !fits && next.Op == Add {
		return AnyInt
	}
	// With several back edges, another might move it the other way.
	switch {
	case len(phi.Args) > 2:
	case step.Low >= 0:
		bounds = bounds.within(Range{start.Low, math.MaxInt64})
	case step.High <= 0:
		bounds = bounds.within(Range{math.MinInt64, start.High})
	}

	test, found := testBefore(r.block.Preds[edge])
	switch {
	case found && test.X == next && !r.isWithin(loop, test.Y):
		bounds, _ = test.Cond.assume(bounds, r.rangeOf(test.Y))
	case found && test.Y == next && !r.isWithin(loop, test.X):
		_, bounds = test.Cond.assume(r.rangeOf(test.X), bounds)
	}
	return bounds
}

// visit sets a value's range, and tells whether it is a guard that can go.
func (r *rangeFinder) visit(v *Value) (isNeedless bool) {
	switch {
	case v.Op == GuardRange:
		isNeedless = v.Range.Holds(r.rangeOf(v.Args[0]))
		r.learn(v.Args[0], v.Range)
	case v.Op == Guard && v.Args[0].Type == Int:
		isNeedless, _ = v.Cond.decide(r.rangeOf(v.Args[0]), r.rangeOf(v.Args[1]))
		r.assume(v.Args[0], v.Cond, v.Args[1])
	case v.Op.IsChecked():
		var fits bool
		v.Range, fits = r.rangeOf(v.Args[0]).combine(v.Op.Unchecked(), r.rangeOf(v.Args[1]))
		if fits {
			v.Op = v.Op.Unchecked()
			v.Exit = nil
		}
	case v.Type == Int && v.Op.IsPure():
		v.Range = v.Range.within(r.ofPure(v))
		r.noteDividend(v)
	}
	return isNeedless
}

// noteDividend leaves the range of a division's first argument where expand will find it.
func (r *rangeFinder) noteDividend(v *Value) {
	if v.Op == Div || v.Op == Rem {
		v.dividend = r.rangeOf(v.Args[0])
	}
}

func (r *rangeFinder) ofPure(v *Value) Range {
	if v.Op == Select {
		return r.ofSelect(v)
	}
	if v.Args[0].Type != Int {
		return AnyInt
	}
	x := r.rangeOf(v.Args[0])
	y := r.rangeOf(v.Args[1])
	switch v.Op {
	case Add, Sub, Mul:
		return unlessWrapped(x.combine(v.Op, y))
	case ShiftLeft:
		return unlessWrapped(x.combine(Mul, Range{1 << y.Low, 1 << y.Low}))
	case ShiftRight:
		return Range{x.Low >> y.Low, x.High >> y.Low}
	case And, Or, Xor:
		return x.bitwise(v.Op, y)
	case Div:
		return x.quotient(y)
	case Rem:
		return x.remainder(y)
	default:
		return AnyInt
	}
}

func unlessWrapped(bounds Range, fits bool) Range {
	if !fits {
		return AnyInt
	}
	return bounds
}

// ofSelect knows more of a choice that is also one of the things compared, as in the lesser of two numbers.
func (r *rangeFinder) ofSelect(v *Value) Range {
	chosen := func(choice *Value, cond Cond) Range {
		if v.Args[0].Type != Int {
			return r.rangeOf(choice)
		}
		x, y := cond.assume(r.rangeOf(v.Args[0]), r.rangeOf(v.Args[1]))
		switch choice {
		case v.Args[0]:
			return x
		case v.Args[1]:
			return y
		}
		return r.rangeOf(choice)
	}
	return chosen(v.Args[2], v.Cond).Union(chosen(v.Args[3], v.Cond.Negated()))
}
