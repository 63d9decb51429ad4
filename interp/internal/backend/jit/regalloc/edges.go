package regalloc

import (
	"slices"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// A transfer is one of some moves that are meant to happen at once.
type transfer struct{ to, from asm.Operand }

// addEdgeMoves puts values where the next block expects them. A block with several successors needs none,
// since each of those starts with the registers as they are.
func (a *allocator) addEdgeMoves(b *Block) {
	if len(b.Succs) != 1 {
		return
	}
	next := a.blocks[b.Succs[0].ID]
	edge := slices.Index(next.Preds, b.Block)

	var transfers []transfer
	add := func(to asm.Operand, v *ssa.Value) {
		from := a.placeOf(v, &b.atEnd)
		if !from.SamePlace(to) {
			transfers = append(transfers, transfer{to, from})
		}
	}
	for _, phi := range next.Phis {
		add(a.placeOf(phi, &next.atStart), phi.Args[edge])
	}
	for r, v := range next.atStart.all {
		if v.Block != next.Block {
			add(asm.Reg(r, v.Type), v)
		}
	}
	b.Instrs = slices.Insert(b.Instrs, len(b.Instrs)-1, a.inSequence(transfers)...)
}

// inSequence orders some transfers so that none overwrites what another has yet to read.
func (a *allocator) inSequence(transfers []transfer) (moves []Instr) {
	isSafe := func(t transfer) bool {
		return !slices.ContainsFunc(transfers, func(other transfer) bool { return other.from.SamePlace(t.to) })
	}
	for len(transfers) > 0 {
		if i := slices.IndexFunc(transfers, isSafe); i >= 0 {
			moves = append(moves, move(transfers[i].to, transfers[i].from))
			transfers = slices.Delete(transfers, i, i+1)
			continue
		}
		// Only cycles are left. Putting one value aside opens its cycle.
		first := &transfers[0]
		aside := asm.Slot(a.spare, first.from.Type)
		moves = append(moves, move(aside, first.from))
		first.from = aside
	}
	return moves
}
