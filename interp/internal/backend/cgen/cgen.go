// Package cgen translates IR to one file of C99.
//
// A procedure becomes a function and a variable a C variable, so the C compiler
// can keep them in registers. C cannot jump to a label that is chosen during the
// run, so each place that RETURN or RESUME can go to gets a number, called a
// point, and a switch at the end of the function goes to it. Whatever can fail is
// given the number of a site, which says where it is in the source.
//
// The runtime directory is a C version of package builtin and of the packages
// under machine. Only the definitions that a program needs are copied into it.
package cgen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// A generator holds what is shared by the functions of one program.
type generator struct {
	program     *ir.Program
	file        string
	memoryLimit int64

	procs   []*ir.Proc // those that can be reached, the main program first
	globals []*ir.Var
	usage   map[*ir.Var]*usage
	traces  bool // the program can turn the line trace on

	names
	siteTable
	points     int               // how many have been numbered
	handlers   map[*ir.Label]int // the points that ON ERROR names
	counterIDs map[*ir.Var]int   // by which a NEXT finds its FOR during the run
}

// usage is what the code that can be reached does with a variable.
type usage struct {
	required    bool // something checks that it has a value
	inProcedure bool // a procedure uses it, and not only the main program
}

// Generate translates a program to the source of a C program that needs only the C library. The file is the name
// that its error messages give, and memoryLimit is in bytes. If any statements cannot be translated, it returns an
// error for each of them instead.
func Generate(program *ir.Program, file string, memoryLimit int64) ([]byte, []*diag.Error) {
	g := &generator{
		program:     program,
		file:        file,
		memoryLimit: memoryLimit,
		usage:       map[*ir.Var]*usage{},
		names:       newNames(),
		siteTable:   newSiteTable(),
		handlers:    map[*ir.Label]int{},
		counterIDs:  map[*ir.Var]int{},
	}
	if refusals := g.survey(); refusals != nil {
		return nil, refusals
	}

	var functions, prototypes strings.Builder
	for _, proc := range g.procs[1:] {
		prototypes.WriteString(g.signature(proc) + ";\n")
	}

	// The main program goes last.
	for _, proc := range slices.Concat(g.procs[1:], g.procs[:1]) {
		functions.WriteString("\n" + g.function(proc))
	}

	code := g.declarations() + prototypes.String() + functions.String() + g.entry()
	return []byte(g.link(code)), nil
}

// survey finds the procedures that can be reached and the variables that they use.
// It returns an error for each instruction that C cannot do.
func (g *generator) survey() (refusals []*diag.Error) {
	g.procs = []*ir.Proc{g.program.Main}
	reached := map[*ir.Proc]bool{}
	// The list grows as calls are found.
	for i := 0; i < len(g.procs); i++ {
		for _, in := range g.procs[i].Code {
			switch in.Op {
			case ir.Call:
				if !reached[in.Proc] {
					reached[in.Proc] = true
					g.procs = append(g.procs, in.Proc)
				}
			case ir.OnError:
				if in.Target != nil && g.handlers[in.Target] == 0 {
					g.handlers[in.Target] = g.newPoint()
				}
			case ir.Routine:
				r := builtin.Of(in)
				argumentsRuleItOut := r.BeyondC != nil && r.BeyondC(in.Constants())
				if r.Has(builtin.NoC) || argumentsRuleItOut {
					name := cmp.Or(r.Title, strings.ToUpper(r.Name))
					hint := name + " cannot be translated to C, whose runtime has only text and files"
					refusals = append(refusals, &diag.Error{Kind: diag.Unsupported, Pos: in.Pos, Hint: hint})
				}
			case ir.Trace:
				g.traces = true
			case ir.Chain:
				hint := "CHAIN and RUN of a file cannot be translated to C, which holds no interpreter"
				refusals = append(refusals, &diag.Error{Kind: diag.Unsupported, Pos: in.Pos, Hint: hint})
			}
			g.noteUses(in, i > 0)
		}
	}
	return refusals
}

// noteUses records what an instruction does with each of its variables.
func (g *generator) noteUses(in *ir.Instr, inProcedure bool) {
	note := func(v *ir.Var) *usage {
		if g.usage[v] == nil {
			g.usage[v] = new(usage)
			// The main program's temporaries are declared along with the globals.
			belongsToMain := !inProcedure && v.Class != ir.Const
			if v.Class == ir.Global || belongsToMain {
				g.globals = append(g.globals, v)
			}
		}
		g.usage[v].inProcedure = g.usage[v].inProcedure || inProcedure
		return g.usage[v]
	}
	if in.Dst != nil {
		note(in.Dst)
	}

	for _, v := range in.Args {
		use := note(v)
		use.required = use.required || in.Op == ir.Require
	}
}

func (g *generator) newPoint() int {
	g.points++
	return g.points
}

// longestWithLocals bounds the compiler's work: it is slow to give registers to the variables of a huge function.
const longestWithLocals = 1500

// isStatic tells whether a variable of the main program must outlive, or be seen outside, its function.
func (g *generator) isStatic(v *ir.Var) bool {
	return v.Array != nil || g.usage[v].inProcedure || g.program.Traps || len(g.program.Main.Code) > longestWithLocals
}

// declarations returns what stands outside any function: each array's rule, and the static variables.
func (g *generator) declarations() string {
	var out strings.Builder
	for _, proc := range g.procs[1:] {
		for _, v := range g.localsOf(proc) {
			if v.Array != nil {
				out.WriteString(g.rule(v))
			}
		}
	}

	for _, v := range g.globals {
		if v.Array != nil {
			out.WriteString(g.rule(v))
		}
		if g.isStatic(v) {
			for _, declaration := range g.declare(v) {
				out.WriteString("static " + declaration.initialised() + "\n")
			}
		}
	}
	return out.String()
}

// localsOf returns the locals of a procedure that need declaring.
func (g *generator) localsOf(proc *ir.Proc) []*ir.Var {
	isUnused := func(v *ir.Var) bool { return g.usage[v] == nil && v != proc.Result }
	return slices.DeleteFunc(slices.Clone(proc.Locals), isUnused)
}

// rule declares the Rule that says how the array v is made if it has no DIM.
func (g *generator) rule(v *ir.Var) string {
	rank := len(v.Array.Shape)
	shape := v.Array.Shape
	if shape == nil && v.Array.Auto != nil {
		shape = []ir.Range{*v.Array.Auto}
	}

	var ranges []string
	for _, r := range shape {
		ranges = append(ranges, fmt.Sprintf("{%s, %s}", integer(r.Low), integer(r.High)))
	}

	rest := fmt.Sprintf("(const Range[]){%s}, 0, NULL", strings.Join(ranges, ", "))
	if shape == nil {
		hint := quote(diag.Printable(g.program.MissingHint(v)))
		rest = fmt.Sprintf("NULL, %s, %s", kindName(v.Array.Missing), hint)
	}
	return fmt.Sprintf("static const Rule rule_%s = {sizeof(%s), %t, %d, %s};\n",
		g.variable(v), elementTypes[v.Type], v.Type == ir.String, rank, rest)
}

// entry returns C's main function.
func (g *generator) entry() string {
	var out strings.Builder
	out.WriteString("\nint main(int count, char **words) {\n  start(words);\n")
	if len(g.procs) > 1 {
		out.WriteString("  enlarge_c_stack();\n")
	}
	if g.program.Traps {
		out.WriteString("  guard(main_program = program, NULL, AS_MAIN);\n")
	} else {
		out.WriteString("  program();\n")
	}
	return out.String() + "}\n"
}
