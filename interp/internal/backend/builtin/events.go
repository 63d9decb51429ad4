package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/pc"
)

func trapping(name, params string, run func(*pc.Machine, []value)) *Routine {
	return action(name, params, func(r *Runtime, a []value) { run(r.PC(), a) }).with(NoC).costing(yieldCost)
}

// absent is for the joystick and the light pen, which never do anything.
func absent(name, params string) *Routine {
	return trapping(name, params, func(*pc.Machine, []value) {})
}

func vetKey(a []*value) {
	if a[0] != nil {
		pc.KeyEvents(a[0].Int)
	}
}

// state reads the choice ON, OFF or STOP.
func state(v value) pc.State { return [...]pc.State{pc.On, pc.Off, pc.Stopped}[v.Int] }

var eventStatements = []Statement{
	{
		Names: names("ON TIMER, EVENTS"),
		Forms: written(
			form("ON TIMER(seconds) GOSUB line", trapping("on_timer", "fg", func(m *pc.Machine, a []value) {
				m.SetPeriod(a[0].Float)
				m.Events.Handle(pc.Timer, a[1].Int)
			})),
			form("TIMER {ON|OFF|STOP}", trapping("timer_state", "l", func(m *pc.Machine, a []value) { m.SetState(pc.Timer, state(a[0])) })),
		),
		About:   "After TIMER ON, makes a GOSUB between two statements every so many seconds. STOP holds an event back until the next ON, and OFF forgets it.",
		Example: "10 ON TIMER(.01) GOSUB 30\n15 TIMER ON\n20 GOTO 20\n30 PRINT \"tick\"\nRUN",
	},
	{
		Names: names("ON KEY"),
		Forms: written(
			form("ON KEY(number) GOSUB line", trapping("on_key", "lg", func(m *pc.Machine, a []value) {
				for _, event := range pc.KeyEvents(a[0].Int) {
					m.Events.Handle(event, a[1].Int)
				}
			}).limited(anyWord).vetted(vetKey)),
			form("KEY(number) {ON|OFF|STOP}", trapping("key_state", "ll", func(m *pc.Machine, a []value) {
				for _, event := range pc.KeyEvents(a[0].Int) {
					m.SetState(event, state(a[1]))
				}
			}).limited(anyWord).vetted(vetKey)),
		),
		About:   "Traps a key, as ON TIMER does the clock. 1 to 10, 30 and 31 are the function keys, 11 to 14 are up, left, right and down, and KEY defines 15 to 25.",
		Example: "10 KEY 15, CHR$(0) + CHR$(30): ON KEY(15) GOSUB 30: KEY(15) ON\n20 GOTO 20\n30 PRINT \"You pressed A\"\nRUN\na",
	},
	{
		Names: names("ON PLAY"),
		Forms: written(
			form("ON PLAY(notes) GOSUB line", trapping("on_play", "lg", func(m *pc.Machine, a []value) {
				m.SetFewNotes(a[0].Int)
				m.Events.Handle(pc.Music, a[1].Int)
			}).limited(anyWord)),
			form("PLAY {ON|OFF|STOP}", trapping("play_state", "l", func(m *pc.Machine, a []value) { m.SetState(pc.Music, state(a[0])) })),
		),
		About:   "Traps the moment when fewer than so many notes are left in the background, so that a tune can be kept going.",
		Example: "10 ON PLAY(2) GOSUB 30: PLAY ON: PLAY \"MB T255 L64 CDE\"\n20 GOTO 20\n30 PRINT \"nearly done\"\nRUN",
	},
	{
		Names: names("ON STRIG, ON PEN"),
		Forms: written(
			form("ON STRIG(button) GOSUB line", absent("on_trigger", "lg").limited(ir.Range{High: 6})), form("STRIG[(button)] {ON|OFF|STOP}", absent("trigger_state", "Ll").limited(ir.Range{High: 6})),
			form("ON PEN GOSUB line", absent("on_pen", "g")), form("PEN {ON|OFF|STOP}", absent("pen_state", "l")),
		),
		About: "Are accepted. There is no joystick or light pen, so these events never come.", Example: "STRIG(0) ON",
	},
}

func idle(name string, highest int64) []*Routine {
	return forms(routine(name, "l", IntegerResult, func(_ *Runtime, a []value) value {
		optional.Within(a[0].Int, 0, highest, "the value")
		return value{}
	}).with(NoC).limited(anyWord))
}

var controlFunctions = []Function{
	{"STICK", "STICK(axis)", "Is 0, since there is no joystick.", "PRINT STICK(0)", idle("stick", 3)},
	{"STRIG", "STRIG(button)", "Is 0, since no joystick's button is ever pressed.", "PRINT STRIG(0)", idle("trigger", 7)},
	{"PEN", "PEN(which)", "Is 0, since there is no light pen.", "PRINT PEN(0)", idle("pen", 9)},
}
