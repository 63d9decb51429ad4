// Package pitfall finds code that is valid, and almost surely does not do what its author meant.
//
// It reads only the tree, so its findings are known before a run and to basic check. Each says what to
// type instead. A false alarm teaches people to ignore warnings, so a doubtful case is passed over.
package pitfall

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// Finding is a pitfall within a line.
type Finding struct {
	diag.Span
	Hint string
	// Mismatch is set if strings make it a type error, which Hint then explains.
	Mismatch bool
}

// InConditions returns the pitfalls in a line's conditions, except those that are errors anyway.
func InConditions(line *syntax.Line) (warnings []*diag.Error) {
	add := func(found *Finding) {
		if found != nil && !found.Mismatch {
			warnings = append(warnings, &diag.Error{Pos: diag.Pos{Span: found.Span}, Hint: found.Hint})
		}
	}
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		switch stmt := stmt.(type) {
		case *syntax.If:
			add(InCondition(stmt.Cond, line.Text))
		case *syntax.Clause:
			switch stmt.Word {
			case "IF", "ELSEIF", "WHILE", "DO", "LOOP":
				add(InCondition(stmt.Value, line.Text))
			}
		case *syntax.Case:
			for _, test := range stmt.Tests {
				add(InCase(test, line.Text))
			}
		}
	})
	return warnings
}

// InCondition returns the first pitfall in a condition, or nil. Line is the text that it was parsed from.
func InCondition(condition syntax.Expr, line string) *Finding {
	switch x := condition.(type) {
	case *syntax.Paren:
		return InCondition(x.X, line)
	case *syntax.Unary:
		if x.Op == "NOT" {
			return InCondition(x.X, line)
		}
	case *syntax.Binary:
		if isLogical(x) {
			return source(line).inLogical(x)
		}
		if syntax.IsComparison(x.Op) {
			return source(line).inComparison(x)
		}
	}
	return nil
}

// InCase finds CASE 1 OR 2, and returns nil for any other test.
func InCase(test syntax.CaseTest, line string) *Finding {
	values := alternatives(test.Value)
	if values == nil || test.Op != "=" || test.High != nil {
		return nil
	}
	var texts []string
	for _, value := range values {
		texts = append(texts, source(line).of(value))
	}
	return &Finding{
		Span:     test.Value.Where(),
		Hint:     "OR does not list the values of a CASE; write CASE " + strings.Join(texts, ", "),
		Mismatch: isString(values[0]),
	}
}

// source is the text of a line.
type source string

// of returns the text of a node, as it was typed.
func (s source) of(node syntax.Node) string {
	span := node.Where()
	return string(s[span.Start:span.End])
}

func (s source) inLogical(chain *syntax.Binary) *Finding {
	terms, operators := flatten(chain)
	if found := s.bareValues(terms, operators); found != nil {
		return found
	}
	if found := s.alwaysOrNever(terms, operators); found != nil {
		return found
	}
	for _, term := range terms {
		if found := InCondition(term, string(s)); found != nil {
			return found
		}
	}
	return nil
}

// bareValues finds x = 1 OR 2: a comparison, and then values that are compared with nothing.
func (s source) bareValues(terms []syntax.Expr, operators []string) *Finding {
	for i, term := range terms[:len(terms)-1] {
		first, isComparison := asComparison(term)
		if !isComparison || isLiteral(first.X) {
			continue
		}
		values := []syntax.Expr{first.Y}
		for _, next := range terms[i+1:] {
			// A numeric variable is left alone, since it may be a flag.
			if !isLiteral(next) && !isString(next) {
				break
			}
			values = append(values, next)
		}
		if len(values) == 1 {
			continue
		}
		return &Finding{
			Span: first.To(values[len(values)-1].Where()),
			Hint: s.of(values[1]) + " is not compared with anything, since each side of " + operators[i] +
				" is a condition of its own; write " + s.spelledOut(first.X, first.Op, values, operators[i]),
			Mismatch: isString(values[1]),
		}
	}
	return nil
}

// spelledOut compares a subject with each of some values.
func (s source) spelledOut(subject syntax.Expr, op string, values []syntax.Expr, joiner string) string {
	// Whichever word was written, only these can be meant: nothing equals two values, and all differ from one of them.
	switch op {
	case "=":
		joiner = "OR"
	case "<>":
		joiner = "AND"
	}
	var comparisons []string
	for _, value := range values {
		comparisons = append(comparisons, s.of(subject)+" "+op+" "+s.of(value))
	}
	return strings.Join(comparisons, " "+joiner+" ")
}

// alwaysOrNever finds x <> 1 OR x <> 2, which always holds, and x = 1 AND x = 2, which never does.
func (s source) alwaysOrNever(terms []syntax.Expr, operators []string) *Finding {
	var subject syntax.Expr
	var values []syntax.Expr
	op := "<>"
	outcome := "always"
	if operators[0] == "AND" {
		op = "="
		outcome = "never"
	}
	for i, term := range terms {
		comparison, isComparison := asComparison(unbracketed(term))
		mixesOperators := i > 0 && operators[i-1] != operators[0]
		if !isComparison || comparison.Op != op || !isLiteral(comparison.Y) || mixesOperators {
			return nil
		}
		// A call may give another value each time.
		ref, isName := comparison.X.(*syntax.Ref)
		if !isName || ref.Parens {
			return nil
		}
		if subject != nil && s.of(subject) != s.of(comparison.X) {
			return nil
		}
		subject = comparison.X
		values = append(values, comparison.Y)
	}
	if s.of(values[0]) == s.of(values[1]) {
		return nil
	}
	return &Finding{
		Span: terms[0].Where().To(terms[len(terms)-1].Where()),
		Hint: "this is " + outcome + " true, since " + s.of(subject) + " cannot be both " + s.of(values[0]) + " and " +
			s.of(values[1]) + "; write " + s.spelledOut(subject, op, values, operators[0]),
	}
}

// inComparison finds 1 < x < 10 and x = (1 OR 2).
func (s source) inComparison(outer *syntax.Binary) *Finding {
	_, isName := outer.X.(*syntax.Ref)
	values := alternatives(unbracketed(outer.Y))
	if values != nil && isName {
		cure := s.spelledOut(outer.X, outer.Op, values, "OR")
		return &Finding{
			Span:     outer.Span,
			Hint:     "OR joins conditions, and does not list values; write " + cure,
			Mismatch: isString(values[0]),
		}
	}
	inner, isChain := asComparison(outer.X)
	if !isChain {
		return nil
	}
	// Old listings write A > B = 0 for NOT (A > B).
	asksForTruth := (outer.Op == "=" || outer.Op == "<>") && (s.of(outer.Y) == "0" || s.of(outer.Y) == "-1")
	if asksForTruth && inner.Op != outer.Op {
		return nil
	}
	return &Finding{
		Span: outer.Span,
		Hint: "this compares " + s.of(outer.Y) + " with the result of " + s.of(inner) + ", which is -1 or 0; write " +
			s.unchained(outer),
		Mismatch: isString(outer.Y),
	}
}

// unchained turns a < b < c into a < b AND b < c.
func (s source) unchained(chain *syntax.Binary) string {
	inner, isChain := asComparison(chain.X)
	if !isChain {
		return s.of(chain)
	}
	return s.unchained(inner) + " AND " + s.of(inner.Y) + " " + chain.Op + " " + s.of(chain.Y)
}

// flatten returns the terms that AND and OR join, from left to right, and the word after each but the last.
func flatten(x syntax.Expr) (terms []syntax.Expr, operators []string) {
	chain, isBinary := x.(*syntax.Binary)
	if !isBinary || !isLogical(chain) {
		return []syntax.Expr{x}, nil
	}
	terms, operators = flatten(chain.X)
	laterTerms, laterJoints := flatten(chain.Y)
	operators = append(operators, chain.Op)
	return append(terms, laterTerms...), append(operators, laterJoints...)
}

// alternatives returns the values in 1 OR 2 OR 3, or nil if x is anything else.
func alternatives(x syntax.Expr) []syntax.Expr {
	terms, operators := flatten(x)
	for i, term := range terms {
		if !isLiteral(term) || i > 0 && operators[i-1] != "OR" {
			return nil
		}
	}
	if len(terms) < 2 {
		return nil
	}
	return terms
}

func isLogical(x *syntax.Binary) bool { return x.Op == "AND" || x.Op == "OR" }

func asComparison(x syntax.Expr) (*syntax.Binary, bool) {
	binary, isBinary := x.(*syntax.Binary)
	return binary, isBinary && syntax.IsComparison(binary.Op)
}

func unbracketed(x syntax.Expr) syntax.Expr {
	if paren, ok := x.(*syntax.Paren); ok {
		return unbracketed(paren.X)
	}
	return x
}

// isLiteral is false of a number such as &H80, which is written so because its bits are meant.
func isLiteral(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Number:
		return x.Text[0] != '&'
	case *syntax.Text:
		return true
	case *syntax.Unary:
		return x.Op == "-" && isLiteral(x.X)
	}
	return false
}

// isString tells whether x shows by its spelling that it is a string.
func isString(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Text:
		return true
	case *syntax.Ref:
		return x.Name.Suffix == '$'
	case *syntax.Builtin:
		return strings.HasSuffix(x.Name, "$")
	}
	return false
}
