package repl

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp"
)

// These tell a pasted program from pasted commands and answers, which are taken one at a time as if typed.

func isNumbered(line string) bool { return interp.Line{Text: line}.Number() >= 0 }
func isBlank(line string) bool    { return strings.TrimSpace(line) == "" }

var (
	remark      = pattern(`(?i)^\s*('|#|REM\b)`)
	asksForLine = pattern(`(?i)(^|:|THEN|ELSE)\s*(LINE\s+)?INPUT\b\s*[^#\s]`)
	endsBlock   = pattern(`(?i)^\s*(NEXT|LOOP|WEND|END\s*(IF|SELECT))\b`)
	// A line that means nothing, or nothing good, unless it is part of a program.
	needsProgram = pattern(`(?i)^\s*('|REM\b|DECLARE\s|DATA\s|(END|SYSTEM|BEGIN)\s*$|\pL[\pL\d._]*:\s*$)|INKEY\$`)
	// Commands that are statements too.
	alsoStatement = pattern(`(?i)^(\s|SYSTEM|CLEAR|FILES|TRON|TROFF)`)
)

// programIn returns how many of the first lines of a paste are a program, or 0, and how many it has judged.
func (p *prompt) programIn(lines []string, marked bool) (count, judged int) {
	whole, _ := p.decodePaste(lines, "")
	definitions := whole.Definitions()
	end := slices.IndexFunc(lines, func(line string) bool {
		word, _ := splitCommand(line)
		c := p.commandInAnyCase(line)
		return c != nil && !alsoStatement().MatchString(line) &&
			!slices.ContainsFunc(definitions, func(d interp.Definition) bool { return strings.EqualFold(d.Name, word) })
	})
	if end >= 0 {
		lines = lines[:end]
	}
	if count = numberedRun(lines, marked); count > 0 || len(lines) < 2 {
		return count, count
	}
	if p.isUnnumberedProgram(lines, marked) {
		return len(lines), len(lines)
	}
	if next := slices.IndexFunc(lines, isNumbered); next > 0 {
		return 0, next
	}
	return 0, len(lines)
}

// numberedRun returns how far the lines are a listing. A marked one may have a few strays, such as wrapped ends.
func numberedRun(lines []string, marked bool) (length int) {
	numbered, strays := 0, 0
	for i, line := range lines {
		switch bare := strings.Trim(line, "0123456789 \t") == ""; {
		case isNumbered(line) && (marked || !bare):
			if numbered++; strays*2 <= numbered {
				length = i + 1
			}
		case isBlank(line) || remark().MatchString(line):
		case !marked || numbered == 0:
			return ifSeveral(numbered, length)
		default:
			strays++
		}
	}
	if strays*2 > numbered {
		return 0
	}
	return ifSeveral(numbered, length)
}

// ifSeveral returns 0 for one numbered line, which is not a listing.
func ifSeveral(numbered, length int) int {
	if numbered < 2 {
		return 0
	}
	return length
}

func (p *prompt) isUnnumberedProgram(lines []string, marked bool) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), isBlank)
	src, err := p.decodePaste(lines, "")
	if err != nil || len(lines) < 2 {
		return false
	}
	own := p.fit(src, src.Dialect, 0)
	if len(own.refused)*2 > len(lines) {
		return false
	}
	definitions := src.Definitions()
	if len(definitions) > 0 && (marked || definitions[len(definitions)-1].First > 0) {
		return true
	}
	asks := false
	for i, line := range lines {
		if asksForLine().MatchString(line) && i+1 < len(lines) {
			if asks = true; !isStatement(lines[i+1], src.Dialect) {
				return false // it is the answer
			}
		}
	}
	const long = 5
	return asks || slices.ContainsFunc(lines, needsProgram().MatchString) ||
		marked && len(p.fit(src, p.dialect(), 0).refused) > len(own.refused) ||
		marked && p.buffer.Len() == 0 && (len(lines) >= long || slices.ContainsFunc(lines, endsBlock().MatchString))
}

// isStatement is false of a line that is more likely an answer to INPUT.
func isStatement(line string, d interp.Dialect) bool {
	tokens := d.Tokens(line)
	return len(tokens) > 0 && (tokens[0].Kind == interp.Keyword || tokens[0].Kind == interp.Comment || strings.ContainsAny(line, "=?"))
}

// pattern compiles one when it is first used, to keep start-up short.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
