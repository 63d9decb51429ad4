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

// The methods below look for files as a running program would, in Config.Files or Config.Store.
// Their errors are BASIC errors, of type *Error.

// ReadSource reads and decodes a program's file. It does not load it; see Load.
func (s *Session) ReadSource(name string, format Format) (src Source, err error) {
	err = s.attempt(func() {
		disk := &s.runtime.Files.Disk
		name := disk.Locate(name, func(hint string) { s.warn(s.remark(diag.Pos{}, hint)) })
		src = readSource(disk, disk.TrueName(name), format)
	})
	return src, err
}

// FileName returns a name as the file itself spells it, such as a.bas for A.BAS, and whether there is such a
// regular file.
func (s *Session) FileName(name string) (spelled string, exists bool) {
	spelled = name
	// A bad name is reported by whatever goes on to use it.
	_ = diag.Catch(func() {
		trueName := s.runtime.Files.TrueName(name)
		exists = s.runtime.Files.IsPlain(name)
		spelled = trueName
	})
	return spelled, exists
}

// ReadFile returns the contents of a file of up to MaxSourceSize bytes.
// If there is no such regular file, it returns neither data nor an error.
func (s *Session) ReadFile(name string) (data []byte, err error) {
	err = s.attempt(func() {
		disk := &s.runtime.Files
		if disk.IsPlain(name) {
			data = disk.Read(name, MaxSourceSize)
		}
	})
	return data, err
}

// WriteFile replaces a file's contents. If it fails, the old file is unharmed.
func (s *Session) WriteFile(name string, data []byte) error {
	return s.attempt(func() { s.runtime.Files.Replace(name, data, 0) })
}

// BackUp copies the file called name, with its permissions, to backup. Call it before replacing that file:
// it fails if the original may not be written.
func (s *Session) BackUp(name, backup string) error {
	return s.attempt(func() { s.runtime.Files.BackUp(name, backup, MaxSourceSize) })
}

// Glob returns the names that match a pattern such as games/*.bas, without the folder that they are in.
// The name of a folder ends in a slash.
func (s *Session) Glob(pattern string) (names []string, err error) {
	err = s.attempt(func() { _, names = s.runtime.Files.Match(pattern) })
	return names, err
}

// Redirect calls work, and sends to the named file whatever programs print meanwhile. The file is created only when
// some code starts to run, so a program that does not compile leaves an existing file as it was.
func (s *Session) Redirect(name string, work func() error) (err error) {
	c := s.runtime.Console
	var file File
	var screen console.Printer
	s.beforeRun = func() {
		file = s.runtime.Files.Create(name)
		screen = c.Printer
		c.SetOutput(file, false)
		c.Clear()
	}
	err = work()
	s.beforeRun = nil
	if file == nil {
		return err
	}

	// Go back to the screen's state of printing, but keep any mirror that the run attached.
	screen.Mirror = c.Mirror
	c.Printer = screen
	c.SetOutput(s.config.Output, s.config.Terminal)
	closeErr := file.Close()
	if closeErr != nil && err == nil {
		return s.failure(disk.FileError(closeErr, name))
	}
	return err
}
