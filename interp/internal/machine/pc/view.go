package pc

import (
	"time"

	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/screen"
)

// View shows the machine to a person, in a terminal or a window. None of its methods may block for long.
type View interface {
	// Show shows the screen as it is now. FullScreen means that it stands in for the stream of text.
	Show(s *screen.Screen, fullScreen bool)
	// Hush stops any sound.
	Hush()
	Controls() Controls
}

// Controls are what the person has done since they were last asked for, and what the view can do.
type Controls struct {
	Strokes   []Stroke
	Mouse     [2]float64 // x and y, as parts of the screen's width and height
	Buttons   int        // a bit for each of the mouse's that is down
	HasMouse  bool
	HasKeys   bool // more strokes may come
	Inaudible bool
	Speed     int // statements a second, AutoSpeed or FullSpeed

	WantsPixels bool // it shows graphics
	WantsCells  bool // it also shows a text screen that a stream cannot follow
	WantsAll    bool // it shows every program's screen from the start
}

// Stroke is a key going down or up.
type Stroke struct {
	Text     string // as INKEY$ would give it, or "" if it types nothing
	Scan     byte   // the PC's scan code
	Released bool
}

// viewState is what a Host knows of what the view has been given.
type viewState struct {
	shownChanges uint64 // the screen's count of changes when it was last shown
	shownAt      time.Time
	framedAt     time.Time // when the program last gave a sign that a picture was whole
	fullScreen   bool      // the view has taken over from the stream of text
}

// Begin readies the view for a run. Typed means a statement at the prompt, whose text stays in the terminal.
func (h *Host) Begin(typed bool) {
	if h.View == nil {
		return
	}
	h.readControls()
	h.isTyped = typed
	h.shownAt = time.Now()
	h.Console.Idle = h.Idle
	h.Console.Elsewhere = nil // these keys were pressed while nothing was running

	h.Console.Shown = h.controls.WantsAll && !typed
	if h.Console.Shown {
		h.PC() // even a program that only prints then needs a screen
	}
}

// End gives the terminal back after a run. It reports whether a picture was being shown, and whether it had
// taken over from the stream of text.
func (h *Host) End() (wasShown, fullScreen bool) {
	wasShown = h.Console.Shown && h.HasPC()
	fullScreen = h.fullScreen

	h.fullScreen = false
	h.Console.Shown = false
	h.Console.Unmute()
	return wasShown, fullScreen
}

// TakeScreen lets the view take over from the stream of text, if it can show the screen.
// A statement calls it when its effect is one that a stream cannot show.
func (m *Machine) TakeScreen() {
	// This part is kept small so that it is inlined, since every pixel that is drawn comes this way.
	if m.View != nil && !m.fullScreen {
		m.enterFullScreen()
	}
}

func (m *Machine) enterFullScreen() {
	if !m.controls.WantsPixels {
		return
	}
	if m.Screen.IsText() && (m.isTyped || !m.controls.WantsCells) {
		return
	}
	m.fullScreen = true
	m.Console.Shown = true
	// The muted stream will lack the rows that scroll away, so the screen keeps them.
	m.Screen.Keeps = true
	m.Screen.Scrolled = nil
	m.Console.Mute()
}

// show gives the screen to the view, if it has changed.
func (h *Host) show() {
	if !h.Console.Shown || !h.HasPC() {
		return
	}
	s := h.machine.Screen
	if s.Changes != h.shownChanges {
		h.shownChanges = s.Changes
		h.shownAt = time.Now()
		h.View.Show(s, h.fullScreen)
	}
}

// showIfStale shows the screen if that has not been done for some time, although it may be half drawn.
func (h *Host) showIfStale(interval time.Duration) {
	// A program that has lately marked the end of a picture will do so again, and to show it sooner would flicker.
	const lately = 100 * time.Millisecond
	now := time.Now()
	marksPictures := now.Sub(h.framedAt) <= lately
	if !marksPictures && now.Sub(h.shownAt) >= interval {
		h.show()
	}
}

// Attend keeps the view up to date, and takes in its keys and mouse. It must be called often while a program runs.
func (h *Host) Attend() {
	if h.View != nil {
		h.readControls()
		h.showIfStale(FramePeriod)
	}
}

// Idle updates the view before a wait, whose length is 0 if that is not known.
func (h *Host) Idle(wait time.Duration) {
	h.Waited = true
	isLong := wait == 0 || wait > FramePeriod/2
	if isLong {
		h.show()
	} else {
		// Show it now if it would fall due during the wait.
		h.showIfStale(FramePeriod - wait)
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
		h.machine.mouse.follow(h.controls.Mouse, h.controls.Buttons)
	}
}

// CanSound tells whether a tone would reach anybody or anything.
func (h *Host) CanSound() bool { return h.Speaker != nil && !h.controls.Inaudible }
