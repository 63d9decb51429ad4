package opt

import "basic/interp/internal/backend/ir"

// A propagation is a graph along which a fact about variables spreads, such as that they are written.
// It holds, for each variable, the others that the fact passes to.
//
// Following the edges takes linear time. To sweep the code until nothing changes would take a sweep for each link
// in a chain of calls.
type propagation map[*ir.Var][]*ir.Var

func (p propagation) addEdge(from, to *ir.Var) { p[from] = append(p[from], to) }

// spread gives the fact to start, and to all that can be reached from it.
// Learn records the fact for one variable, and tells whether it was new.
func (p propagation) spread(start *ir.Var, learn func(*ir.Var) bool) {
	pending := []*ir.Var{start}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if learn(v) {
			pending = append(pending, p[v]...)
		}
	}
}
