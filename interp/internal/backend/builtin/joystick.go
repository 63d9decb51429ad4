package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/optional"
)

// There is no joystick or light pen. A program may ask for them, and finds them idle.

var joystickFunctions = []Function{
	{
		Keyword: "STICK",
		Usage:   "STICK(axis)",
		About:   "Is 0, since there is no joystick.",
		Example: "PRINT STICK(0)",
		Forms:   []*Routine{stick},
	},
	{
		Keyword: "STRIG",
		Usage:   "STRIG(button)",
		About:   "Is 0, since no joystick's button is ever pressed.",
		Example: "PRINT STRIG(0)",
		Forms:   []*Routine{trigger},
	},
	{
		Keyword: "PEN",
		Usage:   "PEN(which)",
		About:   "Is 0, since there is no light pen.",
		Example: "PRINT PEN(0)",
		Forms:   []*Routine{pen},
	},
}

var stick = &Routine{
	Name:   "stick",
	Params: []Param{Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Run:    runStick,
}

func runStick(_ *Runtime, args []value) value {
	axis := args[0].Int
	optional.Within(axis, 0, 3, "the value")
	return whole(0)
}

var trigger = &Routine{
	Name:   "trigger",
	Params: []Param{Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Run:    runTrigger,
}

func runTrigger(_ *Runtime, args []value) value {
	button := args[0].Int
	optional.Within(button, 0, 7, "the value")
	return whole(0)
}

var pen = &Routine{
	Name:   "pen",
	Params: []Param{Whole},
	Result: IntegerResult,
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Run:    runPen,
}

func runPen(_ *Runtime, args []value) value {
	which := args[0].Int
	optional.Within(which, 0, 9, "the value")
	return whole(0)
}

var onTrigger = &Routine{
	Name:   "on_trigger",
	Params: []Param{Whole, Handler},
	Limits: []ir.Range{{High: 6}},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(ignoreEvent),
}

var triggerState = &Routine{
	Name:   "trigger_state",
	Params: []Param{OptionalWhole, Whole},
	Limits: []ir.Range{{High: 6}},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(ignoreEvent),
}

var onPen = &Routine{
	Name:   "on_pen",
	Params: []Param{Handler},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(ignoreEvent),
}

var penState = &Routine{
	Name:   "pen_state",
	Params: []Param{Whole},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(ignoreEvent),
}

// ignoreEvent only starts the simulated PC, as every statement about an event does.
func ignoreEvent(r *Runtime, _ []value) { r.PC() }
