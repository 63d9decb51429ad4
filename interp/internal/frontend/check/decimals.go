package check

import (
	"strings"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/frontend/syntax"
)

// decimals infers which names with no suffix hold decimals, in a dialect where they are otherwise integers.
// It is a flow graph: an edge leads from each value to whatever that is assigned or passed to, and all that can be
// reached from a decimal is decimal. It only grows, so lines can be added one at a time.
type decimals struct {
	decimal map[node]bool   // the nodes known to be decimal
	flows   map[node][]node // the edges from the nodes that are not, yet
	typed   map[node]bool   // the variables that were made decimal at the prompt
	typing  bool            // whether the line being added was typed at the prompt
	scope   string          // the procedure that the line is in
}

// A node is something that may be decimal. Its role says which of the other fields matter.
type node struct {
	role  role
	name  string
	scope string
	index int
}

var alwaysDecimal = node{role: always}

type role uint8

const (
	always     role = iota // decimal by its nature
	scalarName             // a variable
	arrayName              // an array
	resultOf               // a function's result or, with a point before its name, a TYPE's field
	passedIn               // what is passed to parameter number index of a procedure
	passedOut              // what comes back from that parameter, by reference
	assigned               // what is assigned to a name within the procedure called scope
	initial                // the names that start with letter number index, which DEFDBL may make decimal
	someDatum              // the DATA, if any item is decimal
)

func (g *decimals) isDecimal(name string, array bool) bool { return g.decimal[nameNode(name, array)] }

func nameNode(name string, array bool) node {
	if array {
		return node{role: arrayName, name: name}
	}
	return node{role: scalarName, name: name}
}

// mark makes a node decimal, and all that it flows to.
func (g *decimals) mark(first node) {
	pending := []node{first}
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !g.decimal[n] {
			g.decimal[n] = true
			pending = append(pending, g.flows[n]...)
			delete(g.flows, n)
		}
	}
}

// flow adds an edge, or follows it at once if it comes from a decimal.
func (g *decimals) flow(from, to node) {
	switch {
	case from.role == always || g.decimal[from]:
		g.mark(to)
		isVariable := to.role == scalarName || to.role == arrayName
		if g.typing && isVariable {
			g.typed[to] = true
		}
	case from != to:
		onward := g.flows[from]
		repeatsLast := len(onward) > 0 && onward[len(onward)-1] == to
		if !repeatsLast {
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
		switch x.Op {
		case "+", "-", "*", "/", "^":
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
	forms := builtin.Forms(function)
	if forms == nil {
		// The function has no routine; see intrinsic.
		return function == "SQR" || function == "CSNG" || function == "CDBL"
	}
	result := forms[0].Result
	return result == builtin.FloatResult || result == builtin.DoubleResult || result == builtin.MathsResult
}

func (g *decimals) giveName(ref *syntax.Ref, to node) {
	isField := false
	for ref.Field != nil {
		ref = ref.Field
		isField = true
	}
	name := ref.Name.Key
	switch {
	case isDecimalSuffix(ref.Name.Suffix):
		g.flow(alwaysDecimal, to)
		return
	case ref.Name.Suffix != 0:
		return
	}

	// Names have not been resolved yet, so add an edge from each thing that this one could be.
	dot := strings.LastIndexByte(name, '.')
	if dot >= 0 || isField {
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
	use(nameNode(ref.Name.Key, ref.Parens))
	if g.scope != "" && !ref.Parens {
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

// pass notes the arguments of a call. A variable may also get a value back.
func (g *decimals) pass(name string, args []syntax.Expr) {
	for i, x := range args {
		in := node{role: passedIn, name: name, index: i}
		out := node{role: passedOut, name: name, index: i}
		g.give(x, in)
		if ref, ok := x.(*syntax.Ref); ok {
			g.targets(ref, func(to node) { g.flow(out, to) })
		}
	}
}

// follow adds the edges of one line.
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
			if !isDecimalType(decl.As) {
				continue
			}
			if stmt.Word == "" { // a field of a TYPE
				g.flow(alwaysDecimal, node{role: resultOf, name: "." + decl.Name.Key})
			} else {
				g.flow(alwaysDecimal, nameNode(decl.Name.Key, decl.Array))
			}
		}
	case *syntax.DefType:
		for i := range letterCount {
			if isDecimalSuffix(stmt.Suffix) && stmt.Letters&(1<<i) != 0 {
				g.flow(alwaysDecimal, node{role: initial, index: i})
			}
		}
	case *syntax.Input:
		// The program's own READs are matched with their items by matchData.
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

	// A function returns what is assigned to its name.
	result := node{role: resultOf, name: name}
	g.flow(nameNode(name, false), result)
	if isDecimalSuffix(stmt.Name.Suffix) || isDecimalType(stmt.As) {
		g.flow(alwaysDecimal, result)
	}

	for i, param := range stmt.Params {
		own := nameNode(param.Name.Key, param.Array)
		if isDecimalType(param.As) {
			g.flow(alwaysDecimal, own)
		} else if param.As == nil && param.Name.Suffix == 0 {
			g.flow(node{role: passedIn, name: name, index: i}, own)
		}

		written := node{role: assigned, name: param.Name.Key, scope: name}
		if param.Array {
			// An array is shared with the caller, so the two must have one type.
			written = own
			if isDecimalSuffix(param.Name.Suffix) {
				written = alwaysDecimal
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
