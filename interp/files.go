package interp

import (
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
)

// FileExistsError returns the BASIC error for a command that will not replace a file.
func (d Dialect) FileExistsError(hint string) *Error {
	return describe(diag.New(diag.FileExists, hint), d.table())
}

// These find files as the program would, and fail with BASIC errors.

// ReadSource reads a program's file.
func (s *Session) ReadSource(name string, format Format) (src Source, err error) {
	err = s.attempt(func() {
		disk := &s.runtime.Files.Disk
		name := disk.Locate(name, func(hint string) { s.warn(s.remark(diag.Pos{}, hint)) })
		src = readSource(disk, disk.TrueName(name), format)
	})
	return src, err
}

// FileName spells a name as its file does, such as a.bas for A.BAS. It tells whether there is such a plain file.
func (s *Session) FileName(name string) (spelled string, exists bool) {
	spelled = name
	// A bad name is reported by whatever goes on to use it.
	_ = diag.Catch(func() { spelled, exists = s.runtime.Files.TrueName(name), s.runtime.Files.IsPlain(name) })
	return spelled, exists
}

// ReadFile returns the contents of a file of up to MaxSourceSize bytes, or nothing if there is no such plain file.
func (s *Session) ReadFile(name string) (data []byte, err error) {
	err = s.attempt(func() {
		if disk := &s.runtime.Files; disk.IsPlain(name) {
			data = disk.Read(name, MaxSourceSize)
		}
	})
	return data, err
}

// WriteFile replaces a file's contents. If it fails, the old file is unharmed.
func (s *Session) WriteFile(name string, data []byte) error {
	return s.attempt(func() { s.runtime.Files.Replace(name, data, 0) })
}

// BackUp copies a file that is about to be replaced, with its permissions. It fails if that file may not be written.
func (s *Session) BackUp(name, backup string) error {
	return s.attempt(func() { s.runtime.Files.BackUp(name, backup, MaxSourceSize) })
}

// Glob returns the names that match a pattern such as games/*.bas, without their folder. A folder's ends in a slash.
func (s *Session) Glob(pattern string) (names []string, err error) {
	err = s.attempt(func() { _, names = s.runtime.Files.Match(pattern) })
	return names, err
}

// Redirect sends what programs print to a file, for as long as work takes. The file is left alone unless some code starts to run.
func (s *Session) Redirect(name string, work func() error) (err error) {
	c := s.runtime.Console
	var file File
	var screen console.Printer
	s.beforeRun = func() {
		file, screen = s.runtime.Files.Create(name), c.Printer
		c.SetOutput(file, false)
		c.Clear()
	}
	err = work()
	if s.beforeRun = nil; file == nil {
		return err
	}
	screen.Mirror = c.Mirror
	c.Printer = screen
	c.SetOutput(s.config.Output, s.config.Terminal)
	if wrong := file.Close(); wrong != nil && err == nil {
		return s.failure(disk.FileError(wrong, name))
	}
	return err
}
