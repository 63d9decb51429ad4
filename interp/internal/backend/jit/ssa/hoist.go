package ssa

import (
	"slices"

	"basic/interp/internal/backend/jit/flow"
)

// hoist moves what is the same on every turn of a loop to its preheader. Inner loops go first, so that what leaves
// one of them can leave the next too.
func hoist(f *Func) {
	for _, loop := range slices.Backward(f.Flow.Loops) {
		preheader := f.Blocks[loop.Header].Preds[0]
		written := f.writtenIn(loop)
		var moved []*Value
		for _, id := range loop.Nodes {
			b := f.Blocks[id]
			everyTurn := f.runsEveryTurn(loop, b)
			b.Values = slices.DeleteFunc(b.Values, func(v *Value) bool {
				if !mayHoist(v, preheader, written, everyTurn) || f.dependsOn(loop, v) {
					return false
				}
				v.moveTo(preheader)
				moved = append(moved, v)
				return true
			})
		}
		preheader.Values = slices.Insert(preheader.Values, len(preheader.Values)-1, moved...)
	}
}

func (f *Func) runsEveryTurn(loop *flow.Loop, b *Block) bool {
	for _, latch := range loop.Latches {
		if !f.Flow.Dominates(b.ID, latch) {
			return false
		}
	}
	return true
}

func (f *Func) dependsOn(loop *flow.Loop, v *Value) bool {
	return slices.ContainsFunc(v.Args, func(arg *Value) bool { return f.isWithin(loop, arg) })
}

// mayHoist tells whether an operation is safe and worth doing before a loop, even if the loop would not reach it.
func mayHoist(v *Value, preheader *Block, written memorySet, everyTurn bool) bool {
	switch {
	case v.Op == Load:
		// An element or a character may be read only after the guard of its index, which may stay behind.
		kind := v.Access.Memory
		return kind != Volatile && kind < Characters && !written.has(kind)
	case !everyTurn:
		return false
	case v.Op.IsGuard():
		return preheader.Entering != nil && !v.Exit.Stays
	case v.Type == Int && (v.Op == Div || v.Op == Rem): // likewise, the guard of its divisor may stay
		return v.Args[1].IsConst() && v.Args[1].Bits > 0
	}
	return v.Op.IsPure()
}

// moveTo makes a guard that fails before the loop give the whole loop to the VM.
func (v *Value) moveTo(preheader *Block) {
	v.Block = preheader
	if v.Exit == nil {
		return
	}
	exit := *v.Exit
	exit.Checkpoint = preheader.Entering
	if exit.Cause == Checked {
		exit.Cause = Hoisted
	}
	v.Exit = &exit
}
