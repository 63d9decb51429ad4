package amd64

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

func (g *generator) control() {
	switch s := g.step; s.Op {
	case ir.Stmt:
		g.compareByte(field(g.Fields.Due), 0)
		g.giveUp(notEqual)
	case ir.Require:
		g.emit(load, rax, at(slots, s.Flag))
		g.do(and, rax, number(s.Origin))
		g.giveUp(equal)
	case ir.Define:
		g.checkAll()
		g.storeNumber(wide, at(slots, s.Flag), int32(s.Origin))
		g.settleLive()
	case ir.Fetch:
		from, r := g.registerOf(s.Args[0]), g.allocate(native.ClassOf(s.Dst))
		g.move(r, indexed(slots, from, 1, 0), s.Type)
		g.give(r, anyOf(s.Type))
	case ir.Assign: // it may change any variable, and so ends its block
		to, r := g.registerOf(s.Args[0]), g.registerOf(s.Args[1])
		g.checkAll()
		g.put(indexed(slots, to, 1, 0), r.operand(), s.Type)
		g.settleLive()
		for _, pin := range g.block.Pins {
			g.fetch(g.pinned(pin.Var), pin.Var)
		}
	case ir.Jump:
		g.settle()
		g.goTo(always, s.Target)
	case ir.Branch:
		g.branch()
	case ir.Switch:
		r := g.registerOf(s.Args[0])
		g.settleLive()
		for i, target := range s.Targets {
			g.do(wide|compare, r, number(int64(i+1)))
			g.goTo(equal, target)
		}
	case ir.ForStep:
		g.settle()
		g.stepBy(s.Instr, g.operandOf(s.Args[1]), g.operandOf(s.Args[2]))
	case ir.LoopNext:
		g.loopNext()
	case ir.Gosub:
		g.settle()
		g.push(0, g.Stack.Gosub)
		g.goTo(always, s.Target)
	case ir.Return:
		g.settle()
		g.pop(0, g.Stack.Gosub)
		g.returnNearby()
		g.do(add, rax, number(int64(g.WordSize)))
		g.enter()
	case ir.Call:
		g.call()
	case ir.Leave:
		g.leave()
	}
}

// enter goes to the place in rax: to machine code if that has some, and otherwise to the VM.
func (g *generator) enter() {
	g.emit(wide|load, rdx, field(g.Fields.Entries))
	g.emit(wide|load, rdx, indexed(rdx, rax, 1, 0))
	g.emit(wide|test, rdx, rdx.operand())
	g.jump(equal, g.aside(g.ret))
	g.jumpTo(rdx.operand())
}

func (g *generator) enterAt(place int32) {
	g.storeNumber(0, rax.operand(), place)
	g.enter()
}

// goTo jumps to a label, and loads on the way whatever is pinned there. Memory must be up to date.
func (g *generator) goTo(when condition, target *ir.Label) {
	from, to := g.block, g.BlockAt[target]
	if to != nil && !slices.ContainsFunc(to.Pins, func(pin native.Pin) bool { return to.In.Has(pin.Var) && !slices.Contains(from.Pins, pin) }) {
		g.jump(when, g.starts[to])
		return
	}
	way := func() {
		if to == nil {
			g.enterAt(g.PlaceOf(target))
			return
		}
		g.loadPins(from.Pins, to)
		g.jump(always, g.starts[to])
	}
	if when == always {
		way()
	} else {
		g.jump(when, g.aside(way))
	}
}

var signedConditions = [...]condition{equal, notEqual, less, greaterOrEqual, greater, lessOrEqual}

func (g *generator) branch() {
	s := g.step
	if s.Type == ir.String {
		g.compareTexts()
		return
	}
	x, y, cmp := s.Args[0], s.Args[1], s.Cmp
	if !s.Type.IsInt() && (cmp == ir.Less || cmp == ir.LessOrEqual) { // nan is below everything, so only "above" is safe to test
		x, y, cmp = y, x, map[bool]ir.Comparison{true: ir.Greater, false: ir.GreaterOrEqual}[cmp == ir.Less]
	}
	first := g.registerOf(x)
	second := g.operandOf(y)
	g.checkAll()
	g.settleLive()
	g.compareAndGo(first, second, s.Type, cmp, s.Target)
}

func (g *generator) compareAndGo(x register, y operand, t ir.Type, cmp ir.Comparison, target *ir.Label) {
	if t.IsInt() {
		g.do(wide|compare, x, y)
		g.goTo(signedConditions[cmp], target)
		return
	}
	if cmp == ir.Less || cmp == ir.LessOrEqual {
		g.move(xmm0, y, t)
		x, y, cmp = xmm0, x.operand(), map[bool]ir.Comparison{true: ir.Greater, false: ir.GreaterOrEqual}[cmp == ir.Less]
	}
	g.compareFloats(x, y, t)
	mayBeNaN, onward := !g.Finite, new(label)
	if mayBeNaN && cmp == ir.Equal {
		g.jump(unordered, onward)
	} else if mayBeNaN && cmp == ir.NotEqual {
		g.goTo(unordered, target)
	}
	g.goTo(map[ir.Comparison]condition{ir.Equal: equal, ir.NotEqual: notEqual, ir.Greater: above, ir.GreaterOrEqual: notBelow}[cmp], target)
	g.place(onward)
}

// stepBy steps a loop's counter, and goes to the step's target unless that has passed its limit.
func (g *generator) stepBy(loop *ir.Instr, limit, by operand) {
	counter, step, t, target := loop.Args[0], loop.Args[2], loop.Type, g.step.Target
	var r register
	var v *value
	if r = g.pinned(counter); r != none && t.IsInt() && t != ir.Int64 {
		// Only a counter that has passed its limit can have overflowed, so the test waits until then.
		g.do(wide|add, r, by)
		g.put(g.slot(counter), r.operand(), t)
		g.of[counter] = anyOf(t)
		defer g.undoOverflow(counter, by)
	} else if t.IsInt() {
		r, v = g.onWholes(ir.Add, counter, by, g.valueOf(step), t)
		g.assign(counter, r, v)
	} else {
		from := g.operandOf(counter)
		r, v = g.allocate(native.Float), &value{unchecked: !isSmall(step) || !g.Finite}
		g.calculate(precision(t)|addFloat, r, from, by, t)
		g.assign(counter, r, v)
	}
	if step.Class == ir.Const {
		g.compareAndGo(r, limit, t, map[bool]ir.Comparison{true: ir.GreaterOrEqual, false: ir.LessOrEqual}[step.Value.Int < 0 || step.Value.Float < 0], target)
		return
	}
	falling, done := new(label), new(label)
	if t.IsInt() {
		g.withConstant(wide|compare, by, 0)
		g.jump(less, falling)
	} else {
		g.emit(xorFloat, xmm0, xmm0.operand())
		g.compareFloats(xmm0, by, t)
		g.jump(above, falling)
	}
	g.compareAndGo(r, limit, t, ir.LessOrEqual, target)
	g.jump(always, done)
	g.place(falling)
	g.compareAndGo(r, limit, t, ir.GreaterOrEqual, target)
	g.place(done)
}

func (g *generator) undoOverflow(counter *ir.Var, by operand) {
	r, place := g.pinned(counter), g.safe
	g.compareNarrowed(r, counter.Type)
	g.jump(notEqual, g.aside(func() {
		g.do(wide|sub, r, by)
		g.put(g.slot(counter), r.operand(), counter.Type)
		g.exit(place)
	}))
}

// loopNext is for a loop whose limit and step are on the stack, if it is the newest there.
func (g *generator) loopNext() {
	g.settle()
	loop := g.loadTop(g.allocate(native.Whole))
	g.loadNumber(rax, entry(g.step.Back, g.Stack.Loop))
	g.emit(wide|compare, rax, indexed(slots, loop, 1, 0))
	g.giveUp(notEqual)
	g.stepBy(g.step.Loop, indexed(slots, loop, 1, g.Stack.LoopLimit), indexed(slots, loop, 1, g.Stack.LoopStep))
	g.emit(wide|address, rax, at(loop, g.Stack.LoopSize))
	g.setTop(rax)
	g.withConstant(sub, field(g.Fields.Depth), 1)
}
