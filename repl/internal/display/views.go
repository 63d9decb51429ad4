// Package display shows a program's screen and plays its sound: in a terminal and in a browser's window.
package display

import (
	"context"
	"os"
	"runtime"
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

	kind   string // as asked for: one of wire.Displays
	chosen string // what kind comes to on this terminal; never auto, and empty until there is a picture
	asked  bool   // the terminal has been asked about its abilities

	inputs wire.Inputs
	view   terminalView
	window atomic.Pointer[window]

	player       player
	quietAt      time.Time // when the last tone will end
	toldOfPlayer bool      // the user has been told that there is no sound
}

// Kind returns the kind of display that has been asked for.
func (v *Views) Kind() string { return v.kind }

// SetKind asks for one of wire.Displays. It takes effect with the next picture.
func (v *Views) SetKind(kind string) {
	v.kind = kind
	v.chosen = ""
}

// Speed returns the pace that programs run at, as interp.Controls has it.
func (v *Views) Speed() int { return v.inputs.Speed() }

// SetSpeed sets the pace, and shows it in the window if there is one.
func (v *Views) SetSpeed(speed int) {
	v.inputs.SetSpeed(speed)
	if w := v.window.Load(); w != nil {
		w.broadcast(wire.Event{Speed: wire.SpeedName(speed)})
	}
}

// IsDrawing tells whether the terminal is on its alternate screen, where a message would be lost.
func (v *Views) IsDrawing() bool { return v.view.pictures != nil }

// hasDesktop tells whether a browser can be opened where the user would see it.
func hasDesktop() bool {
	if os.Getenv("SSH_CONNECTION") != "" || os.Getenv("SSH_TTY") != "" {
		return false
	}
	alwaysHasOne := runtime.GOOS == "darwin" || runtime.GOOS == "windows"
	hasDisplayServer := os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
	return (alwaysHasOne || hasDisplayServer) && opener() != nil
}

func hasTrueColor() bool {
	setting := os.Getenv("COLORTERM")
	return setting == "truecolor" || setting == "24bit"
}

// choose settles how pixels are shown. The terminal is asked about itself at most once, and only if that matters.
func (v *Views) choose() {
	needsAbilities := v.kind == "auto" || v.kind == "kitty" || v.kind == "sixel"
	if needsAbilities && !v.asked {
		v.asked = true
		answers := v.Terminal.Ask(questionsFor(os.Getenv("TERM")))
		v.view.abilities = readAbilities(answers, v.Terminal.Size())
	}

	v.chosen = v.kind
	if v.kind == "auto" {
		v.chosen = bestDisplay(v.view.abilities)
	}
	switch v.chosen {
	case "kitty":
		v.view.protocol = newKitty()
	case "sixel":
		v.view.protocol = sixel{registers: v.view.abilities.registers}
	default:
		v.view.protocol = nil
	}
}

// bestDisplay returns what auto stands for.
func bestDisplay(a abilities) string {
	switch {
	case a.kitty:
		return "kitty"
	case a.sixel:
		return "sixel"
	case hasDesktop():
		return "window"
	default:
		return "blocks"
	}
}

// prepare chooses and opens the view for a picture, and tells whether that is the window.
// Once a window is in use, it gets text too.
func (v *Views) prepare(p interp.Picture) (inWindow bool) {
	// Text alone needs no choice, unless the window has been asked for by name.
	if v.chosen == "" && (p.Mode != 0 || v.kind == "window") {
		v.view.stop()
		v.choose()
	}
	if v.chosen == "window" && v.window.Load() == nil {
		w, err := openWindow(&v.inputs, v.Interrupt, v.Notice)
		v.window.Store(w)
		if err != nil {
			v.chosen = "blocks"
			v.Notice("the window cannot be opened: " + err.Error())
		}
	}
	// While the view is drawing, its goroutine reads these.
	if !v.IsDrawing() {
		v.view.terminal = v.Terminal
		v.view.trueColor = hasTrueColor()
	}
	return v.chosen == "window"
}

// Show implements interp.Display.
func (v *Views) Show(p interp.Picture) {
	if v.prepare(p) {
		v.window.Load().show(p)
		if v.Terminal != nil {
			v.Terminal.Open() // so that what is typed there is not shown twice
		}
	} else if v.isForTerminal(p) {
		v.view.show(p)
	}
}

func (v *Views) isForTerminal(p interp.Picture) bool { return v.Terminal != nil && p.FullScreen }

// Leave implements interp.Display.
func (v *Views) Leave(p interp.Picture) {
	if v.prepare(p) {
		v.window.Load().show(p)
	} else if v.isForTerminal(p) {
		v.view.leave(p)
	}
}

// Controls implements interp.Display.
func (v *Views) Controls() interp.Controls {
	c := v.inputs.Take()
	usesWindow := v.chosen == "window" || v.kind == "window"
	c.HasKeys = usesWindow
	c.HasMouse = usesWindow
	c.Inaudible = !usesWindow && v.player.isMissing()
	c.WantsPixels = v.kind != "none"
	c.WantsCells = v.kind != "none"
	c.WantsAll = v.kind == "window"
	return c
}

// Sound plays a tone after those before it, and returns at once. It serves as a session's Speaker.
func (v *Views) Sound(hertz float64, duration time.Duration) {
	if v.kind == "window" {
		v.prepare(interp.Picture{})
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
	v.Notice("there is no sound, since " + why +
		"; the window has its own: use --display window, or DISPLAY window")
}

// EndRun tells of sound that the run has made and nothing could play.
func (v *Views) EndRun() {
	v.player.awaitStart(context.Background())
	v.explainSilence()
}

// Hush implements interp.Display.
func (v *Views) Hush() {
	v.quietAt = time.Time{}
	v.player.hush()
	if w := v.window.Load(); w != nil {
		w.hush()
	}
}

// Linger waits for a window to get its last picture, and for the last tone to end.
func (v *Views) Linger(ctx context.Context) {
	const lag = 200 * time.Millisecond
	if w := v.window.Load(); w != nil {
		if !w.awaitPage(ctx, time.Second) && ctx.Err() == nil {
			v.Notice("no browser has opened the window; it waits for 15 seconds, or until Ctrl-C. " +
				"--display blocks draws here instead")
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
	v.player.close()
	if w := v.window.Load(); w != nil {
		w.close()
	}
}
