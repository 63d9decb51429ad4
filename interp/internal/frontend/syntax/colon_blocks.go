package syntax

import "basic/interp/internal/frontend/dialect"

// In some dialects "IF X THEN:" may open a block, or be a one-line IF whose first statement is empty.
// The line alone does not show which, so this file decides by counting the program's END IFs.

// A blockMark is a place where a block IF starts, may start, or ends.
type blockMark struct {
	kind blockMarkKind
	line int
}

type blockMarkKind uint8

const (
	blockIf blockMarkKind = iota
	colonIf               // THEN and a colon, which may be a block or a one-line IF
	endIf
)

// blockMarks returns a program's marks in order, and how many more END IFs it has than block IFs.
func blockMarks(lines []Placed) (marks []blockMark, spareEnds int) {
	for i, line := range lines {
		for _, stmt := range line.Stmts {
			clause, isClause := stmt.(*Clause)
			switch {
			case isClause && clause.Word == "IF":
				marks = append(marks, blockMark{blockIf, i})
				spareEnds--
			case isClause && clause.Word == "END IF":
				marks = append(marks, blockMark{endIf, i})
				spareEnds++
			}
		}
		if line.colonAfter {
			marks = append(marks, blockMark{colonIf, i})
		}
	}
	return marks, spareEnds
}

// findColonBlocks makes a block of each "THEN:" that a spare END IF is there to close.
func findColonBlocks(lines []Placed, d *dialect.Dialect) {
	marks, spareEnds := blockMarks(lines)
	var open []blockMark
	for _, mark := range marks {
		if mark.kind != endIf {
			open = append(open, mark)
			continue
		}

		// With no END IF to spare, this one belongs to a block IF, and any "THEN:" since that is a one-line IF.
		for spareEnds <= 0 && len(open) > 0 && open[len(open)-1].kind == colonIf {
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			continue
		}

		opener := open[len(open)-1]
		open = open[:len(open)-1]
		if opener.kind == colonIf {
			line := &lines[opener.line]
			asBlock := line.reading
			asBlock.colonBlocks = true
			line.Line = parseAs(line.Text, d, asBlock)
			spareEnds--
		}
	}
}
