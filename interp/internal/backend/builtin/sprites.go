package builtin

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/optional"
)

var getSprite = &Routine{
	Name:   "get_sprite",
	Params: []Param{OptionalWhole, Float, Float, OptionalWhole, Float, Float, Array},
	Traits: ofDrawing,
	Cost:   shapeCost,
	Run:    action(runGetSprite),
}

func runGetSprite(r *Runtime, args []value) {
	first := placeOf(args[:3])
	second := placeOf(args[3:6])

	canvas := r.takeCanvas()
	array := r.dimmedArray(args[6])
	sprite := canvas.Get(canvas.Go(first), canvas.Go(second), array.Rest())
	array.Write(array.Offset, sprite)
}

var putSprite = &Routine{
	Name:   "put_sprite",
	Params: []Param{OptionalWhole, Float, Float, Array, OptionalWhole},
	Traits: ofDrawing,
	Cost:   shapeCost,
	Run:    action(runPutSprite),
}

func runPutSprite(r *Runtime, args []value) {
	corner := placeOf(args[:3])
	// The pattern lists the choices in the order of draw's actions.
	how := draw.Xor
	if choice := args[4].Int; choice != optional.Omitted {
		how = draw.Action(choice)
	}

	canvas := r.takeCanvas()
	array := r.dimmedArray(args[3])
	read := func(count int) []byte { return array.Read(array.Offset, count) }
	canvas.Put(canvas.Go(corner), read, how)
}

// dimmedArray returns the array that an argument stands for, and raises an error if it has not been made.
func (r *Runtime) dimmedArray(arg value) memory.Reference {
	array := r.reference(arg)
	if array.Size() == 0 {
		diag.Raise(diag.IllegalCall, "this array has no DIM yet")
	}
	return array
}
