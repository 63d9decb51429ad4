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

// findLabel returns the line that a jump from the body in hand names, or nil.
func (c *Checker) findLabel(label syntax.Label) *ir.Label {
	key := keyOf(label)
	switch found := c.body.labels[key]; {
	case found != nil:
		return found
	case c.body.procedure != nil:
		return c.body.procedure.labels[key]
	}
	return c.main.labels[key]
}

func isGap(label syntax.Label) bool { return label.Number == diag.NoNumber && label.Key == "" }

func (c *Checker) missing(label syntax.Label) *diag.Error {
	if isGap(label) {
		return c.errorAt(label, diag.Syntax, "the list has no line in this place")
	}
	key := keyOf(label)
	hint := "there is no line " + key.String()
	if _, exists := c.dataAt[key]; exists {
		hint = "a jump cannot enter or leave a procedure"
	} else if key.name != "" {
		var names []string
		for other := range c.body.labels {
			names = append(names, other.name)
		}
		typed := c.line.Text[label.Start:label.End]
		hint = withSuggestion("there is no label "+typed, typed, names)
	}
	return c.errorAt(label, diag.UndefinedLine, hint)
}

// destination is findLabel for a jump that fails only if it is taken.
func (c *Checker) destination(label syntax.Label) *ir.Label {
	if found := c.findLabel(label); found != nil {
		return found
	}
	err, nowhere := c.missing(label), c.label()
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
	case "GOTO", "GOSUB":
		in.Op, in.Target = ir.Jump, c.destination(*stmt.Target)
		if stmt.Word == "GOSUB" {
			in.Op, c.body.hasGosub = ir.Gosub, true
		}
		c.takeDefaultsFrom(*stmt.Target)
	case "RETURN":
		if in.Op = ir.Return; stmt.Target != nil {
			in.Op, in.Target = ir.ReturnTo, c.destination(*stmt.Target)
		}
	case "RESTORE":
		c.restore(stmt.Target)
		return
	case "ON ERROR":
		if in.Op = ir.OnError; stmt.Target != nil {
			in.Target = c.inMain(*stmt.Target)
		}
	case "ON ERROR RESUME NEXT":
		in.Op = ir.SkipErrors
	case "RESUME NEXT":
		in.Op = ir.ResumeNext
	case "RESUME":
		if in.Op = ir.Resume; stmt.Target != nil {
			in.Op, in.Target = ir.ResumeAt, c.inMain(*stmt.Target)
		}
	case "RUN":
		if in.Op, in.Target = ir.Jump, c.main.start; stmt.Target != nil {
			in.Target = c.inMain(*stmt.Target)
		}
		if c.body.procedure != nil {
			c.fail(stmt, diag.Unsupported, "RUN cannot restart the program from within a procedure")
		}
		c.do(ir.Clear)
	}
	if in.Op.IsResume() && c.body.procedure != nil && c.unit == nil {
		c.fail(stmt, diag.ResumeWithoutError, "an error handler and its RESUME belong in the main program")
	}
	if in.Op.IsResume() && c.isExacting() {
		c.dropIdleHandler()
	}
	if c.unit != nil && in.Op != ir.Gosub && in.Op != ir.OnError && in.Op != ir.SkipErrors {
		c.unit.Jumps = true
	}
	c.emit(in)
}

// takeDefaultsFrom honours a DEFINT that stands later in the text but runs now:
// old listings often jump to their setting up, which is at the end.
func (c *Checker) takeDefaultsFrom(label syntax.Label) {
	b := c.body
	if !c.has(dialect.LateDefs) || !b.retypes || b.conditional > 0 || label.Number <= c.line.Number || c.unit != nil {
		return
	}
	const farthest = 200
	start, _ := slices.BinarySearchFunc(b.steps, label.Number, func(s step, number int) int { return s.line.Number - number })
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
	index, exists := 0, true
	if label != nil {
		index, exists = c.dataAt[keyOf(*label)]
	}
	if !exists {
		panic(c.missing(*label))
	}
	c.run(builtin.Restore, c.integer(int64(index)))
}

// on is given the fault, if its list ends in one.
func (c *Checker) on(stmt *syntax.On, broken *syntax.Bad) {
	index := c.as(stmt.Index, c.d.Integer)
	var targets []*ir.Label
	for _, label := range stmt.Targets {
		targets = append(targets, c.destination(label))
	}
	choose, done := c.do(ir.Switch, index), c.label()
	choose.Targets = slices.Clone(targets)
	outside, wrong := &test{cmp: ir.Less, x: index, y: c.integer(0)}, "the number must not be negative"
	if c.d.Integer == dialect.Short {
		outside = &test{left: outside, right: &test{cmp: ir.Greater, x: index, y: c.integer(255)}}
		wrong = "the number must be from 0 to 255"
	}
	missed := c.label()
	c.branchOn(outside, false, missed)
	c.emitFail(c.errorAt(stmt.Index, diag.IllegalCall, wrong))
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
			return c.as(stmt.File, dialect.String)
		} else if stmt.Line != nil {
			return c.as(stmt.Line, dialect.Whole)
		}
		return c.integer(optional.Omitted)
	})
	c.do(ir.Chain, args...).Link = &ir.Link{Common: stmt.Common, KeepFiles: stmt.KeepFiles, All: stmt.All, Merge: stmt.Merge, Delete: stmt.Delete}
}
