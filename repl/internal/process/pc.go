//go:build !js

package process

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"basic/interp"
	"basic/repl/internal/display"
	"basic/repl/internal/host"
	"basic/repl/internal/records"
	"basic/repl/internal/shell"
	"basic/repl/internal/wire"
)

// connectPC gives a session what the flags ask for of the screen, the speaker, the printer and the shell.
func (h *Process) connectPC(config *interp.Config) {
	config.Printer, config.KeepScreen = h.Printer, h.Screenshot != ""
	if h.Terminal != nil || h.Display == "window" {
		h.watched = &display.Views{Terminal: h.Terminal, Notice: h.Notice, Interrupt: h.Interrupt}
		speed, _ := wire.ParseSpeed(h.Speed)
		h.watched.SetKind(cmp.Or(h.Display, "auto"))
		h.watched.SetSpeed(speed)
		config.Display, h.Views = h.watched, h.watched
	}
	if h.SoundFile != "" || h.watched != nil {
		config.Speaker = h.sound
	}
	if h.AllowShell && !h.Sandbox {
		config.Shell = h.shell
	}
}

// checkPC reports a flag of the PC's that has a value which it cannot.
func CheckPC(o host.Options) error {
	_, err := wire.ParseSpeed(cmp.Or(o.Speed, "auto"))
	return cmp.Or(err, host.CheckDisplay(cmp.Or(o.Display, "auto")), records.CheckPictureName(cmp.Or(o.Screenshot, ".png")))
}

func (h *Process) sound(hertz float64, duration time.Duration) {
	if h.SoundFile != "" {
		h.recording.Add(hertz, duration)
	}
	if h.watched != nil {
		h.watched.Sound(hertz, duration)
	}
}

// linger lets the window and the sound catch up with a run that is over.
func (h *Process) Linger() {
	if h.watched != nil && h.Leaving() == 0 {
		_ = h.Run(func(ctx context.Context) error {
			h.watched.Linger(ctx)
			return nil
		})
	}
}

// writeRecords writes the files that the command line names. The sandbox does not apply: the user chose them.
func (h *Process) writeRecords() (err error) {
	if h.Screenshot != "" {
		err = os.WriteFile(h.Screenshot, records.Encode(h.Session.Picture(), h.Screenshot), 0o666)
	}
	if h.recording.Cut {
		h.Notice(fmt.Sprintf("%s holds only the start of the sound: the limit is %.0f minutes", h.SoundFile, display.LongestRecording.Minutes()))
	}
	if h.SoundFile != "" {
		err = errors.Join(err, os.WriteFile(h.SoundFile, h.recording.WAV(), 0o666))
	}
	return err
}

// shell fails only if the command cannot be started: its own failure is its to report.
func (h *Process) shell(ctx context.Context, line, folder string, environment []string, output io.Writer) error {
	command := shell.Command(ctx, line)
	command.Dir, command.Env, command.Stdout, command.Stderr, command.WaitDelay = folder, environment, output, h.Stderr, time.Second/4
	var err error
	if h.Terminal != nil && output == io.Writer(h.Terminal) {
		command.Stdin, command.Stdout = h.Stdin, h.Stdout
		err = h.Terminal.Lend(command.Run)
	} else {
		err = command.Run()
	}
	if command.Process != nil {
		return nil
	}
	return err
}
