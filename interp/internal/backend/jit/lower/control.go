package lower

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// transfer translates an instruction that ends its node.
func (l *lowerer) transfer(in *ir.Instr) {
	toTarget := func() { l.goToLabel(in.Target) }
	switch in.Op {
	case ir.Jump:
		toTarget()
	case ir.Branch:
		l.fork(l.condition(in), toTarget, l.goOn)
	case ir.Switch:
		l.jumpByIndex(in)
	case ir.ForStep:
		l.stepCounter(in.Args[0], l.read(in.Args[1]), l.read(in.Args[2]), toTarget, l.goOn)
	case ir.LoopNext:
		l.loopNext()
	case ir.Gosub:
		l.gosub(in)
	case ir.Return:
		l.returnFromGosub()
	case ir.Call:
		l.call(in)
	case openCall:
		l.openCall()
	case closeCall:
		l.closeCall(in)
	case ir.Leave:
		l.leaveProcedure()
	default:
		l.leaveToVM()
	}
}

func (l *lowerer) condition(in *ir.Instr) ssa.Test {
	if in.Type == ir.String {
		return l.compareTexts(l.readText(in.Args[0]), in.Cmp, l.readText(in.Args[1]))
	}
	return l.compare(l.read(in.Args[0]), in.Cmp, l.read(in.Args[1]))
}

func (l *lowerer) jumpByIndex(in *ir.Instr) {
	index := l.Plus(l.read(in.Args[0]), -1)
	var ways []func()
	for _, label := range in.Targets {
		ways = append(ways, func() { l.goToLabel(label) })
	}
	isListed := ssa.Test{X: index, Cond: ssa.Below, Y: l.Int(int64(len(ways)))}
	l.fork(isListed, func() {
		l.commit()
		l.pick(index, ways)
	}, l.goOn)
}

// pick takes one of some ways. A few tests are foreseen better than a jump through a table.
func (l *lowerer) pick(index *ssa.Value, ways []func()) {
	const mostTested = 4
	if len(ways) > mostTested && !index.IsConst() {
		l.each(l.Switch(index, len(ways)), ways)
		return
	}
	var from func(i int)
	from = func(i int) {
		if i == len(ways)-1 {
			ways[i]()
			return
		}
		l.fork(ssa.Test{X: index, Cond: ssa.Equal, Y: l.Int(int64(i))}, ways[i], func() { from(i + 1) })
	}
	if len(ways) == 0 {
		l.goOn()
		return
	}
	from(0)
}

// stepCounter is the end of a turn of FOR.
func (l *lowerer) stepCounter(counter *ir.Var, limit, step *ssa.Value, again, done func()) {
	now := l.read(counter)
	finish := func(next *ssa.Value, way func()) func() {
		return func() {
			l.assign(counter, next)
			way()
		}
	}

	// A counter that has not passed its limit is within its range, so only the last step needs a test.
	ints, areWhole := l.allWhole([]*ssa.Value{now, limit, step})
	t := now.Type
	switch {
	case counter.Type == ir.Int64:
		next := l.Checked(ssa.CheckedAdd, now, step, l.exit())
		l.fork(l.withinLimit(next, limit, step), finish(next, again), finish(next, done))
	case t == ssa.Int:
		next := l.Compute(ssa.Add, now, step)
		l.fork(l.withinLimit(next, limit, step), finish(next, again), func() {
			finish(l.fit(next, counter.Type), done)()
		})
	case areWhole && l.wholes.instrs[l.instr()]:
		next := l.Compute(ssa.Add, ints[0], ints[2])
		asFloat := l.Convert(ssa.Whole, t, next)
		l.fork(l.withinLimit(next, ints[1], ints[2]), finish(asFloat, again), func() {
			l.GuardRange(next, wholeRange(t), l.exitFor(ssa.NotWhole, Origin{Instr: l.instr()}))
			finish(asFloat, done)()
		})
	default:
		next := l.onFloats(ir.Add, t, now, step)
		l.needFinite(next)
		l.fork(l.withinLimit(next, limit, step), finish(next, again), finish(next, done))
	}
}

// withinLimit tests that a counter has not passed its limit, in the direction of its step.
func (l *lowerer) withinLimit(counter, limit, step *ssa.Value) ssa.Test {
	isFalling := l.compare(step, ir.Less, l.zero(step.Type))
	if falls, known := isFalling.Outcome(); known {
		if falls {
			return l.compare(counter, ir.GreaterOrEqual, limit)
		}
		return l.compare(counter, ir.LessOrEqual, limit)
	}

	// For a falling loop, both sides are turned round: integers by inverting their bits, and floats by their signs.
	if step.Type == ssa.Int {
		mask := l.Compute(ssa.ShiftRight, step, l.Int(63))
		return l.compare(l.Compute(ssa.Xor, counter, mask), ir.LessOrEqual, l.Compute(ssa.Xor, limit, mask))
	}
	sign := l.Convert(ssa.IntToFloat, step.Type, l.Choose(isFalling, l.Int(-1), l.Int(1)))
	return l.compare(l.Compute(ssa.Mul, counter, sign), ir.LessOrEqual, l.Compute(ssa.Mul, limit, sign))
}

func (l *lowerer) zero(t ssa.Type) *ssa.Value {
	if t == ssa.Int {
		return l.Int(0)
	}
	return l.Float(t, 0)
}

// loopNext is for a NEXT that finds its FOR during the run.
// It tests that the newest loop on the stack is the likely one.
func (l *lowerer) loopNext() {
	index, found := l.loopFor(l.here.index)
	if !found {
		l.leaveToVM()
		return
	}
	push := l.Code[index]
	stack := l.layout.Stack
	top := l.top()
	wanted := entryWord(l.placeOf(index), stack.Loop)
	l.guard(l.Load(ssa.Int, l.onStack(top, 0, wordSize)), ssa.Equal, l.Int(wanted))

	saved := func(v *ir.Var, offset int32) *ssa.Value {
		if v.Class == ir.Const {
			return l.read(v)
		}
		return l.loadParts(push.Type, l.onStack(top, offset, 0))[0]
	}
	limit := saved(push.Args[1], stack.LoopLimit)
	step := saved(push.Args[2], stack.LoopStep)
	l.stepCounter(push.Args[0], limit, step, func() { l.goTo(point{index: index + 1}) }, func() {
		l.commit()
		l.moveTop(int64(stack.LoopSize), -1)
		l.goOn()
	})
}
