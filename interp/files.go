package interp

import (
	"cmp"

	"basic/interp/internal/device"
	"basic/interp/internal/diag"
)

// These find files as the program would, and fail with BASIC errors.

// ReadSource reads a program's file.
func (s *Session) ReadSource(name string, format Format) (src Source, err error) {
	err = s.attempt(func() { src = s.readSource(name, format) })
	return src, err
}

func (s *Session) readSource(name string, format Format) Source {
	src, err := Decode(name, s.runtime.Files.Read(name, MaxSourceSize), format)
	if err != nil {
		diag.Raise(diag.BadFileMode, name+": "+err.Error())
	}
	return src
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

// WriteFile replaces a file in one step. If it fails, the old file is unharmed.
func (s *Session) WriteFile(name string, data []byte) error {
	return s.attempt(func() { s.runtime.Files.Replace(name, data) })
}

// Glob returns the names that match a pattern such as games/*.bas, without their folder. A folder's ends in a slash.
func (s *Session) Glob(pattern string) (names []string, err error) {
	err = s.attempt(func() { _, names = s.runtime.Files.Match(pattern) })
	return names, err
}

// Redirect sends what programs print to a file, for as long as work takes.
func (s *Session) Redirect(name string, work func() error) (err error) {
	console := s.runtime.Console
	failed := s.attempt(func() {
		file, screen := s.runtime.Files.Create(name), console.Printer
		console.SetOutput(file, false)
		console.Clear()
		err = work()
		console.Printer = screen
		console.SetOutput(s.config.Output, s.config.Terminal)
		if wrong := file.Close(); wrong != nil {
			panic(device.FileError(wrong, name))
		}
	})
	return cmp.Or(err, failed)
}
