package cgen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// names gives each thing a C name of its own. Each starts with a prefix that neither C nor the runtime uses.
type names struct {
	variables  map[*ir.Var]string
	procedures map[*ir.Proc]string
	labels     map[*ir.Label]string
	taken      map[string]int
}

func newNames() names {
	return names{
		variables:  map[*ir.Var]string{},
		procedures: map[*ir.Proc]string{},
		labels:     map[*ir.Label]string{},
		taken:      map[string]int{},
	}
}

func isLetter(r rune) bool { return (r >= 'a' && r <= 'z') || (r >= 'A' && r <= 'Z') }
func isDigit(r rune) bool  { return r >= '0' && r <= '9' }

// fresh returns an unused name, made of a prefix and the letters and digits of the name that is wanted.
func (n *names) fresh(prefix, wanted string) string {
	const longest = 24
	plain := strings.Map(func(r rune) rune {
		if isLetter(r) || isDigit(r) {
			return r
		}
		return -1
	}, wanted)
	// Only a count follows a second underscore, so no two names can come out the same.
	name := prefix + plain[:min(len(plain), longest)]
	n.taken[name]++
	if n.taken[name] > 1 || plain == "" {
		name += "_" + strconv.Itoa(n.taken[name])
	}
	return name
}

func (n *names) variable(v *ir.Var) string {
	if n.variables[v] == "" {
		if v.Name == "" {
			n.variables[v] = n.fresh("tmp", "")
		} else {
			n.variables[v] = n.fresh("v_", v.Name)
		}
	}
	return n.variables[v]
}

func (n *names) procedure(p *ir.Proc) string {
	if n.procedures[p] == "" {
		n.procedures[p] = n.fresh("p_", p.Name)
	}
	return n.procedures[p]
}

func (n *names) label(l *ir.Label) string {
	if n.labels[l] == "" {
		if l.Name == "" {
			n.labels[l] = n.fresh("to", "")
		} else {
			n.labels[l] = n.fresh("line_", l.Name)
		}
	}
	return n.labels[l]
}

// The C types of variables and of array elements, in the order of the IR's.
var (
	variableTypes = [...]string{"int64_t", "int64_t", "int64_t", "float", "double", "Text"}
	elementTypes  = [...]string{"int16_t", "int32_t", "int64_t", "float", "double", "Text"}
)

// A declaration is one C variable.
type declaration struct{ kind, name, value string }

func (d declaration) bare() string        { return strings.Replace(d.kind+" "+d.name, "* ", "*", 1) }
func (d declaration) initialised() string { return d.bare() + " = " + d.value + ";" }

// declare returns the C variables behind v: itself, and whether it has a value if anything asks.
func (g *generator) declare(v *ir.Var) []declaration {
	own := declaration{variableTypes[v.Type], g.variable(v), "{0}"}
	if v.Array != nil {
		own.kind = "Array"
		own.value = "{.rule = &rule_" + own.name + "}"
	} else if v.Type != ir.String {
		own.value = constant(v)
	}
	if use := g.usage[v]; use != nil && use.required {
		return []declaration{own, {"bool", "has_" + own.name, "false"}}
	}
	return []declaration{own}
}

func (g *generator) parameter(v *ir.Var) declaration {
	name := g.variable(v)
	switch {
	case v.Array != nil:
		return declaration{kind: "Array *", name: name}
	case v.Ref:
		return declaration{kind: variableTypes[v.Type] + " *", name: name}
	default:
		return declaration{kind: variableTypes[v.Type], name: name}
	}
}

// constant spells the value of a constant, or what a variable starts as.
func constant(v *ir.Var) string {
	x := v.Value.Float
	switch {
	case v.Type == ir.String && len(v.Value.Text) == 0:
		return "EMPTY"
	case v.Type == ir.String:
		return "TEXT(" + wide(v.Value.Text) + ")"
	case v.Type.IsInt():
		return integer(v.Value.Int)
	case math.IsNaN(x):
		return "NAN"
	case math.IsInf(x, 1):
		return "INFINITY"
	case math.IsInf(x, -1):
		return "(-INFINITY)"
	}

	spelled := strconv.FormatFloat(x, 'g', -1, v.Type.Bits())
	if !strings.ContainsAny(spelled, ".e") {
		spelled += ".0"
	}
	if v.Type == ir.Single {
		spelled += "f"
	}

	// Without brackets, a minus sign before it would make "--".
	if math.Signbit(x) {
		return "(" + spelled + ")"
	}
	return spelled
}

func integer(n int64) string {
	switch {
	case n == math.MinInt64: // C would read the digits first, and they alone do not fit
		return "INT64_MIN"
	case n == omitted:
		return "OMITTED"
	case n < 0:
		return fmt.Sprintf("(%d)", n)
	}
	return strconv.FormatInt(n, 10)
}

// isPlain is false of what could end a literal or start an escape. A second ? could make a trigraph.
func isPlain(code, previous rune) bool {
	isPrintable := code >= ' ' && code <= '~'
	isSecondQuestionMark := code == '?' && previous == '?'
	return isPrintable && code != '"' && code != '\\' && !isSecondQuestionMark
}

// quote returns a C literal with the bytes of s.
func quote(s string) string {
	var out strings.Builder
	previous := rune(0)
	for _, b := range []byte(s) {
		code := rune(b)
		switch {
		case isPlain(code, previous):
			out.WriteByte(b)
		case code >= ' ' && code <= '~':
			out.WriteString(`\` + string(code))
		default:
			fmt.Fprintf(&out, `\%03o`, b)
		}
		previous = rune(b)
	}
	return `"` + out.String() + `"`
}

// wide returns a wide C literal with the codes of s.
func wide(s text.String) string {
	var out strings.Builder
	previous := rune(0)
	for _, code := range s {
		switch {
		case isPlain(code, previous):
			out.WriteRune(code)
		case code >= ' ' && code <= '~':
			out.WriteString(`\` + string(code))
		case code <= 0o777:
			fmt.Fprintf(&out, `\%03o`, code)
		default: // a hexadecimal escape has no end of its own
			fmt.Fprintf(&out, `\x%x" L"`, code)
		}
		previous = code
	}
	return `L"` + out.String() + `"`
}

var commentSpacer = strings.NewReplacer("*", "* ", "/", "/ ", "?", "? ")

// comment returns a C comment that shows s, with nothing in it that could end it, nest in it or make a trigraph.
func comment(s string) string {
	s = strings.TrimSpace(diag.Printable(s))
	if strings.Contains(s, "*/") || strings.Contains(s, "/*") || strings.Contains(s, "??") {
		s = commentSpacer.Replace(s)
	}
	return "/* " + s + " */"
}
