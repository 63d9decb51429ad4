// Package display shows a program's screen and plays its sound: in a terminal and in a browser's window.
package display

import (
	"context"
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"basic/interp"
	"basic/repl/internal/tty"
	"basic/repl/internal/wire"
)

// Views sends a session's screen and sound to wherever a person has asked for them. It implements interp.Display.
type Views struct {
	Terminal  *tty.Terminal // may be nil
	Notice    func(text string)
	Interrupt func() // stops the run; it is called on another goroutine

	kind, chosen string // the second is never auto; it is empty until there is a picture
	inputs       wire.Inputs
	view         terminalView
	asked        bool
	window       atomic.Pointer[window]
	player       player
	quietAt      time.Time // when the last tone will end
	toldOfPlayer bool
}

// Kind returns the one that has been asked for.
func (v *Views) Kind() string { return v.kind }

// SetKind takes one of wire.Displays.
func (v *Views) SetKind(kind string) { v.kind, v.chosen = kind, "" }

// Speed is as in interp.Controls.
func (v *Views) Speed() int { return v.inputs.Speed() }

// SetSpeed changes that.
func (v *Views) SetSpeed(speed int) {
	if v.inputs.SetSpeed(speed); v.window.Load() != nil {
		v.window.Load().broadcast(wire.Event{Speed: wire.SpeedName(speed)})
	}
}

// IsDrawing tells whether the terminal is on its alternate screen, where a message would be lost.
func (v *Views) IsDrawing() bool { return v.view.pictures != nil }

func hasDesktop() bool {
	remote := os.Getenv("SSH_CONNECTION")+os.Getenv("SSH_TTY") != ""
	return !remote && (runtime.GOOS == "darwin" || runtime.GOOS == "windows" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != "") && opener() != nil
}

func (v *Views) choose() {
	a := &v.view.abilities
	if v.chosen = v.kind; !v.asked && slices.Contains([]string{"auto", "kitty", "sixel"}, v.kind) {
		v.asked = true
		answers := v.Terminal.Ask(questionsFor(os.Getenv("TERM")))
		*a = readAbilities(answers, v.Terminal.Size())
	}
	switch {
	case v.kind != "auto":
	case a.kitty:
		v.chosen = "kitty"
	case a.sixel:
		v.chosen = "sixel"
	case hasDesktop():
		v.chosen = "window"
	default:
		v.chosen = "blocks"
	}
	v.view.protocol = map[string]protocol{"kitty": newKitty(), "sixel": sixel{a.registers}}[v.chosen]
}

// inWindow settles where a picture goes. Once a window is in use, it gets text too.
func (v *Views) inWindow(p interp.Picture) bool {
	if v.chosen == "" && (p.Mode != 0 || v.kind == "window") {
		v.view.stop()
		v.choose()
	}
	if v.chosen == "window" && v.window.Load() == nil {
		w, err := openWindow(&v.inputs, v.Interrupt, v.Notice)
		if v.window.Store(w); err != nil {
			v.chosen = "blocks"
			v.Notice("the window cannot be opened: " + err.Error())
		}
	}
	v.view.terminal, v.view.trueColor = v.Terminal, slices.Contains([]string{"truecolor", "24bit"}, os.Getenv("COLORTERM"))
	return v.chosen == "window"
}

// Show implements interp.Display.
func (v *Views) Show(p interp.Picture) {
	if v.inWindow(p) {
		if v.window.Load().show(p); v.Terminal != nil {
			v.Terminal.Open() // so that what is typed there is not shown twice
		}
	} else if v.isForTerminal(p) {
		v.view.show(p)
	}
}

func (v *Views) isForTerminal(p interp.Picture) bool { return v.Terminal != nil && p.FullScreen }

// Leave implements interp.Display.
func (v *Views) Leave(p interp.Picture) {
	if v.inWindow(p) {
		v.window.Load().show(p)
	} else if v.isForTerminal(p) {
		v.view.leave(p)
	}
}

// Controls implements interp.Display.
func (v *Views) Controls() interp.Controls {
	c := v.inputs.Take()
	c.HasKeys = v.chosen == "window" || v.kind == "window"
	c.HasMouse, c.Inaudible = c.HasKeys, !c.HasKeys && v.player.isMissing()
	c.WantsPixels, c.WantsCells, c.WantsAll = v.kind != "none", v.kind != "none", v.kind == "window"
	return c
}

// Sound is a session's Speaker.
func (v *Views) Sound(hertz float64, duration time.Duration) {
	if v.kind == "window" {
		v.inWindow(interp.Picture{})
	}
	if v.chosen == "window" {
		v.window.Load().sound(tone{hertz, duration})
	} else if !v.player.add(tone{hertz, duration}) {
		v.explainSilence()
		return
	}
	if v.quietAt.Before(time.Now()) {
		v.quietAt = time.Now()
	}
	v.quietAt = v.quietAt.Add(duration)
}

// explainSilence says once that a tone could not be played.
func (v *Views) explainSilence() {
	if v.toldOfPlayer || !v.player.hasBeenSilent() {
		return
	}
	v.toldOfPlayer = true
	why := "none of pw-play, paplay, aplay and play works here"
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		why = "this system has no player for it"
	}
	v.Notice("there is no sound, since " + why + "; the window has its own: use --display window, or DISPLAY window")
}

// EndRun tells of sound that the run has made and nothing could play.
func (v *Views) EndRun() {
	v.player.awaitStart(context.Background())
	v.explainSilence()
}

// Hush implements interp.Display.
func (v *Views) Hush() {
	v.quietAt = time.Time{}
	if v.player.hush(); v.window.Load() != nil {
		v.window.Load().hush()
	}
}

// Linger waits for a window to get its last picture, and for the last tone to end.
func (v *Views) Linger(ctx context.Context) {
	const lag = 200 * time.Millisecond
	if w := v.window.Load(); w != nil {
		if !w.awaitPage(ctx, time.Second) && ctx.Err() == nil {
			v.Notice("no browser has opened the window; it waits for 15 seconds, or until Ctrl-C. --display blocks draws here instead")
			w.awaitPage(ctx, 15*time.Second)
		}
	}
	v.player.finish(ctx)
	v.explainSilence()
	select {
	case <-time.After(time.Until(v.quietAt.Add(lag))):
	case <-ctx.Done():
	}
}

// Close stops the sound, and lets a window's page know. It may be called on any goroutine.
func (v *Views) Close() {
	if v.player.close(); v.window.Load() != nil {
		v.window.Load().close()
	}
}
