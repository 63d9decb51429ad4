package ssa

import (
	"slices"

	"basic/interp/internal/backend/jit/flow"
)

// Pass is one step of optimisation.
type Pass struct {
	Name string
	Run  func(*Func)
}

// Passes are run in this order. Hoisting comes before ranges, since what is known of a value depends on where it is.
var Passes = []Pass{
	{"number", numberValues},
	{"hoist", hoist},
	{"ranges", findRanges},
	{"expand", expand},
	{"number again", numberValues},
	{"sweep", sweep},
}

// Optimise runs every pass. Unless after is nil, it is called with "build", and then with the name of each pass.
func (f *Func) Optimise(after func(pass string)) {
	f.order()
	if after != nil {
		after("build")
	}
	for _, pass := range Passes {
		pass.Run(f)
		if after != nil {
			after(pass.Name)
		}
	}
}

// order lays the blocks out. No pass changes the graph, so this is done once.
func (f *Func) order() {
	successors := make([][]int, len(f.Blocks))
	for i, b := range f.Blocks {
		for _, next := range b.Succs {
			successors[i] = append(successors[i], next.ID)
		}
	}
	f.Flow = flow.Analyse(successors)
	for _, id := range f.Flow.Order {
		f.Order = append(f.Order, f.Blocks[id])
	}
}

func (f *Func) dominates(first, second *Block) bool { return f.Flow.Dominates(first.ID, second.ID) }

// isWithin tells whether a value is computed inside a loop.
func (f *Func) isWithin(loop *flow.Loop, v *Value) bool {
	return v.Block != nil && f.Flow.Holds(loop, v.Block.ID)
}

// resolveAll ends a pass that has replaced values.
func (f *Func) resolveAll() {
	for _, b := range f.Order {
		for _, phi := range b.Phis {
			phi.resolveArgs()
		}
		for _, v := range b.Values {
			v.resolveArgs()
		}
		if b.Entering != nil {
			b.Entering.resolve()
		}
	}
}

// sweep removes the values that nothing needs.
func sweep(f *Func) {
	needed := make([]bool, f.valueCount)
	var need func(v *Value)
	need = func(v *Value) {
		if needed[v.ID] {
			return
		}
		needed[v.ID] = true
		for _, arg := range v.Args {
			need(arg)
		}
		if v.Exit != nil {
			for _, save := range v.Exit.Saves {
				need(save.Value)
			}
		}
	}
	for _, b := range f.Order {
		for _, v := range b.Values {
			if !v.Op.IsPure() && v.Op != Load {
				need(v)
			}
		}
	}
	isDead := func(v *Value) bool { return !needed[v.ID] }
	for _, b := range f.Order {
		b.Phis = slices.DeleteFunc(b.Phis, isDead)
		b.Values = slices.DeleteFunc(b.Values, isDead)
	}
}
