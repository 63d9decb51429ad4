package check

import (
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/style"
)

// wants gives the code that tells an input routine which kind of answer to accept.
var wants = map[dialect.Type]rune{
	dialect.Boolean:  console.WantTruth,
	dialect.Short:    console.WantShort,
	dialect.Long:     console.WantLong,
	dialect.Unsigned: console.WantUnsigned,
	dialect.Whole:    console.WantWhole,
	dialect.Single:   console.WantSingle,
	dialect.Double:   console.WantDouble,
	dialect.String:   console.WantText,
	dialect.Char:     console.WantText,
}

// parsed turns text that has been read for a variable into a value.
func (c *Checker) parsed(s *ir.Var, kind dialect.Type) value {
	switch {
	case isText(kind):
		return value{Var: s, kind: dialect.String}
	case kind == dialect.Whole:
		return value{Var: c.evalRoutine(builtin.WholeValue, ir.Int64, s), kind: kind}
	}
	return value{Var: c.evalRoutine(builtin.Val, ir.Double, s), kind: dialect.Double}
}

// input emits INPUT, LINE INPUT and READ.
func (c *Checker) input(stmt *syntax.Input) {
	for _, ref := range stmt.Targets {
		if stmt.Source == syntax.Answers {
			c.ownName(ref.Name, 0)
		}
	}

	asksUser := stmt.Source == syntax.Answers && stmt.File == nil
	if asksUser && stmt.Targets == nil { // it only waits for a line
		c.evalRoutine(builtin.AskLine, ir.String, c.prompt(stmt), c.flag(stmt.SameLine))
		return
	}
	if asksUser {
		c.askFor(stmt, stmt.Targets)
		return
	}

	file := c.channel(stmt.File)
	for i, ref := range stmt.Targets {
		c.span = ref.Span
		p := c.scalar(c.target(ref))
		want := c.integer(int64(wants[p.kind]))
		var s *ir.Var
		switch {
		case stmt.Source == syntax.Words:
			c.readWord(p)
			continue
		case stmt.Source == syntax.DataList:
			s = c.evalRoutine(builtin.ReadDatum, ir.String, want)
		case stmt.Source == syntax.Answers:
			s = c.evalRoutine(builtin.FileItem, ir.String, file, want)
			// The remaining cases read a whole line.
		case !isText(p.kind) && c.dialect.Style.Answers == style.Spread:
			c.askFor(stmt, stmt.Targets[i:i+1])
			continue
		case !isText(p.kind):
			c.fail(ref, diag.TypeMismatch, "a whole line needs a string variable")
		case stmt.File != nil:
			s = c.evalRoutine(builtin.FileLine, ir.String, file)
		default:
			s = c.evalRoutine(builtin.AskLine, ir.String, c.prompt(stmt), c.flag(stmt.SameLine))
		}
		c.store(p, c.parsed(s, p.kind), ref)
	}
}

func (c *Checker) prompt(stmt *syntax.Input) *ir.Var {
	switch {
	case stmt.Prompt != nil && stmt.Question:
		return c.text(stmt.Prompt.Value + "? ")
	case stmt.Prompt != nil:
		return c.text(stmt.Prompt.Value)
	case stmt.Question:
		return c.text(c.dialect.BarePrompt)
	}
	return c.text("")
}

// askFor emits an INPUT from the user.
// It takes every answer before it works out any subscript, which may use an earlier answer or even ask again.
func (c *Checker) askFor(stmt *syntax.Input, targets []*syntax.Ref) {
	var names []string
	for _, ref := range targets {
		names = append(names, ref.Name.Spelling())
	}
	// Ask needs the kinds of the targets, which are known only once they have been located. They are filled in below.
	const kindsArg = 1
	args := []*ir.Var{c.prompt(stmt), c.text(""), c.flag(stmt.SameLine), c.text(strings.Join(names, ","))}
	ask := c.emit(&ir.Instr{Op: ir.Routine, Routine: builtin.Ask, Args: args})
	answers := make([]*ir.Var, len(targets))
	for i := range answers {
		answers[i] = c.temp(ir.String)
		c.emit(&ir.Instr{Op: ir.Routine, Routine: builtin.Answer, Type: ir.String, Dst: answers[i]})
	}

	// This is deferred because a target may have a fault, and Ask must have a kind for every answer even then.
	var wanted []rune
	defer func() {
		for len(wanted) < len(targets) {
			wanted = append(wanted, console.WantText)
		}
		ask.Args[kindsArg] = c.text(string(wanted))
	}()
	for i, ref := range targets {
		p := c.scalar(c.target(ref))
		wanted = append(wanted, wants[p.kind])
		c.store(p, c.parsed(answers[i], p.kind), ref)
	}
}

// readWord reads a number into p, and sets the variable eof to 1 if the input has ended.
func (c *Checker) readWord(p place) {
	c.put(p, c.evalRoutine(builtin.ReadWord, ir.Double))
	more := c.label()
	c.branch(value{Var: c.evalRoutine(builtin.WordsEnded, ir.Int16)}, false, more)
	eof := c.variable(syntax.Name{Text: "eof", Key: "eof"}, false)
	c.put(eof.place(p.Span), c.double(1))
	c.placeLabel(more)
}
