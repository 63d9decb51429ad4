// Package cgen translates IR to one file of C99.
//
// A procedure becomes a function and a variable a C variable, so the C compiler
// can keep them in registers. GOSUB and RESUME go to numbered points, through a
// switch at the end of the function. Whatever can fail is given the number of a
// site, which says where it is in the source. The runtime directory mirrors the
// builtin and the packages under machine, and only the parts that a program names are copied.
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
	traces  bool

	names
	siteTable
	points     int
	handlers   map[*ir.Label]int // the points that ON ERROR names
	counterIDs map[*ir.Var]int
}

// usage is what the code that can be reached does with a variable.
type usage struct {
	required    bool
	inProcedure bool
}

// Generate returns the C for a program from a file, or else an error for each statement that cannot be compiled.
func Generate(program *ir.Program, file string, memoryLimit int64) ([]byte, []*diag.Error) {
	g := &generator{
		program: program, file: file, memoryLimit: memoryLimit, usage: map[*ir.Var]*usage{},
		names: newNames(), siteTable: newSiteTable(), handlers: map[*ir.Label]int{}, counterIDs: map[*ir.Var]int{},
	}
	if refusals := g.survey(); refusals != nil {
		return nil, refusals
	}
	var functions, prototypes strings.Builder
	for _, proc := range g.procs[1:] {
		prototypes.WriteString(g.signature(proc) + ";\n")
	}
	for _, proc := range slices.Concat(g.procs[1:], g.procs[:1]) {
		functions.WriteString("\n" + g.function(proc))
	}
	code := g.declarations() + prototypes.String() + functions.String() + g.entry()
	return []byte(g.link(code)), nil
}

func (g *generator) survey() (refusals []*diag.Error) {
	g.procs = []*ir.Proc{g.program.Main}
	reached := map[*ir.Proc]bool{}
	for i := 0; i < len(g.procs); i++ {
		for _, in := range g.procs[i].Code {
			switch in.Op {
			case ir.Call:
				if !reached[in.Proc] {
					reached[in.Proc], g.procs = true, append(g.procs, in.Proc)
				}
			case ir.OnError:
				if in.Target != nil && g.handlers[in.Target] == 0 {
					g.handlers[in.Target] = g.newPoint()
				}
			case ir.Routine:
				if r := builtin.Of(in); r.Has(builtin.NoC) || r.BeyondC != nil && r.BeyondC(in.Constants()) {
					hint := cmp.Or(r.Title, strings.ToUpper(r.Name)) + " cannot be translated to C, whose runtime has only text and files"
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

func (g *generator) noteUses(in *ir.Instr, inProcedure bool) {
	note := func(v *ir.Var) *usage {
		if g.usage[v] == nil {
			if g.usage[v] = new(usage); v.Class == ir.Global || !inProcedure && v.Class != ir.Const {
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

func (g *generator) localsOf(proc *ir.Proc) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(proc.Locals), func(v *ir.Var) bool { return g.usage[v] == nil && v != proc.Result })
}

// rule says how the array v is made if it has no DIM.
func (g *generator) rule(v *ir.Var) string {
	rank, shape := len(v.Array.Shape), v.Array.Shape
	if shape == nil && v.Array.Auto != nil {
		shape = []ir.Range{*v.Array.Auto}
	}
	var ranges []string
	for _, r := range shape {
		ranges = append(ranges, fmt.Sprintf("{%s, %s}", integer(r.Low), integer(r.High)))
	}
	rest := fmt.Sprintf("(const Range[]){%s}, 0, NULL", strings.Join(ranges, ", "))
	if shape == nil {
		rest = fmt.Sprintf("NULL, %s, %s", kindName(v.Array.Missing), quote(diag.Printable(g.program.MissingHint(v))))
	}
	return fmt.Sprintf("static const Rule rule_%s = {sizeof(%s), %t, %d, %s};\n", g.variable(v), elementTypes[v.Type], v.Type == ir.String, rank, rest)
}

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
