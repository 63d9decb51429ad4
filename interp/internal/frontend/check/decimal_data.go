package check

import (
	"strings"

	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/numbers"
)

// dataUse is a program's DATA items, and the variables that READ takes them into.
type dataUse struct {
	isDecimal []bool          // for each item
	sure      []*syntax.Ref   // the targets of the READs before any loop or jump, which take known items
	unsure    [][]*syntax.Ref // the targets of each later READ
}

// matchData marks the variables into which READ may take a decimal. Reads that come before any loop or jump
// take known items, and so does a last READ that takes all the rest in turn. Any other may take any item.
func (g *decimals) matchData(lines []syntax.Placed) {
	var use dataUse
	straight := true // whether every statement so far runs exactly once
	restores := false
	for _, line := range lines {
		syntax.Walk(line.Stmts, func(stmt syntax.Stmt) {
			switch stmt := stmt.(type) {
			case *syntax.Data:
				for _, item := range stmt.Items {
					use.isDecimal = append(use.isDecimal, !item.Quoted && isDecimalDatum(item.Text))
				}
			case *syntax.Input:
				if stmt.Source != syntax.DataList {
					return
				}
				if straight {
					use.sure = append(use.sure, stmt.Targets...)
				} else {
					use.unsure = append(use.unsure, stmt.Targets)
				}
			case *syntax.Jump:
				straight = false
				restores = restores || stmt.Word == "RESTORE"
			case *syntax.Clause:
				straight = straight && stmt.Word == "RANDOMIZE"
			case *syntax.For, *syntax.If, *syntax.On, *syntax.Proc, *syntax.Call:
				straight = false
			}
		})
	}
	inTurn := !restores && !jumpsBackOverReads(lines)
	g.dealData(use, inTurn)
}

// isDecimalDatum tells whether an item of DATA is a decimal number, and not a word that has an E or a point in it.
func isDecimalDatum(text string) bool {
	hasDigit := strings.ContainsAny(text, "0123456789")
	isNumeric := strings.Trim(text, "0123456789+-.eEdD#! "+numbers.Dashes) == ""
	return hasDigit && isNumeric && isDecimalNumeral(text)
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

// dealData marks the variables that may get each decimal item. InTurn says that the items are read once, in order.
func (g *decimals) dealData(use dataUse, inTurn bool) {
	markAll := func(refs ...*syntax.Ref) {
		for _, ref := range refs {
			g.targets(ref, g.mark)
		}
	}
	for i, isDecimal := range use.isDecimal {
		if !isDecimal {
			continue
		}
		g.mark(node{role: someDatum})
		switch {
		case inTurn && i < len(use.sure):
			markAll(use.sure[i])
		case inTurn && len(use.unsure) == 1:
			// One READ takes all the remaining items, so they go round its targets.
			targets := use.unsure[0]
			markAll(targets[(i-len(use.sure))%len(targets)])
		default:
			// Any READ whose items are unknown may take this one, so later items can add nothing.
			if !inTurn {
				markAll(use.sure...)
			}
			for _, refs := range use.unsure {
				markAll(refs...)
			}
			return
		}
	}
}
