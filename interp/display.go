package interp

import (
	"basic/interp/internal/backend/vm"
	"basic/interp/internal/machine/pc"
	"basic/interp/internal/machine/screen"
)

// Display is a window, or the like, in which a person watches a program's screen and uses its keyboard and mouse.
// A session that has one slows programs to the pace of an old machine; see Controls.Speed.
//
// Its methods are called on the goroutine that runs the program, and must return promptly.
type Display interface {
	// Show receives the screen when it has changed, at most about 70 times a second. It may keep the picture.
	Show(Picture)
	// Leave receives the final screen when a run that was being shown stops.
	Leave(Picture)
	// Hush drops the tones that Config.Speaker has yet to play.
	Hush()
	// Controls returns the state of the keyboard and the mouse. It is polled often during a run.
	Controls() Controls
}

// Controls are what a person is doing at a Display.
type Controls struct {
	Strokes   []Stroke   // the keys pressed and released since Display.Controls was last called
	Mouse     [2]float64 // the pointer's x and y, each from 0 to 1
	Buttons   int        // the sum of the buttons held: 1 for the left, 2 for the right and 4 for the middle
	HasMouse  bool       // whether there is a mouse
	HasKeys   bool       // whether more strokes may come
	Inaudible bool       // whether sound cannot be heard, in which case BEEP rings the terminal's bell
	Speed     int        // statements a second; 0 for what suits old programs, or -1 for no limit

	// These say which kinds of screen the display wants to be shown.
	WantsPixels bool // graphics
	WantsCells  bool // text that has been placed, as with LOCATE
	WantsAll    bool // even plain printing
}

// Stroke is a key going down or up.
type Stroke struct {
	Text     string // as Keyboard.ReadKey would give it, or empty
	Scan     byte   // its IBM PC scan code
	Released bool
}

// A view adapts a Display to the interface that package pc calls.
type view struct{ Display }

func (v view) Show(s *screen.Screen, fullScreen bool) { v.Display.Show(pictureOf(s, fullScreen)) }

func (v view) Controls() pc.Controls {
	c := v.Display.Controls()
	controls := pc.Controls{
		Mouse:       c.Mouse,
		Buttons:     c.Buttons,
		HasMouse:    c.HasMouse,
		HasKeys:     c.HasKeys,
		Inaudible:   c.Inaudible,
		Speed:       c.Speed,
		WantsPixels: c.WantsPixels,
		WantsCells:  c.WantsCells,
		WantsAll:    c.WantsAll,
	}
	for _, stroke := range c.Strokes {
		controls.Strokes = append(controls.Strokes, pc.Stroke(stroke))
	}
	return controls
}

// leaveDisplay ends a run's use of the display. Only a run that has ended well lets its sound play on.
func (s *Session) leaveDisplay(stop vm.Stop) {
	if s.config.Display == nil {
		return
	}
	if stop.Reason == vm.Failed || stop.Reason == vm.Cancelled {
		s.runtime.Hush()
	}
	wasShown, fullScreen := s.runtime.End()
	if wasShown {
		s.config.Display.Leave(pictureOf(s.runtime.PC().Screen, fullScreen))
	}
}
