package ir

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/base/diag"
)

var (
	opNames = strings.Fields(`move convert round_even round_away add sub mul div mod and or xor neg abs floor trunc sqrt
		routine fetch assign require define load store dim resize erase lowest highest expose mark line tick stmt
		jump branch switch for_step gosub return return_to call leave loop_drop loop_push loop_next
		on_error skip_errors resume resume_next resume_at fail clear chain trace stop end end_of_text end_of_prompt`)
	typeNames       = strings.Fields("i16 i32 i64 single double string")
	comparisonNames = strings.Fields("= <> < >= > <=")
)

func (op Op) String() string  { return opNames[op] }
func (t Type) String() string { return typeNames[t] }

// A lister gives the things in a program names that tell them apart.
type lister struct {
	strings.Builder
	vars   map[*Var]string
	labels map[*Label]string
	taken  map[string]int // how often each name has been given out
}

func newLister() *lister {
	return &lister{vars: map[*Var]string{}, labels: map[*Label]string{}, taken: map[string]int{}}
}

// NewDescriber returns a function that gives an instruction as text. It names each variable alike every time.
func NewDescriber() func(*Instr) string { return newLister().instruction }

// unique returns a name that has not been given out before.
// A made-up name always gets a number, and one from the program only when it is used again.
func (l *lister) unique(name string, isMadeUp bool) string {
	l.taken[name]++
	count := l.taken[name]
	switch {
	case isMadeUp:
		return name + strconv.Itoa(count)
	case count > 1:
		return name + "'" + strconv.Itoa(count)
	}
	return name
}

func (l *lister) name(v *Var) string {
	switch {
	case v.Class == Const && v.Type == String:
		return strconv.Quote(string(v.Value.Text))
	case v.Class == Const && v.Type.IsInt():
		return strconv.FormatInt(v.Value.Int, 10)
	case v.Class == Const:
		return strconv.FormatFloat(v.Value.Float, 'g', -1, v.Type.Bits())
	case l.vars[v] == "":
		name := v.Name
		if name == "" && isTemp(v) {
			name = "%t"
		} else if name == "" {
			name = "%v"
		}
		if v.Array != nil {
			name += "()"
		}
		l.vars[v] = l.unique(name, v.Name == "")
	}
	return l.vars[v]
}

func (l *lister) label(label *Label) string {
	if l.labels[label] == "" {
		l.labels[label] = l.unique("@"+cmp.Or(label.Name, "L"), label.Name == "")
	}
	return l.labels[label]
}

func (l *lister) list(vars iter.Seq[*Var]) string {
	var names []string
	for v := range vars {
		names = append(names, l.name(v))
	}
	return strings.Join(names, ", ")
}

func (l *lister) instruction(in *Instr) string {
	words := []string{in.Op.String()}
	operands := l.list(slices.Values(in.Args))
	if in.Dst != nil || in.Op == Branch || in.Op == ForStep {
		words[0] += "." + in.Type.String()
	}
	if in.Dst != nil {
		words = append([]string{l.name(in.Dst), "="}, words...)
	}

	switch in.Op {
	case Routine:
		words = append(words, in.Routine.String())
	case Call:
		words = append(words, in.Proc.Name)
	case Branch:
		operands = l.name(in.Args[0]) + " " + comparisonNames[in.Cmp] + " " + l.name(in.Args[1])
	case Fail:
		operands = strconv.Quote(in.Err.Error())
	}

	words = append(words, operands)
	for label := range in.Labels {
		words = append(words, l.label(label))
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

func (l *lister) procedure(p *Proc) {
	_, _ = fmt.Fprintf(l, "%s(%s)\n", cmp.Or(p.Name, "main"), l.list(slices.Values(p.Params)))
	code := p.WithoutIdleMarks()
	blocks := Blocks(code, nil)
	liveness := NewLiveness(code, blocks, func(*Var) bool { return true })
	for _, b := range blocks {
		heading := ""
		for _, in := range code[b.Start:b.End] {
			if in.Op == Mark {
				heading += l.label(in.Target) + ": "
			}
		}
		_, _ = fmt.Fprintf(l, "%s; live: %s\n", heading, cmp.Or(l.list(liveness.In(b).All), "none"))
		for _, in := range code[b.Start:b.End] {
			if in.Op == Line {
				_, _ = fmt.Fprintf(l, "  ; %s\n", diag.Printable(strings.TrimSpace(in.Pos.Line.Text)))
			} else if in.Op != Mark {
				_, _ = fmt.Fprintf(l, "  %s\n", l.instruction(in))
			}
		}
	}
}

// WithoutIdleMarks returns a copy of the code, without the Marks of labels that none of its instructions names.
func (p *Proc) WithoutIdleMarks() []*Instr {
	named := map[*Label]bool{}
	for _, in := range p.Code {
		for label := range in.Labels {
			named[label] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Code), func(in *Instr) bool { return in.Op == Mark && !named[in.Target] })
}

// Listing returns the program as text, a basic block at a time.
// Each block is headed by its live variables: those whose values on entry may yet be read.
func (p *Program) Listing() string {
	l := newLister()
	l.procedure(p.Main)
	for _, proc := range p.Procs {
		l.WriteString("\n")
		l.procedure(proc)
	}
	return l.String()
}

// Draft returns procedures as text while the passes are at work on them. It has what Listing has no need of:
// how each parameter is passed, and which instructions are kept only on a condition.
func Draft(procs []*Proc) string {
	l := newLister()
	for _, p := range procs {
		var params []string
		for _, param := range p.Params {
			params = append(params, l.parameter(param))
		}
		_, _ = fmt.Fprintf(l, "%s(%s)\n", cmp.Or(p.Name, "main"), strings.Join(params, ", "))

		for _, in := range p.WithoutIdleMarks() {
			switch in.Op {
			case Mark:
				_, _ = fmt.Fprintf(l, "%s:\n", l.label(in.Target))
			case Line:
			default:
				_, _ = fmt.Fprintf(l, "  %s%s\n", l.instruction(in), l.condition(in.Only))
			}
		}
	}
	return l.String()
}

func (l *lister) parameter(param *Var) string {
	switch {
	case param.Ref && param.Written:
		return "written ref " + l.name(param)
	case param.Ref:
		return "ref " + l.name(param)
	}
	return l.name(param)
}

func (l *lister) condition(only Condition) string {
	switch {
	case only.Param == nil:
		return ""
	case only.Written:
		return " ; if " + l.name(only.Param) + " is written"
	}
	return " ; unless " + l.name(only.Param) + " is written"
}
