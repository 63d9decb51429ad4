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

// CheckPC returns an error if the speed, the display or the screenshot's name is not one that can be used.
func CheckPC(o host.Options) error {
	if _, err := wire.ParseSpeed(cmp.Or(o.Speed, "auto")); err != nil {
		return err
	}
	if err := host.CheckDisplay(cmp.Or(o.Display, "auto")); err != nil {
		return err
	}
	if o.Screenshot == "" {
		return nil
	}
	return records.CheckPictureName(o.Screenshot)
}

// connectPC gives a session what the flags ask for of the screen, the speaker, the printer and the shell.
func (p *Process) connectPC(config *interp.Config) {
	config.Printer = p.Printer
	config.KeepScreen = p.Screenshot != ""

	if p.Terminal != nil || p.Display == "window" {
		p.watched = &display.Views{Terminal: p.Terminal, Notice: p.Notice, Interrupt: p.Interrupt}
		speed, _ := wire.ParseSpeed(p.Speed)
		p.watched.SetKind(cmp.Or(p.Display, "auto"))
		p.watched.SetSpeed(speed)
		p.Views = p.watched
		config.Display = p.watched
	}
	if p.SoundFile != "" || p.watched != nil {
		config.Speaker = p.sound
	}
	if p.AllowShell && !p.Sandbox {
		config.Shell = p.runShell
	}
}

func (p *Process) sound(hertz float64, duration time.Duration) {
	if p.SoundFile != "" {
		p.recording.Add(hertz, duration)
	}
	if p.watched != nil {
		p.watched.Sound(hertz, duration)
	}
}

// Linger lets the window and the sound catch up with a run that is over.
func (p *Process) Linger() {
	if p.watched == nil || p.SignalStatus() != 0 {
		return
	}
	_ = p.Run(func(ctx context.Context) error {
		p.watched.Linger(ctx)
		return nil
	})
}

// writeRecords writes the screenshot and the sound file. The sandbox does not apply: the user chose their names.
func (p *Process) writeRecords() error {
	var pictureErr, soundErr error
	if p.Screenshot != "" {
		pictureErr = os.WriteFile(p.Screenshot, records.Encode(p.Session.Picture(), p.Screenshot), 0o666)
	}
	if p.recording.Cut {
		const text = "%s holds only the start of the sound: the limit is %.0f minutes"
		p.Notice(fmt.Sprintf(text, p.SoundFile, display.LongestRecording.Minutes()))
	}
	if p.SoundFile != "" {
		soundErr = os.WriteFile(p.SoundFile, p.recording.WAV(), 0o666)
	}
	return errors.Join(pictureErr, soundErr)
}

// runShell carries out SHELL. It fails only if the command cannot be started: a command reports its own failure.
func (p *Process) runShell(ctx context.Context, line, folder string, environment []string, output io.Writer) error {
	command := shell.Command(ctx, line)
	command.Dir = folder
	command.Env = environment
	command.Stdout = output
	command.Stderr = p.Stderr
	// A child that is left in the background may hold the output open for ever.
	command.WaitDelay = time.Second / 4

	var err error
	if p.Terminal != nil && output == io.Writer(p.Terminal) {
		// The command gets the terminal itself, so that it can talk to the user.
		command.Stdin = p.Stdin
		command.Stdout = p.Stdout
		err = p.Terminal.Lend(command.Run)
	} else {
		err = command.Run()
	}
	if command.Process != nil {
		return nil
	}
	return err
}
