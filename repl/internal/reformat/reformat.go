//go:build !js

package reformat

import (
	"bytes"
	"fmt"
	"os"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// Reformat prints some programs tidily, or rewrites their files.
func Files(o host.Options, job Formatting) (status int) {
	h := process.New(o)
	how := interp.Reformatting{Keep: job.Keep, InPlace: job.Write}
	if how.InPlace {
		// The sandbox does not apply: the user chose these files.
		h.Start(interp.Config{Files: process.WholeDisk{}})
	}
	for _, name := range job.Files {
		status = max(status, h.Report(host.CatchPanic(func() error { return reformat(h, name, how) })))
	}
	return status
}

func reformat(h *process.Process, name string, how interp.Reformatting) error {
	old, err := process.ReadNamed(name)
	if err != nil {
		return err
	}
	format := h.Format
	format.MaxMemory = h.MaxMemory
	result, err := interp.Reformat(name, old, format, how)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if how.InPlace {
		return rewrite(h, name, old, result)
	}
	_, err = h.Stdout.Write(result.Data)
	return err
}

func rewrite(h *process.Process, name string, old []byte, result interp.Reformatted) error {
	if bytes.Equal(result.Data, old) {
		return nil
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return fmt.Errorf("%s: only a plain file can be rewritten", name)
	}
	if result.WasBinary {
		backup := h.BackupName(name, old)
		if err := h.Session.BackUp(name, backup); err != nil {
			return err
		}
		h.Notice("the binary " + name + " is kept as " + backup)
	}
	if err := h.Session.WriteFile(name, result.Data); err != nil {
		return err
	}
	if result.Marked {
		h.Notice(name + " now starts with a #! line, without which it would be taken for another dialect")
	}
	return nil
}

// Formatting says what basic fmt is to do.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
	Write bool // each file is rewritten, and not printed
}
