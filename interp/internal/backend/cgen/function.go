package cgen

import (
	"fmt"
	"slices"
	"strings"

	"basic/interp/internal/backend/ir"
)

// A function is one procedure on its way to C.
type function struct {
	*generator
	*ir.Proc
	isMain bool
	// Where errors are trapped, a procedure's variables are in a struct, since its code may be entered again.
	framed    bool
	usesStack bool

	lines     []codeLine
	wanted    map[*ir.Label]bool
	entries   []entry
	exit      *ir.Label
	dispatch  *ir.Label
	statement statement
	read      map[*ir.Var]bool
}

// A codeLine is a statement, or a label that is left out unless something goes to it.
type codeLine struct {
	text  string
	label *ir.Label
}

// An entry is a label that can be reached by its number.
type entry struct {
	point int
	label *ir.Label
}

func (g *generator) signature(proc *ir.Proc) string {
	result, params := "void", []string{"int depth"}
	if proc.Result != nil {
		result = variableTypes[proc.Result.Type]
	}
	for _, v := range proc.Params {
		params = append(params, g.parameter(v).bare())
	}
	return fmt.Sprintf("static %s %s(%s)", result, g.procedure(proc), strings.Join(params, ", "))
}

func (g *generator) function(proc *ir.Proc) string {
	f := &function{
		generator: g, Proc: proc, isMain: proc == g.program.Main, wanted: map[*ir.Label]bool{}, read: map[*ir.Var]bool{},
		exit: &ir.Label{Name: "exit"}, dispatch: &ir.Label{},
		usesStack: slices.ContainsFunc(proc.Code, func(in *ir.Instr) bool { return in.Op == ir.Gosub || in.Op == ir.LoopPush }),
	}
	f.framed, g.labels[f.dispatch], g.labels[f.exit] = g.program.Traps && !f.isMain, "dispatch", "leave"
	if g.program.Traps {
		f.add("if (point) %s", f.goTo(f.dispatch))
	}
	for _, in := range proc.Code {
		f.instruction(in)
	}
	f.addDispatch()
	switch {
	case f.isMain:
		return f.mainProgram()
	case f.framed:
		return f.guardedProcedure()
	}
	return f.plainProcedure()
}

func (f *function) add(format string, args ...string) {
	// Only the format is searched, so that no text from the program is ever taken for a verb.
	pieces := strings.Split(format, "%s")
	var text strings.Builder
	for i, arg := range args {
		text.WriteString(pieces[i] + arg)
	}
	f.lines = append(f.lines, codeLine{text: text.String() + pieces[len(args)]})
}

func (f *function) place(label *ir.Label) { f.lines = append(f.lines, codeLine{label: label}) }

func (f *function) goTo(label *ir.Label) string {
	f.wanted[label] = true
	return "goto " + f.label(label) + ";"
}

// pointAt gives a label a number.
func (f *function) pointAt(label *ir.Label) int {
	f.entries = append(f.entries, entry{f.newPoint(), label})
	return f.points
}

func (f *function) addDispatch() {
	if !f.wanted[f.dispatch] {
		return
	}
	f.place(f.dispatch)
	f.add("switch (point) {")
	for _, e := range f.entries {
		f.add("  case %s: %s", number(e.point), f.goTo(e.label))
	}
	f.add("}")
}

func (f *function) body() string {
	var out strings.Builder
	for _, line := range f.lines {
		if line.label == nil {
			out.WriteString("  " + line.text + "\n")
		} else if f.wanted[line.label] {
			out.WriteString(f.label(line.label) + ":;\n")
		}
	}
	return out.String()
}

// automatic declares variables within the function.
func (f *function) automatic(variables []*ir.Var) string {
	var out strings.Builder
	if f.wanted[f.dispatch] && !f.program.Traps {
		out.WriteString("  int point;\n")
	}
	for _, v := range variables {
		for _, d := range f.declare(v) {
			out.WriteString("  " + d.initialised() + "\n")
		}
		if !f.read[v] && v != f.Result {
			out.WriteString("  (void)" + f.variable(v) + ";\n")
		}
	}
	return out.String()
}

func (f *function) mainProgram() string {
	params := "void"
	if f.program.Traps {
		params = "void *frame, int point"
	}
	return "static void program(" + params + ") {\n" + f.automatic(slices.DeleteFunc(slices.Clone(f.globals), f.isStatic)) + f.body() + "}\n"
}

// ownership returns what a procedure does to its strings and arrays as it starts, and as it ends.
func (f *function) ownership(prefix string) (start, end string) {
	for _, v := range slices.Concat(f.Params, f.localsOf(f.Proc)) {
		switch name, isParam := f.variable(v), slices.Contains(f.Params, v); {
		case v.Array != nil && !isParam:
			end += "  erase(&" + prefix + name + ");\n"
		case v.Type == ir.String && v.Array == nil && !v.Ref && v != f.Result:
			if end += "  release(" + prefix + name + ");\n"; isParam {
				start += "  retain(" + name + ");\n"
			}
		}
	}
	return start, end
}

func (f *function) plainProcedure() string {
	start, end := f.ownership("")
	if f.usesStack {
		start += "  size_t outer_base = stack_base;\n  stack_base = stack_height;\n"
		end += "  stack_height = stack_base, stack_base = outer_base;\n"
	}
	if f.Result != nil {
		end += "  return " + f.variable(f.Result) + ";\n"
	}
	f.place(f.exit)
	return f.signature(f.Proc) + " {\n" + f.automatic(f.localsOf(f.Proc)) + start + f.body() + end + "}\n"
}

func (f *function) guardedProcedure() string {
	name, role := f.procedure(f.Proc), "AS_PROCEDURE"
	if f.Transparent {
		role = "AS_TRANSPARENT"
	}
	members, values := "  int depth;\n", []string{"depth"}
	for _, v := range f.Params {
		members, values = members+"  "+f.parameter(v).bare()+";\n", append(values, f.variable(v))
	}
	for _, v := range f.localsOf(f.Proc) {
		for _, d := range f.declare(v) {
			members, values = members+"  "+d.bare()+";\n", append(values, d.value)
		}
	}
	start, end := f.ownership("own.")
	abandon, result := "", ""
	if f.Result != nil {
		if result = "  return own." + f.variable(f.Result) + ";\n"; f.Result.Type == ir.String {
			abandon = "release(own." + f.variable(f.Result) + "), "
		}
	}
	f.place(f.exit)
	return "struct " + name + " {\n" + members + "};\n\n" +
		"static void body_" + name + "(void *frame, int point) {\n  struct " + name + " *own = frame;\n  (void)own;\n" + f.body() + "}\n\n" +
		f.signature(f.Proc) + " {\n  struct " + name + " own = {" + strings.Join(values, ", ") + "};\n" + start +
		"  bool abandoned = guard(body_" + name + ", &own, " + role + ");\n" + end +
		"  if (abandoned) " + abandon + "longjmp(*trap.innermost, 1);\n" + result + "}\n"
}
