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
	numbered, unnumbered := false, false
	for _, line := range lines {
		if isBegin(line.Text) && !slices.ContainsFunc(lines, definesBegin) {
			return dialect.AtariBasic
		}
		numbered = numbered || line.Number != diag.NoNumber
		unnumbered = unnumbered || line.Number == diag.NoNumber && !isRemark(line.Text)
	}
	switch {
	case numbered && !unnumbered && parses(lines, dialect.MinimalBasic):
		return dialect.Classic
	case numbered && !unnumbered && !needsQBasic(lines):
		return dialect.GW
	case numbered && !unnumbered, parses(lines, dialect.QBasic) && !namesMiniTypes(lines):
		return dialect.QBasic
	}
	for _, d := range []*dialect.Dialect{dialect.MiniBasicMB, dialect.MiniBASIC} {
		if parses(lines, d) {
			return d
		}
	}
	return dialect.QBasic
}

// needsQBasic tells whether numbered lines are a sound QBasic program that GW-BASIC would refuse or misread.
func needsQBasic(lines []diag.Line) bool {
	placed, needed := make([]syntax.Placed, len(lines)), false
	for i, line := range lines {
		needed = needed || isBeyondGW(syntax.Parse(line.Text, dialect.GW))
		placed[i].Origin = &lines[i]
	}
	for i := 0; i < len(lines) && needed; i++ {
		placed[i].Line = syntax.Parse(lines[i].Text, dialect.QBasic)
		needed = placed[i].Err == nil
	}
	return needed && check.Program(placed, dialect.QBasic, check.NewSurvey(placed, dialect.QBasic, nil), check.Options{}).Fatal() == nil
}

// isBeyondGW is also true of a function such as UCASE$, which GW-BASIC would take for an array.
func isBeyondGW(line *syntax.Line) bool {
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

func isBegin(line string) bool {
	const word = "BEGIN"
	line = strings.TrimLeftFunc(line, syntax.IsSpace)
	if before, after, found := strings.Cut(line, ":"+word); found && strings.Contains(before, "RETURN") && (after == "" || after[0] == ':') {
		return true
	}
	if len(line) < len(word) || !strings.EqualFold(line[:len(word)], word) {
		return false
	}
	// "Begin:" alone is a QBasic label.
	rest := strings.TrimFunc(line[len(word):], syntax.IsSpace)
	return rest == "" || rest[0] == ':' && strings.HasSuffix(rest, "END") && strings.Contains(rest, "?")
}

// namesMiniTypes tells whether AS names a type that only minibasic has, and the program does not define.
func namesMiniTypes(lines []diag.Line) bool {
	used := map[string]bool{}
	for _, line := range lines {
		if isRemark(line.Text) || strings.Contains(line.Text, `"`) {
			continue
		}
		commented := strings.Contains(line.Text, "'")
		words := strings.FieldsFunc(strings.ToUpper(line.Text), func(r rune) bool { return r < 'A' || r > 'Z' })
		for i := 1; i < len(words); i++ {
			_, only := dialect.MiniBASIC.TypeNames[words[i]]
			if _, both := dialect.QBasic.TypeNames[words[i]]; only && !both && words[i-1] == "TYPE" {
				return false
			} else if only && !both && words[i-1] == "AS" && !commented {
				used[words[i]] = true
			}
		}
	}
	return len(used) > 0
}

// parses tells whether every line is valid in a dialect.
func parses(lines []diag.Line, d *dialect.Dialect) bool {
	return !slices.ContainsFunc(joinContinued(lines, d), func(line diag.Line) bool {
		return (line.Number != diag.NoNumber || !d.Has(dialect.Numbered)) && syntax.Parse(line.Text, d).Err != nil
	})
}
