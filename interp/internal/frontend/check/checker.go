// Package check settles names and types, and turns lines of tree into IR.
//
// It first outlines the text into bodies (the main program and each procedure)
// and then emits each body a statement at a time. A fault abandons only its own
// statement, which becomes a Fail instruction, so every fault is reported and
// the IR is always whole. A Checker outlives the check: statements typed at the
// prompt are added to it one by one, and see the program's names.
package check

import (
	"cmp"
	"slices"
	"strconv"
	"testing"
	"time"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/advice"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Problem is a fault in a program.
type Problem struct {
	*diag.Error
	Late bool // the program may run until it reaches the fault
}

// Checker holds what is known about a program.
type Checker struct {
	Program  *ir.Program
	Problems []Problem // of the lines last checked, in order
	// Outdated is set once the program's code uses a variable that has since changed type.
	Outdated bool

	d         *dialect.Dialect
	survey    *Survey
	watching  bool
	options   Options
	main      *body
	globals   scope
	procs     map[string][]*procedure
	records   map[string]*record
	dataAt    map[labelKey]int
	constants map[constantKey]*ir.Var
	integers  map[int64]*ir.Var
	common    []*symbol
	badCommon *diag.Error // which only CHAIN reads
	letters   letters
	base      int64
	baseSet   *ir.Var           // one more than the base that the run has chosen, or 0
	dynamic   bool              // $DYNAMIC is in force
	typed     [][]syntax.Placed // what was typed at the prompt and defined something

	// The statement in hand.
	body       *body
	unit       *Unit // nil unless it was typed at the prompt
	line       *syntax.Placed
	span       diag.Span
	only       ir.Condition
	calls      int
	floored    syntax.Expr // the argument of the innermost INT or FIX
	mismatches []*ir.Instr
}

// Options are what a run asks of its code.
type Options struct {
	Deadline       time.Time // if there is one, Program raises an error after it
	Debug          bool      // nothing is optimised that a debugger could notice
	MBF            bool      // MKS$, CVS and their kin use Microsoft's binary format
	Base           int64     // of arrays, until OPTION BASE says otherwise
	Paced          bool      // a person may want the run slowed down
	Vet            bool      // report the calls whose constants are sure to be refused
	AllowShell     bool      // SHELL is not among them
	WatchDivisions bool      // mark each / that may drop a remainder where the dialect could have kept it
}

// Program checks a whole program. Survey must have seen its lines.
func Program(lines []syntax.Placed, d *dialect.Dialect, survey *Survey, options Options) *Checker {
	c := &Checker{
		Program: &ir.Program{Style: d.Style, Phrasing: phrasing(lines, d), Debug: options.Debug, RawFloats: d.Has(dialect.NoFloatErrors)},
		d:       d, survey: survey, options: options, base: options.Base, watching: options.WatchDivisions && d.Has(dialect.InferDecimals), globals: scope{},
		procs: map[string][]*procedure{}, records: map[string]*record{},
		dataAt: map[labelKey]int{}, constants: map[constantKey]*ir.Var{}, integers: map[int64]*ir.Var{},
	}
	c.main, c.Program.Global = newBody(c.globals), c.global
	c.Program.Main = c.main.Proc
	procs := c.outline(lines, c.main)
	c.emitAll(c.main, procs, ir.EndOfText)
	c.sortProblems(lines)
	c.verifyInTests()
	c.options.Deadline = time.Time{}
	return c
}

// verifyInTests runs the IR's verifier on every program that any test compiles. A user's run is spared the time.
func (c *Checker) verifyInTests() {
	if !testing.Testing() || c.Fatal() != nil {
		return
	}
	if err := c.Program.Verify(); err != nil {
		panic("the IR is malformed: " + err.Error())
	}
}

func phrasing(lines []syntax.Placed, d *dialect.Dialect) ir.Phrasing {
	p := ir.Phrasing{Builtins: d.Reserved(dialect.Function), Strings: d.Suffixes != nil}
	p.Foreign = func(name string, hasBrackets bool) string { return advice.ForName(name, hasBrackets, d) }
	_, p.Shares = d.Words["SHARED"]
	if d.Grammar != dialect.Microsoft {
		p.Let = d.Spelled("LET") + " "
	}
	if len(lines) > 0 && lines[0].Number > d.MinLine {
		p.EarlyLine = strconv.Itoa(max(lines[0].Number/2, d.MinLine)) + " "
	}
	return p
}

func (c *Checker) emitAll(top *body, procs []*procedure, ending ir.Op) {
	c.emitBody(top, ending)
	code := []*ir.Proc{top.Proc}
	afterwards := c.letters
	for _, p := range procs {
		c.emitProcedure(p)
		code = append(code, p.Proc)
	}
	c.letters = afterwards
	c.Program.Procs = append(c.Program.Procs, code[1:]...)
	c.Program.Finish(code)
	for _, in := range c.mismatches {
		if in.Only.Param.Written {
			c.Problems = append(c.Problems, Problem{Error: in.Err})
		}
	}
	c.mismatches = nil
}

func (c *Checker) sortProblems(lines []syntax.Placed) {
	if len(c.Problems) < 2 {
		return
	}
	order := map[*diag.Line]int{}
	for i, line := range lines {
		order[line.Origin] = i
	}
	slices.SortStableFunc(c.Problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(order[a.Pos.Line], order[b.Pos.Line]), cmp.Compare(a.Pos.Start, b.Pos.Start))
	})
	c.Problems = slices.CompactFunc(c.Problems, func(a, b Problem) bool { return *a.Error == *b.Error })
}

// Fatal returns the first problem that keeps the lines last checked from running, or nil.
func (c *Checker) Fatal() *diag.Error {
	for _, problem := range c.Problems {
		if !problem.Late {
			return problem.Error
		}
	}
	return nil
}

// Base returns the lowest subscript that OPTION BASE has chosen.
func (c *Checker) Base() int64 { return c.base }

// Entry returns the label of a numbered line in the main program, or nil.
func (c *Checker) Entry(number int) *ir.Label { return c.main.labels[labelKey{number: number}] }

func (c *Checker) has(f dialect.Feature) bool { return c.d.Has(f) }

func (c *Checker) pos(span diag.Span) diag.Pos {
	if c.line == nil {
		return diag.Pos{}
	}
	return diag.Pos{Line: c.line.Origin, Span: span}
}

func (c *Checker) errorAt(at syntax.Node, kind diag.Kind, hint string) *diag.Error {
	return &diag.Error{Kind: kind, Pos: c.pos(at.Where()), Hint: hint}
}

// fail abandons the statement.
func (c *Checker) fail(at syntax.Node, kind diag.Kind, hint string) { panic(c.errorAt(at, kind, hint)) }

func (c *Checker) report(err *diag.Error) {
	late := c.has(dialect.LateErrors) || err.Kind == diag.UndefinedLine || err.Kind == diag.Unsupported
	c.Problems = append(c.Problems, Problem{err, late})
}

// guarded runs work, and reports the fault that abandons it.
func (c *Checker) guarded(work func()) *diag.Error {
	err := diag.Catch(work)
	if err != nil {
		if err.Pos.Line == nil {
			err.Pos = c.pos(c.span)
		}
		c.only = ir.Condition{}
		c.report(err)
	}
	return err
}
