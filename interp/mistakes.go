package interp

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/advice"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// surroundings returns what package advice needs to know of the session.
// The typed lines are ones that it should see although they are not part of the program.
func (s *Session) surroundings(typed ...syntax.Placed) *advice.Program {
	return &advice.Program{
		Dialect:   s.dialect,
		Lines:     func() []syntax.Placed { return slices.Concat(s.linesAsEdited(), s.block, typed) },
		Variables: s.variableNames,
	}
}

// linesAsEdited returns the program with the lines that CheckLine has passed since it was loaded.
func (s *Session) linesAsEdited() []syntax.Placed {
	if len(s.edits) == 0 {
		return s.lines
	}
	byNumber := map[int]syntax.Placed{}
	for _, line := range s.lines {
		byNumber[line.Number] = line
	}
	maps.Copy(byNumber, s.edits)
	return slices.SortedFunc(maps.Values(byNumber), func(a, b syntax.Placed) int { return a.Number - b.Number })
}

// variableNames lists the variables that have values. An array's name ends in "(".
func (s *Session) variableNames() (names []string) {
	for _, v := range s.Variables() {
		if bracket := strings.Index(v.Name, "("); bracket >= 0 {
			v.Name = v.Name[:bracket+1]
		}
		names = append(names, v.Name)
	}
	return names
}

// describeMistake is describe with the best hint that is known, and with another dialect to try if one would do.
func describeMistake(err *diag.Error, program *advice.Program) *Error {
	better := program.Explain(err)
	e := describe(cmp.Or(better, err), program.Dialect)
	if err.Pos.Line == nil || err.Kind != diag.Syntax {
		return e
	}

	text := err.Pos.Line.Text
	lineEnd := len(strings.TrimRight(text, " "))

	// These mistakes are mended where they are, and not by a change of dialect.
	isSlip := strings.Contains(e.Hint, "did you mean") || strings.Contains(e.Hint, "is a keyword")
	isUnfinished := int(err.Pos.Start) >= lineEnd
	isMisused := better != nil && !advice.IsLack(better.Hint)
	endsAtError := int(err.Pos.End) >= lineEnd
	isNumberedCommand := strings.Contains(e.Hint, "is a command") && endsAtError
	if isSlip || isUnfinished || isMisused || isNumberedCommand {
		return e
	}

	for other := range program.Accepting(text) {
		// A word that the hint can replace is no reason to take up a different language.
		isTooFar := better != nil && !advice.ReadsAlike(program.Dialect, other)
		if !isTooFar && typesAgree(text, other) {
			e.Advice = "the " + other.Name + " dialect accepts this line"
			break
		}
	}
	return e
}

// typesAgree is false of a line that a dialect would parse, only to refuse it for mixing strings and numbers.
func typesAgree(text string, d *dialect.Dialect) bool {
	lines := []syntax.Placed{{Line: syntax.Parse(text, d), Origin: typedOrigin(text)}}
	var problems []check.Problem
	failure := diag.Catch(func() {
		problems = check.Program(lines, d, check.NewSurvey(lines, d, nil), check.Options{}).Problems
	})
	return failure == nil && !slices.ContainsFunc(problems, func(problem check.Problem) bool {
		return problem.Kind == diag.TypeMismatch || problem.Kind == diag.ArgumentCount
	})
}

// warnOfElseIf is for a block that is typed with no numbers. There ELSE IF brings no
// error to explain it: the prompt just goes on waiting for a second END IF.
func (s *Session) warnOfElseIf(line syntax.Placed) {
	if !s.advises() || !s.InBlock() {
		return
	}
	span, hint := advice.ForElseIf(line, s.dialect)
	if hint != "" {
		s.warn(s.remark(diag.Pos{Line: line.Origin, Span: span}, hint))
	}
}
