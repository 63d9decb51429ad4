package interp

import (
	"maps"
	"slices"
	"strings"

	"basic/interp/internal/advice"
	"basic/interp/internal/diag"
	"basic/interp/internal/syntax"
)

// surroundings returns what advice needs to know of the session. Typed holds lines that are not part of the program.
func (s *Session) surroundings(typed ...syntax.Placed) *advice.Program {
	return &advice.Program{
		Dialect:   s.d,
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

func (s *Session) variableNames() (names []string) {
	for _, v := range s.Variables() {
		if bracket := strings.Index(v.Name, "("); bracket >= 0 {
			v.Name = v.Name[:bracket+1]
		}
		names = append(names, v.Name)
	}
	return names
}

// describeMistake is describe with the best hint that is known, or else with another dialect to try.
func describeMistake(err *diag.Error, program *advice.Program) *Error {
	if better := program.Explain(err); better != nil {
		return describe(better, program.Dialect)
	}
	e := describe(err, program.Dialect)
	if line := err.Pos.Line; line != nil && err.Kind == diag.Syntax && !strings.Contains(err.Hint, "did you mean") {
		if other := program.Accepting(line.Text); other != nil {
			e.Advice = "the " + other.Name + " dialect accepts this line"
		}
	}
	return e
}
