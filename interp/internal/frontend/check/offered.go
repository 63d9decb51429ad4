package check

import (
	"math"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// A dialect may offer functions that are not keywords, such as PI and MAX. The program's own names come first.
// As with a variable and an array, max and max(...) are different names, so max = MAX(max, n) works.

// noteOwnNames records the offered names that a statement declares or gives a value to.
func (s *Survey) noteOwnNames(stmt syntax.Stmt) {
	own := func(name syntax.Name, array bool) {
		if keyword := asKeyword(name); slices.Contains(s.dialect.Offered, keyword) {
			s.ownNames[nameKey{name: keyword, array: array}] = true
		}
	}
	var targets []*syntax.Ref
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		targets = []*syntax.Ref{stmt.Target}
	case *syntax.For:
		targets = []*syntax.Ref{stmt.Counter}
	case *syntax.Input:
		targets = stmt.Targets
	case *syntax.Const:
		own(stmt.Name, false)
	case *syntax.Declare:
		if stmt.Word == "" { // a field of a TYPE
			return
		}
		for _, item := range stmt.Items {
			own(item.Name, item.Array)
		}
	}
	for _, target := range targets {
		own(target.Name, target.Parens)
	}
}

// isOffered tells whether ref stands for one of the dialect's offered functions.
func (c *Checker) isOffered(ref *syntax.Ref) bool {
	name := ref.Name
	keyword := asKeyword(name)
	if ref.Field != nil || !slices.Contains(c.dialect.Offered, keyword) {
		return false
	}
	needsArguments := keyword != "PI" && !builtin.StandsAlone(keyword)
	if ref.Parens != needsArguments && !isEmptyCall(ref) {
		return false
	}
	isProgramsOwn := c.survey.Defines(name) || c.survey.ownNames[nameKey{name: keyword, array: ref.Parens}]
	return !isProgramsOwn && c.find(name, ref.Parens) == nil
}

// asKeyword spells a name as a function's keyword is spelled, with its suffix.
func asKeyword(name syntax.Name) string {
	if name.Suffix == 0 {
		return name.Key
	}
	return name.Key + string(rune(name.Suffix))
}

// isEmptyCall is true of PI().
func isEmptyCall(ref *syntax.Ref) bool { return ref.Parens && len(ref.Args) == 0 }

func (c *Checker) offered(ref *syntax.Ref) value {
	call := &syntax.Builtin{Span: ref.Span, Name: asKeyword(ref.Name), Args: ref.Args}
	switch call.Name {
	case "PI":
		return value{Var: c.double(math.Pi), kind: dialect.Double}
	case "MIN":
		return c.extreme(call, ir.Less)
	case "MAX":
		return c.extreme(call, ir.Greater)
	}
	return c.builtin(call)
}

// extreme returns the argument that beats all the others in a comparison. It is whole if they all are.
func (c *Checker) extreme(call *syntax.Builtin, beats ir.Comparison) value {
	if len(call.Args) < 2 {
		c.failUsage(call)
	}
	args := c.arguments(call.Args)
	kind := dialect.Whole
	for i, arg := range args {
		c.needNumber(arg, call.Args[i])
		kind = max(kind, arg.kind)
	}
	best := c.convert(args[0], kind, call.Args[0])
	for i := 1; i < len(args); i++ {
		best = c.better(best, c.convert(args[i], kind, call.Args[i]), beats, irType(kind))
	}
	return value{Var: best, kind: kind}
}

// better returns rival if it beats best, and otherwise best.
func (c *Checker) better(best, rival *ir.Var, beats ir.Comparison, t ir.Type) *ir.Var {
	wins := c.comparison(beats, rival, best)
	if wins.test == nil { // both are constants
		if wins.Value.Int != 0 {
			return rival
		}
		return best
	}
	result, done := c.temp(t), c.label()
	c.copyTo(result, best)
	c.branch(wins, false, done)
	c.copyTo(result, rival)
	c.placeLabel(done)
	return result
}

// copyTo is move for a source that is still needed afterwards.
func (c *Checker) copyTo(dst, src *ir.Var) {
	c.emit(&ir.Instr{Op: ir.Move, Type: dst.Type, Dst: dst, Args: []*ir.Var{src}})
}
