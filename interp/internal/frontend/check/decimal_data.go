package check

import (
	"strings"

	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/numbers"
)

// matchData gives each READ its DATA. Reads that come before any loop or jump
// take known items, and so does a last READ that takes all the rest in turn.
// Any other may take any item.
func (g *decimals) matchData(lines []syntax.Placed) {
	var items []bool
	var sure []*syntax.Ref
	var unsure [][]*syntax.Ref
	straight, restores := true, false
	for _, line := range lines {
		syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
			switch stmt := stmt.(type) {
			case *syntax.Data:
				for _, item := range stmt.Items {
					items = append(items, !item.Quoted && strings.ContainsAny(item.Text, "0123456789") &&
						strings.Trim(item.Text, "0123456789+-.eEdD#! "+numbers.Dashes) == "" && isDecimalNumeral(item.Text))
				}
			case *syntax.Input:
				if stmt.Source == syntax.DataList && straight {
					sure = append(sure, stmt.Targets...)
				} else if stmt.Source == syntax.DataList {
					unsure = append(unsure, stmt.Targets)
				}
			case *syntax.Jump:
				straight, restores = false, restores || stmt.Word == "RESTORE"
			case *syntax.Clause:
				straight = straight && stmt.Word == "RANDOMIZE"
			case *syntax.For, *syntax.If, *syntax.On, *syntax.Proc, *syntax.Call:
				straight = false
			}
		})
	}
	g.dealData(items, sure, unsure, !restores && !jumpsBackOverReads(lines))
}

// jumpsBackOverReads tells whether a READ could run again by way of a GOTO.
func jumpsBackOverReads(lines []syntax.Placed) bool {
	lastRead := -1
	for _, line := range lines {
		for _, stmt := range line.Stmts {
			if read, ok := stmt.(*syntax.Input); ok && read.Source == syntax.DataList {
				lastRead = line.Number
			}
		}
		for _, target := range line.Jumps {
			if lastRead >= 0 && target.Number <= lastRead {
				return true
			}
		}
	}
	return false
}

func (g *decimals) dealData(items []bool, sure []*syntax.Ref, unsure [][]*syntax.Ref, inTurn bool) {
	reads := func(refs ...*syntax.Ref) {
		for _, ref := range refs {
			g.targets(ref, g.mark)
		}
	}
	for i, isDecimal := range items {
		if !isDecimal {
			continue
		}
		switch g.mark(node{role: someDatum}); {
		case inTurn && i < len(sure):
			reads(sure[i])
		case inTurn && len(unsure) == 1:
			reads(unsure[0][(i-len(sure))%len(unsure[0])])
		default:
			if !inTurn {
				reads(sure...)
			}
			for _, refs := range unsure {
				reads(refs...)
			}
			return
		}
	}
}
