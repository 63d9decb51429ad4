package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/optional"
)

var setView = &Routine{
	Name:   "view",
	Params: []Param{OptionalWhole, Float, Float, Float, Float, OptionalWhole, OptionalWhole},
	Traits: ofDrawing,
	Cost:   shapeCost,
	Run:    action(runSetView),
}

func runSetView(r *Runtime, args []value) {
	isRelative := args[0].Int == optional.Omitted // SCREEN is not written
	first, second := cornersOf(args[1:5])
	fill := args[5].Int
	border := args[6].Int

	r.takeCanvas().SetView(first, second, fill, border, isRelative)
}

var dropView = &Routine{
	Name:   "whole_view",
	Traits: ofDrawing,
	Run:    action(runDropView),
}

func runDropView(r *Runtime, _ []value) {
	r.takeCanvas().DropView()
}

var setWindow = &Routine{
	Name:   "window",
	Params: []Param{OptionalWhole, Float, Float, Float, Float},
	Traits: ofDrawing,
	Run:    action(runSetWindow),
}

func runSetWindow(r *Runtime, args []value) {
	isUpright := args[0].Int == optional.Omitted // SCREEN is not written
	first, second := cornersOf(args[1:5])

	r.takeCanvas().SetWindow(first, second, isUpright)
}

var dropWindow = &Routine{
	Name:   "no_window",
	Traits: ofDrawing,
	Run:    action(runDropWindow),
}

func runDropWindow(r *Runtime, _ []value) {
	r.takeCanvas().DropWindow()
}

// cornersOf reads the four arguments of "(x1, y1)-(x2, y2)".
func cornersOf(args []value) (first, second draw.Place) {
	first = draw.Place{X: args[0].Float, Y: args[1].Float}
	second = draw.Place{X: args[2].Float, Y: args[3].Float}
	return first, second
}

// In a text mode the next two give 0, where a statement that draws would fail.

var lastPoint = &Routine{
	Name:   "last_point",
	Params: []Param{Whole},
	Result: FloatResult,
	Limits: []ir.Range{anyWord},
	Traits: ofPC,
	Run:    runLastPoint,
}

func runLastPoint(r *Runtime, args []value) value {
	which := args[0].Int
	optional.Within(which, 0, 3, "the value")
	if r.PC().Screen.IsText() {
		return float(0)
	}
	return float(r.PC().Canvas().Coordinate(which))
}

var mapPoint = &Routine{
	Name:   "map_point",
	Params: []Param{Float, Whole},
	Result: FloatResult,
	Limits: []ir.Range{anyValue, anyWord},
	Traits: ofPC,
	Run:    runMapPoint,
}

func runMapPoint(r *Runtime, args []value) value {
	coordinate := args[0].Float
	which := args[1].Int

	optional.Within(which, 0, 3, "the second value")
	if r.PC().Screen.IsText() {
		return float(0)
	}
	return float(r.PC().Canvas().Map(coordinate, which))
}
