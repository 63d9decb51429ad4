// Package check settles names and types, and turns lines of tree into IR.
//
// It first outlines the text into bodies (the main program and each procedure)
// and then emits each body a statement at a time. A fault abandons only its own
// statement, which becomes a Fail instruction, so every fault is reported and
// the IR is always whole. A Checker outlives the check: statements typed at the
// prompt are added to it one by one, and see the program's names.
//
// # Terms
//
// A kind is a type as a dialect sees it, and a shape is a kind or a record. A symbol is what a name stands for,
// and a place is something that can be assigned to. A value is the result of an expression; if it is a comparison,
// it stays a test until something needs it as a number, so that an IF can branch on it directly.
//
// # Where to start
//
// Program drives a check, and Immediate does the same for the prompt. From there, outline.go finds the bodies,
// emit.go walks each one, statement.go dispatches on a statement, and expression.go on an expression.
package check

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"testing"
	"time"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/opt"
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

	dialect  *dialect.Dialect
	survey   *Survey
	options  Options
	budget   budget
	passes   *opt.Optimiser
	watching bool // whether a division that drops its remainder is to be marked

	// What the program declares.
	main      *body
	globals   scope
	procs     map[string][]*procedure // by name; a DEF FN may have several definitions
	records   map[string]*record
	dataAt    map[labelKey]int  // for each line, the index of the first DATA item in or after it
	common    []*symbol         // the COMMON variables, in order
	badCommon *diag.Error       // a fault in a COMMON statement, which only CHAIN raises
	typed     [][]syntax.Placed // what was typed at the prompt and defined something

	// Each constant is made once, so constants can be compared as pointers.
	constants map[constantKey]*ir.Var
	integers  map[int64]*ir.Var

	// The settings that statements change for the text after them.
	letters letters
	base    int64   // the lowest subscript, from OPTION BASE
	baseSet *ir.Var // one more than the base that the run has chosen, or 0
	dynamic bool    // whether $DYNAMIC is in force

	// The statement that is being emitted.
	body       *body
	unit       *Unit // nil unless it was typed at the prompt
	line       *syntax.Placed
	span       diag.Span    // the part of the line that new instructions point at
	only       ir.Condition // put on new instructions; see ifWritten
	calls      int          // how many procedure calls have been emitted; see pin
	floored    syntax.Expr  // the argument of the innermost INT or FIX
	mismatches []*ir.Instr  // Fail instructions that are faults only if a procedure assigns to a parameter
}

// Options are what a run asks of its code.
type Options struct {
	Deadline       time.Time // if there is one, Program gives up after it
	MaxMemory      int64     // the run's limit in bytes, which also bounds the compiled program; 0 if none was given
	Debug          bool      // nothing is optimised that a debugger could notice
	MBF            bool      // MKS$, CVS and their kin use Microsoft's binary format
	Base           int64     // of arrays, until OPTION BASE says otherwise
	Paced          bool      // a person may want the run slowed down
	Vet            bool      // report the calls whose constants are sure to be refused
	AllowShell     bool      // with Vet, do not report SHELL
	WatchDivisions bool      // mark each / that may drop a remainder where the dialect could have kept it
	Listing        io.Writer // gets the IR after each pass, unless it is nil
}

// Program checks a whole program, whose lines the survey must have seen. Its faults are in the result's Problems.
func Program(lines []syntax.Placed, d *dialect.Dialect, survey *Survey, options Options) *Checker {
	c := &Checker{
		Program: &ir.Program{
			Style:     d.Style,
			Phrasing:  phrasing(lines, d),
			Debug:     options.Debug,
			RawFloats: d.Has(dialect.NoFloatErrors),
		},
		dialect:   d,
		survey:    survey,
		options:   options,
		watching:  options.WatchDivisions && d.Has(dialect.InferDecimals),
		globals:   scope{},
		procs:     map[string][]*procedure{},
		records:   map[string]*record{},
		dataAt:    map[labelKey]int{},
		constants: map[constantKey]*ir.Var{},
		integers:  map[int64]*ir.Var{},
		base:      options.Base,
	}
	c.main = newBody(c.globals)
	c.Program.Main = c.main.Proc
	c.Program.Global = c.global
	c.passes = opt.New(c.Program, func(operations int) { c.spend(operations * instructionCost) })
	c.passes.Listing = options.Listing

	c.withinBudget(lines, func() { c.emitAll(c.main, c.outline(lines, c.main), ir.EndOfText) })
	c.sortProblems(lines)
	c.verifyInTests()

	// The deadline was this run's. It must not stop lines that are typed at the prompt later.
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

// phrasing collects what a run needs to word its hints in the program's own dialect.
func phrasing(lines []syntax.Placed, d *dialect.Dialect) ir.Phrasing {
	p := ir.Phrasing{Builtins: d.Reserved(dialect.Function), Strings: d.Suffixes != nil}
	p.Foreign = func(name string, hasBrackets bool) string { return advice.ForName(name, hasBrackets, d) }
	_, p.Shares = d.Words["SHARED"]
	if d.Grammar != dialect.Microsoft {
		p.Let = d.Spelled("LET") + " "
	}
	// A hint may suggest a line to add before the first, if there is room for one.
	if len(lines) > 0 && lines[0].Number > d.MinLine {
		p.EarlyLine = strconv.Itoa(max(lines[0].Number/2, d.MinLine)) + " "
	}
	return p
}

// emitAll emits the main program or a unit, and then the procedures that it defines.
func (c *Checker) emitAll(top *body, procs []*procedure, ending ir.Op) {
	c.emitBody(top, ending)
	code := []*ir.Proc{top.Proc}
	// Each procedure brings its own default types. The prompt should get those at the end of the top body.
	afterwards := c.letters
	for _, p := range procs {
		c.emitProcedure(p)
		code = append(code, p.Proc)
	}
	c.letters = afterwards
	// The procedures join the program only once they are finished, since a limit may stop that halfway.
	c.passes.Run(code)
	c.Program.Procs = append(c.Program.Procs, code[1:]...)

	// The passes have found which parameters are assigned to, and so which mismatched arguments are faults.
	for _, in := range c.mismatches {
		if in.Only.Param.Written {
			c.Problems = append(c.Problems, Problem{Error: in.Err})
		}
	}
	c.mismatches = nil
}

// sortProblems puts the problems in the order of the text, and drops repeats.
func (c *Checker) sortProblems(lines []syntax.Placed) {
	if len(c.Problems) < 2 {
		return
	}
	order := map[*diag.Line]int{}
	for i, line := range lines {
		order[line.Origin] = i
	}
	slices.SortStableFunc(c.Problems, func(a, b Problem) int {
		if order[a.Pos.Line] != order[b.Pos.Line] {
			return cmp.Compare(order[a.Pos.Line], order[b.Pos.Line])
		}
		return cmp.Compare(a.Pos.Start, b.Pos.Start)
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

func (c *Checker) has(f dialect.Feature) bool { return c.dialect.Has(f) }

// ownProcedure returns the procedure whose own text is being emitted, or nil. A line typed while a run is paused
// in a procedure sees that one's names, but is not part of it.
func (c *Checker) ownProcedure() *procedure {
	if p := c.body.procedure; p != nil && p.body == c.body {
		return p
	}
	return nil
}

// inTypedBody tells whether the statement is one that the prompt runs at once, and not one in a procedure typed there.
func (c *Checker) inTypedBody() bool { return c.unit != nil && c.body == c.unit.body }

func (c *Checker) pos(span diag.Span) diag.Pos {
	if c.line == nil {
		return diag.Pos{}
	}
	return diag.Pos{Line: c.line.Origin, Span: span}
}

func (c *Checker) errorAt(at syntax.Node, kind diag.Kind, hint string) *diag.Error {
	return &diag.Error{Kind: kind, Pos: c.pos(at.Where()), Hint: hint}
}

// fail abandons the statement, by a panic that guarded recovers. It does not return.
func (c *Checker) fail(at syntax.Node, kind diag.Kind, hint string) { panic(c.errorAt(at, kind, hint)) }

// report records a problem, and carries on.
func (c *Checker) report(err *diag.Error) {
	late := c.has(dialect.LateErrors) || err.Kind == diag.UndefinedLine || err.Kind == diag.Unsupported
	c.Problems = append(c.Problems, Problem{Error: err, Late: late})
}

// guarded runs work, and reports the fault that abandons it.
func (c *Checker) guarded(work func()) *diag.Error {
	c.countSteps(1)
	err := diag.Catch(work)
	if c.budget.exhausted != nil {
		panic(c.budget.exhausted)
	}
	if err != nil {
		if err.Pos.Line == nil {
			err.Pos = c.pos(c.span)
		}
		c.only = ir.Condition{}
		c.report(err)
	}
	return err
}
