package opt

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// dropSureChecks is definite-assignment analysis. It removes each Require of a local that has a value on every path
// to it, and then stops tracking the locals that have no Require left.
func dropSureChecks(p *ir.Proc) {
	// A set of locals is one word, with a bit for each. Any beyond the first 64 keep their checks.
	const most = 64
	bit := map[*ir.Var]uint64{}
	for _, v := range p.Locals {
		if v.Tracked && len(bit) < most {
			bit[v] = 1 << len(bit)
		}
	}
	if len(bit) == 0 {
		return
	}

	needed := neededChecks(p, bit)
	for v := range bit {
		v.Tracked = false
	}

	for in := range needed {
		in.Args[0].Tracked = true
	}

	p.Code = slices.DeleteFunc(p.Code, func(in *ir.Instr) bool {
		switch in.Op {
		case ir.Require:
			return bit[in.Args[0]] != 0 && !needed[in]
		case ir.Define:
			return !in.Args[0].Tracked
		}
		return false
	})
}

// neededChecks returns each Require that some path reaches with its local unset.
// It carries the set of locals that may be unset from each label to the next. It goes back to a label only when
// that one's set has grown, which can happen once for each bit.
func neededChecks(p *ir.Proc, bit map[*ir.Var]uint64) map[*ir.Instr]bool {
	places := map[*ir.Label]int{}
	for i, in := range p.Code {
		if in.Op == ir.Mark {
			places[in.Target] = i
		}
	}

	unsetAt := make([]uint64, len(p.Code)+1) // by the index at which a stretch of code starts
	var pending []int
	reach := func(start int, unset uint64) {
		if unset&^unsetAt[start] != 0 {
			unsetAt[start] |= unset
			pending = append(pending, start)
		}
	}
	reach(0, ^uint64(0)) // on entry, all of them

	needed := map[*ir.Instr]bool{}
	for len(pending) > 0 {
		start := pending[0]
		pending = pending[1:]
		unset := unsetAt[start]
		for offset, in := range p.Code[start:] {
			if in.Op == ir.Mark {
				reach(start+offset+1, unset)
				break
			}
			if in.Op == ir.Require && unset&bit[in.Args[0]] != 0 {
				needed[in] = true
			}
			// A Require settles the matter too, since only a run in which it passed goes on.
			if in.Op == ir.Require || in.Op == ir.Define {
				unset &^= bit[in.Args[0]]
			}
			for target := range in.Labels {
				if place, isHere := places[target]; isHere {
					reach(place+1, unset)
				}
			}
			if !in.FallsThrough() {
				break
			}
		}
	}
	return needed
}
