package check

import (
	"slices"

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

	// These are used while the body is emitted.
	blocks      []*block                   // those that are open, the outermost first
	opened      map[string][]*block        // by word; see nearest
	loops       map[syntax.Stmt]*looseLoop // by FOR and by NEXT
	earlyExits  map[*ir.Label]*ir.Instr    // by the top of the loop that each leaves
	start, exit *ir.Label
	conditional int // how many one-line IFs are open
	hasGosub    bool
	unplaced    map[*ir.Label]bool   // labels that have been made, and are not in the code yet
	temps       [typeCount][]*ir.Var // a pool of temporaries for each type, which statements reuse
	tempsTaken  [typeCount]int       // how many of each the current statement has taken
	unmarked    bool                 // the current line has no Line instruction yet
	following   *ir.Label            // the statement after the current one, if the program traps errors
	lastNumber  int                  // the latest line number, for ERL
}

// typeCount is the number of types in the IR.
const typeCount = ir.String + 1

func newBody(names scope) *body {
	return &body{Proc: &ir.Proc{}, scope: names, labels: map[labelKey]*ir.Label{}, unplaced: map[*ir.Label]bool{}}
}

// emitBody emits all the steps of a body, and then an instruction that ends it.
func (c *Checker) emitBody(b *body, ending ir.Op) {
	c.body = b
	c.span = diag.Span{}
	b.start = &ir.Label{}
	b.exit = &ir.Label{}
	c.placeLabel(b.start)
	if c.has(dialect.LooseLoops) {
		b.loops = pairLoops(b.steps)
	}

	placed := map[*ir.Label]bool{}
	for _, s := range b.steps {
		if s.stmt == nil {
			c.enterLine(s.line, placed)
		} else {
			c.line = s.line // which may have started in another body
			c.statement(s.stmt)
		}
	}

	c.markLine()
	c.placeLabel(b.exit)
	c.emit(&ir.Instr{Op: ending})
	c.reportOpenBlocks()
	b.insertEarlyExits()

	// A statement that was abandoned may have left jumps with nowhere to go.
	for _, in := range b.Code {
		for label := range in.Labels {
			if b.unplaced[label] {
				c.placeLabel(label)
				c.emit(&ir.Instr{Op: ending})
			}
		}
	}

	// The checker lasts as long as the program, so let go of what only emitting needed.
	b.steps = nil
	b.loops = nil
	b.opened = nil
}

// enterLine starts a line, and places its labels. Two lines may have one name by mistake, so placed holds
// the labels that are in the code already.
func (c *Checker) enterLine(line *syntax.Placed, placed map[*ir.Label]bool) {
	b := c.body
	// The line before may have emitted nothing, and still counts as having run.
	c.markLine()
	c.line = line
	c.span = diag.Span{}

	for _, key := range labelsOf(line) {
		label := b.labels[key]
		if !placed[label] {
			placed[label] = true
			c.placeLabel(label)
		}
	}

	isHeading := len(b.headings) > 0 && b.headings[0] == line
	if isHeading {
		b.headings = b.headings[1:]
	} else {
		b.unmarked = true
	}
	if line.Number != diag.NoNumber {
		b.lastNumber = line.Number
	}
}

// append adds an instruction that does not count as running its line.
func (c *Checker) append(in *ir.Instr) *ir.Instr {
	if in.Pos.Line == nil {
		in.Pos = c.pos(c.span)
	}
	if in.Only.Param == nil {
		in.Only = c.only
	}
	c.spend(instructionCost + len(in.Args)*operandCost)
	c.body.Code = append(c.body.Code, in)
	return in
}

// emit adds an instruction, after the line's Line instruction if that is still owed.
func (c *Checker) emit(in *ir.Instr) *ir.Instr {
	c.markLine()
	return c.append(in)
}

// emitOp emits an operation that has no result.
func (c *Checker) emitOp(op ir.Op, args ...*ir.Var) *ir.Instr {
	return c.emit(&ir.Instr{Op: op, Args: args})
}

// markLine emits the Line instruction that tracing and breakpoints see, if the current line has none yet.
// It comes as late as it can, so that a jump back to a WHILE or on to an ELSE passes it.
func (c *Checker) markLine() {
	if c.body.unmarked {
		c.body.unmarked = false
		c.append(&ir.Instr{Op: ir.Line, Pos: c.pos(diag.Span{})})
	}
}

// markStatement says where RESUME and RESUME NEXT go after an error in what follows.
func (c *Checker) markStatement() {
	if c.body.following != nil {
		number := c.integer(int64(c.body.lastNumber))
		c.append(&ir.Instr{Op: ir.Stmt, Target: c.body.following, Args: []*ir.Var{number}})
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
	v := b.temps[t][b.tempsTaken[t]]
	b.tempsTaken[t]++
	return v
}

// hiddenLocal returns a variable that lasts from one statement to another.
func (c *Checker) hiddenLocal(t ir.Type) *ir.Var {
	v := &ir.Var{Type: t, Class: ir.Local}
	c.body.Locals = append(c.body.Locals, v)
	return v
}

// move assigns to dst, by redirecting the last instruction if that made src.
func (c *Checker) move(dst, src *ir.Var) {
	if last := c.producer(src); last != nil {
		last.Dst = dst
		return
	}
	c.emit(&ir.Instr{Op: ir.Move, Type: dst.Type, Dst: dst, Args: []*ir.Var{src}})
}

// producer returns the last instruction, if all it did was to compute the temporary v.
func (c *Checker) producer(v *ir.Var) *ir.Instr {
	if v.Class != ir.Temp {
		return nil
	}
	last := c.lastInstr()
	if last.Dst == v && last.Only == c.only {
		return last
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
	kept := c.hiddenLocal(v.Type)
	c.move(kept, v)
	return kept
}

// A checkpoint is a place in the code of the current statement.
type checkpoint struct {
	index int // the length of the body's code there
	calls int // Checker.calls there
}

func (c *Checker) here() checkpoint { return checkpoint{len(c.body.Code), c.calls} }

// pin returns v as it was at a checkpoint. In a + f(1), the call may assign to a, and the sum must use the old value.
// So if a call has been emitted since the checkpoint, pin inserts a copy of v there.
func (c *Checker) pin(at checkpoint, v *ir.Var) *ir.Var {
	if c.calls == at.calls || v.Class == ir.Const || v.Class == ir.Temp {
		return v
	}
	saved := c.body.Temp(v.Type)
	// The copy belongs to the statement, so it goes after any instruction that starts the line.
	for at.index < len(c.body.Code) && c.body.Code[at.index].Op == ir.Line {
		at.index++
	}
	move := &ir.Instr{Op: ir.Move, Type: v.Type, Dst: saved, Args: []*ir.Var{v}, Pos: c.pos(c.span)}
	c.spend(instructionCost)
	c.body.Code = slices.Insert(c.body.Code, at.index, move)
	return saved
}

// compute emits a pure operation and returns its result, or folds it to a constant if it can.
func (c *Checker) compute(op ir.Op, t ir.Type, args ...*ir.Var) *ir.Var {
	in := &ir.Instr{Op: op, Type: t, Args: args, Lax: c.has(dialect.NoFloatErrors)}
	if result, folded := fold(in); folded {
		return c.constant(t, result)
	}
	in.Dst = c.temp(t)
	return c.emit(in).Dst
}

// fold works out an operation on constants. One that fails, such as 1 / 0, is left to fail in the run.
func fold(in *ir.Instr) (result ir.Value, folded bool) {
	values := constantValues(in.Args)
	if values == nil || in.Op == ir.Move {
		return result, false
	}
	if in.Type == ir.String { // the only operation on strings joins them
		result.Text = slices.Concat(values[0].Text, values[1].Text).Clone()
		return result, len(result.Text) <= maxFoldedLength
	}
	err := diag.Catch(func() { result = ir.Evaluate(in, values[0], values[1]) })
	return result, err == nil
}

// maxFoldedLength keeps constants that are built from each other from doubling without end.
const maxFoldedLength = 1024

// evalRoutine emits a call of a built-in routine, and returns its result. A pure routine's call with constants is
// folded, unless it fails.
func (c *Checker) evalRoutine(routine *builtin.Routine, t ir.Type, args ...*ir.Var) *ir.Var {
	in := &ir.Instr{Op: ir.Routine, Routine: routine, Type: t, Args: args, Lax: c.has(dialect.NoFloatErrors)}
	values := constantValues(args)
	if routine.Pure && values != nil {
		var result ir.Value
		err := diag.Catch(func() { result = in.Fit(routine.Run(nil, values)) })
		if err == nil {
			return c.constant(t, result)
		}
	}
	in.Dst = c.temp(t)
	return c.useRoutine(in).Dst
}

// runRoutine emits a call of a built-in routine that has no result.
func (c *Checker) runRoutine(routine *builtin.Routine, args ...*ir.Var) {
	c.useRoutine(&ir.Instr{Op: ir.Routine, Routine: routine, Args: args})
}
