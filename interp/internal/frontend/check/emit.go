package check

import (
	"slices"
	"time"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A body is code with its own labels: the main program, a procedure, or what was typed at the prompt.
type body struct {
	*ir.Proc
	procedure *procedure // nil outside one
	scope     scope
	labels    map[labelKey]*ir.Label
	steps     []step
	headings  []*syntax.Placed // lines that start a procedure, and so are not this body's to show
	damaged   bool             // a line did not parse, so its blocks may not pair up
	retypes   bool             // it has a DEFINT or the like

	blocks      []*block
	loops       map[syntax.Stmt]*looseLoop
	start, exit *ir.Label
	conditional int // how many one-line IFs are open
	hasGosub    bool
	unplaced    map[*ir.Label]bool
	temps       [ir.String + 1][]*ir.Var
	tempsTaken  [ir.String + 1]int
	unmarked    bool      // the line in hand has no Line instruction yet
	following   *ir.Label // the statement after the one in hand
	lastNumber  int
}

func newBody(names scope) *body {
	return &body{Proc: &ir.Proc{}, scope: names, labels: map[labelKey]*ir.Label{}, unplaced: map[*ir.Label]bool{}}
}

func (c *Checker) emitBody(b *body, ending ir.Op) {
	c.body, c.span, b.start, b.exit = b, diag.Span{}, &ir.Label{}, &ir.Label{}
	c.placeLabel(b.start)
	if c.has(dialect.LooseLoops) {
		b.loops = pairLoops(b.steps)
	}
	placed := map[*ir.Label]bool{}
	for i, s := range b.steps {
		if deadline := c.options.Deadline; i%1024 == 1023 && !deadline.IsZero() && time.Now().After(deadline) {
			diag.Raise(diag.TimeLimit, "the time limit was reached before the program could start")
		}
		if s.stmt != nil {
			c.line = s.line // which may have started in another body
			c.statement(s.stmt)
			continue
		}
		c.markLine()
		c.line, c.span = s.line, diag.Span{}
		for _, key := range labelsOf(s.line) {
			if label := b.labels[key]; !placed[label] {
				placed[label] = true
				c.placeLabel(label)
			}
		}
		if heading := len(b.headings) > 0 && b.headings[0] == s.line; heading {
			b.headings = b.headings[1:]
		} else {
			b.unmarked = true
		}
		if s.line.Number != diag.NoNumber {
			b.lastNumber = s.line.Number
		}
	}
	c.markLine()
	c.placeLabel(b.exit)
	c.emit(&ir.Instr{Op: ending})
	c.reportOpenBlocks()
	// A statement that was abandoned may have left jumps with nowhere to go.
	for _, in := range b.Code {
		for label := range in.Labels {
			if b.unplaced[label] {
				c.placeLabel(label)
				c.emit(&ir.Instr{Op: ending})
			}
		}
	}
	b.Code, b.steps, b.loops = ir.ShareSubscripts(b.Code), nil, nil
}

// append adds an instruction that does not count as running its line.
func (c *Checker) append(in *ir.Instr) *ir.Instr {
	if in.Pos.Line == nil {
		in.Pos = c.pos(c.span)
	}
	if in.Only.Param == nil {
		in.Only = c.only
	}
	c.body.Code = append(c.body.Code, in)
	return in
}

func (c *Checker) emit(in *ir.Instr) *ir.Instr {
	c.markLine()
	return c.append(in)
}

func (c *Checker) do(op ir.Op, args ...*ir.Var) *ir.Instr {
	return c.emit(&ir.Instr{Op: op, Args: args})
}

// markLine comes as late as it can, so that a jump back to a WHILE or on to an ELSE passes it.
func (c *Checker) markLine() {
	if c.body.unmarked {
		c.body.unmarked = false
		c.append(&ir.Instr{Op: ir.Line, Pos: c.pos(diag.Span{})})
	}
}

// markStatement says where RESUME and RESUME NEXT go after an error in what follows.
func (c *Checker) markStatement() {
	if c.body.following != nil {
		c.append(&ir.Instr{Op: ir.Stmt, Target: c.body.following, Args: []*ir.Var{c.integer(int64(c.body.lastNumber))}})
	}
}

func (c *Checker) label() *ir.Label {
	label := &ir.Label{}
	c.body.unplaced[label] = true
	return label
}

func (c *Checker) placeLabel(label *ir.Label) {
	delete(c.body.unplaced, label)
	c.append(&ir.Instr{Op: ir.Mark, Target: label})
}

func (c *Checker) jump(to *ir.Label) { c.emit(&ir.Instr{Op: ir.Jump, Target: to}) }

func (c *Checker) emitFail(err *diag.Error) *ir.Instr {
	return c.emit(&ir.Instr{Op: ir.Fail, Err: err, Pos: err.Pos})
}

// temp returns a variable that is written once and lasts to the end of the statement.
func (c *Checker) temp(t ir.Type) *ir.Var {
	b := c.body
	if b.tempsTaken[t] == len(b.temps[t]) {
		b.temps[t] = append(b.temps[t], b.Temp(t))
	}
	b.tempsTaken[t]++
	return b.temps[t][b.tempsTaken[t]-1]
}

// hidden returns a variable that lasts from one statement to another.
func (c *Checker) hidden(t ir.Type) *ir.Var {
	v := &ir.Var{Type: t, Class: ir.Local}
	c.body.Locals = append(c.body.Locals, v)
	return v
}

// move assigns to dst, by redirecting the last instruction if that made src.
func (c *Checker) move(dst, src *ir.Var) {
	if last := c.maker(src); last != nil {
		last.Dst = dst
		return
	}
	c.emit(&ir.Instr{Op: ir.Move, Type: dst.Type, Dst: dst, Args: []*ir.Var{src}})
}

// maker returns the last instruction, if all it did was to compute the temporary v.
func (c *Checker) maker(v *ir.Var) *ir.Instr {
	if code := c.body.Code; v.Class == ir.Temp && code[len(code)-1].Dst == v && code[len(code)-1].Only == c.only {
		return code[len(code)-1]
	}
	return nil
}

// snapshot returns v's value in a form that nothing later in the statement can change.
func (c *Checker) snapshot(v *ir.Var) *ir.Var {
	if v.Class == ir.Const || v.Class == ir.Temp {
		return v
	}
	return c.compute(ir.Move, v.Type, v)
}

// keep is snapshot for a value that later statements need.
func (c *Checker) keep(v *ir.Var) *ir.Var {
	if v.Class == ir.Const {
		return v
	}
	kept := c.hidden(v.Type)
	c.move(kept, v)
	return kept
}

// A checkpoint is a place in the code of the statement in hand.
type checkpoint struct{ index, calls int }

func (c *Checker) here() checkpoint { return checkpoint{len(c.body.Code), c.calls} }

// pin returns v as it was at a checkpoint, since a procedure called later may have changed it.
func (c *Checker) pin(at checkpoint, v *ir.Var) *ir.Var {
	if c.calls == at.calls || v.Class == ir.Const || v.Class == ir.Temp {
		return v
	}
	saved := c.body.Temp(v.Type)
	for at.index < len(c.body.Code) && c.body.Code[at.index].Op == ir.Line {
		at.index++
	}
	move := &ir.Instr{Op: ir.Move, Type: v.Type, Dst: saved, Args: []*ir.Var{v}, Pos: c.pos(c.span)}
	c.body.Code = slices.Insert(c.body.Code, at.index, move)
	return saved
}

// compute emits a pure operation, or does it now if it can without failing.
func (c *Checker) compute(op ir.Op, t ir.Type, args ...*ir.Var) *ir.Var {
	in := &ir.Instr{Op: op, Type: t, Args: args, Lax: c.has(dialect.NoFloatErrors)}
	if values := constantValues(args); values != nil && op != ir.Move {
		var result ir.Value
		if t == ir.String {
			result.Text = slices.Concat(values[0].Text, values[1].Text).Clone()
			if len(result.Text) <= longestFolded {
				return c.constant(t, result)
			}
		} else if diag.Catch(func() { result = ir.Evaluate(in, values[0], values[1]) }) == nil {
			return c.constant(t, result)
		}
	}
	in.Dst = c.temp(t)
	return c.emit(in).Dst
}

// longestFolded keeps constants that are built from each other from doubling without end.
const longestFolded = 1024

// ask emits a call of a routine that has a result.
func (c *Checker) ask(routine *builtin.Routine, t ir.Type, args ...*ir.Var) *ir.Var {
	in := &ir.Instr{Op: ir.Routine, Routine: routine, Type: t, Args: args, Lax: c.has(dialect.NoFloatErrors)}
	if values := constantValues(args); routine.Pure && values != nil {
		var result ir.Value
		if diag.Catch(func() { result = in.Fit(routine.Run(nil, values)) }) == nil {
			return c.constant(t, result)
		}
	}
	in.Dst = c.temp(t)
	return c.useRoutine(in).Dst
}

// run emits a call of a routine that has no result.
func (c *Checker) run(routine *builtin.Routine, args ...*ir.Var) {
	c.useRoutine(&ir.Instr{Op: ir.Routine, Routine: routine, Args: args})
}
