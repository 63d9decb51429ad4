package check

import (
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
)

// findLabel returns the line that a jump from the current body names, or nil.
func (c *Checker) findLabel(label syntax.Label) *ir.Label {
	key := keyOf(label)
	if found := c.body.labels[key]; found != nil {
		return found
	}
	// A line typed at the prompt can also jump into the body where the run has paused.
	if c.body.procedure != nil {
		return c.body.procedure.labels[key]
	}
	return c.main.labels[key]
}

// isGap tells whether a label is an empty place in a list, as in ON n GOTO 10, , 30.
func isGap(label syntax.Label) bool { return label.Number == diag.NoNumber && label.Key == "" }

// missing returns the error for a jump to a label that cannot be reached.
func (c *Checker) missing(label syntax.Label) *diag.Error {
	if isGap(label) {
		return c.errorAt(label, diag.Syntax, "the list has no line in this place")
	}
	key := keyOf(label)
	hint := "there is no line " + key.String()
	if _, exists := c.dataAt[key]; exists {
		// dataAt knows the lines of every body, so this one is in another.
		hint = "a jump cannot enter or leave a procedure"
	} else if key.name != "" {
		typed := c.line.Text[label.Start:label.End]
		hint = c.withSuggestion("there is no label "+typed, typed, c.labelNames)
	}
	return c.errorAt(label, diag.UndefinedLine, hint)
}

func (c *Checker) labelNames() (names []string) {
	for key := range c.body.labels {
		names = append(names, key.name)
	}
	return names
}

// destination is like findLabel, but for a missing line it returns a label that raises the error when it is reached.
func (c *Checker) destination(label syntax.Label) *ir.Label {
	if found := c.findLabel(label); found != nil {
		return found
	}
	err := c.missing(label)
	nowhere := c.label()
	if !isGap(label) {
		c.report(err)
	}
	c.failAt(nowhere, err)
	return nowhere
}

// inMain returns a line of the main program, where error handlers are.
func (c *Checker) inMain(label syntax.Label) *ir.Label {
	found := c.main.labels[keyOf(label)]
	if found == nil {
		panic(c.missing(label))
	}
	return found
}

func (c *Checker) jumpStatement(stmt *syntax.Jump) {
	in := &ir.Instr{}
	switch stmt.Word {
	case "GOTO":
		in.Op = ir.Jump
		in.Target = c.destination(*stmt.Target)
		c.takeDefaultsFrom(*stmt.Target)
	case "GOSUB":
		in.Op = ir.Gosub
		in.Target = c.destination(*stmt.Target)
		c.body.hasGosub = true
		c.takeDefaultsFrom(*stmt.Target)
	case "RETURN":
		in.Op = ir.Return
		if stmt.Target != nil {
			in.Op = ir.ReturnTo
			in.Target = c.destination(*stmt.Target)
		}
	case "RESTORE":
		c.restore(stmt.Target)
		return
	case "ON ERROR":
		in.Op = ir.OnError
		if stmt.Target != nil {
			in.Target = c.inMain(*stmt.Target)
		}
	case "ON ERROR RESUME NEXT":
		in.Op = ir.SkipErrors
	case "RESUME NEXT":
		in.Op = ir.ResumeNext
	case "RESUME":
		in.Op = ir.Resume
		if stmt.Target != nil {
			in.Op = ir.ResumeAt
			in.Target = c.inMain(*stmt.Target)
		}
	case "RUN":
		in.Op = ir.Jump
		in.Target = c.main.start
		if stmt.Target != nil {
			in.Target = c.inMain(*stmt.Target)
		}
		if c.body.procedure != nil {
			c.fail(stmt, diag.Unsupported, "RUN cannot restart the program from within a procedure")
		}
		c.emitOp(ir.Clear)
	}

	if in.Op.IsResume() && c.body.procedure != nil && c.unit == nil {
		c.fail(stmt, diag.ResumeWithoutError, "an error handler and its RESUME belong in the main program")
	}
	if in.Op.IsResume() && c.isStrict() {
		c.dropIdleHandler()
	}
	comesBack := in.Op == ir.Gosub || in.Op == ir.OnError || in.Op == ir.SkipErrors
	if c.unit != nil && !comesBack {
		c.unit.Jumps = true
	}
	c.emit(in)
}

// takeDefaultsFrom honours a DEFINT that stands later in the text but runs now:
// old listings often jump to their setting up, which is at the end.
func (c *Checker) takeDefaultsFrom(label syntax.Label) {
	b := c.body
	if !c.has(dialect.LateDefs) || !b.retypes || c.unit != nil {
		return
	}
	isSureJumpForward := b.conditional == 0 && label.Number > c.line.Number
	if !isSureJumpForward {
		return
	}

	// Read on from the target until the setting up seems to be over.
	const farthest = 200 // steps
	start, _ := slices.BinarySearchFunc(b.steps, label.Number, func(s step, number int) int {
		return s.line.Number - number
	})
	for _, s := range b.steps[start:min(start+farthest, len(b.steps))] {
		switch stmt := s.stmt.(type) {
		case *syntax.DefType:
			c.letters.set(stmt)
		case *syntax.Jump:
			if stmt.Word == "GOTO" || stmt.Word == "RETURN" {
				return
			}
		case *syntax.If, *syntax.For, *syntax.Assign:
			return
		}
	}
}

func (c *Checker) restore(label *syntax.Label) {
	index := 0
	if label != nil {
		found, exists := c.dataAt[keyOf(*label)]
		if !exists {
			panic(c.missing(*label))
		}
		index = found
	}
	c.runRoutine(builtin.Restore, c.integer(int64(index)))
}

// on emits ON ... GOTO or ON ... GOSUB. If the list ends in a syntax error, broken is that error, which is raised
// only when no line is chosen.
func (c *Checker) on(stmt *syntax.On, broken *syntax.Bad) {
	index := c.valueAs(stmt.Index, c.dialect.Integer)
	var targets []*ir.Label
	for _, label := range stmt.Targets {
		targets = append(targets, c.destination(label))
	}
	choose := c.emitOp(ir.Switch, index)
	choose.Targets = slices.Clone(targets)
	done := c.label()

	// The switch falls through if the number is not in the list. That is an error only if it is out of range too.
	outside := &test{cmp: ir.Less, x: index, y: c.integer(0)}
	hint := "the number must not be negative"
	if c.dialect.Integer == dialect.Short {
		outside = orTest(outside, &test{cmp: ir.Greater, x: index, y: c.integer(255)})
		hint = "the number must be from 0 to 255"
	}
	missed := c.label()
	c.branchOn(outside, false, missed)
	c.emitFail(c.errorAt(stmt.Index, diag.IllegalCall, hint))

	// A switch can only jump, so for GOSUB it jumps to a stub that makes the call.
	for i, target := range targets {
		if stmt.Gosub && c.findLabel(stmt.Targets[i]) != nil {
			choose.Targets[i] = c.label()
			c.placeLabel(choose.Targets[i])
			c.emit(&ir.Instr{Op: ir.Gosub, Target: target})
			c.jump(done)
		}
	}

	c.placeLabel(missed)
	if broken != nil {
		c.emitFail(c.errorAt(broken, broken.Err.Kind, broken.Err.Hint))
	}
	c.placeLabel(done)
}

func (c *Checker) chain(stmt *syntax.Chain) {
	if stmt.Common && c.badCommon != nil {
		c.emitFail(c.badCommon)
	}
	args := c.inOrder(2, func(i int) *ir.Var {
		if i == 0 {
			return c.valueAs(stmt.File, dialect.String)
		}
		if stmt.Line != nil {
			return c.valueAs(stmt.Line, dialect.Whole)
		}
		return c.integer(optional.Omitted)
	})
	in := c.emitOp(ir.Chain, args...)
	in.Link = &ir.Link{
		Common:    stmt.Common,
		KeepFiles: stmt.KeepFiles,
		All:       stmt.All,
		Merge:     stmt.Merge,
		Delete:    stmt.Delete,
	}
}
