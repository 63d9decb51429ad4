package syntax

import (
	"slices"

	"basic/interp/internal/frontend/dialect"
)

// A few lines cannot be read alone. Whether PRINTSCORE prints SCORE, whether swap is a
// SUB, and whether a colon after THEN starts a block, all depend on the rest of the program.

// names are those that a program gives to things, by their keys.
type names map[string]use

// use is the set of ways in which a program uses a name.
type use uint8

const (
	asVariable use = 1 << iota
	asCallable     // an array or a procedure
)

// Context is what the lines of a program show about each other. The zero value has seen none.
type Context struct{ names names }

// needsNames tells whether a line's reading can depend on the program's names. It can where keywords need no spaces,
// and where a program may take a keyword, of which SWAP is one, for a name of its own.
func needsNames(d *dialect.Dialect) bool { return d.Has(dialect.Crunched) || d.Words["SWAP"].Yields }

// Reconsider learns a whole program's names afresh, and replaces each line whose reading they change.
func (c *Context) Reconsider(lines []Placed, d *dialect.Dialect) {
	c.names = nil
	if needsNames(d) && anyDoubtful(lines, d) {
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

func anyDoubtful(lines []Placed, d *dialect.Dialect) bool {
	if !d.Has(dialect.ReadsAsItRuns) {
		return true
	}
	return slices.ContainsFunc(lines, func(l Placed) bool { return l.isDoubtful(d) })
}

// Parse reads a line that is typed at the prompt, knowing the names of the program and of the lines typed before.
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

// isDoubtful tells whether knowing the program's names could change how l is read.
func (l *Line) isDoubtful(d *dialect.Dialect) bool {
	return l.mode != wholeWords || l.Err != nil || !d.Has(dialect.ReadsAsItRuns)
}

// reread returns the reading of a line that has no fault and the fewest unknown names.
func (c *Context) reread(line *Line, d *dialect.Dialect) *Line {
	if !d.Has(dialect.Crunched) {
		isOwnName := func(t Token) bool { return t.Kind == Keyword && c.names[t.Text] != 0 }
		if slices.ContainsFunc(line.Tokens(d), isOwnName) {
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
		isBetter := gain > 0
		if gain == 0 && mayHideNames && other.Err == nil {
			// A tie goes to the reading that keeps names whole, as it does if a REM may be part of a name.
			isBetter = mode == afterStatement && line.mode != knownNames || line.hasComment(d)
		}
		if isBetter {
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

// StandsAlone tells whether l was read with no help from other lines.
func (l *Line) StandsAlone() bool { return l.names == nil }
