package cgen

import (
	"strconv"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// instruction appends the C for one instruction.
func (f *function) instruction(in *ir.Instr) {
	switch {
	case in.Op.IsPure():
		f.pure(in)
	case in.Op.IsOnArray():
		f.onArray(in)
	case in.Op.IsTransfer():
		f.transfer(in)
	case in.Op.IsLooseLoop():
		f.looseLoop(in)
	case in.Op == ir.OnError, in.Op == ir.SkipErrors, in.Op.IsResume():
		f.onError(in)
	case in.Op.IsMarker():
		f.mark(in)
	default:
		f.other(in)
	}
}

// fail returns a C statement that raises an error at an instruction's site.
func (f *function) fail(in *ir.Instr, kind diag.Kind, hint string) string {
	return call("fail_at", f.at(in), kindName(kind), quote(diag.Printable(hint))) + ";"
}

func (f *function) other(in *ir.Instr) {
	switch in.Op {
	case ir.Routine:
		if !builtin.Of(in).Has(builtin.SkippedInC) {
			f.routine(in)
		}
	case ir.Fetch:
		f.setResult(in, owned(in.Type, "*"+f.value(in.Args[0])))
	case ir.Assign:
		if in.Type == ir.String {
			f.add("store_text(%s, %s);", f.values(in.Args)...)
		} else {
			f.add("*%s = %s;", f.values(in.Args)...)
		}
	case ir.Require:
		v := in.Args[0]
		hint := f.program.UnsetHint(v, in.Pos, f.Proc)
		f.add("if (!%s) %s", f.storage(v, "has_"), f.fail(in, diag.UndefinedVariable, hint))
	case ir.Define:
		if f.usage[in.Args[0]].required {
			f.add("%s = true;", f.storage(in.Args[0], "has_"))
		}
	case ir.Fail:
		f.add("%s", f.fail(in, in.Err.Kind, in.Err.Hint))
	case ir.Clear:
		f.clear(in)
	case ir.Trace:
		f.add("tracing = %s;", f.value(in.Args[0]))
	case ir.Stop:
		f.add("stop(%s);", f.at(in))
	default:
		if in.Op == ir.EndOfText && f.program.Traps {
			f.add("if (trap.active) %s", f.fail(in, diag.NoResume, "the program ended within its error handler"))
		}
		f.add("end_program(%s);", f.at(in))
	}
}

func (f *function) mark(in *ir.Instr) {
	switch in.Op {
	case ir.Mark:
		f.place(in.Target)
		if f.handlers[in.Target] != 0 {
			f.entries = append(f.entries, entry{f.handlers[in.Target], in.Target})
		}
	case ir.Stmt:
		start := &ir.Label{}
		f.place(start)
		// The two points are numbered one after the other, which RESUME NEXT relies on.
		f.statement = statement{f.pointAt(start), in.Args[0].Value.Int}
		f.pointAt(in.Target)
	case ir.Line:
		f.add("%s", comment(in.Pos.Line.Text))
		if f.traces {
			f.add("trace_line(%s, %s);", quote(in.Pos.Line.TraceMark()), f.at(in))
		}
	}
}

var comparisons = [...]string{
	ir.Equal:          " == ",
	ir.NotEqual:       " != ",
	ir.Less:           " < ",
	ir.GreaterOrEqual: " >= ",
	ir.Greater:        " > ",
	ir.LessOrEqual:    " <= ",
}

func (f *function) transfer(in *ir.Instr) {
	switch in.Op {
	case ir.Jump:
		f.add("%s", f.goTo(in.Target))
	case ir.Branch:
		f.add("if (%s) %s", f.condition(in), f.goTo(in.Target))
	case ir.Switch:
		f.add("switch (%s) {", f.value(in.Args[0]))
		for i, target := range in.Targets {
			f.add("  case %s: %s", number(i+1), f.goTo(target))
		}
		f.add("  default: break;\n  }")
	case ir.ForStep:
		f.step(in, f.value(in.Args[1]), f.value(in.Args[2]), f.at(in), in.Target)
	case ir.Gosub:
		back := &ir.Label{}
		f.add("push_gosub(%s, %s);", number(f.pointAt(back)), f.at(in))
		f.add("%s", f.goTo(in.Target))
		f.place(back)
	case ir.Return, ir.ReturnTo:
		f.fromGosub(in)
	case ir.Call:
		f.call(in)
	case ir.Leave:
		f.add("%s", f.goTo(f.exit))
	}
}

func (f *function) condition(in *ir.Instr) string {
	x, y := f.value(in.Args[0]), f.value(in.Args[1])
	switch {
	case in.Type == ir.String:
		x = call("compare", x, y)
		y = "0"
	case x == y && in.Type.IsInt(): // which a compiler would warn of
		x = "(void)" + x + ", 0"
		y = "0"
	}
	return x + comparisons[in.Cmp] + y
}

// step advances the counter of a loop, and goes to its body unless the loop is over.
func (f *function) step(loop *ir.Instr, limit, by, site string, body *ir.Label) {
	counter := f.value(loop.Args[0])
	sum := call(rangeChecks[loop.Type], counter+" + "+by, site)
	if loop.Type == ir.Int64 {
		sum = call("add64", counter, by, site)
	}

	f.add("%s = %s;", counter, sum)

	// Which way to compare depends on the step's sign. If that is known now, the C need not test it.
	test := by + " < 0 ? " + counter + " >= " + limit + " : " + counter + " <= " + limit
	if step := loop.Args[2]; step.Class == ir.Const && (step.Value.Int < 0 || step.Value.Float < 0) {
		test = counter + " >= " + limit
	} else if step.Class == ir.Const {
		test = counter + " <= " + limit
	}

	f.add("if (%s) %s", test, f.goTo(body))
}

func (f *function) fromGosub(in *ir.Instr) {
	switch {
	case !f.usesStack: // no GOSUB can be open
	case in.Op == ir.ReturnTo:
		f.add("if (pop_gosub()) %s", f.goTo(in.Target))
	default:
		f.add("if ((point = pop_gosub())) %s", f.goTo(f.dispatch))
	}
	if in.Op == ir.Return && in.Target != nil {
		f.add("%s", f.goTo(in.Target))
	} else {
		f.add("%s", f.fail(in, diag.ReturnWithoutGosub, ir.NoGosubHint))
	}
}

func (f *function) call(in *ir.Instr) {
	// Each call is told how deep it is, so that returning has no count to undo.
	depth := "depth"
	if f.isMain {
		depth = "0"
	} else if f.framed {
		depth = "own->depth"
	}

	args := []string{call("deeper", depth, f.at(in))}
	for i, param := range in.Proc.Params {
		if param.Ref || param.Array != nil {
			args = append(args, f.address(in.Args[i]))
		} else {
			args = append(args, f.value(in.Args[i]))
		}
	}
	if in.Proc.Transparent && !f.Transparent {
		f.add("called_at = %s;", f.at(in))
	}
	if result := call(f.procedure(in.Proc), args...); in.Dst != nil {
		f.setResult(in, result)
	} else {
		f.add("%s;", result)
	}
}

// looseLoop steps a loop beside its FOR, which alone knows the counter's type.
func (f *function) looseLoop(in *ir.Instr) {
	counter := "0"
	if len(in.Args) > 0 {
		if f.counterIDs[in.Args[0]] == 0 {
			f.counterIDs[in.Args[0]] = len(f.counterIDs) + 1
		}
		counter = number(f.counterIDs[in.Args[0]])
	}

	onward := &ir.Label{}
	switch in.Op {
	case ir.LoopDrop:
		f.add("drop_loop(%s);", counter)
	case ir.LoopNext:
		f.add("point = next_turn(%s, %s, %s);", counter, number(f.pointAt(onward)), f.at(in))
		f.add("%s", f.goTo(f.dispatch))
	case ir.LoopPush:
		turn := &ir.Label{}
		cast := "(" + variableTypes[in.Type] + ")"
		point := number(f.pointAt(turn))
		limit := f.value(in.Args[1])
		step := f.value(in.Args[2])
		f.add("push_loop((Entry){%s, %s, %s, %s}, %s);", point, counter, limit, step, f.at(in))
		f.add("%s", f.goTo(onward))

		// A NEXT comes here. If the loop is over, it is popped, and control goes back to just after that NEXT.
		f.place(turn)
		f.step(in, cast+"LOOP.limit", cast+"LOOP.step", "here", onward)
		f.add("stack_height--, point = after_next;")
		f.add("%s", f.goTo(f.dispatch))
	}

	f.place(onward)
}

// onError returns from the function to resume, since a handler is called on top of what failed.
func (f *function) onError(in *ir.Instr) {
	switch in.Op {
	case ir.OnError, ir.SkipErrors:
		f.add("on_error(%s, %s);", number(f.handlers[in.Target]), strconv.FormatBool(in.Op == ir.SkipErrors))
		return
	case ir.Resume:
		f.add("resume(trap.statement, false, %s);", f.at(in))
	case ir.ResumeNext:
		f.add("resume(trap.statement + 1, false, %s);", f.at(in))
	default:
		f.add("resume(%s, true, %s);", number(f.pointAt(in.Target)), f.at(in))
	}
	f.add("return;")
}

func (f *function) clear(in *ir.Instr) {
	f.add("clear_runtime(%s);", f.at(in))
	for _, v := range f.globals {
		switch {
		case v.Class != ir.Global:
		case v.Array != nil:
			f.add("erase(%s);", f.address(v))
		case v.Type == ir.String:
			f.add("assign(%s, EMPTY);", f.address(v))
		default:
			f.add("%s = %s;", f.storage(v, ""), constant(v))
		}
	}
	if f.program.Traps {
		// CLEAR within a handler must also end the handling, which takes a return from this function.
		onward := &ir.Label{}
		f.add("if (trap.active) {\n    resume(%s, true, 0);\n    return;\n  }", number(f.pointAt(onward)))
		f.place(onward)
	}
}
