package repl

import (
	"basic/interp"
	"basic/repl/internal/display"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"
)

// connectPC gives a session what the flags ask for of the screen, the speaker, the printer and the shell.
func (h *host) connectPC(config *interp.Config) {
	config.Printer, config.KeepScreen = h.Printer, h.Screenshot != ""
	if h.SoundFile != "" {
		config.Speaker = h.recording.Add
	}
	if h.AllowShell && !h.Sandbox {
		config.Shell = h.shell
	}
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
