package interp

import (
	"context"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// typedOrigin returns the position of a line that was typed, and so is in no file.
func typedOrigin(text string) *diag.Line {
	return &diag.Line{Text: text, Number: diag.NoNumber}
}

// parseTyped parses a line in the context of the program.
func (s *Session) parseTyped(text string) syntax.Placed {
	return syntax.Placed{Line: s.context.Parse(text, s.lines, s.dialect), Origin: typedOrigin(text)}
}

// CheckLine returns an *Error if a numbered line is not fit to be stored. It does not store the line; see Load.
//
// Set replaces if the program already has a line with that number. An unknown first word is then an error, so that
// a typo cannot destroy a good line. Otherwise it may draw only a warning, since it may name a SUB yet to be typed.
func (s *Session) CheckLine(text string, replaces bool) error {
	line := s.parseTyped(text)
	fault := line.Err
	if fault == nil && (line.Number > s.dialect.MaxLine || line.Number < s.dialect.MinLine) {
		number := line.Tokens(s.dialect)[0]
		fault = &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Span: number.Span}, Hint: s.dialect.LineRange()}
	}
	for _, call := range s.unknownCalls(line) {
		if fault == nil {
			fault = s.judgeCall(call, line.Origin, replaces)
		}
	}
	if fault != nil {
		return s.refusal(fault, line.Origin)
	}

	s.remember(line.Line)
	s.edits[line.Number] = line
	s.warnOfQuotes(line)
	s.warn(warningsIn([]syntax.Placed{line}, s.dialect)...)
	return nil
}

// unknownCalls returns the statements that parse as calls without CALL, but name no SUB that the session knows.
func (s *Session) unknownCalls(line syntax.Placed) (calls []*syntax.Call) {
	syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
		call, isCall := stmt.(*syntax.Call)
		if !isCall || !call.Implicit {
			return
		}
		if !s.survey.Defines(call.Name) && builtin.OfferedSub(call.Name.Text) == nil {
			calls = append(calls, call)
		}
	})
	return calls
}

// judgeCall decides whether an unknown word is a typo, for which it returns an error, or may be a SUB that has yet
// to be typed, for which it gives a warning.
func (s *Session) judgeCall(call *syntax.Call, origin *diag.Line, replaces bool) *diag.Error {
	isFieldOfType := call.Name.Suffix != 0 && call.Args == nil
	if isFieldOfType {
		return nil
	}
	word := call.Name.Text
	err := &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Line: origin, Span: call.Name.Span}}
	mustBeKnown := replaces || s.dialect.Has(dialect.NeedsLineNumber)

	// A foreign word such as PAUSE is also a likely name for a SUB, so it is treated as any other unknown word.
	foreign := s.surroundings().Explain(err)
	if foreign != nil && !mustBeKnown {
		foreign.Hint += " (unless " + word + " is a SUB that you have yet to type)"
		s.warn(describeWarning(foreign, s.dialect))
		return nil
	}

	// A word that is close to a keyword is a typo, unless that keyword came later and old programs may use the word.
	err.Hint = syntax.KeywordHint(word, s.dialect)
	if err.Hint != "" && (replaces || !syntax.IsNearLaterWord(word, s.dialect)) {
		return err
	}
	if mustBeKnown {
		if err.Hint == "" {
			err.Hint = word + " is not a statement; to use a SUB that you have yet to type, write CALL before it"
		}
		return err
	}

	hint := "there is no SUB " + word + " yet"
	if err.Hint != "" {
		hint += "; " + err.Hint
	}
	err.Hint = hint
	s.warn(describeWarning(err, s.dialect))
	return nil
}

// mistypedKeyword finds a word that parses as a call, but is more likely a mistyped keyword.
func (s *Session) mistypedKeyword(line syntax.Placed) *diag.Error {
	for _, call := range s.unknownCalls(line) {
		if call.Name.Suffix != 0 {
			continue
		}
		hint := syntax.KeywordHint(call.Name.Text, s.dialect)
		if hint != "" {
			return &diag.Error{Kind: diag.Syntax, Pos: diag.Pos{Span: call.Name.Span}, Hint: hint}
		}
	}
	return nil
}

// refusal describes the fault in a typed line. It prefers a hint from package advice, then one for a beginner's
// slip, and then the fault's own.
func (s *Session) refusal(fault *diag.Error, origin *diag.Line) error {
	placed := fault.On(origin)
	surroundings := s.surroundings(syntax.Placed{Line: syntax.Parse(origin.Text, s.dialect), Origin: origin})
	if surroundings.Explain(placed) != nil {
		return describeMistake(placed, surroundings)
	}
	if hint := s.betterHint(origin.Text, fault); hint != "" {
		placed.Hint = hint
		return describe(placed, s.dialect)
	}
	return describeMistake(placed, surroundings)
}

// Execute runs a line that was typed with no number, with the variables that the last run left.
// If the line opens a block, such as a FOR loop, nothing runs until later calls have closed it; see InBlock.
func (s *Session) Execute(ctx context.Context, text string) error {
	line := s.parseTyped(text)
	if line.Err != nil {
		return s.refusal(line.Err, line.Origin)
	}
	// Refuse a typo within a block at once, so that it costs one line and not the whole block.
	fault := s.mistypedKeyword(line)
	if fault != nil && s.InBlock() {
		return s.refusal(fault, line.Origin)
	}
	s.warnOfQuotes(line)
	s.warnOfElseIf(line)

	s.block = append(s.block, line)
	s.nesting.Add(line.Line)
	if s.nesting.Open() {
		return nil
	}
	return s.EndBlock(ctx)
}

// Defines tells whether the session knows of a procedure or a TYPE with this name.
func (s *Session) Defines(name string) bool {
	return s.survey.Defines(syntax.Name{Key: s.dialect.Key(name)})
}

// InBlock tells whether Execute is waiting for the end of a block.
func (s *Session) InBlock() bool { return s.block != nil }

// DropBlock discards the lines of the unfinished block that Execute has collected.
func (s *Session) DropBlock() {
	s.block = nil
	s.nesting = syntax.Nesting{}
}

// EndBlock runs the lines that Execute has collected. If their block is still open, its error says what is missing.
func (s *Session) EndBlock(ctx context.Context) error {
	lines := s.block
	s.DropBlock()
	if lines == nil {
		return nil
	}
	needsProgram := slices.ContainsFunc(lines, func(line syntax.Placed) bool {
		return s.survey.NeedsProgram(line.Line)
	})

	// A failed run is kept only so that its procedure's variables can be seen. Drop it if it is in the way.
	if s.failed {
		needsMain := slices.ContainsFunc(lines, func(line syntax.Placed) bool { return s.survey.NeedsMain(line.Line) })
		if needsMain || (needsProgram && s.stale) {
			s.endRun("")
		}
	}
	// The program is compiled only for lines that use it, so its errors do not get in the way of PRINT 1 + 1.
	if needsProgram && s.stale && !s.paused {
		if err := s.compile(true, false); err != nil {
			return s.failure(err)
		}
	}

	unit := s.checker.Immediate(lines, s.within(), s.failed)
	s.promote(unit)
	if s.checker.Outdated {
		// The lines changed the type of a variable that the compiled program uses, so that code is no longer valid.
		s.checker.Outdated = false
		s.stale = true
		wasInProcedure := s.within() != nil
		s.endRun("a variable that held whole numbers now holds a decimal, which changes the program; " +
			"RUN starts it again")
		if needsProgram || wasInProcedure {
			if err := s.compile(true, false); err != nil {
				return s.failure(err)
			}
			unit = s.checker.Immediate(lines, nil, false)
		}
	}

	if err := s.checker.Fatal(); err != nil {
		if len(lines) == 1 && err.Pos.Line == lines[0].Origin {
			return s.refusal(err, err.Pos.Line)
		}
		return describeMistake(err, s.surroundings(lines...))
	}
	s.warn(warningsIn(lines, s.dialect)...)
	s.noteReadsOfNothing(unit.Code)
	return s.runUnit(ctx, unit)
}

// promote copies the values of the integer variables that a unit has turned into floats.
func (s *Session) promote(unit *check.Unit) {
	for _, transfer := range unit.Promotions {
		s.machine.Take(transfer.To, s.machine, transfer.From)
	}
}

func (s *Session) runUnit(ctx context.Context, unit *check.Unit) error {
	bookmark := s.machine.Bookmark()
	back := &bookmark
	if unit.Jumps {
		// A jump into the program, such as GOTO 100, takes the place of any paused run.
		back = nil
	}
	s.machine.Start(unit.Code)
	return s.proceed(ctx, back)
}

// within returns the procedure in which a run has paused or failed, or nil.
func (s *Session) within() *ir.Proc {
	if !s.paused && !s.failed {
		return nil
	}
	return s.machine.Within()
}
