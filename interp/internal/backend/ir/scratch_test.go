package ir

import "testing"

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
