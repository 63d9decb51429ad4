package ir

import "slices"

// dropSureChecks removes each Require of a local that has a value on every path
// to it, and then stops tracking the locals that are never in doubt.
func (p *Proc) dropSureChecks() {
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
	doubtful := p.doubtfulChecks(bit)
	for v := range bit {
		v.Tracked = false
	}
	for in := range doubtful {
		in.Args[0].Tracked = true
	}
	p.Code = slices.DeleteFunc(p.Code, func(in *Instr) bool {
		return in.Op == Require && bit[in.Args[0]] != 0 && !doubtful[in] || in.Op == Define && !in.Args[0].Tracked
	})
}

// doubtfulChecks follows the set of locals that may be unset until no label learns more.
func (p *Proc) doubtfulChecks(bit map[*Var]uint64) map[*Instr]bool {
	doubtful := map[*Instr]bool{}
	unsetAt := map[*Label]uint64{}
	for changed := true; changed; {
		changed = false
		unset := ^uint64(0)
		for _, in := range p.Code {
			switch in.Op {
			case Mark:
				unset |= unsetAt[in.Target]
			case Require, Define:
				if in.Op == Require && unset&bit[in.Args[0]] != 0 {
					doubtful[in] = true
				}
				unset &^= bit[in.Args[0]]
			}
			for target := range in.Labels {
				changed = changed || unset&^unsetAt[target] != 0
				unsetAt[target] |= unset
			}
			if !in.FallsThrough() {
				unset = 0
			}
		}
	}
	return doubtful
}
