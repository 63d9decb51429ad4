package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/pc"
)

var eventStatements = []Statement{
	{
		Names: []string{"ON TIMER", "EVENTS"},
		Forms: []*Form{
			form("ON TIMER(seconds) GOSUB line", onTimer),
			form("TIMER {ON|OFF|STOP}", timerState),
		},
		About: "After TIMER ON, makes a GOSUB between two statements every so many seconds. STOP holds an event " +
			"back until the next ON, and OFF forgets it.",
		Example: "10 ON TIMER(.01) GOSUB 30\n15 TIMER ON\n20 GOTO 20\n30 PRINT \"tick\"\nRUN",
	},
	{
		Names: []string{"ON KEY"},
		Forms: []*Form{
			form("ON KEY(number) GOSUB line", onKey),
			form("KEY(number) {ON|OFF|STOP}", keyState),
		},
		About: "Traps a key, as ON TIMER does the clock. 1 to 10, 30 and 31 are the function keys, 11 to 14 are " +
			"up, left, right and down, and KEY defines 15 to 25.",
		Example: "10 KEY 15, CHR$(0) + CHR$(30): ON KEY(15) GOSUB 30: KEY(15) ON\n" +
			"20 GOTO 20\n" +
			"30 PRINT \"You pressed A\"\n" +
			"RUN\n" +
			"a",
	},
	{
		Names: []string{"ON PLAY"},
		Forms: []*Form{
			form("ON PLAY(notes) GOSUB line", onPlay),
			form("PLAY {ON|OFF|STOP}", playState),
		},
		About: "Traps the moment when fewer than so many notes are left in the background, so that a tune can be " +
			"kept going.",
		Example: "10 ON PLAY(2) GOSUB 30: PLAY ON: PLAY \"MB T255 L64 CDE\"\n" +
			"20 GOTO 20\n" +
			"30 PRINT \"nearly done\"\n" +
			"RUN",
	},
	{
		Names: []string{"ON STRIG", "ON PEN"},
		Forms: []*Form{
			form("ON STRIG(button) GOSUB line", onTrigger),
			form("STRIG[(button)] {ON|OFF|STOP}", triggerState),
			form("ON PEN GOSUB line", onPen),
			form("PEN {ON|OFF|STOP}", penState),
		},
		About:   "Are accepted. There is no joystick or light pen, so these events never come.",
		Example: "STRIG(0) ON",
	},
}

// eventStates are the choices of {ON|OFF|STOP}, in that order.
var eventStates = []pc.State{pc.On, pc.Off, pc.Stopped}

var onTimer = &Routine{
	Name:   "on_timer",
	Params: []Param{Float, Handler},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(runOnTimer),
}

func runOnTimer(r *Runtime, args []value) {
	seconds := args[0].Float
	handler := args[1].Int

	r.PC().SetPeriod(seconds)
	r.PC().Events.Handle(pc.Timer, handler)
}

var timerState = &Routine{
	Name:   "timer_state",
	Params: []Param{Whole},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(runTimerState),
}

func runTimerState(r *Runtime, args []value) {
	choice := args[0].Int
	r.PC().SetState(pc.Timer, eventStates[choice])
}

var onKey = &Routine{
	Name:   "on_key",
	Params: []Param{Whole, Handler},
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Cost:   yieldCost,
	Vet:    vetKey,
	Run:    action(runOnKey),
}

func runOnKey(r *Runtime, args []value) {
	key := args[0].Int
	handler := args[1].Int

	machine := r.PC()
	for _, event := range pc.KeyEvents(key) {
		machine.Events.Handle(event, handler)
	}
}

var keyState = &Routine{
	Name:   "key_state",
	Params: []Param{Whole, Whole},
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Cost:   yieldCost,
	Vet:    vetKey,
	Run:    action(runKeyState),
}

func runKeyState(r *Runtime, args []value) {
	key := args[0].Int
	choice := args[1].Int

	machine := r.PC()
	for _, event := range pc.KeyEvents(key) {
		machine.SetState(event, eventStates[choice])
	}
}

func vetKey(constants []*value) {
	if key := constants[0]; key != nil {
		pc.KeyEvents(key.Int) // for the error that it raises if there is no such key
	}
}

var onPlay = &Routine{
	Name:   "on_play",
	Params: []Param{Whole, Handler},
	Limits: []ir.Range{anyWord},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(runOnPlay),
}

func runOnPlay(r *Runtime, args []value) {
	notes := args[0].Int
	handler := args[1].Int

	r.PC().SetFewNotes(notes)
	r.PC().Events.Handle(pc.Music, handler)
}

var playState = &Routine{
	Name:   "play_state",
	Params: []Param{Whole},
	Traits: NoC,
	Cost:   yieldCost,
	Run:    action(runPlayState),
}

func runPlayState(r *Runtime, args []value) {
	choice := args[0].Int
	r.PC().SetState(pc.Music, eventStates[choice])
}
