package check

import (
	"fmt"
	"math"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/random"
)

// maxCode bounds the instructions in one body, since a few statements expand without a bound of their own.
const maxCode = 4_000_000

// statement emits one statement. If it has a fault, its code ends in an instruction that raises that.
func (c *Checker) statement(stmt syntax.Stmt) {
	b := c.body
	outerFollowing := b.following // not nil within a one-line IF of a program that traps errors
	c.span = stmt.Where()
	b.tempsTaken = [typeCount]int{}

	if c.options.Paced {
		c.append(&ir.Instr{Op: ir.Tick})
	}
	if c.Program.Traps {
		b.following = c.label()
		c.markStatement()
	}

	if err := c.guarded(func() { c.dispatch(stmt) }); err != nil {
		c.emitFail(err)
	}
	if b.following != nil {
		c.placeLabel(b.following)
	}
	b.following = outerFollowing
}

// dispatch emits the code for each type of statement.
func (c *Checker) dispatch(stmt syntax.Stmt) {
	if len(c.body.Code) > maxCode {
		hint := fmt.Sprintf("the limit is %d operations in the main program or a procedure", maxCode)
		c.fail(stmt, diag.TooComplex, hint)
	}
	c.guardSelect(stmt)
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		c.assign(stmt)
	case *syntax.Overwrite:
		c.overwrite(stmt)
	case *syntax.Swap:
		c.swap(stmt)
	case *syntax.If:
		c.oneLineIf(stmt)
	case *syntax.Clause:
		c.clause(stmt)
	case *syntax.For:
		c.forLoop(stmt)
	case *syntax.Next:
		c.next(stmt)
	case *syntax.Case:
		c.caseArm(stmt)
	case *syntax.Jump:
		c.jumpStatement(stmt)
	case *syntax.On:
		c.on(stmt, nil)
	case *syntax.Place:
		if c.body.conditional > 0 {
			c.fail(stmt, diag.Syntax, "a label cannot stand within a one-line IF")
		}
		c.placeLabel(c.body.labels[keyOf(stmt.Label)])
	case *syntax.Result:
		c.leave(stmt)
	case *syntax.Call:
		c.callStatement(stmt)
	case *syntax.Chain:
		c.chain(stmt)
	case *syntax.Print:
		c.print(stmt)
	case *syntax.Input:
		c.input(stmt)
	case *syntax.Field:
		c.field(stmt)
	case *syntax.Transfer:
		c.transfer(stmt)
	case *syntax.Command:
		c.command(stmt)
	case *syntax.Unsupported:
		c.refuse(stmt)
	case *syntax.Bad:
		c.bad(stmt)
	default:
		c.declaration(stmt)
	}
}

// clause emits a statement that is a keyword with at most one value.
func (c *Checker) clause(stmt *syntax.Clause) {
	switch stmt.Word {
	case "END":
		c.emitOp(ir.End)
	case "STOP":
		c.emitOp(ir.Stop)
	case "TRON", "TROFF":
		c.emitOp(ir.Trace, c.flag(stmt.Word == "TRON"))
	case "CLEAR":
		c.clear(stmt)
	case "ERROR":
		c.runRoutine(builtin.Raise, c.valueAs(stmt.Value, dialect.Whole))
	case "RANDOMIZE":
		c.randomize(stmt)
	case "VALUE":
		c.expression(stmt.Value)
	case "BEGIN": // it only marks where the main program starts
	case "$DYNAMIC", "$STATIC":
		c.dynamic = stmt.Word == "$DYNAMIC"
	default:
		c.blockClause(stmt)
	}
}

func (c *Checker) clear(at syntax.Node) {
	if c.body.procedure != nil {
		// QBasic starts such a program, and refuses the statement only if it is reached.
		err := c.errorAt(at, diag.IllegalCall, "this cannot be used within a procedure")
		c.Problems = append(c.Problems, Problem{Error: err, Late: true})
		c.emitFail(err)
		return
	}
	if c.unit != nil {
		c.unit.Jumps = true
	}
	c.emitOp(ir.Clear)
}

func (c *Checker) assign(stmt *syntax.Assign) {
	if c.has(dialect.SizedStrings) {
		c.assignOrSplice(stmt)
		return
	}
	p := c.target(stmt.Target)
	at := c.here()
	if p.record != nil {
		from := c.wholeRecord(stmt.Value, p.record)
		c.copyRecord(c.pinPlace(at, p), from)
		return
	}

	v := c.expression(stmt.Value)
	name := stmt.Target.Name
	lacksDollar := name.Suffix == 0 && p.sym.key.suffix != anySuffix
	if isText(v.kind) && !isText(p.kind) && lacksDollar {
		hint := "expected a number, and this is a string; a name that holds text ends in $, as in " + name.Text + "$"
		c.fail(stmt.Value, diag.TypeMismatch, hint)
	}
	c.store(c.pinPlace(at, p), v, stmt.Value)
}

// assignOrSplice is assignment where LET defines a name and A$(n) is a position in a string.
func (c *Checker) assignOrSplice(stmt *syntax.Assign) {
	ref := stmt.Target
	if ref.IsCall || len(ref.Args) > 1 || isEmptyCall(ref) {
		c.fail(ref, diag.Syntax, "only a name, or a position in a string such as A$(2), can be assigned")
	}
	if !ref.Parens {
		// The value comes first: in LET a = a + 1, the a on the right may still be the global.
		v := c.expression(stmt.Value)
		if stmt.Defines {
			c.ownName(ref.Name, 0)
		}
		c.store(c.target(ref), v, stmt.Value)
		return
	}

	args := c.arguments([]syntax.Expr{ref.Args[0], stmt.Value})
	at := c.convert(args[0], dialect.Whole, ref.Args[0])
	part := c.convert(args[1], dialect.String, stmt.Value)
	p := c.variable(ref.Name, false).place(ref.Name.Span)
	spliced := c.evalRoutine(builtin.Splice, ir.String, c.fetch(p), at, part)
	c.store(p, value{Var: spliced, kind: dialect.String}, stmt.Value)
}

func (c *Checker) textTarget(ref *syntax.Ref) place {
	p := c.scalar(c.target(ref))
	if !isText(p.kind) {
		c.fail(ref, diag.TypeMismatch, "expected a string variable")
	}
	return p
}

// overwrite emits LSET, RSET or an assignment to MID$, which change a string but not its length.
func (c *Checker) overwrite(stmt *syntax.Overwrite) {
	p := c.withStableIndex(c.target(stmt.Target))
	if p.record != nil && stmt.Word == "LSET" {
		c.overlay(p, stmt.Value)
		return
	}
	if !isText(c.scalar(p).kind) {
		c.fail(stmt.Target, diag.TypeMismatch, "expected a string variable")
	}

	args := c.arguments([]syntax.Expr{stmt.Start, stmt.Length, stmt.Value})
	startArg, lengthArg, valueArg := args[0], args[1], args[2]
	part := c.convert(valueArg, dialect.String, stmt.Value)
	old := c.fetch(p)
	if p.length > 0 {
		old = c.evalRoutine(builtin.Fixed, ir.String, old, c.integer(p.length))
	}
	switch stmt.Word {
	case "LSET":
		c.put(p, c.evalRoutine(builtin.SetLeft, ir.String, old, part))
	case "RSET":
		c.put(p, c.evalRoutine(builtin.SetRight, ir.String, old, part))
	default:
		length := c.integer(math.MaxInt32)
		if stmt.Length != nil {
			length = c.convert(lengthArg, dialect.Whole, stmt.Length)
		}
		start := c.convert(startArg, dialect.Whole, stmt.Start)
		c.put(p, c.evalRoutine(builtin.Overwrite, ir.String, old, start, length, part))
	}
}

func (c *Checker) swap(stmt *syntax.Swap) {
	x := c.target(stmt.X)
	at := c.here()
	y := c.target(stmt.Y)
	x = c.pinPlace(at, x)
	// One may be the other's subscript, as in SWAP i, a(i).
	if len(x.index) == 0 || len(y.index) == 0 || x.record != nil {
		x = c.withStableIndex(x)
		y = c.withStableIndex(y)
	}
	numbersClash := irType(x.kind) != irType(y.kind) && !c.has(dialect.MixesNumbers)
	if x.record != y.record || numbersClash {
		c.fail(stmt, diag.TypeMismatch, "SWAP needs two variables of one type")
	}

	others := c.parts(y)
	for i, one := range c.parts(x) {
		other := others[i].place
		first := c.load(one.place)
		second := c.load(other)
		first.Var = c.snapshot(first.Var)
		c.store(one.place, second, stmt.Y)
		c.store(other, first, stmt.X)
	}
}

func (c *Checker) randomize(stmt *syntax.Clause) {
	// TIMER would be a worse seed than the one that the run began with: in a loop, it gives the same number again.
	seededBy, isFunction := unbracketed(stmt.Value).(*syntax.Builtin)
	wantsAnySeed := stmt.Value == nil || (isFunction && seededBy.Name == "TIMER")
	if c.dialect.Style.FreshRandom && wantsAnySeed {
		c.runRoutine(builtin.RandomizeAfresh)
		return
	}

	var seed value
	if stmt.Value != nil {
		seed = c.expression(stmt.Value)
	} else {
		prompt := "Random-number seed (-32768 to 32767)? "
		if c.dialect.Style.Random == random.GWRandom {
			prompt = "Random number seed (-32768 to 32767)? "
		}
		c.runRoutine(builtin.Ask, c.text(prompt), c.text(string(console.WantShort)), c.flag(false), c.text(""))
		seed = c.parsed(c.evalRoutine(builtin.Answer, ir.String), dialect.Short)
		seed = value{Var: c.convert(seed, dialect.Short, stmt), kind: dialect.Short}
	}

	// The routine gets the seed as a float, and so is also told how many bytes its own type has.
	x := c.float(seed, stmt)
	c.runRoutine(builtin.Randomize, x, c.integer(int64(irType(seed.kind).Bits()/8)))
}
