package interp

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

func (s *Session) parseTyped(text string) syntax.Placed {
	return syntax.Placed{Line: s.context.Parse(text, s.lines, s.d), Origin: &diag.Line{Text: text, Number: diag.NoNumber}}
}

// CheckLine tells whether a numbered line is fit to be stored. One that replaces another is held to more.
func (s *Session) CheckLine(text string, replaces bool) error {
	line := s.parseTyped(text)
	fault := line.Err
	if number := line.Tokens(s.d)[0]; fault == nil && (line.Number > s.d.MaxLine || line.Number < s.d.MinLine) {
		fault = &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Span: number.Span}, Hint: s.d.LineRange()}
	}
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		if call, ok := stmt.(*syntax.Call); ok && call.Implicit && fault == nil && !s.survey.Defines(call.Name) {
			fault = s.judgeCall(call, line.Origin, replaces)
		}
	})
	if fault != nil {
		return s.refusal(fault, line.Origin)
	}
	s.remember(line.Line)
	s.edits[line.Number] = line
	s.warnOfQuotes(line)
	s.warn(warningsIn([]syntax.Placed{line}, s.d)...)
	return nil
}

// judgeCall decides about a word that is either a slip or a SUB that has yet to be typed.
func (s *Session) judgeCall(call *syntax.Call, origin *diag.Line, replaces bool) *diag.Error {
	if call.Name.Suffix != 0 && call.Args == nil { // a field of a TYPE
		return nil
	}
	err := &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Line: origin, Span: call.Name.Span}}
	// A foreign word such as PAUSE is also a likely name for a SUB, so it is treated as any other unknown word.
	foreign := s.surroundings().Explain(err)
	if foreign != nil && !replaces && !s.d.Has(dialect.NeedsLineNumber) {
		foreign.Hint += " (unless " + call.Name.Text + " is a SUB that you have yet to type)"
		warning := describe(foreign, s.d)
		warning.Message = "warning"
		s.warn(warning)
		return nil
	}
	if err.Hint = syntax.KeywordHint(call.Name.Text, s.d); err.Hint != "" && (replaces || !syntax.IsNearLaterWord(call.Name.Text, s.d)) {
		return err
	}
	if replaces || s.d.Has(dialect.NeedsLineNumber) {
		err.Hint = cmp.Or(err.Hint, call.Name.Text+" is not a statement; to use a SUB that you have yet to type, write CALL before it")
		return err
	}
	err.Hint = strings.TrimSuffix("there is no SUB "+call.Name.Text+" yet; "+err.Hint, "; ")
	warning := describe(err, s.d)
	warning.Message = "warning"
	s.warn(warning)
	return nil
}

// slipIn finds a word that parses as a call, but is more likely a mistyped keyword.
func (s *Session) slipIn(line syntax.Placed) (fault *diag.Error) {
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		if call, ok := stmt.(*syntax.Call); ok && call.Implicit && call.Name.Suffix == 0 && !s.survey.Defines(call.Name) && fault == nil {
			if hint := syntax.KeywordHint(call.Name.Text, s.d); hint != "" {
				fault = &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Span: call.Name.Span}, Hint: hint}
			}
		}
	})
	return fault
}

func (s *Session) refusal(fault *diag.Error, origin *diag.Line) error {
	placed := fault.On(origin)
	surroundings := s.surroundings(syntax.Placed{Line: syntax.Parse(origin.Text, s.d), Origin: origin})
	if surroundings.Explain(placed) != nil {
		return describeMistake(placed, surroundings)
	}
	if hint := s.betterHint(origin.Text, fault); hint != "" {
		placed.Hint = hint
		return describe(placed, s.d)
	}
	return describeMistake(placed, surroundings)
}

// Execute runs a line as if it were typed with no number. If it opens a block,
// nothing runs until later lines have closed that; see InBlock.
func (s *Session) Execute(ctx context.Context, text string) error {
	line := s.parseTyped(text)
	if line.Err != nil {
		return s.refusal(line.Err, line.Origin)
	}
	if fault := s.slipIn(line); fault != nil && s.block != nil { // the block goes on waiting
		return s.refusal(fault, line.Origin)
	}
	s.warnOfQuotes(line)
	s.warnOfElseIf(line)
	s.block = append(s.block, line)
	if s.nesting.Add(line.Line); s.nesting.Open() {
		return nil
	}
	return s.EndBlock(ctx)
}

// Defines tells whether a procedure or a TYPE has this name.
func (s *Session) Defines(name string) bool { return s.survey.Defines(syntax.Name{Key: s.d.Key(name)}) }

// InBlock tells whether Execute is waiting for the end of a block.
func (s *Session) InBlock() bool { return s.block != nil }

// DropBlock forgets the lines that are waiting.
func (s *Session) DropBlock() { s.block, s.nesting = nil, syntax.Nesting{} }

// EndBlock runs the lines that are waiting, or reports what they lack.
func (s *Session) EndBlock(ctx context.Context) error {
	lines := s.block
	if s.DropBlock(); lines == nil {
		return nil
	}
	needsProgram := slices.ContainsFunc(lines, func(l syntax.Placed) bool { return s.survey.NeedsProgram(l.Line) })
	if s.failed && (needsProgram && s.stale || slices.ContainsFunc(lines, func(l syntax.Placed) bool { return s.survey.NeedsMain(l.Line) })) {
		s.endRun("")
	}
	if needsProgram && s.stale && !s.paused {
		if err := s.compile(true, false); err != nil {
			return s.failure(err)
		}
	}
	unit := s.checker.Immediate(lines, s.within(), s.failed)
	s.promote(unit)
	if s.checker.Outdated {
		s.checker.Outdated, s.stale = false, true
		wasInside := s.within() != nil
		s.endRun("a variable that held whole numbers now holds a decimal, which changes the program; RUN starts it again")
		if needsProgram || wasInside {
			if err := s.compile(true, false); err != nil {
				return s.failure(err)
			}
			unit = s.checker.Immediate(lines, nil, false)
		}
	}
	if err := s.checker.Fatal(); err != nil && len(lines) == 1 && err.Pos.Line == lines[0].Origin {
		return s.refusal(err, err.Pos.Line)
	} else if err != nil {
		return describeMistake(err, s.surroundings(lines...))
	}
	s.warn(warningsIn(lines, s.d)...)
	s.noteReadsOfNothing(unit.Code)
	return s.runUnit(ctx, unit)
}

func (s *Session) promote(unit *check.Unit) {
	for _, t := range unit.Promotions {
		s.machine.Take(t.To, s.machine, t.From)
	}
}

func (s *Session) runUnit(ctx context.Context, unit *check.Unit) error {
	bookmark := s.machine.Bookmark()
	back := &bookmark
	if unit.Jumps {
		back = nil
	}
	s.machine.Start(unit.Code)
	return s.proceed(ctx, back)
}

func (s *Session) within() *ir.Proc {
	if !s.paused && !s.failed {
		return nil
	}
	return s.machine.Within()
}
