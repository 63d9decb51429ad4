package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"basic/interp/internal/frontend/dialect"
)

// A few lines cannot be read alone. Whether PRINTSCORE prints SCORE, whether swap is a
// SUB, and whether a colon after THEN starts a block, all depend on the rest of the program.

// names are those that a program gives to things, by their keys.
type names map[string]use

type use uint8

const (
	asVariable use = 1 << iota
	asCallable     // an array or a procedure
)

// Context is what the lines of a program show about each other. The zero value has seen none.
type Context struct{ names names }

func needsNames(d *dialect.Dialect) bool { return d.Has(dialect.Crunched) || d.Words["SWAP"].Yields }

// Reconsider reads again, in place, each line that the others throw light on.
func (c *Context) Reconsider(lines []Placed, d *dialect.Dialect) {
	c.names = nil
	if needsNames(d) && (!d.Has(dialect.ReadsAsItRuns) || slices.ContainsFunc(lines, func(l Placed) bool { return l.isDoubtful(d) })) {
		c.Learn(lines, d)
		if d.Has(dialect.NoSpaces) {
			c.names.forgetGluedKeywords(lines)
		}
		for i, line := range lines {
			lines[i].Line = c.reread(line.Line, d)
		}
	}
	if d.Has(dialect.ColonBlocks) {
		findColonBlocks(lines, d)
	}
}

// Parse reads a line that is typed beside a program.
func (c *Context) Parse(text string, program []Placed, d *dialect.Dialect) *Line {
	line := Parse(text, d)
	if !needsNames(d) {
		return line
	}
	if c.names == nil {
		c.Learn(program, d)
	}
	c.Learn([]Placed{{Line: line}}, d)
	return c.reread(line, d)
}

// Learn notes the names that some lines declare or assign.
func (c *Context) Learn(lines []Placed, d *dialect.Dialect) {
	if c.names == nil {
		c.names = names{}
	}
	for _, line := range lines {
		if d.Has(dialect.NoSpaces) && (line.squeezed || line.Err != nil) {
			squeezed, _ := squeeze(line.Text)
			c.names.learnCrunched(squeezed, d)
		}
		if d.Has(dialect.Crunched) {
			c.names.learnCrunched(line.Text, d)
		} else {
			c.names.learnYielding(line.Tokens(d), d)
		}
	}
}

func (l *Line) isDoubtful(d *dialect.Dialect) bool {
	return l.mode != wholeWords || l.Err != nil || !d.Has(dialect.ReadsAsItRuns)
}

// reread returns the reading of a line that has no fault and the fewest unknown names.
func (c *Context) reread(line *Line, d *dialect.Dialect) *Line {
	if !d.Has(dialect.Crunched) {
		if slices.ContainsFunc(line.Tokens(d), func(t Token) bool { return t.Kind == Keyword && c.names[t.Text] != 0 }) {
			return parseAs(line.Text, d, reading{names: c.names})
		}
		return line
	}
	mayHideNames := d.Has(dialect.NoSpaces) && line.mode != wholeWords // as A OR B hides AORB
	if !line.isDoubtful(d) || c.unknownNames(line, d) == 0 && !mayHideNames {
		return line
	}
	for _, mode := range []Mode{knownNames, afterStatement} {
		other := parseAs(line.Text, d, reading{mode: mode, names: c.names, squeezed: line.squeezed})
		gain := c.unknownNames(line, d) - c.unknownNames(other, d)
		if gain > 0 || gain == 0 && mayHideNames && other.Err == nil && (mode == afterStatement && line.mode != knownNames || line.hasComment(d)) {
			line = other
		}
	}
	if d.Has(dialect.NoSpaces) && !line.squeezed {
		return c.rereadSqueezed(line, d)
	}
	return line
}

// rereadSqueezed is for a line such as PRINT SC OR E, which needs the program's names to show a split word.
func (c *Context) rereadSqueezed(line *Line, d *dialect.Dialect) *Line {
	for _, mode := range []Mode{afterStatement, knownNames} {
		other := parseAs(line.Text, d, reading{mode: mode, names: c.names, squeezed: true})
		if c.unknownNames(other, d) < c.unknownNames(line, d) {
			line = other
		}
	}
	return line
}

func (l *Line) hasComment(d *dialect.Dialect) bool {
	return slices.ContainsFunc(l.Tokens(d), func(t Token) bool { return t.Kind == Comment })
}

// unknownNames counts the names in a line that nothing assigns. A fault counts as more than any number of them.
func (c *Context) unknownNames(line *Line, d *dialect.Dialect) (count int) {
	if line.Err != nil || hidesDef(line) {
		return MaxLineLength
	}
	for _, token := range line.Tokens(d) {
		if token.Kind == Identifier && c.names[d.Key(token.Text)] == 0 {
			count++
		}
	}
	return count + line.ignored
}

// assigned finds where a name that is given a value may start, in text that may have no spaces.
var assigned = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*\d*|:|THEN|ELSE|FOR|LET|DIM|READ|INPUT\s*(?:"[^"]*"|#\d+)?[\s,;]*|,`)
})

func (n names) learnCrunched(text string, d *dialect.Dialect) {
	s := scanner{Dialect: d, text: text[:min(len(text), longestRecased)]}
	inList := false
	for _, at := range assigned().FindAllStringIndex(s.text, -1) {
		if lead := strings.ToUpper(s.text[at[0]:at[1]]); lead != "," {
			inList = lead == "DIM" || lead == "READ" || strings.HasPrefix(lead, "INPUT")
		} else if !inList {
			continue
		}
		s.at = at[1]
		s.skipSpace()
		start := s.at
		if s.skipAll(s.inName) {
			if s.suffix(); inList || s.assigns() || s.peek(0) == '(' && !isStatementAt(&s, start) {
				n[d.Key(s.text[start:s.at])] = asVariable
			}
		}
	}
}

func isStatementAt(s *scanner, index int) bool {
	return s.Words[s.keywordAt(index)].Class&dialect.Statement != 0
}

// assigns tells whether = comes next.
func (s *scanner) assigns() bool {
	return strings.HasPrefix(strings.TrimLeftFunc(s.text[s.at:], IsSpace), "=")
}

func (s *scanner) atStatementStart() bool {
	if len(s.tokens) == 0 {
		return true
	}
	return s.tokens[len(s.tokens)-1].precedesStatement()
}

func (t Token) precedesStatement() bool {
	return t.Kind == LineNumber || t.is(":") || t.is("THEN") || t.is("ELSE")
}

// knownNameAt returns the length of the longest known name that starts at an index, and ends where a word may.
func (s *scanner) knownNameAt(index int, keyword string) int {
	if s.mode < knownNames || s.mode == afterStatement && s.atStatementStart() && s.Words[keyword].Class&dialect.Statement != 0 {
		return 0
	}
	const longestName = 64
	for end := min(index+longestName, len(s.text)); end > index; end-- {
		if s.names[s.Key(s.text[index:end])] == 0 {
			continue
		}
		if end == len(s.text) || !s.inName(rune(s.text[end])) && s.Suffixes[s.text[end]] == dialect.NoType || s.keywordAt(end) != "" {
			return end - index
		}
	}
	return 0
}

var declaring = []string{"DIM", "REDIM", "SHARED", "STATIC", "CONST", "SUB", "FUNCTION", "DECLARE", "INPUT", "READ", "FOR", "LET", "GOTO", "GOSUB"}

// learnYielding notes each keyword that stands where only a name could.
func (n names) learnYielding(tokens []Token, d *dialect.Dialect) {
	statement, depth := "", 0
	before := Token{Kind: LineNumber}
	for i, token := range tokens[:len(tokens)-1] {
		if before.precedesStatement() {
			statement, depth = token.Text, 0
		}
		next, inHeading := tokens[i+1], statement == "SUB" || statement == "FUNCTION" || statement == "DECLARE"
		if rest := strings.TrimSpace(next.Text); next.Kind == DataItems && rest != "" {
			next = Token{Kind: Symbol, Text: rest[:1]}
		}
		isDeclared := slices.Contains(declaring, statement) && (depth == 0 || inHeading) &&
			(before.is(",") || before.is(";") || before.is("(") || before.is("BYVAL") || before.Kind == Keyword && slices.Contains(declaring, before.Text))
		switch {
		case token.is("("):
			depth++
		case token.is(")"):
			depth--
		case token.Kind != Keyword || !d.Words[token.Text].Yields:
		case isDeclared && (next.is("(") || inHeading && depth == 0):
			n[token.Text] |= asCallable
		case isDeclared, before.precedesStatement() && next.is("="):
			n[token.Text] |= asVariable
		}
		before = token
	}
}

// yields tells whether a keyword that has just been passed is the program's own name here.
func (s *scanner) yields(word string) bool {
	if s.names[word] == 0 || !s.Words[word].Yields {
		return false
	}
	rest := strings.TrimLeftFunc(s.text[s.at:], IsSpace)
	if s.atStatementStart() {
		return s.names[word]&asCallable != 0 || s.assigns() || len(s.tokens) < 2 && strings.HasPrefix(rest, ":") && strings.TrimSpace(rest) == ":"
	}
	return s.names[word]&asCallable != 0 || !strings.HasPrefix(rest, "(")
}

// findColonBlocks makes a block of each "THEN:" that a spare END IF is there to close.
func findColonBlocks(lines []Placed, d *dialect.Dialect) {
	const sure = -1
	var marks []int // for each IF that may open a block, its line or sure; for each END IF, len(lines)
	spare := 0
	for i, line := range lines {
		for _, stmt := range line.Stmts {
			if clause, ok := stmt.(*Clause); ok && clause.Word == "IF" {
				marks, spare = append(marks, sure), spare-1
			} else if ok && clause.Word == "END IF" {
				marks, spare = append(marks, len(lines)), spare+1
			}
		}
		if line.colonAfter {
			marks = append(marks, i)
		}
	}
	var open []int
	for _, mark := range marks {
		if mark != len(lines) {
			open = append(open, mark)
			continue
		}
		for spare <= 0 && len(open) > 0 && open[len(open)-1] != sure {
			open = open[:len(open)-1]
		}
		if last := len(open) - 1; last >= 0 {
			if i := open[last]; i != sure {
				asBlock := lines[i].reading
				asBlock.colonBlocks, spare = true, spare-1
				lines[i].Line = parseAs(lines[i].Text, d, asBlock)
			}
			open = open[:last]
		}
	}
}

// StandsAlone tells whether l was read with no help from other lines.
func (l *Line) StandsAlone() bool { return l.names == nil }
