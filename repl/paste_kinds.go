package repl

import (
	"slices"
	"strings"

	"basic/interp"
)

// This file tells a pasted program from pasted commands and answers, which are taken one at a time as if typed.

var (
	// An INPUT that reads from the keyboard, and not from a file.
	asksForLine = pattern(`(?i)(^|:|THEN|ELSE)\s*(LINE\s+)?INPUT\b\s*[^#\s]`)
	endsBlock   = pattern(`(?i)^\s*(NEXT|LOOP|WEND|END\s*(IF|SELECT))\b`)
	// A line that means nothing, or nothing good, unless it is part of a program.
	needsProgram = pattern(`(?i)^\s*('|REM\b|DECLARE\s|DATA\s|(END|SYSTEM|BEGIN)\s*$|\pL[\pL\d._]*:\s*$)|INKEY\$`)
	// A command that is a statement too, or one that is indented as a statement would be.
	alsoStatement = pattern(`(?i)^(\s|SYSTEM|CLEAR|FILES|TRON|TROFF)`)
)

// programIn returns how many of the first lines of a paste are a program, or 0, and how many it has judged.
func (p *prompt) programIn(lines []string, marked bool) (count, judged int) {
	lines = p.beforeFirstCommand(lines)
	count = listingLength(lines, marked)
	if count > 0 || len(lines) < 2 {
		return count, count
	}
	if p.isUnnumberedProgram(lines, marked) {
		return len(lines), len(lines)
	}
	// A listing may yet start at the next numbered line.
	if next := slices.IndexFunc(lines, isNumbered); next > 0 {
		return 0, next
	}
	return 0, len(lines)
}

// beforeFirstCommand returns the lines up to one that can only be a command.
func (p *prompt) beforeFirstCommand(lines []string) []string {
	whole, _ := decodePaste(lines)
	definitions := whole.Definitions()
	for i, line := range lines {
		if p.commandInAnyCase(line) == nil || alsoStatement().MatchString(line) {
			continue
		}
		word, _ := splitCommand(line)
		definesWord := func(d interp.Definition) bool { return strings.EqualFold(d.Name, word) }
		if !slices.ContainsFunc(definitions, definesWord) {
			return lines[:i]
		}
	}
	return lines
}

// isListing tells whether a source is a program with line numbers.
func isListing(src interp.Source) bool { return listingLength(textsOf(src.Lines), true) > 0 }

// listingLength returns how far the lines are a listing, which has at least two numbered lines, or 0.
// A marked paste may have strays among them, such as wrapped ends: up to one for every two numbered lines.
func listingLength(lines []string, marked bool) (length int) {
	numbered := 0
	strays := 0
	for i, line := range lines {
		// A number alone may be an answer to INPUT that was typed ahead.
		isNumberAlone := strings.Trim(line, "0123456789 \t") == ""
		if isNumbered(line) && (marked || !isNumberAlone) {
			numbered++
			if strays*2 <= numbered {
				length = i + 1
			}
			continue
		}
		if !isCode(line) {
			continue
		}
		if !marked || numbered == 0 {
			break
		}
		strays++
	}
	if numbered < 2 || strays*2 > numbered {
		return 0
	}
	return length
}

// isUnnumberedProgram tells whether lines are a program, and not statements that are each to run at once.
func (p *prompt) isUnnumberedProgram(lines []string, marked bool) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), isBlank)
	src, err := decodePaste(lines)
	if err != nil || len(lines) < 2 {
		return false
	}
	refused := len(p.fit(src, src.Dialect, 0).refused)
	if refused*2 > len(lines) {
		return false
	}

	// A procedure makes it a program, unless it is all that there is and may have been typed.
	definitions := src.Definitions()
	if len(definitions) > 0 && (marked || definitions[len(definitions)-1].First > 0) {
		return true
	}

	// If it ran at once, an INPUT would take the next line as its answer. That is meant only if the line is one.
	asks := false
	for i, line := range lines[:len(lines)-1] {
		if asksForLine().MatchString(line) {
			if !isStatement(lines[i+1], src.Dialect) {
				return false
			}
			asks = true
		}
	}
	if asks || slices.ContainsFunc(lines, needsProgram().MatchString) {
		return true
	}

	// Weaker signs count only for what was surely pasted.
	if !marked {
		return false
	}
	needsOtherDialect := len(p.fit(src, p.dialect(), 0).refused) > refused
	const long = 5
	looksWhole := len(lines) >= long || slices.ContainsFunc(lines, endsBlock().MatchString)
	return needsOtherDialect || (looksWhole && p.buffer.Len() == 0)
}

// isStatement is false of a line that is more likely an answer to INPUT.
func isStatement(line string, d interp.Dialect) bool {
	tokens := d.Tokens(line)
	if len(tokens) == 0 {
		return false
	}
	first := tokens[0].Kind
	return first == interp.Keyword || first == interp.Comment || strings.ContainsAny(line, "=?")
}
