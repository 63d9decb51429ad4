package ir

import (
	"math"
	"slices"
)

// callees yields the procedure of each call in p.
func (p *Proc) callees(yield func(*Proc) bool) {
	for _, in := range p.Code {
		if in.Op == Call && !yield(in.Proc) {
			return
		}
	}
}

// Recursive returns the procedures that can call themselves, directly or through others.
func (p *Program) Recursive() map[*Proc]bool {
	recursive := map[*Proc]bool{}
	for _, group := range CallOrder(p.Procs) {
		for _, proc := range group {
			recursive[proc] = len(group) > 1
		}
		for callee := range group[0].callees {
			if callee == group[0] {
				recursive[callee] = true
			}
		}
	}
	return recursive
}

// CallOrder returns some procedures, and all that they call, in groups. The members of a group can all call each
// other, and call no procedure of a later group. It is Tarjan's way of finding strongly connected components.
func CallOrder(procs []*Proc) (groups [][]*Proc) {
	const finished = math.MaxInt
	lowest := map[*Proc]int{} // the earliest place in open that each can reach, counted from 1
	var open []*Proc

	var visit func(proc *Proc)
	visit = func(proc *Proc) {
		open = append(open, proc)
		own := len(open)
		lowest[proc] = own
		for callee := range proc.callees {
			if lowest[callee] == 0 {
				visit(callee)
			}
			lowest[proc] = min(lowest[proc], lowest[callee])
		}
		if lowest[proc] < own {
			return
		}
		group := slices.Clone(open[own-1:])
		for _, member := range group {
			lowest[member] = finished
		}
		groups, open = append(groups, group), open[:own-1]
	}
	for _, proc := range procs {
		if lowest[proc] == 0 {
			visit(proc)
		}
	}
	return groups
}
