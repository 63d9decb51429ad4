//go:build !js

package repl

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime/debug"
	"strings"

	"basic/interp"
)

// readSource reads a file that the command line names. The sandbox does not apply: the user chose it.
func (h *process) readSource(name string) (interp.Source, error) {
	data, err := readNamed(name)
	if err != nil {
		return interp.Source{}, err
	}
	return h.decode(name, data)
}

func readNamed(name string) (data []byte, err error) {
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

func (h *process) decode(name string, data []byte) (interp.Source, error) {
	format := h.Format
	format.MaxMemory = h.MaxMemory
	src, err := interp.Decode(name, data, format)
	if err != nil {
		return src, fmt.Errorf("%s: %w", name, err)
	}
	if src.Files, src.Shells = (wholeDisk{}), h.AllowShell && !h.Sandbox; h.Sandbox {
		src.Files, err = os.OpenRoot(".")
	}
	return src, err
}

// announceGuess speaks up where the guess changes what 7 / 2 gives.
func (h *process) announceGuess(src interp.Source) {
	if src.Guessed && src.Dialect.Traits().Numbered && isTerminal(h.Stderr) {
		h.notice(fmt.Sprintf("reading %s as the %s dialect; --dialect chooses another", src.Name, src.Dialect))
	}
}

// RunFile runs a program.
func RunFile(o Options, name string) int {
	h := reporter(o)
	var src interp.Source
	var err error
	if h.timed(func() { src, err = h.readSource(name) }); err != nil {
		return h.report(err)
	}
	h.announceGuess(src)
	return h.runSource(src)
}

func (h *process) runSource(src interp.Source) int {
	if err := h.open(); err != nil {
		return h.report(err)
	}
	// Only a long program gains by collecting seldom, as it is compiled. Others gain more from a heap that stays in the cache.
	if len(src.Lines) < 1000 {
		debug.SetGCPercent(100)
	}
	h.timed(func() { h.session.Load(src) })
	status := h.report(h.run(h.session.Run))
	if h.finishLine(); status != interrupted {
		h.linger()
	}
	return h.close(status)
}

// Evaluate runs lines as if they were typed, up to the first error.
func Evaluate(o Options, text string) int {
	h := reporter(o)
	if err := h.open(); err != nil {
		return h.report(err)
	}
	p := newPrompt(h.host)
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	p.console = pipe(func(string) (line string, err error) {
		if len(lines) == 0 || p.status != success {
			return "", io.EOF
		}
		line, lines = lines[0], lines[1:]
		return line, nil
	})
	p.loop()
	h.finishLine()
	h.linger()
	return h.close(p.status)
}
