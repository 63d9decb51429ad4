//go:build !js

package process

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"basic/interp"
	"basic/repl/internal/host"
)

// ReadSource reads a program that the command line names. The sandbox does not apply: the user chose it.
func (p *Process) ReadSource(name string) (interp.Source, error) {
	data, err := ReadNamed(name)
	if err != nil {
		return interp.Source{}, err
	}
	return p.Decode(name, data)
}

// ReadNamed returns the bytes of a program's file. An error starts with the name, as the user gave it.
func ReadNamed(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, withName(name, err)
	}
	defer func() { _ = file.Close() }()

	// One byte over the limit is enough for the engine to refuse a file, even one with no end.
	data, err := io.ReadAll(io.LimitReader(file, interp.MaxSourceSize+1))
	if err != nil {
		return nil, withName(name, err)
	}
	return data, nil
}

// withName takes the name of the system call out of an error.
func withName(name string, err error) error {
	var failure *fs.PathError
	if errors.As(err, &failure) {
		return fmt.Errorf("%s: %w", name, failure.Err)
	}
	return err
}

// Decode makes a source of a file's bytes, with the files and the shell that the options allow it.
func (p *Process) Decode(name string, data []byte) (interp.Source, error) {
	format := p.Format
	format.MaxMemory = p.MaxMemory
	src, err := interp.Decode(name, data, format)
	if err != nil {
		return src, fmt.Errorf("%s: %w", name, err)
	}

	if p.Sandbox {
		src.Shells = false
		src.Files, err = os.OpenRoot(".")
		return src, err
	}
	src.Shells = p.AllowShell
	src.Files = WholeDisk{}
	return src, nil
}

// AnnounceGuess tells a person which dialect was guessed for a source, where the guess can change what 7 / 2 gives.
func (p *Process) AnnounceGuess(src interp.Source) {
	if src.Guessed && src.Dialect.Traits().Numbered && host.IsTerminal(p.Stderr) {
		p.Notice(fmt.Sprintf("reading %s as the %s dialect; --dialect chooses another", src.Name, src.Dialect))
	}
}
