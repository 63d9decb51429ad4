package ir

import "slices"

// dropSureChecks is definite-assignment analysis. It removes each Require of a local that has a value on every path
// to it, and then stops tracking the locals that have no Require left.
func (p *Proc) dropSureChecks() {
	// A set of locals is one word, with a bit for each. Any beyond the first 64 keep their checks.
	const most = 64
	bit := map[*Var]uint64{}
	for _, v := range p.Locals {
		if v.Tracked && len(bit) < most {
			bit[v] = 1 << len(bit)
		}
	}
	if len(bit) == 0 {
		return
	}

	needed := p.neededChecks(bit)
	for v := range bit {
		v.Tracked = false
	}

	for in := range needed {
		in.Args[0].Tracked = true
	}

	p.Code = slices.DeleteFunc(p.Code, func(in *Instr) bool {
		switch in.Op {
		case Require:
			return bit[in.Args[0]] != 0 && !needed[in]
		case Define:
			return !in.Args[0].Tracked
		}
		return false
	})
}

// neededChecks returns each Require that some path reaches with its local unset.
// It carries the set of locals that may be unset through the code, again and again until no label's set grows.
func (p *Proc) neededChecks(bit map[*Var]uint64) map[*Instr]bool {
	needed := map[*Instr]bool{}
	unsetAt := map[*Label]uint64{}
	for changed := true; changed; {
		changed = false
		unset := ^uint64(0) // on entry, all of them
		for _, in := range p.Code {
			switch in.Op {
			case Mark:
				unset |= unsetAt[in.Target]
			case Require, Define:
				if in.Op == Require && unset&bit[in.Args[0]] != 0 {
					needed[in] = true
				}

				// A Require settles the matter too, since only a run in which it passed goes on.
				unset &^= bit[in.Args[0]]
			}
			for target := range in.Labels {
				if unset&^unsetAt[target] != 0 {
					changed = true
				}
				unsetAt[target] |= unset
			}
			if !in.FallsThrough() {
				unset = 0 // what follows is reached only by its labels
			}
		}
	}
	return needed
}
