package opt

import (
	"testing"

	"basic/interp/internal/backend/ir"
)

func TestAPropagationFollowsEachEdgeOnce(t *testing.T) {
	const length = 1000
	ring := make([]*ir.Var, length)
	for i := range ring {
		ring[i] = &ir.Var{}
	}
	graph := propagation{}
	for i, v := range ring {
		graph.addEdge(v, ring[(i+1)%length])
	}

	visits := 0
	graph.spread(ring[0], func(v *ir.Var) bool {
		visits++
		isNew := !v.Written
		v.Written = true
		return isNew
	})
	if visits != length+1 {
		t.Errorf("got %d visits to a ring of %d", visits, length)
	}
}
