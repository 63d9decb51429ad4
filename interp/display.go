package interp

import (
	"basic/interp/internal/backend/vm"
	"basic/interp/internal/machine/pc"
	"basic/interp/internal/machine/screen"
)

// Display is where a person sees a program's screen. A session that has one keeps to an old machine's pace.
// Its methods are called on the goroutine of the run, and must not hold that up.
type Display interface {
	// Show is given the screen when it has changed, at most about 70 times a second. The picture is its to keep.
	Show(Picture)
	// Leave is given the last picture of a run that has been shown.
	Leave(Picture)
	// Hush drops the tones that Config.Speaker has yet to play.
	Hush()
	// Controls is called often.
	Controls() Controls
}

// Controls are what a person is doing at a Display.
type Controls struct {
	Strokes   []Stroke   // since the last call
	Mouse     [2]float64 // its x and y, each from 0 to 1
	Buttons   int        // 1 for the left, 2 for the right and 4 for the middle
	HasMouse  bool
	HasKeys   bool // more strokes may come
	Inaudible bool // so BEEP rings the terminal's bell
	Speed     int  // statements a second; 0 for what suits old programs, or -1 for no limit

	// These say which screens it wants.
	WantsPixels bool
	WantsCells  bool // text that has been placed, as with LOCATE
	WantsAll    bool // even plain printing
}

// Stroke is a key going down or up.
type Stroke struct {
	Text     string // as Keyboard.ReadKey would give it, or empty
	Scan     byte   // its IBM PC scan code
	Released bool
}

// A view is a Display as the PC knows it.
type view struct{ Display }

func (v view) Show(s *screen.Screen, fullScreen bool) { v.Display.Show(pictureOf(s, fullScreen)) }

func (v view) Controls() pc.Controls {
	c := v.Display.Controls()
	controls := pc.Controls{
		Mouse: c.Mouse, Buttons: c.Buttons, HasMouse: c.HasMouse, HasKeys: c.HasKeys, Inaudible: c.Inaudible, Speed: c.Speed,
		WantsPixels: c.WantsPixels, WantsCells: c.WantsCells, WantsAll: c.WantsAll,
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
	if owed, fullScreen := s.runtime.End(); owed {
		s.config.Display.Leave(pictureOf(s.runtime.PC().Screen, fullScreen))
	}
}
