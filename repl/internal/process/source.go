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

// readSource reads a file that the command line names. The sandbox does not apply: the user chose it.
func (h *Process) ReadSource(name string) (interp.Source, error) {
	data, err := ReadNamed(name)
	if err != nil {
		return interp.Source{}, err
	}
	return h.Decode(name, data)
}

func ReadNamed(name string) (data []byte, err error) {
	file, err := os.Open(name)
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(file, interp.MaxSourceSize+1))
		_ = file.Close()
	}
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		return nil, fmt.Errorf("%s: %w", name, failure.Err)
	}
	return data, err
}

func (h *Process) Decode(name string, data []byte) (interp.Source, error) {
	format := h.Format
	format.MaxMemory = h.MaxMemory
	src, err := interp.Decode(name, data, format)
	if err != nil {
		return src, fmt.Errorf("%s: %w", name, err)
	}
	if src.Files, src.Shells = (WholeDisk{}), h.AllowShell && !h.Sandbox; h.Sandbox {
		src.Files, err = os.OpenRoot(".")
	}
	return src, err
}

// announceGuess speaks up where the guess changes what 7 / 2 gives.
func (h *Process) AnnounceGuess(src interp.Source) {
	if src.Guessed && src.Dialect.Traits().Numbered && host.IsTerminal(h.Stderr) {
		h.Notice(fmt.Sprintf("reading %s as the %s dialect; --dialect chooses another", src.Name, src.Dialect))
	}
}
