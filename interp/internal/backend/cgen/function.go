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
	usesStack bool // it has a GOSUB, or a loop whose NEXT finds it during the run

	lines     []codeLine
	wanted    map[*ir.Label]bool // the labels that something goes to
	entries   []entry
	exit      *ir.Label        // the code that ends the procedure
	dispatch  *ir.Label        // the switch that goes to a point
	statement statement        // the one being translated
	read      map[*ir.Var]bool // so that a C compiler need not warn of the others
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
	result := "void"
	params := []string{"int depth"}
	if proc.Result != nil {
		result = variableTypes[proc.Result.Type]
	}
	for _, v := range proc.Params {
		params = append(params, g.parameter(v).bare())
	}
	return fmt.Sprintf("static %s %s(%s)", result, g.procedure(proc), strings.Join(params, ", "))
}

// function returns the C for a procedure or the main program.
func (g *generator) function(proc *ir.Proc) string {
	isMain := proc == g.program.Main
	pushes := func(in *ir.Instr) bool { return in.Op == ir.Gosub || in.Op == ir.LoopPush }
	f := &function{
		generator: g,
		Proc:      proc,
		isMain:    isMain,
		framed:    g.program.Traps && !isMain,
		usesStack: slices.ContainsFunc(proc.Code, pushes),
		wanted:    map[*ir.Label]bool{},
		read:      map[*ir.Var]bool{},
		exit:      &ir.Label{Name: "exit"},
		dispatch:  &ir.Label{},
	}

	g.labels[f.dispatch] = "dispatch"
	g.labels[f.exit] = "leave"

	// A handler, and the code that it resumes, are entered by calling the function again with a point.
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

// add appends a line of C, with each %s in the format replaced by the next argument.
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

// addDispatch appends the switch that goes to a point, if anything uses it.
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
	locals := slices.DeleteFunc(slices.Clone(f.globals), f.isStatic)
	return "static void program(" + params + ") {\n" + f.automatic(locals) + f.body() + "}\n"
}

// ownership returns what a procedure does to its strings and arrays as it starts, and as it ends.
func (f *function) ownership(prefix string) (start, end string) {
	for _, v := range slices.Concat(f.Params, f.localsOf(f.Proc)) {
		name := f.variable(v)
		isParam := slices.Contains(f.Params, v)
		switch {
		case v.Array != nil && !isParam:
			end += "  erase(&" + prefix + name + ");\n"
		case v.Type == ir.String && v.Array == nil && !v.Ref && v != f.Result:
			end += "  release(" + prefix + name + ");\n"
			if isParam { // the caller only lends it
				start += "  retain(" + name + ");\n"
			}
		}
	}
	return start, end
}

func (f *function) plainProcedure() string {
	start, end := f.ownership("")
	if f.usesStack {
		// Its RETURN and NEXT must not see the callers' entries, and its own must go when it ends.
		start += "  size_t outer_base = stack_base;\n  stack_base = stack_height;\n"
		end += "  stack_height = stack_base, stack_base = outer_base;\n"
	}
	if f.Result != nil {
		end += "  return " + f.variable(f.Result) + ";\n"
	}
	f.place(f.exit)
	return f.signature(f.Proc) + " {\n" + f.automatic(f.localsOf(f.Proc)) + start + f.body() + end + "}\n"
}

// guardedProcedure returns a procedure of a program that traps errors. It has three parts: a struct of its variables,
// a body that can be entered at any point, and a function that runs the body under guard and then tidies up.
func (f *function) guardedProcedure() string {
	name := f.procedure(f.Proc)
	role := "AS_PROCEDURE"
	if f.Transparent {
		role = "AS_TRANSPARENT"
	}

	members, values := f.frameMembers()
	start, end := f.ownership("own.")
	f.place(f.exit)

	var out strings.Builder
	fmt.Fprintf(&out, "struct %s {\n%s};\n\n", name, members)

	fmt.Fprintf(&out, "static void body_%s(void *frame, int point) {\n", name)
	fmt.Fprintf(&out, "  struct %s *own = frame;\n  (void)own;\n", name)
	out.WriteString(f.body() + "}\n\n")

	out.WriteString(f.signature(f.Proc) + " {\n")
	fmt.Fprintf(&out, "  struct %s own = {%s};\n", name, strings.Join(values, ", "))
	out.WriteString(start)
	fmt.Fprintf(&out, "  bool abandoned = guard(body_%s, &own, %s);\n", name, role)
	out.WriteString(end)

	// An abandoned call returns to nobody, so it must release a string result itself.
	out.WriteString("  if (abandoned) ")
	if f.Result != nil && f.Result.Type == ir.String {
		fmt.Fprintf(&out, "release(own.%s), ", f.variable(f.Result))
	}

	out.WriteString("longjmp(*trap.innermost, 1);\n")
	if f.Result != nil {
		fmt.Fprintf(&out, "  return own.%s;\n", f.variable(f.Result))
	}
	return out.String() + "}\n"
}

// frameMembers returns the members of a guarded procedure's struct, and the value that each starts with.
func (f *function) frameMembers() (members string, values []string) {
	members = "  int depth;\n"
	values = []string{"depth"}
	for _, v := range f.Params {
		members += "  " + f.parameter(v).bare() + ";\n"
		values = append(values, f.variable(v))
	}
	for _, v := range f.localsOf(f.Proc) {
		for _, d := range f.declare(v) {
			members += "  " + d.bare() + ";\n"
			values = append(values, d.value)
		}
	}
	return members, values
}
