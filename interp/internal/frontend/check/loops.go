package check

import (
	"math"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// counting is what NEXT needs to know of its FOR.
type counting struct {
	name                 syntax.Name
	counter, limit, step *ir.Var
	started              int    // the place in the code at which all three are set
	element              *place // of an array, which counter then mirrors
}

func (c *Checker) counterOf(ref *syntax.Ref) place {
	p := c.scalar(c.target(ref))
	if isText(p.kind) || p.kind == dialect.Boolean {
		c.fail(ref, diag.TypeMismatch, "a loop counts with a number")
	}
	return p
}

func (c *Checker) forLoop(stmt *syntax.For) {
	loose := c.body.loops[stmt]
	var b *block
	if loose == nil {
		b = c.open("FOR")
	} else {
		b = &loose.block
		b.end = c.label()
	}
	b.name, b.top = stmt.Counter.Name, c.label()
	c.startCounting(stmt, &b.counting)
	b.started = len(c.body.Code)
	if loose == nil {
		c.branch(c.finished(b.counting), true, b.end)
	} else {
		c.startLoose(loose)
	}
	c.placeLabel(b.top)
}

func (c *Checker) startCounting(stmt *syntax.For, loop *counting) {
	exprs := []syntax.Expr{stmt.From, stmt.To, stmt.Step}
	args := c.arguments(exprs)
	c.ownName(stmt.Counter.Name, 1)
	p := c.counterOf(stmt.Counter)
	stepKind := p.kind
	if p.kind == dialect.Unsigned {
		stepKind = dialect.Whole
	}
	if stmt.Step == nil {
		args[2], exprs[2] = value{Var: c.integer(1), kind: dialect.Short}, stmt
	}
	limit := c.keep(c.convert(args[1], p.kind, stmt.To))
	step := c.keep(c.convert(args[2], stepKind, exprs[2]))
	c.store(p, args[0], stmt.From)
	loop.counter, loop.limit, loop.step = p.vars[0], limit, step
	if len(p.index) > 0 {
		for i, subscript := range p.index {
			p.index[i] = c.keep(subscript)
		}
		loop.element, loop.counter = &p, c.keep(c.fetch(p))
	}
}

// finished tests whether a loop's counter has passed its limit.
func (c *Checker) finished(loop counting) value {
	above := &test{cmp: ir.Greater, x: loop.counter, y: loop.limit}
	below := &test{cmp: ir.Less, x: loop.counter, y: loop.limit}
	switch falling := c.comparison(ir.Less, loop.step, c.zero(loop.step.Type)); {
	case falling.test != nil:
		return value{test: &test{
			left:  &test{both: true, left: &test{not: falling.test}, right: above},
			right: &test{both: true, left: falling.test, right: below},
		}}
	case falling.Value.Int != 0:
		return value{test: below}
	}
	return value{test: above}
}

func (loop counting) instr(op ir.Op, target *ir.Label) *ir.Instr {
	return &ir.Instr{Op: op, Type: loop.counter.Type, Args: []*ir.Var{loop.counter, loop.limit, loop.step}, Target: target}
}

func (c *Checker) advance(loop counting) {
	c.move(loop.counter, c.calculate(ir.Add, loop.counter.Type, loop.counter, loop.step))
	if c.mayDrift(loop) {
		c.snapToLimit(loop)
	}
}

// paceIfEmpty is called at a NEXT. A loop with no body is an old program's way to wait.
func (c *Checker) paceIfEmpty(b *block) {
	if !c.options.Paced || b.counter == nil {
		return
	}
	for _, in := range slices.Backward(c.body.Code) {
		if in.Op == ir.Mark && in.Target == b.top {
			break
		} else if !in.Op.IsMarker() {
			return
		}
	}
	wait := b.instr(ir.Routine, nil)
	wait.Pos = c.pos(c.span)
	wait.Routine = builtin.EmptyFloatLoop
	if wait.Type.IsInt() {
		wait.Routine = builtin.EmptyWholeLoop
	}
	c.body.Code = slices.Insert(c.body.Code, b.started, wait)
}

func (c *Checker) stepLoop(b *block) {
	switch {
	case b.counter == nil: // its FOR has a fault
	case b.element != nil:
		c.move(b.counter, c.fetch(*b.element))
		c.advance(b.counting)
		c.put(*b.element, b.counter)
		c.branch(c.finished(b.counting), false, b.top)
	case b.counter.Ref, c.mayDrift(b.counting):
		c.advance(b.counting)
		c.branch(c.finished(b.counting), false, b.top)
	default:
		c.emit(b.instr(ir.ForStep, b.top))
	}
}

func (c *Checker) next(stmt *syntax.Next) {
	if c.has(dialect.LooseLoops) {
		c.nextLoose(stmt)
		return
	}
	b := c.innermost("FOR", "NEXT")
	if b == nil {
		return
	}
	defer c.close(b)
	counter := b.counter
	if b.element != nil {
		counter = b.element.vars[0]
	}
	if stmt.Counter != nil && counter != nil && c.counterOf(stmt.Counter).vars[0] != counter {
		c.fail(stmt.Counter, diag.NextWithoutFor, "the innermost loop counts with "+b.name.Spelling())
	}
	c.paceIfEmpty(b)
	c.stepLoop(b)
}

// startLoose skips a loop that has no turns by way of its NEXT, as GW-BASIC does, so the counter is stepped once.
func (c *Checker) startLoose(loop *looseLoop) {
	if loop.dynamic {
		c.do(ir.LoopDrop, loop.counter)
	}
	if loop.next != nil {
		turns := c.label()
		c.branch(c.finished(loop.counting), false, turns)
		if loop.counter.Type.IsInt() { // which must not overflow
			stepped := c.compute(ir.Add, ir.Int32, loop.counter, loop.step)
			c.branch(c.comparison(ir.Greater, c.compute(ir.Abs, ir.Int32, stepped), c.integer(math.MaxInt16)), true, loop.end)
		}
		c.advance(loop.counting)
		c.jump(loop.end)
		c.placeLabel(turns)
	}
	if loop.dynamic {
		c.emit(loop.instr(ir.LoopPush, nil))
	}
}

func (c *Checker) nextLoose(stmt *syntax.Next) {
	loop := c.body.loops[stmt]
	if loop != nil {
		defer c.placeLabel(loop.end)
		c.paceIfEmpty(&loop.block)
	}
	switch {
	case loop != nil && !loop.dynamic:
		c.stepLoop(&loop.block)
	case stmt.Counter != nil:
		c.do(ir.LoopNext, c.counterOf(stmt.Counter).vars[0])
	case loop != nil && loop.surelyPaired && loop.counter != nil:
		c.do(ir.LoopNext, loop.counter)
	default:
		c.do(ir.LoopNext)
	}
}
