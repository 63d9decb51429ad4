package repl

import (
	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/wire"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// connectPC gives a session what the flags ask for of the screen, the speaker, the printer and the shell.
func (h *host) connectPC(config *interp.Config) {
	config.Printer, config.KeepScreen = h.Printer, h.Screenshot != ""
	if h.terminal != nil || h.Display == "window" {
		h.views = &display.Views{Terminal: h.terminal, Notice: h.notice, Interrupt: h.interrupt}
		speed, _ := wire.ParseSpeed(h.Speed)
		h.views.SetKind(cmp.Or(h.Display, "auto"))
		h.views.SetSpeed(speed)
		config.Display = h.views
	}
	if h.SoundFile != "" || h.views != nil {
		config.Speaker = h.sound
	}
	if h.AllowShell && !h.Sandbox {
		config.Shell = h.shell
	}
}

// checkPC reports a flag of the PC's that has a value which it cannot.
func (o Options) checkPC() error {
	_, err := wire.ParseSpeed(cmp.Or(o.Speed, "auto"))
	return cmp.Or(err, checkDisplay(cmp.Or(o.Display, "auto")), display.CheckPictureName(cmp.Or(o.Screenshot, ".png")))
}

func checkDisplay(kind string) error {
	if !slices.Contains(display.Kinds, kind) {
		return errors.New("a display is one of " + strings.Join(display.Kinds, ", "))
	}
	return nil
}

func (h *host) sound(hertz float64, duration time.Duration) {
	if h.SoundFile != "" {
		h.recording.Add(hertz, duration)
	}
	if h.views != nil {
		h.views.Sound(hertz, duration)
	}
}

// afterDrawing puts off a message that the alternate screen would swallow, and tells whether it has.
func (h *host) afterDrawing(say func()) bool {
	const mostPutOff = 20
	drawing := h.views != nil && h.views.IsDrawing()
	if drawing && len(h.putOff) < mostPutOff {
		h.putOff = append(h.putOff, say)
	}
	return drawing
}

func (h *host) sayWhatWasPutOff() {
	putOff := h.putOff
	h.putOff = nil
	for _, say := range putOff {
		say()
	}
}

// linger lets the window and the sound catch up with a run that is over.
func (h *host) linger() {
	if h.views != nil && h.leaving() == 0 {
		_ = h.run(func(ctx context.Context) error {
			h.views.Linger(ctx)
			return nil
		})
	}
}

// setting is DISPLAY or SPEED, which mean nothing unless a person is watching.
func (p *prompt) setting(args string, show func() string, check func(string) error, set func(string)) error {
	name := strings.ToLower(fileName(args))
	if err := check(cmp.Or(name, "auto")); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	switch {
	case p.views == nil:
		p.notice("nobody is watching a pipe, so nothing is shown or slowed down")
	case name == "":
		p.print(show(), "\n")
	default:
		set(name)
	}
	return nil
}

func (p *prompt) setDisplay(args string) error {
	return p.setting(args, func() string { return p.views.Kind() }, checkDisplay, func(kind string) { p.views.SetKind(kind) })
}

func (p *prompt) setSpeed(args string) error {
	var speed int
	return p.setting(args, func() string { return wire.SpeedName(p.views.Speed()) }, func(name string) (err error) {
		speed, err = wire.ParseSpeed(name)
		return err
	}, func(string) { p.views.SetSpeed(speed) })
}

// writeRecords writes the files that the command line names. The sandbox does not apply: the user chose them.
func (h *host) writeRecords() (err error) {
	if h.Screenshot != "" {
		err = os.WriteFile(h.Screenshot, display.Encode(h.session.Picture(), h.Screenshot), 0o666)
	}
	if h.recording.Cut {
		h.notice(fmt.Sprintf("%s holds only the start of the sound: the limit is %.0f minutes", h.SoundFile, display.LongestRecording.Minutes()))
	}
	if h.SoundFile != "" {
		err = errors.Join(err, os.WriteFile(h.SoundFile, h.recording.WAV(), 0o666))
	}
	return err
}

func (p *prompt) screenshot(args string) error {
	name := cmp.Or(fileName(args), "screenshot")
	if filepath.Ext(name) == "" {
		name += ".png"
	}
	if err := display.CheckPictureName(name); err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	if err := p.session.WriteFile(name, display.Encode(p.session.Picture(), name)); err != nil {
		return err
	}
	p.notice("saved the screen in " + name)
	return nil
}

// shell fails only if the command cannot be started: its own failure is its to report.
func (h *host) shell(ctx context.Context, line, folder string, environment []string, output io.Writer) error {
	words := []string{"/bin/sh", "-c", cmp.Or(line, `exec "${SHELL:-/bin/sh}"`)}
	if runtime.GOOS == "windows" {
		words = []string{"cmd", "/c", cmp.Or(line, "cmd")}
	}
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Dir, command.Env, command.Stdout, command.Stderr, command.WaitDelay = folder, environment, output, h.Stderr, time.Second/4
	var err error
	if h.terminal != nil && output == io.Writer(h.terminal) {
		command.Stdin, command.Stdout = h.Stdin, h.Stdout
		err = h.terminal.Lend(command.Run)
	} else {
		err = command.Run()
	}
	if command.Process != nil {
		return nil
	}
	return err
}
