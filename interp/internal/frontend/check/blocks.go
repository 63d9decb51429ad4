package check

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/pitfall"
	"basic/interp/internal/frontend/syntax"
)

// A block is an IF, SELECT or loop that has not ended yet.
type block struct {
	depth int // how many blocks are open around it

	word string // the keyword that opened it, or "THEN" for a one-line IF, which no statement may close
	pos  diag.Pos
	top  *ir.Label // where a loop repeats from
	end  *ir.Label
	next *ir.Label // the next arm of an IF or a SELECT; nil once ELSE has come
	arms int       // how many CASE, ELSEIF and ELSE arms have started

	selector value // what a SELECT tests
	counting       // what a FOR counts with
}

var closers = map[string]string{"IF": "END IF", "SELECT": "END SELECT", "FOR": "NEXT", "WHILE": "WEND", "DO": "LOOP"}

// Where a dialect has an error of its own for a block that does not pair up.
var (
	unopenedKinds = map[string]diag.Kind{"FOR": diag.NextWithoutFor, "WHILE": diag.WendWithoutWhile}
	unclosedKinds = map[string]diag.Kind{"FOR": diag.ForWithoutNext, "WHILE": diag.WhileWithoutWend}
)

func kindOr(kinds map[string]diag.Kind, word string) diag.Kind {
	if kind, ok := kinds[word]; ok {
		return kind
	}
	return diag.Syntax
}

func (c *Checker) open(word string) *block {
	b := &block{word: word, pos: c.pos(c.span), end: c.label()}
	c.body.push(b)
	return b
}

// push makes a block the innermost.
func (b *body) push(inner *block) {
	if b.opened == nil {
		b.opened = map[string][]*block{}
	}
	b.nearest(inner.word) // drops those that have closed

	inner.depth = len(b.blocks)
	b.blocks = append(b.blocks, inner)
	b.opened[inner.word] = append(b.opened[inner.word], inner)
}

// nearest returns the innermost open block that starts with a word, or nil. It need not search through the others,
// since opened lists the blocks of each word. One that has closed stays in that list until it is met here.
func (b *body) nearest(word string) *block {
	for i, candidate := range slices.Backward(b.opened[word]) {
		isOpen := candidate.depth < len(b.blocks) && b.blocks[candidate.depth] == candidate
		if isOpen {
			return candidate
		}
		b.opened[word] = b.opened[word][:i]
	}
	return nil
}

// innermost returns the open block that a statement belongs to, and reports any blocks left open inside it.
// It returns nil if there is none, but a line that did not parse may have opened it.
func (c *Checker) innermost(word, statement string) *block {
	if b := c.body.nearest(word); b != nil {
		// A statement within a one-line IF cannot close a block that was opened outside it.
		oneLineIf := c.body.nearest("THEN")
		if oneLineIf == nil || oneLineIf.depth < b.depth {
			c.abandon(b.depth + 1)
			return b
		}
	}
	if c.trustsPairing() {
		c.fail(c.span, kindOr(unopenedKinds, word), "this "+statement+" has no "+word+" before it")
	}
	return nil
}

// trustsPairing tells whether blocks that do not pair up are worth reporting. After a line that did not parse,
// they are most likely an echo of that fault, but a dialect that runs such a program must still raise their errors.
func (c *Checker) trustsPairing() bool { return !c.body.damaged || c.has(dialect.LateErrors) }

// close ends the innermost block, which must be b.
func (c *Checker) close(b *block) {
	c.body.blocks = c.body.blocks[:len(c.body.blocks)-1]
	if b.next != nil {
		c.placeLabel(b.next)
	}
	c.placeLabel(b.end)
}

// abandon reports the blocks from one depth inward as never closed. A run that tries to leave one fails.
func (c *Checker) abandon(depth int) {
	for _, b := range c.body.blocks[depth:] {
		err := &diag.Error{
			Kind: kindOr(unclosedKinds, b.word),
			Pos:  b.pos,
			Hint: "this " + b.word + " has no " + closers[b.word],
		}
		if c.trustsPairing() {
			c.report(err)
		}
		c.failAt(b.end, err)
		// GW-BASIC looks for the WEND before it tests the condition, so it fails even if that is true.
		if b.word == "WHILE" && c.has(dialect.LateErrors) {
			c.leaveAtTop(b)
		}
	}
	c.body.blocks = c.body.blocks[:depth]
}

// leaveAtTop asks for a jump to a loop's end as the first thing in the loop; see insertEarlyExits.
func (c *Checker) leaveAtTop(loop *block) {
	if c.body.earlyExits == nil {
		c.body.earlyExits = map[*ir.Label]*ir.Instr{}
	}
	c.body.earlyExits[loop.top] = &ir.Instr{Op: ir.Jump, Target: loop.end, Pos: loop.pos}
}

// insertEarlyExits puts in all the jumps that leaveAtTop has asked for, in one pass over the code.
func (b *body) insertEarlyExits() {
	if b.earlyExits == nil {
		return
	}
	code := make([]*ir.Instr, 0, len(b.Code)+len(b.earlyExits))
	for _, in := range b.Code {
		code = append(code, in)
		if in.Op == ir.Mark && b.earlyExits[in.Target] != nil {
			code = append(code, b.earlyExits[in.Target])
		}
	}
	b.Code = code
	b.earlyExits = nil
}

// failAt places a label that leads to an error, out of the way of the code around it.
func (c *Checker) failAt(label *ir.Label, err *diag.Error) {
	over := c.label()
	c.jump(over)
	c.placeLabel(label)
	c.emitFail(err)
	c.placeLabel(over)
}

func (c *Checker) reportOpenBlocks() {
	if len(c.body.blocks) > 0 {
		c.abandon(0)
		c.emitOp(ir.End)
	}
}

func (c *Checker) oneLineIf(stmt *syntax.If) {
	// IF ... THEN GOTO needs only one branch, straight to the line.
	if jump, ok := onlyStatement(stmt.Then).(*syntax.Jump); ok && jump.Word == "GOTO" {
		if c.findLabel(*jump.Target) != nil || c.has(dialect.NoFloatErrors) {
			c.branchIf(stmt.Cond, true, c.destination(*jump.Target))
			c.branchBody(stmt.Else)
			return
		}
	}

	// A fault in the condition is caught here, so that the two arms are still checked.
	otherwise := c.label()
	if err := c.guarded(func() { c.branchIf(stmt.Cond, false, otherwise) }); err != nil {
		c.emitFail(err)
	}
	c.branchBody(stmt.Then)
	if stmt.Else == nil {
		c.placeLabel(otherwise)
		return
	}
	done := c.label()
	c.jump(done)
	c.placeLabel(otherwise)
	c.branchBody(stmt.Else)
	c.placeLabel(done)
}

func onlyStatement(list []syntax.Stmt) syntax.Stmt {
	if len(list) != 1 {
		return nil
	}
	return list[0]
}

// branchBody emits one arm of a one-line IF.
func (c *Checker) branchBody(list []syntax.Stmt) {
	// Most dialects seal the arm off: a block must open and close within it, or else outside it.
	depth := len(c.body.blocks)
	sealed := !c.has(dialect.LooseLoops)
	if sealed {
		c.body.push(&block{word: "THEN"})
	}

	c.body.conditional++
	for _, stmt := range list {
		c.statement(stmt)
	}
	c.body.conditional--

	if sealed {
		c.abandon(depth + 1)
		c.body.blocks = c.body.blocks[:depth]
	}
}

// blockClause emits a statement that opens, continues, closes or leaves a block.
func (c *Checker) blockClause(stmt *syntax.Clause) {
	switch stmt.Word {
	case "IF":
		b := c.open("IF")
		b.next = c.label()
		c.branchIf(stmt.Value, false, b.next)
	case "ELSEIF", "ELSE":
		b := c.innermost("IF", stmt.Word)
		if b == nil {
			return
		}
		hasTest := stmt.Value != nil
		c.startArm(b, hasTest)
		if hasTest {
			c.branchIf(stmt.Value, false, b.next)
		}
	case "SELECT":
		b := c.open("SELECT")
		b.next = c.label()
		selector := c.expression(stmt.Value)
		selector.Var = c.keep(selector.Var)
		b.selector = selector
	case "END IF", "END SELECT":
		if b := c.innermost(strings.TrimPrefix(stmt.Word, "END "), stmt.Word); b != nil {
			c.close(b)
		}
	case "WHILE", "DO":
		b := c.open(stmt.Word)
		b.top = c.label()
		c.placeLabel(b.top)
		if stmt.Value != nil {
			c.branchIf(stmt.Value, stmt.Until, b.end)
		}
	case "WEND":
		c.repeat(c.innermost("WHILE", stmt.Word), stmt)
	case "LOOP":
		c.repeat(c.innermost("DO", stmt.Word), stmt)
	default:
		c.exit(stmt)
	}
}

// repeat emits the WEND or LOOP that ends b.
func (c *Checker) repeat(b *block, stmt *syntax.Clause) {
	if b == nil {
		return
	}
	// This is deferred so that the loop is closed even if its condition has a fault.
	defer c.close(b)
	if stmt.Value == nil {
		c.jump(b.top)
	} else {
		c.branchIf(stmt.Value, !stmt.Until, b.top)
	}
}

// startArm ends the last arm of an IF or SELECT and starts another. If the new one has a test, b.next is
// where that should go when it fails.
func (c *Checker) startArm(b *block, hasTest bool) {
	if b.next == nil && b.word == "IF" && c.has(dialect.ExtraElse) {
		// This dialect allows arms after ELSE. Nothing jumps to this label, so they never run.
		b.next = c.label()
	}
	if b.next == nil {
		c.fail(c.span, diag.Syntax, "nothing may follow the ELSE but the "+closers[b.word])
	}

	// The arm before this one leaves the block. The first CASE has none before it.
	b.arms++
	if b.word == "IF" || b.arms > 1 {
		c.append(&ir.Instr{Op: ir.Jump, Target: b.end})
	}
	c.placeLabel(b.next)
	c.markStatement()

	b.next = nil
	if hasTest {
		b.next = c.label()
	}
}

// guardSelect refuses a statement between SELECT CASE and its first CASE.
func (c *Checker) guardSelect(stmt syntax.Stmt) {
	if len(c.body.blocks) == 0 || c.body.damaged {
		return
	}
	b := c.body.blocks[len(c.body.blocks)-1]
	if b.word != "SELECT" || b.arms > 0 {
		return
	}

	_, isCase := stmt.(*syntax.Case)
	clause, isClause := stmt.(*syntax.Clause)
	endsSelect := isClause && clause.Word == "END SELECT"
	if !isCase && !endsSelect {
		c.fail(stmt, diag.Syntax, "expected CASE")
	}
}

func (c *Checker) caseArm(stmt *syntax.Case) {
	b := c.innermost("SELECT", "CASE")
	if b == nil {
		return
	}
	hasTests := stmt.Tests != nil
	c.startArm(b, hasTests)
	// There is no selector if the SELECT had a fault.
	if !hasTests || b.selector.Var == nil {
		return
	}

	compare := func(op string, x syntax.Expr) value {
		return c.compare(op, operands{x: b.selector, y: c.expression(x), atX: x, atY: x})
	}
	chosen := c.label()
	for i, t := range stmt.Tests {
		c.explainMismatch(pitfall.InCase(t, c.pos(c.span).Line.Text))
		var matches value
		if t.High == nil {
			matches = compare(t.Op, t.Value)
		} else {
			low := compare(">=", t.Value)
			at := c.here()
			high := compare("<=", t.High)
			matches.test = andTest(c.asTest(c.pinValue(at, low)), c.asTest(high))
		}
		// Any test that passes enters the arm. Only the last, by failing, goes on to the next arm.
		if i < len(stmt.Tests)-1 {
			c.branch(matches, true, chosen)
		} else {
			c.branch(matches, false, b.next)
		}
	}
	c.placeLabel(chosen)
}

// exit emits EXIT FOR, EXIT SUB and their kin.
func (c *Checker) exit(stmt *syntax.Clause) {
	word, isExit := strings.CutPrefix(stmt.Word, "EXIT ")
	if !isExit {
		c.fail(stmt, diag.Syntax, "there is nothing here for this to end")
	}
	if p := c.ownProcedure(); p != nil && p.decl.Word == word {
		c.jump(p.exit)
		return
	}
	if b := c.body.nearest(word); b != nil {
		c.jump(b.end)
		return
	}
	if !c.body.damaged {
		c.fail(stmt, diag.Syntax, "this is not within a "+word)
	}
}
