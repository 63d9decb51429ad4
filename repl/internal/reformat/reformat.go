//go:build !js

// Package reformat is basic fmt: it prints programs tidily, or rewrites their files.
package reformat

import (
	"bytes"
	"fmt"
	"os"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// Formatting says what to do. It has the fields of repl.Formatting.
type Formatting struct {
	Files []string
	Keep  bool // the text is not restyled
	Write bool // each file is rewritten, and not printed
}

// Files formats each of the job's files, and returns the worst exit status.
func Files(o host.Options, job Formatting) (status int) {
	p := process.New(o)
	how := interp.Reformatting{Keep: job.Keep, InPlace: job.Write}
	if how.InPlace {
		// A session does the writing. The sandbox does not apply: the user chose these files.
		p.Start(interp.Config{Files: process.WholeDisk{}})
	}
	for _, name := range job.Files {
		err := host.CatchPanic(func() error { return formatFile(p, name, how) })
		status = max(status, p.Report(err))
	}
	return status
}

func formatFile(p *process.Process, name string, how interp.Reformatting) error {
	old, err := process.ReadNamed(name)
	if err != nil {
		return err
	}
	format := p.Format
	format.MaxMemory = p.MaxMemory
	result, err := interp.Reformat(name, old, format, how)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}

	if how.InPlace {
		return rewrite(p, name, old, result)
	}
	_, err = p.Stdout.Write(result.Data)
	return err
}

// rewrite replaces a file whose contents are old, unless nothing has changed.
func rewrite(p *process.Process, name string, old []byte, result interp.Reformatted) error {
	if bytes.Equal(result.Data, old) {
		return nil
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return fmt.Errorf("%s: only a plain file can be rewritten", name)
	}

	// Nothing can write a binary save again, so the original is kept.
	if result.WasBinary {
		backup := p.BackupName(name, old)
		if err := p.Session.BackUp(name, backup); err != nil {
			return err
		}
		p.Notice("the binary " + name + " is kept as " + backup)
	}

	if err := p.Session.WriteFile(name, result.Data); err != nil {
		return err
	}
	if result.Marked {
		p.Notice(name + " now starts with a #! line, without which it would be taken for another dialect")
	}
	return nil
}
