package ir

import "testing"

func TestAPropagationFollowsEachEdgeOnce(t *testing.T) {
	const length = 1000
	ring := make([]*Var, length)
	for i := range ring {
		ring[i] = &Var{}
	}
	graph := propagation{}
	for i, v := range ring {
		graph.addEdge(v, ring[(i+1)%length])
	}

	visits := 0
	graph.spread(ring[0], func(v *Var) bool {
		visits++
		isNew := !v.Written
		v.Written = true
		return isNew
	})
	if visits != length+1 {
		t.Errorf("got %d visits to a ring of %d", visits, length)
	}
}

func TestOnlyTemporariesThatMeetNoCallAreScratch(t *testing.T) {
	proc := &Proc{}
	local := &Var{Class: Local}
	held := proc.Temp(Int16)
	result := proc.Temp(Int16)
	passed := proc.Temp(Int16)
	callee := &Proc{Params: []*Var{{Class: Local, Ref: true}}}
	proc.Code = []*Instr{
		{Op: Move, Dst: held, Args: []*Var{local}},
		{Op: Move, Dst: passed, Args: []*Var{local}},
		{Op: Call, Proc: callee, Dst: result, Args: []*Var{passed}},
		{Op: Move, Dst: local, Args: []*Var{result}},
		{Op: Mark, Target: &Label{}},
		{Op: Add, Dst: local, Args: []*Var{held, result}},
		{Op: Leave},
	}

	scratch := proc.ScratchTemps()
	if scratch[held] || scratch[passed] || !scratch[result] {
		t.Errorf("held: %v, passed: %v, result: %v", scratch[held], scratch[passed], scratch[result])
	}
}
