//go:build !js

package repl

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
	"basic/repl/internal/records"
	"basic/repl/internal/wire"
)

// connectPC gives a session what the flags ask for of the screen, the speaker, the printer and the shell.
func (h *process) connectPC(config *interp.Config) {
	config.Printer, config.KeepScreen = h.Printer, h.Screenshot != ""
	if h.terminal != nil || h.Display == "window" {
		h.watched = &display.Views{Terminal: h.terminal, Notice: h.notice, Interrupt: h.interrupt}
		speed, _ := wire.ParseSpeed(h.Speed)
		h.watched.SetKind(cmp.Or(h.Display, "auto"))
		h.watched.SetSpeed(speed)
		config.Display, h.views = h.watched, h.watched
	}
	if h.SoundFile != "" || h.watched != nil {
		config.Speaker = h.sound
	}
	if h.AllowShell && !h.Sandbox {
		config.Shell = h.shell
	}
}

// checkPC reports a flag of the PC's that has a value which it cannot.
func (o Options) checkPC() error {
	_, err := wire.ParseSpeed(cmp.Or(o.Speed, "auto"))
	return cmp.Or(err, checkDisplay(cmp.Or(o.Display, "auto")), records.CheckPictureName(cmp.Or(o.Screenshot, ".png")))
}

func (h *process) sound(hertz float64, duration time.Duration) {
	if h.SoundFile != "" {
		h.recording.Add(hertz, duration)
	}
	if h.watched != nil {
		h.watched.Sound(hertz, duration)
	}
}

// linger lets the window and the sound catch up with a run that is over.
func (h *process) linger() {
	if h.watched != nil && h.leaving() == 0 {
		_ = h.run(func(ctx context.Context) error {
			h.watched.Linger(ctx)
			return nil
		})
	}
}

// writeRecords writes the files that the command line names. The sandbox does not apply: the user chose them.
func (h *process) writeRecords() (err error) {
	if h.Screenshot != "" {
		err = os.WriteFile(h.Screenshot, records.Encode(h.session.Picture(), h.Screenshot), 0o666)
	}
	if h.recording.Cut {
		h.notice(fmt.Sprintf("%s holds only the start of the sound: the limit is %.0f minutes", h.SoundFile, display.LongestRecording.Minutes()))
	}
	if h.SoundFile != "" {
		err = errors.Join(err, os.WriteFile(h.SoundFile, h.recording.WAV(), 0o666))
	}
	return err
}

// shell fails only if the command cannot be started: its own failure is its to report.
func (h *process) shell(ctx context.Context, line, folder string, environment []string, output io.Writer) error {
	command := shellCommand(ctx, line)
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
