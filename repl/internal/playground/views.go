//go:build js

package playground

import (
	"time"

	"basic/interp"
	"basic/repl/internal/wire"
)

// pageViews are the playground's screen and speaker.
type pageViews struct {
	page   *page
	inputs wire.Inputs
	screen wire.Screen
	hidden bool
}

// Kind knows only two: the page's canvas counts as a window.
func (v *pageViews) Kind() string {
	if v.hidden {
		return "none"
	}
	return "window"
}
func (v *pageViews) SetKind(kind string) { v.hidden = kind == "none" }
func (v *pageViews) Speed() int          { return v.inputs.Speed() }
func (v *pageViews) IsDrawing() bool     { return false }
func (v *pageViews) Hush()               { v.page.send(reply{Event: wire.Event{Hush: true}}) }

func (v *pageViews) SetSpeed(speed int) {
	v.inputs.SetSpeed(speed)
	v.page.send(reply{Event: wire.Event{Speed: wire.SpeedName(speed)}})
}

func (v *pageViews) sound(hertz float64, duration time.Duration) {
	v.page.send(reply{Event: wire.Tone(hertz, duration)})
}

func (v *pageViews) Leave(p interp.Picture) { v.Show(p) }

func (v *pageViews) Show(p interp.Picture) {
	if !p.FullScreen {
		return
	}
	frame, events := v.screen.Update(&p)
	if frame != nil {
		v.page.Paint(frame)
	}
	for _, event := range events {
		v.page.send(reply{Event: event})
	}
}

func (v *pageViews) Controls() interp.Controls {
	c := v.inputs.Take()
	c.HasKeys = true
	c.HasMouse = true
	c.WantsPixels = !v.hidden
	c.WantsCells = !v.hidden
	return c
}

// EndRun has nothing to say, since a page plays its own sound.
func (v *pageViews) EndRun() {}
