package interp

import (
	"bytes"
	"math"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/disk"
)

// An editor carries out the statements with which a running program works on its own text: LIST, SAVE, LOAD,
// MERGE and NEW.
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
	// Keep the encoding and line endings of the file that the program came from.
	original := &e.source
	if e.source.file != nil {
		original = e.source.file
	}
	data, _ := original.Encode([]byte(text), Format{Encoding: e.config.Encoding})

	if e.config.BeforeSave != nil && e.config.BeforeSave(name, data) != nil {
		diag.Raise(diag.PermissionDenied, "no copy can be kept of "+diag.Printable(name)+", so it is left as it is")
	}
	e.runtime.Files.Replace(name, data, 0)
}

func (e editor) hasText(name string) bool {
	disk := &e.runtime.Files.Disk
	return disk.IsPlain(name) && len(bytes.TrimSpace(disk.Read(name, MaxSourceSize))) > 0
}

// Request leaves a command for the prompt to carry out when the run has ended; see TakeRequest.
func (e editor) Request(command, file string) {
	if command != "NEW" {
		// Read the file now, so that a bad one is an error of the running statement.
		name := e.runtime.Files.Locate(e.programFile(file), e.warnHere)
		readSource(&e.runtime.Files.Disk, name, Format{Encoding: e.config.Encoding})
		command += ` "` + file + `"`
	}
	e.request = command
}

// programFile prefers NAME.bas to a file with no ending, as LOAD does.
func (s *Session) programFile(name string) string {
	usual := disk.WithExtension(name)
	if chosen := s.runtime.Files.Choose(usual, name); chosen != "" {
		return chosen
	}
	return usual
}

// TakeRequest returns the LOAD, MERGE or NEW statement that ended the last run, as a command to type, or "".
// A session does not edit its own program, so the caller should carry the command out. It is returned only once.
func (s *Session) TakeRequest() (command string) {
	command = s.request
	s.request = ""
	return command
}
