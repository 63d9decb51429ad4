package interp

import (
	"bytes"
	"cmp"
	"math"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/disk"
)

// An editor gives a running program its own text.
type editor struct{ *Session }

func (e editor) Listing(first, last int) (lines []string) {
	for _, line := range e.lines {
		if line.Number >= first && line.Number <= last {
			lines = append(lines, strings.TrimSpace(line.Text))
		}
	}
	return lines
}

func (e editor) Save(name string) {
	name = e.runtime.Files.TrueName(disk.WithExtension(name))
	lines := e.Listing(0, math.MaxInt32)
	if len(lines) == 0 && e.hasText(name) {
		diag.Raise(diag.FileExists, "there is no program to save, so "+diag.Printable(name)+" is left as it is")
	}
	text := strings.Join(append(lines, ""), "\n")
	data, _ := cmp.Or(e.source.file, &e.source).Encode([]byte(text), Format{Encoding: e.config.Encoding})
	if e.config.BeforeSave != nil && e.config.BeforeSave(name, data) != nil {
		diag.Raise(diag.PermissionDenied, "no copy can be kept of "+diag.Printable(name)+", so it is left as it is")
	}
	e.runtime.Files.Replace(name, data, 0)
}

func (e editor) hasText(name string) bool {
	disk := &e.runtime.Files.Disk
	return disk.IsPlain(name) && len(bytes.TrimSpace(disk.Read(name, MaxSourceSize))) > 0
}

func (e editor) Request(command, file string) {
	if command != "NEW" {
		name := e.runtime.Files.Locate(e.programFile(file), e.warnHere)
		readSource(&e.runtime.Files.Disk, name, Format{Encoding: e.config.Encoding})
		command += ` "` + file + `"`
	}
	e.request = command
}

// programFile prefers NAME.bas to a file with no ending, as LOAD does.
func (s *Session) programFile(name string) string {
	usual := disk.WithExtension(name)
	return cmp.Or(s.runtime.Files.Choose(usual, name), usual)
}

// TakeRequest returns the LOAD, MERGE or NEW with which the last run ended, as a command to type, or "".
func (s *Session) TakeRequest() (command string) {
	command, s.request = s.request, ""
	return command
}
