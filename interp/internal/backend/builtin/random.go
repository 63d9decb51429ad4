package builtin

import "basic/interp/internal/backend/ir"

var randomRoutines = []*Routine{Randomize, RandomizeAfresh}

// nextRandom is RND alone, which is the same as RND(1).
var nextRandom = &Routine{
	Name:      "random",
	Result:    FloatResult,
	Intrinsic: ir.Random,
	Run:       runNextRandom,
}

func runNextRandom(r *Runtime, _ []value) value {
	return float(r.Random.Next(1))
}

var randomBy = &Routine{
	Name:      "random_by",
	Params:    []Param{Float},
	Result:    FloatResult,
	Intrinsic: ir.RandomBy,
	Run:       runRandomBy,
}

func runRandomBy(r *Runtime, args []value) value {
	x := args[0].Float
	return float(r.Random.Next(x))
}

// Randomize is RANDOMIZE with a seed. It also takes the bytes that the seed
// is stored in, since GW-BASIC's sequence depends on that.
var Randomize = &Routine{
	Name:   "randomize",
	Params: []Param{Float, Whole},
	Run:    action(runRandomize),
}

func runRandomize(r *Runtime, args []value) {
	seed := args[0].Float
	size := args[1].Int

	if r.Style.FreshRandom {
		// The run began at an unforeseeable state, which must leave no trace.
		r.Random.Restart(seed, size)
	} else {
		r.Random.Seed(seed, size)
	}
}

// RandomizeAfresh makes RND unforeseeable, unless the run must be repeatable.
var RandomizeAfresh = &Routine{
	Name: "randomize_afresh",
	Run:  action(runRandomizeAfresh),
}

func runRandomizeAfresh(r *Runtime, _ []value) {
	r.randomizeAfresh()
}

func (r *Runtime) randomizeAfresh() {
	if !r.FixedSeed {
		r.Random.Shuffle()
	}
}
