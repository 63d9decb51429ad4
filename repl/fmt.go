//go:build !js

package repl

import (
	"bytes"
	"fmt"
	"os"

	"basic/interp"
)

// Formatting says what basic fmt is to do.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
	Write bool // each file is rewritten, and not printed
}

// Reformat prints some programs tidily, or rewrites their files.
func Reformat(o Options, job Formatting) (status int) {
	h := reporter(o)
	how := interp.Reformatting{Keep: job.Keep, InPlace: job.Write}
	if how.InPlace {
		// The sandbox does not apply: the user chose these files.
		h.start(interp.Config{Files: wholeDisk{}})
	}
	for _, name := range job.Files {
		status = max(status, h.report(catchPanic(func() error { return h.reformat(name, how) })))
	}
	return status
}

func (h *process) reformat(name string, how interp.Reformatting) error {
	old, err := readNamed(name)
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
		return h.rewrite(name, old, result)
	}
	_, err = h.Stdout.Write(result.Data)
	return err
}

func (h *process) rewrite(name string, old []byte, result interp.Reformatted) error {
	if bytes.Equal(result.Data, old) {
		return nil
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return fmt.Errorf("%s: only a plain file can be rewritten", name)
	}
	if result.WasBinary {
		backup := h.backupName(name, old)
		if err := h.session.BackUp(name, backup); err != nil {
			return err
		}
		h.notice("the binary " + name + " is kept as " + backup)
	}
	if err := h.session.WriteFile(name, result.Data); err != nil {
		return err
	}
	if result.Marked {
		h.notice(name + " now starts with a #! line, without which it would be taken for another dialect")
	}
	return nil
}
