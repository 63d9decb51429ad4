package source

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// guess tells a dialect from a program's text.
func guess(lines []diag.Line) *dialect.Dialect {
	hasBegin := slices.ContainsFunc(lines, func(line diag.Line) bool { return isBegin(line.Text) })
	if hasBegin && !slices.ContainsFunc(lines, definesBegin) {
		return dialect.AtariBasic
	}

	hasNumbers := slices.ContainsFunc(lines, func(line diag.Line) bool { return line.Number != diag.NoNumber })
	if hasNumbers && !slices.ContainsFunc(lines, lacksNumber) {
		return guessNumbered(lines)
	}

	if parses(lines, dialect.QBasic) && !namesMiniTypes(lines) {
		return dialect.QBasic
	}
	for _, d := range []*dialect.Dialect{dialect.MiniBasicMB, dialect.MiniBASIC} {
		if parses(lines, d) {
			return d
		}
	}
	// It has a fault in every dialect, so report it as QBasic's.
	return dialect.QBasic
}

// guessNumbered is guess for a program in which every line has a number.
func guessNumbered(lines []diag.Line) *dialect.Dialect {
	switch {
	case parses(lines, dialect.MinimalBasic):
		return dialect.Classic
	case needsQBasic(lines):
		return dialect.QBasic
	}
	return dialect.GW
}

// needsQBasic tells whether numbered lines are a sound QBasic program that GW-BASIC would refuse or misread.
func needsQBasic(lines []diag.Line) bool {
	if !slices.ContainsFunc(lines, isBeyondGW) {
		return false
	}

	placed := make([]syntax.Placed, len(lines))
	for i := range lines {
		line := syntax.Parse(lines[i].Text, dialect.QBasic)
		if line.Err != nil {
			return false
		}
		placed[i] = syntax.Placed{Line: line, Origin: &lines[i]}
	}
	survey := check.NewSurvey(placed, dialect.QBasic, nil)

	// The run's limit is not known here, so keep within the least that it could be.
	// A program that has shown no fault by then is taken to be sound.
	fault := check.Program(placed, dialect.QBasic, survey, check.Options{MaxMemory: 1}).Fatal()
	return fault == nil || fault.Kind == diag.MemoryLimit
}

// isBeyondGW tells whether GW-BASIC cannot parse a line, or would take a function such as UCASE$ in it for an array.
func isBeyondGW(written diag.Line) bool {
	line := syntax.Parse(written.Text, dialect.GW)
	return line.Err != nil || slices.ContainsFunc(line.Calls, func(call *syntax.Ref) bool {
		return dialect.QBasic.Words[strings.ToUpper(call.Name.Spelling())].Class&dialect.Function != 0
	})
}

// definesBegin is true of the heading or the DECLARE of a QBasic SUB, whose call would look like a BEGIN.
func definesBegin(line diag.Line) bool {
	if !strings.Contains(strings.ToUpper(line.Text), "BEGIN") {
		return false
	}
	return slices.ContainsFunc(syntax.Parse(line.Text, dialect.QBasic).Stmts, func(stmt syntax.Stmt) bool {
		heading, isHeading := stmt.(*syntax.Proc)
		return isHeading && heading.Name.Key == "BEGIN"
	})
}

// isBegin tells whether a line has the BEGIN that starts the main program in the Atari dialect.
func isBegin(line string) bool {
	const word = "BEGIN"
	line = strings.TrimLeftFunc(line, syntax.IsSpace)

	// It may share a line with the RETURN that ends the last procedure.
	before, after, found := strings.Cut(line, ":"+word)
	if found && strings.Contains(before, "RETURN") && (after == "" || after[0] == ':') {
		return true
	}
	if len(line) < len(word) || !strings.EqualFold(line[:len(word)], word) {
		return false
	}
	rest := strings.TrimFunc(line[len(word):], syntax.IsSpace)
	if rest == "" {
		return true
	}
	// "Begin:" is a QBasic label, unless a whole program follows it, as in BEGIN:?1:END.
	return rest[0] == ':' && strings.HasSuffix(rest, "END") && strings.Contains(rest, "?")
}

// namesMiniTypes tells whether AS names a type that only minibasic has, and the program does not define.
func namesMiniTypes(lines []diag.Line) bool {
	isNamed := false
	for _, line := range lines {
		if isRemark(line.Text) || strings.Contains(line.Text, `"`) {
			continue
		}
		commented := strings.Contains(line.Text, "'")
		words := strings.FieldsFunc(strings.ToUpper(line.Text), func(r rune) bool { return r < 'A' || r > 'Z' })
		for i := 1; i < len(words); i++ {
			_, inMini := dialect.MiniBASIC.TypeNames[words[i]]
			_, inQBasic := dialect.QBasic.TypeNames[words[i]]
			if !inMini || inQBasic {
				continue
			}
			if words[i-1] == "TYPE" {
				return false
			}
			if words[i-1] == "AS" && !commented {
				isNamed = true
			}
		}
	}
	return isNamed
}

// parses tells whether every line is valid in a dialect.
func parses(lines []diag.Line, d *dialect.Dialect) bool {
	return !slices.ContainsFunc(joinContinued(lines, d), func(line diag.Line) bool {
		if d.Has(dialect.Numbered) && line.Number == diag.NoNumber {
			return false // such a line is never run
		}
		return syntax.Parse(line.Text, d).Err != nil
	})
}
