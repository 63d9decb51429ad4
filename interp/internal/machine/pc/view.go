package pc

import (
	"time"

	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/screen"
)

// View is a person's sight of the machine. None of its methods may block for long.
type View interface {
	Show(s *screen.Screen, fullScreen bool)
	Hush()
	Controls() Controls
}

// Controls are what the person has done since they were last asked for.
type Controls struct {
	Strokes   []Stroke
	Mouse     [2]float64 // as parts of the screen's width and height
	Buttons   int
	HasMouse  bool
	HasKeys   bool // more strokes may come
	Inaudible bool
	Speed     int

	WantsPixels, WantsCells, WantsAll bool
}

// Stroke is a key going down or up.
type Stroke struct {
	Text     string
	Scan     byte
	Released bool
}

// sight is what a Host knows of what the view has been given.
type sight struct {
	changes    uint64
	shownAt    time.Time
	framedAt   time.Time // when the program last said that a picture was whole
	fullScreen bool
}

// Begin readies the view for a run. Typed is a statement at the prompt, whose text stays in the terminal.
func (h *Host) Begin(typed bool) {
	if h.View == nil {
		return
	}
	h.readControls()
	h.isTyped, h.shownAt, h.Console.Idle = typed, time.Now(), h.Idle
	h.Console.Elsewhere = nil // they were typed while nothing was running
	if h.Console.Shown = h.controls.WantsAll && !typed; h.Console.Shown {
		h.PC()
	}
}

// End gives the terminal back. It tells whether the view is owed a last picture, and whether that was its whole screen.
func (h *Host) End() (owed, fullScreen bool) {
	owed, fullScreen = h.Console.Shown && h.HasPC(), h.fullScreen
	h.fullScreen, h.Console.Shown = false, false
	h.Console.Unmute()
	return owed, fullScreen
}

// TakeScreen is for a statement whose effect a stream of text cannot show.
func (m *Machine) TakeScreen() {
	if m.View != nil && !m.fullScreen {
		m.takeScreen()
	}
}

func (m *Machine) takeScreen() {
	if m.Screen.IsText() && (m.isTyped || !m.controls.WantsCells) || !m.controls.WantsPixels {
		return
	}
	m.fullScreen, m.Console.Shown, m.Screen.Keeps, m.Screen.Scrolled = true, true, true, nil
	m.Console.Mute()
}

func (h *Host) show() {
	if h.Console.Shown && h.HasPC() && h.machine.Screen.Changes != h.changes {
		h.changes, h.shownAt = h.machine.Screen.Changes, time.Now()
		h.View.Show(h.machine.Screen, h.fullScreen)
	}
}

// glance shows a screen that may be half drawn, unless the program has lately shown where its pictures end.
func (h *Host) glance(interval time.Duration) {
	const trusted = 100 * time.Millisecond
	if now := time.Now(); now.Sub(h.shownAt) >= interval && now.Sub(h.framedAt) > trusted {
		h.show()
	}
}

// Attend is called often while a program runs.
func (h *Host) Attend() {
	if h.View != nil {
		h.readControls()
		h.glance(FramePeriod)
	}
}

// Idle is called before a wait, whose length is 0 if that is not known.
func (h *Host) Idle(wait time.Duration) {
	if h.Waited = true; wait == 0 || wait > FramePeriod/2 {
		h.show()
	} else {
		h.glance(FramePeriod - wait)
	}
	h.readControls()
}

func (h *Host) readControls() {
	h.controls = h.View.Controls()
	h.Console.HasWindow = h.controls.HasKeys
	for _, stroke := range h.controls.Strokes {
		if h.HasPC() {
			h.machine.strike(stroke)
		}
		if stroke.Text != "" && len(h.Console.Elsewhere) < console.MostElsewhere {
			h.Console.Elsewhere = append(h.Console.Elsewhere, stroke.Text)
		}
	}
	if h.controls.HasMouse && h.HasPC() {
		h.machine.point(h.controls.Mouse, h.controls.Buttons)
	}
}

// CanSound tells whether a tone would reach anybody or anything.
func (h *Host) CanSound() bool { return h.Speaker != nil && !h.controls.Inaudible }
