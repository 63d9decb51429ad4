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
	word string // or "THEN" for a one-line IF, which nothing may close
	pos  diag.Pos
	top  *ir.Label // of a loop
	end  *ir.Label
	next *ir.Label // the next arm; nil once ELSE has come
	arms int

	selector value
	counting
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
	c.body.blocks = append(c.body.blocks, b)
	return b
}

// innermost returns the open block that a statement belongs to, or nil if a
// line that did not parse may have opened it. Blocks left open inside it are faults.
func (c *Checker) innermost(word, statement string) *block {
	for i, b := range slices.Backward(c.body.blocks) {
		if b.word == "THEN" {
			break
		}
		if b.word == word {
			c.abandon(i + 1)
			return b
		}
	}
	if !c.body.damaged || c.has(dialect.LateErrors) {
		c.fail(c.span, kindOr(unopenedKinds, word), "this "+statement+" has no "+word+" before it")
	}
	return nil
}

func (c *Checker) close(b *block) {
	c.body.blocks = c.body.blocks[:len(c.body.blocks)-1]
	if b.next != nil {
		c.placeLabel(b.next)
	}
	c.placeLabel(b.end)
}

// abandon reports the blocks from one depth inward as never closed. Leaving one fails.
func (c *Checker) abandon(depth int) {
	for _, b := range c.body.blocks[depth:] {
		err := &diag.Error{Kind: kindOr(unclosedKinds, b.word), Pos: b.pos, Hint: "this " + b.word + " has no " + closers[b.word]}
		if !c.body.damaged || c.has(dialect.LateErrors) {
			c.report(err)
		}
		if c.failAt(b.end, err); b.word == "WHILE" && c.has(dialect.LateErrors) { // GW-BASIC looks for the WEND first
			for i, in := range slices.Backward(c.body.Code) {
				if in.Op == ir.Mark && in.Target == b.top {
					c.body.Code = slices.Insert(c.body.Code, i+1, &ir.Instr{Op: ir.Jump, Target: b.end, Pos: b.pos})
					break
				}
			}
		}
	}
	c.body.blocks = c.body.blocks[:depth]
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
		c.do(ir.End)
	}
}

func (c *Checker) oneLineIf(stmt *syntax.If) {
	if jump, ok := onlyStatement(stmt.Then).(*syntax.Jump); ok && jump.Word == "GOTO" {
		if to := c.findLabel(*jump.Target); to != nil || c.has(dialect.NoFloatErrors) {
			c.branchIf(stmt.Cond, true, c.destination(*jump.Target))
			c.branchBody(stmt.Else)
			return
		}
	}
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

func (c *Checker) branchBody(list []syntax.Stmt) {
	depth, sealed := len(c.body.blocks), !c.has(dialect.LooseLoops)
	if sealed {
		c.body.blocks = append(c.body.blocks, &block{word: "THEN"})
	}
	c.body.conditional++
	for _, stmt := range list {
		c.statement(stmt)
	}
	if c.body.conditional--; sealed {
		c.abandon(depth + 1)
		c.body.blocks = c.body.blocks[:depth]
	}
}

func (c *Checker) blockClause(stmt *syntax.Clause) {
	switch stmt.Word {
	case "IF":
		b := c.open("IF")
		b.next = c.label()
		c.branchIf(stmt.Value, false, b.next)
	case "ELSEIF", "ELSE":
		if b := c.innermost("IF", stmt.Word); b != nil && c.startArm(b, stmt.Value != nil) {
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
		if c.placeLabel(b.top); stmt.Value != nil {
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

func (c *Checker) repeat(b *block, stmt *syntax.Clause) {
	if b == nil {
		return
	}
	defer c.close(b)
	if stmt.Value == nil {
		c.jump(b.top)
	} else {
		c.branchIf(stmt.Value, !stmt.Until, b.top)
	}
}

// startArm ends the last arm of an IF or SELECT and starts another, and returns whether that has a test.
func (c *Checker) startArm(b *block, tested bool) bool {
	if b.next == nil && b.word == "IF" && c.has(dialect.ExtraElse) {
		b.next = c.label() // which nothing goes to
	}
	if b.next == nil {
		c.fail(c.span, diag.Syntax, "nothing may follow the ELSE but the "+closers[b.word])
	}
	if b.arms++; b.word == "IF" || b.arms > 1 {
		c.append(&ir.Instr{Op: ir.Jump, Target: b.end})
	}
	c.placeLabel(b.next)
	c.markStatement()
	if b.next = nil; tested {
		b.next = c.label()
	}
	return tested
}

// guardSelect refuses a statement between SELECT CASE and its first CASE.
func (c *Checker) guardSelect(stmt syntax.Stmt) {
	blocks := c.body.blocks
	if len(blocks) == 0 || blocks[len(blocks)-1].word != "SELECT" || blocks[len(blocks)-1].arms > 0 || c.body.damaged {
		return
	}
	_, isCase := stmt.(*syntax.Case)
	if clause, ok := stmt.(*syntax.Clause); !isCase && (!ok || clause.Word != "END SELECT") {
		c.fail(stmt, diag.Syntax, "expected CASE")
	}
}

func (c *Checker) caseArm(stmt *syntax.Case) {
	b := c.innermost("SELECT", "CASE")
	if b == nil || !c.startArm(b, stmt.Tests != nil) || b.selector.Var == nil {
		return
	}
	compare := func(op string, x syntax.Expr) value {
		return c.compare(op, operands{b.selector, c.expression(x), x, x})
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
			matches.test = &test{both: true, left: c.asTest(c.pinValue(at, low)), right: c.asTest(high)}
		}
		if i < len(stmt.Tests)-1 {
			c.branch(matches, true, chosen)
		} else {
			c.branch(matches, false, b.next)
		}
	}
	c.placeLabel(chosen)
}

func (c *Checker) exit(stmt *syntax.Clause) {
	word, isExit := strings.CutPrefix(stmt.Word, "EXIT ")
	if !isExit {
		c.fail(stmt, diag.Syntax, "there is nothing here for this to end")
	}
	if p := c.body.procedure; p != nil && p.body == c.body && p.decl.Word == word {
		c.jump(p.exit)
		return
	}
	for _, b := range slices.Backward(c.body.blocks) {
		if b.word == word {
			c.jump(b.end)
			return
		}
	}
	if !c.body.damaged {
		c.fail(stmt, diag.Syntax, "this is not within a "+word)
	}
}
