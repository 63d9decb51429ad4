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
	started              int    // the index in the code at which all three have been set
	element              *place // set if the loop counts with an array's element, of which counter is then a copy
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
	b.name = stmt.Counter.Name
	b.top = c.label()

	c.startCounting(stmt, &b.counting)
	b.started = len(c.body.Code)
	if loose == nil {
		c.branch(c.finished(b.counting), true, b.end)
	} else {
		c.startLoose(loose)
	}
	c.placeLabel(b.top)
}

// startCounting emits the code that sets a loop's counter, limit and step.
func (c *Checker) startCounting(stmt *syntax.For, loop *counting) {
	args := c.arguments([]syntax.Expr{stmt.From, stmt.To, stmt.Step})
	from, to, by := args[0], args[1], args[2]
	var stepAt syntax.Node = stmt.Step
	if stmt.Step == nil {
		by = value{Var: c.integer(1), kind: dialect.Short}
		stepAt = stmt
	}

	c.ownName(stmt.Counter.Name, 1)
	p := c.counterOf(stmt.Counter)
	stepKind := p.kind
	if p.kind == dialect.Unsigned {
		stepKind = dialect.Whole // the step may be negative
	}

	// The limit and the step are worked out once, and before the counter changes, since they may use it.
	limit := c.keep(c.convert(to, p.kind, stmt.To))
	step := c.keep(c.convert(by, stepKind, stepAt))
	c.store(p, from, stmt.From)
	loop.counter = p.vars[0]
	loop.limit = limit
	loop.step = step

	if len(p.index) > 0 {
		for i, subscript := range p.index {
			p.index[i] = c.keep(subscript)
		}
		loop.element = &p
		loop.counter = c.keep(c.fetch(p))
	}
}

// finished tests whether a loop's counter has passed its limit.
func (c *Checker) finished(loop counting) value {
	above := &test{cmp: ir.Greater, x: loop.counter, y: loop.limit}
	below := &test{cmp: ir.Less, x: loop.counter, y: loop.limit}
	falling := c.comparison(ir.Less, loop.step, c.zero(loop.step.Type))
	switch {
	case falling.test != nil:
		// The step's sign is known only in the run.
		rising := &test{not: falling.test}
		return value{test: orTest(andTest(rising, above), andTest(falling.test, below))}
	case falling.Value.Int != 0:
		return value{test: below}
	}
	return value{test: above}
}

// instr returns an instruction whose operands are the loop's counter, limit and step.
func (loop counting) instr(op ir.Op, target *ir.Label) *ir.Instr {
	args := []*ir.Var{loop.counter, loop.limit, loop.step}
	return &ir.Instr{Op: op, Type: loop.counter.Type, Args: args, Target: target}
}

// advance adds the step to the counter.
func (c *Checker) advance(loop counting) {
	c.move(loop.counter, c.calculate(ir.Add, loop.counter.Type, loop.counter, loop.step))
	if c.mayDrift(loop) {
		c.snapToLimit(loop)
	}
}

// paceIfEmpty is called at a NEXT. A loop with no body is an old program's way to wait, so a paced run
// calls a routine before it that takes the time that the loop once took.
func (c *Checker) paceIfEmpty(b *block) {
	if !c.options.Paced || b.counter == nil {
		return
	}
	for _, in := range slices.Backward(c.body.Code) {
		if in.Op == ir.Mark && in.Target == b.top {
			break
		}
		if !in.Op.IsMarker() {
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

// stepLoop emits a NEXT: it advances the counter, and goes back to the top unless the loop has finished.
func (c *Checker) stepLoop(b *block) {
	switch {
	case b.counter == nil: // its FOR has a fault
	case b.element != nil:
		// The body may have changed the element, so refresh the copy first.
		c.move(b.counter, c.fetch(*b.element))
		c.advance(b.counting)
		c.put(*b.element, b.counter)
		c.branch(c.finished(b.counting), false, b.top)
	case b.counter.Ref, c.mayDrift(b.counting):
		// ForStep can neither step a parameter through its reference, nor correct for drift.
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
	// This is deferred so that the loop is closed even if the NEXT has a fault.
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
		c.emitOp(ir.LoopDrop, loop.counter)
	}
	if loop.next != nil {
		turns := c.label()
		c.branch(c.finished(loop.counting), false, turns)
		if loop.counter.Type.IsInt() {
			// Leave the counter alone if that one step would overflow it.
			stepped := c.compute(ir.Add, ir.Int32, loop.counter, loop.step)
			size := c.compute(ir.Abs, ir.Int32, stepped)
			c.branch(c.comparison(ir.Greater, size, c.integer(math.MaxInt16)), true, loop.end)
		}
		c.advance(loop.counting)
		c.jump(loop.end)
		c.placeLabel(turns)
	}
	if loop.dynamic {
		c.emit(loop.instr(ir.LoopPush, nil))
	}
}

// nextLoose emits a NEXT in a dialect where it may have to find its FOR on the run's stack of loops.
func (c *Checker) nextLoose(stmt *syntax.Next) {
	loop := c.body.loops[stmt]
	if loop != nil {
		// This is deferred so that the label is placed even if the NEXT has a fault.
		defer c.placeLabel(loop.end)
		c.paceIfEmpty(&loop.block)
	}
	switch {
	case loop != nil && !loop.dynamic:
		c.stepLoop(&loop.block)
	case stmt.Counter != nil:
		c.emitOp(ir.LoopNext, c.counterOf(stmt.Counter).vars[0])
	case loop != nil && loop.surelyPaired && loop.counter != nil:
		c.emitOp(ir.LoopNext, loop.counter)
	default:
		c.emitOp(ir.LoopNext)
	}
}
