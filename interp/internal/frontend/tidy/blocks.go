package tidy

import (
	"strings"

	"basic/interp/internal/frontend/syntax"
)

// deepest bounds how many open blocks are remembered, and how far a line is indented.
const deepest = 50

// A block is a run of lines that is indented. Each arm of an IF or a SELECT is one.
type block struct {
	kind    string // the word that opens it
	counter string // of a FOR
	first   int    // the index of the first line within it
	end     int    // the index of the first line after it, or 0 while no end has been seen
}

// A pairing matches the starts of blocks with their ends. Old programs leave loops open, or give one several NEXTs,
// so a start or an end that has no partner indents nothing.
type pairing struct {
	all     []*block
	open    []*block // innermost last
	line    int      // the index of the line being read
	leading bool     // nothing but the ends of blocks has come yet in this line
}

// blockDepths returns how many blocks each line lies within.
func blockDepths(lines []*syntax.Line) []int {
	var p pairing
	for i, line := range lines {
		p.line = i
		p.leading = true
		p.statements(line.Stmts, false)
	}

	// Note where the depth rises and falls, and then keep a running total.
	steps := make([]int, len(lines)+1)
	for _, b := range p.all {
		if b.end > b.first {
			steps[b.first]++
			steps[b.end]--
		}
	}
	depths := make([]int, len(lines))
	depth := 0
	for i := range lines {
		depth += steps[i]
		depths[i] = min(depth, deepest)
	}
	return depths
}

// statements pairs the blocks that some statements open and close. Conditional is set within a one-line IF.
func (p *pairing) statements(stmts []syntax.Stmt, conditional bool) {
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *syntax.For:
			p.startLoop(counterKey(stmt.Counter.Name))
		case *syntax.Next:
			p.endLoop(stmt, conditional)
		case *syntax.Clause:
			p.clause(stmt.Word, conditional)
		case *syntax.Case:
			if p.innermostIs("CASE") {
				p.close("CASE")
			}
			p.start("CASE")
		case *syntax.Record:
			p.start("TYPE")
		case *syntax.Proc:
			if !stmt.Prototype && stmt.Body == nil {
				p.start(stmt.Word)
			}
		case *syntax.Result: // it ends a procedure, and is that procedure's last statement
			p.leading = false
			if !conditional && (p.innermostIs("SUB") || p.innermostIs("FUNCTION")) {
				p.closeAt(len(p.open) - 1)
			}
		case *syntax.If:
			p.leading = false
			p.statements(stmt.Then, true)
			p.statements(stmt.Else, true)
		default:
			p.leading = false
		}
	}
}

func (p *pairing) clause(word string, conditional bool) {
	switch word {
	case "IF", "WHILE", "DO", "SELECT", "BEGIN":
		p.start(word)
	case "ELSE", "ELSEIF":
		if p.close("IF") {
			p.start("IF")
		}
	case "WEND":
		p.close("WHILE")
	case "LOOP":
		p.close("DO")
	case "END SELECT":
		if p.innermostIs("CASE") {
			p.close("CASE")
		}
		p.close("SELECT")
	case "END IF", "END SUB", "END FUNCTION", "END DEF", "END TYPE":
		p.close(strings.TrimPrefix(word, "END "))
	case "END":
		if !conditional && p.innermostIs("BEGIN") {
			p.close("BEGIN")
		}
		p.leading = false
	default:
		p.leading = false
	}
}

func (p *pairing) start(kind string) *block {
	if len(p.open) == deepest {
		p.open = p.open[1:]
	}
	b := &block{kind: kind, first: p.line + 1}
	p.all = append(p.all, b)
	p.open = append(p.open, b)
	p.leading = false
	return b
}

// counterKey tells one loop's counter from another's. Its last byte is the suffix, or 0 for none.
func counterKey(name syntax.Name) string { return name.Key + string(rune(name.Suffix)) }

func (p *pairing) startLoop(counter string) {
	// A second FOR with the same counter shows that the first loop is over.
	if i := p.find(func(b *block) bool { return b.counter == counter }); i >= 0 {
		p.open = append(p.open[:i], p.open[i+1:]...)
	}
	loop := p.start("FOR")
	loop.counter = counter
}

func (p *pairing) endLoop(next *syntax.Next, conditional bool) {
	if next.Counter == nil {
		p.close("FOR")
		return
	}
	name := next.Counter.Name
	i := p.find(func(b *block) bool { return b.counter == counterKey(name) })
	if i < 0 { // FOR i% may end with NEXT i
		i = p.find(func(b *block) bool { return b.kind == "FOR" && b.counter[:len(b.counter)-1] == name.Key })
	}
	switch {
	case i < 0:
		p.leading = false
	case conditional && p.open[i].first <= p.line:
		// IF ... THEN NEXT I ends the loop only if no later NEXT I does.
		p.open[i].end = p.line + 1
	default:
		p.closeAt(i)
	}
}

// close ends the innermost block of a kind, and tells whether there was one.
func (p *pairing) close(kind string) bool {
	i := p.find(func(b *block) bool { return b.kind == kind && b.end == 0 })
	if i >= 0 {
		p.closeAt(i)
	}
	return i >= 0
}

// closeAt ends an open block, and forgets those within it.
func (p *pairing) closeAt(i int) {
	p.open[i].end = p.line
	if !p.leading { // as in PRINT I: NEXT, where the line is still part of the loop
		p.open[i].end++
	}
	p.open = p.open[:i]
}

func (p *pairing) innermostIs(kind string) bool {
	return len(p.open) > 0 && p.open[len(p.open)-1].kind == kind
}

// find returns the index of the innermost open block that is wanted, or -1.
func (p *pairing) find(wanted func(*block) bool) int {
	i := len(p.open) - 1
	for i >= 0 && !wanted(p.open[i]) {
		i--
	}
	return i
}
