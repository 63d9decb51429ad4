package check

import (
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/frontend/syntax"
)

// decimals works out which bare names are given a decimal. It is a graph along
// which that property flows: from each value to whatever it is assigned or passed to.
type decimals struct {
	decimal map[node]bool
	flows   map[node][]node
	typed   map[node]bool // made decimal at the prompt
	typing  bool
	scope   string // the procedure in hand
}

type node struct {
	role  role
	name  string
	scope string
	index int
}

var alwaysDecimal = node{role: always}

type role uint8

const (
	always role = iota // decimal by its nature
	scalarName
	arrayName
	resultOf  // a function, or with a point before its name a TYPE's field
	passedIn  // to parameter index of a procedure
	passedOut // from it, by reference
	assigned  // to a name within one procedure
	initial   // a letter of DEFDBL
	someDatum
)

func (g *decimals) isDecimal(name string, array bool) bool { return g.decimal[nameNode(name, array)] }

func nameNode(name string, array bool) node {
	if array {
		return node{role: arrayName, name: name}
	}
	return node{role: scalarName, name: name}
}

func (g *decimals) mark(first node) {
	for pending := []node{first}; len(pending) > 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !g.decimal[n] {
			g.decimal[n] = true
			pending = append(pending, g.flows[n]...)
			delete(g.flows, n)
		}
	}
}

func (g *decimals) flow(from, to node) {
	switch {
	case from.role == always || g.decimal[from]:
		if g.mark(to); g.typing && to.role <= arrayName {
			g.typed[to] = true
		}
	case from != to:
		if onward := g.flows[from]; len(onward) == 0 || onward[len(onward)-1] != to {
			g.flows[from] = append(onward, to)
		}
	}
}

func isDecimalSuffix(suffix byte) bool { return suffix == '#' || suffix == '!' }

func isDecimalNumeral(s string) bool {
	return s != "" && s[0] != '&' && strings.ContainsAny(s, ".eEdD#!")
}

// give notes that x is assigned or passed to a node.
func (g *decimals) give(x syntax.Expr, to node) {
	switch x := x.(type) {
	case *syntax.Number:
		if isDecimalNumeral(x.Text) {
			g.flow(alwaysDecimal, to)
		}
	case *syntax.Paren:
		g.give(x.X, to)
	case *syntax.Unary:
		if x.Op != "NOT" {
			g.give(x.X, to)
		}
	case *syntax.Binary:
		if strings.Contains("+ - * / ^", x.Op) {
			g.give(x.X, to)
			g.give(x.Y, to)
		}
	case *syntax.Builtin:
		if x.Name == "ABS" && len(x.Args) == 1 {
			g.give(x.Args[0], to)
		} else if givesDecimal(x.Name) {
			g.flow(alwaysDecimal, to)
		}
	case *syntax.Ref:
		g.giveName(x, to)
	}
}

func givesDecimal(function string) bool {
	if forms := builtin.Forms(function); forms != nil {
		return forms[0].Result == builtin.FloatResult || forms[0].Result == builtin.DoubleResult || forms[0].Result == builtin.MathsResult
	}
	return function == "SQR" || function == "CSNG" || function == "CDBL"
}

func (g *decimals) giveName(ref *syntax.Ref, to node) {
	isField := false
	for ref.Field != nil {
		ref, isField = ref.Field, true
	}
	name := ref.Name.Key
	switch {
	case isDecimalSuffix(ref.Name.Suffix):
		g.flow(alwaysDecimal, to)
		return
	case ref.Name.Suffix != 0:
		return
	}
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 || isField {
		g.flow(node{role: resultOf, name: "." + name[dot+1:]}, to)
	}
	if !isField {
		g.flow(nameNode(name, ref.Parens), to)
		g.flow(node{role: resultOf, name: name}, to)
		g.flow(node{role: initial, index: int(syntax.LetterIndex(name[0]))}, to)
	}
}

// targets calls use with each node that an assignment to ref reaches.
func (g *decimals) targets(ref *syntax.Ref, use func(node)) {
	if ref.Name.Suffix != 0 || ref.Field != nil {
		return
	}
	if use(nameNode(ref.Name.Key, ref.Parens)); g.scope != "" && !ref.Parens {
		use(node{role: assigned, name: ref.Name.Key, scope: g.scope})
	}
}

func (g *decimals) assign(ref *syntax.Ref, values ...syntax.Expr) {
	g.targets(ref, func(to node) {
		for _, x := range values {
			g.give(x, to)
		}
	})
}

func (g *decimals) pass(name string, args []syntax.Expr) {
	for i, x := range args {
		in, out := node{role: passedIn, name: name, index: i}, node{role: passedOut, name: name, index: i}
		g.give(x, in)
		if ref, ok := x.(*syntax.Ref); ok {
			g.targets(ref, func(to node) { g.flow(out, to) })
		}
	}
}

func (g *decimals) follow(line *syntax.Line) {
	syntax.Walk(line.Stmts, g.followStatement)
	for _, ref := range line.Calls {
		g.pass(ref.Name.Key, ref.Args)
	}
}

func (g *decimals) followStatement(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		g.assign(stmt.Target, stmt.Value)
	case *syntax.Const:
		g.assign(&syntax.Ref{Name: stmt.Name}, stmt.Value)
	case *syntax.For:
		g.assign(stmt.Counter, stmt.From, stmt.To, stmt.Step)
	case *syntax.Swap:
		g.assign(stmt.X, stmt.Y)
		g.assign(stmt.Y, stmt.X)
	case *syntax.Call:
		g.pass(stmt.Name.Key, stmt.Args)
	case *syntax.Proc:
		g.followProcedure(stmt)
	case *syntax.Clause:
		if stmt.Word == "END SUB" || stmt.Word == "END FUNCTION" || stmt.Word == "END DEF" {
			g.scope = ""
		}
	case *syntax.Declare:
		for _, decl := range stmt.Items {
			if isDecimalType(decl.As) && stmt.Word == "" {
				g.flow(alwaysDecimal, node{role: resultOf, name: "." + decl.Name.Key})
			} else if isDecimalType(decl.As) {
				g.flow(alwaysDecimal, nameNode(decl.Name.Key, decl.Array))
			}
		}
	case *syntax.DefType:
		for i := range 26 {
			if isDecimalSuffix(stmt.Suffix) && stmt.Letters&(1<<i) != 0 {
				g.flow(alwaysDecimal, node{role: initial, index: i})
			}
		}
	case *syntax.Input:
		for _, ref := range stmt.Targets {
			if stmt.Source == syntax.DataList && g.typing {
				g.targets(ref, func(to node) { g.flow(node{role: someDatum}, to) })
			}
		}
	}
}

func isDecimalType(as *syntax.TypeName) bool {
	return as != nil && (as.Key == "SINGLE" || as.Key == "DOUBLE")
}

func (g *decimals) followProcedure(stmt *syntax.Proc) {
	name := stmt.Name.Key
	if stmt.Prototype {
		return
	}
	result := node{role: resultOf, name: name}
	if g.flow(nameNode(name, false), result); isDecimalSuffix(stmt.Name.Suffix) || isDecimalType(stmt.As) {
		g.flow(alwaysDecimal, result)
	}
	for i, param := range stmt.Params {
		own := nameNode(param.Name.Key, param.Array)
		written := node{role: assigned, name: param.Name.Key, scope: name}
		if isDecimalType(param.As) {
			g.flow(alwaysDecimal, own)
		} else if param.As == nil && param.Name.Suffix == 0 {
			g.flow(node{role: passedIn, name: name, index: i}, own)
		}
		if param.Array {
			if written = own; isDecimalSuffix(param.Name.Suffix) {
				written = node{}
			}
		}
		if !param.ByVal {
			g.flow(written, node{role: passedOut, name: name, index: i})
		}
	}
	if stmt.Body != nil {
		g.assign(&syntax.Ref{Name: stmt.Name}, stmt.Body)
	} else {
		g.scope = name
	}
}
