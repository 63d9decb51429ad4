// Package pc joins the screen, the speaker, the keys and the memory into the IBM PC that old programs expect.
//
// It holds state, and reaches the world only through a console and a Host. A
// program that only prints never has a Machine.
package pc

import (
	"time"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/draw"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/screen"
	"basic/interp/internal/machine/sound"
	"basic/interp/internal/machine/style"
)

// Host is the part of the PC that lasts for a whole session. It switches a Machine on when a program needs one.
type Host struct {
	Style   *style.Style
	Console *console.Console
	Clock   Clock
	Speaker func(hertz float64, duration time.Duration) // hears each tone and rest, in order; may be nil

	View   View // nil unless a person is watching
	Waited bool // the program has waited for something since this was last cleared

	machine  *Machine // nil until something needs it
	controls Controls // as the view last gave them
	isTyped  bool     // what is running was typed at the prompt
	viewState
	pacing
}

// Machine is one PC.
type Machine struct {
	*Host
	Screen  *screen.Screen
	Memory  *memory.Space
	Segment int // that DEF SEG has set
	Events  Events

	canvas *draw.Canvas // nil until something is drawn in this mode
	speaker
	keyboard
	ports
	mouse mouse
}

// newMachine returns one that has just been switched on, and shows what its console prints.
func newMachine(host *Host) *Machine {
	m := &Machine{
		Host:    host,
		Screen:  screen.New(host.Style),
		Segment: memory.DataSegment,
	}
	m.Memory = memory.New(bios{m})
	m.player = sound.NewPlayer()
	m.Screen.OwnGlyph = m.ownGlyph
	m.resetKeyboard()
	m.resetMouse()

	host.Console.Attach(m.Screen)
	host.Console.Intercept = m.intercept
	return m
}

// ForgetProgram drops the traps and the addresses, which belong to one program's code.
func (m *Machine) ForgetProgram() {
	m.Events = Events{}
	m.Memory.Forget()
}

// Clear resets what is cleared along with a program's variables: the music, the traps, the addresses and DRAW's state.
func (m *Machine) Clear() {
	m.player = sound.NewPlayer()
	m.queue.Clear()
	m.ForgetProgram()
	if m.canvas != nil {
		m.canvas.ResetTurtle()
	}
}

// Canvas returns what drawing statements draw on. In text mode it raises an error, unless the style selects a
// graphics mode by itself.
func (m *Machine) Canvas() *draw.Canvas {
	if m.canvas == nil {
		m.startDrawing()
	}
	return m.canvas
}

func (m *Machine) startDrawing() {
	const finestMode = 12
	if m.Screen.IsText() {
		if !m.Style.PC.DrawsAtOnce {
			diag.Raise(diag.IllegalCall, "text mode has no pixels; choose a graphics mode first, as with SCREEN 12")
		}
		m.Screen.Select(screen.Numbered(finestMode))
	}
	m.canvas = draw.New(m.Screen, m.Style)
	m.resetMouse()
}

// PC returns the machine, and switches it on if need be.
func (h *Host) PC() *Machine {
	if h.machine == nil {
		h.machine = newMachine(h)
		h.shownChanges = 0
	}
	return h.machine
}

// HasPC tells whether the machine is on.
func (h *Host) HasPC() bool { return h.machine != nil }

// SwitchOff forgets the machine, and what has been printed.
func (h *Host) SwitchOff() {
	h.machine = nil
	h.Console.Intercept = nil
	h.Console.Attach(nil)
}
