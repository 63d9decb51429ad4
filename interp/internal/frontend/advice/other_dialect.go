package advice

import (
	"iter"
	"slices"
	"strings"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Accepting yields the other dialects in which a line does what it seems to mean, most similar first.
// It yields none if the line is a statement in the program's own dialect.
func (p *Program) Accepting(text string) iter.Seq[*dialect.Dialect] {
	return func(yield func(*dialect.Dialect) bool) {
		if len(text) > longestLine || isStatement(syntax.Parse(text, p.Dialect)) {
			return
		}
		for _, other := range nearestFirst(p.Dialect) {
			line := syntax.Parse(text, other)
			isSound := isStatement(line) && line.Label == nil && !line.IsLoose(other)
			if isSound && !p.isMisread(line, other) && !yield(other) {
				return
			}
		}
	}
}

// ReadsAlike tells whether a change of dialect would leave the rest of a program meaning much the same.
func ReadsAlike(d, other *dialect.Dialect) bool {
	const conventions = dialect.FoldKeywords | dialect.MustAssign
	return other.Features&conventions == d.Features&conventions && other.Grammar == dialect.Microsoft
}

// nearestFirst lists the dialects, with those that read a program as d does before the others.
func nearestFirst(d *dialect.Dialect) []*dialect.Dialect {
	var near, far []*dialect.Dialect
	for _, other := range dialect.All {
		if ReadsAlike(d, other) {
			near = append(near, other)
		} else {
			far = append(far, other)
		}
	}
	return append(near, far...)
}

// isStatement is false of a line that parses only by taking a slip for a call, a value or a field of a TYPE.
func isStatement(line *syntax.Line) bool {
	sure := line.Err == nil && len(line.Stmts) > 0
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		switch stmt := stmt.(type) {
		case *syntax.Call:
			sure = sure && !stmt.Implicit
		case *syntax.Clause:
			sure = sure && stmt.Word != "VALUE"
		case *syntax.Declare:
			sure = sure && (stmt.Word != "" || stmt.Items[0].As != nil)
		}
	})
	return sure
}

// isMisread tells whether a line that parses in another dialect would do nothing there, or something else.
func (p *Program) isMisread(line *syntax.Line, other *dialect.Dialect) bool {
	tokens := line.Tokens(other)
	for i, token := range tokens[:len(tokens)-1] {
		typed := line.Text[token.Start:token.End]
		next := tokens[i+1]
		switch token.Kind {
		case syntax.Keyword:
			// FORI=1TO9 is an old listing, but printx and format are words.
			isWithinWord := token.End == next.Start && isWord(next) && typed != strings.ToUpper(typed)
			if isWithinWord || other.Words[token.Text].Missing != "" {
				return true
			}
		case syntax.Comment:
			// A word such as REMOVE would become a comment.
			if strings.HasPrefix(strings.ToUpper(typed), "REM") && len(strings.Fields(typed)[0]) > len("REM") {
				return true
			}
		case syntax.Identifier:
			if p.isMisreadName(typed, next, other) {
				return true
			}
		}
	}
	return slices.ContainsFunc(line.Stmts, isEmptyBranch) || p.readsUnknownArray(line)
}

// isMisreadName tells whether another dialect takes for a variable what is meant for a keyword or a function.
func (p *Program) isMisreadName(name string, next syntax.Token, other *dialect.Dialect) bool {
	if is(next, "=") || p.owns(name) || p.owns(name+"(") {
		return false
	}
	return hasWord(p.Dialect, p.Dialect.Spelled(name)) || ForName(name, is(next, "("), other) != ""
}

// isEmptyBranch is true of an ELSE that has no IF, and of a THEN with nothing after it, which gw passes over.
func isEmptyBranch(stmt syntax.Stmt) bool {
	branch, ok := stmt.(*syntax.If)
	if !ok {
		return false
	}
	_, isStray := branch.Cond.(*syntax.Truth)
	return isStray || len(branch.Then) == 0
}

// readsUnknownArray tells whether a line puts brackets after a name that neither it nor the program defines.
func (p *Program) readsUnknownArray(line *syntax.Line) bool {
	alone := Program{Dialect: p.Dialect, Lines: func() []syntax.Placed { return []syntax.Placed{{Line: line}} }}
	return slices.ContainsFunc(line.Calls, func(call *syntax.Ref) bool {
		name := call.Name.Spelling() + "("
		return !p.owns(name) && !alone.owns(name)
	})
}
