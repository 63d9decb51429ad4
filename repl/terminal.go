//go:build !js

package repl

import (
	"io"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
	"basic/repl/internal/tty"
)

// A terminalConsole is a person at one.
type terminalConsole struct {
	*tty.Terminal
	*tty.Editor
}

func (terminalConsole) IsLive() bool { return true }

// Prompt opens the prompt, with a program loaded if file is not empty.
func Prompt(o Options, file string) int {
	h := process.New(host.Options(o))
	var src interp.Source
	var err error
	if file != "" {
		src, err = h.ReadSource(file)
	}
	if err == nil {
		err = h.Open()
	}
	if err != nil {
		return h.Report(err)
	}
	p := newPrompt(h.Host)
	if h.Messages = h.Out; h.Terminal != nil {
		p.meet(terminalConsole{h.Terminal, tty.NewEditor(h.Terminal, p.hooks(), historyLength)}, src.Dialect)
	}
	if file != "" {
		h.Report(p.adopt(src))
	}
	status := p.loop()
	p.memory.close(p.atRisk())
	return h.Close(status)
}

// Evaluate runs lines as if they were typed, up to the first error.
func Evaluate(o Options, text string) int {
	h := process.New(host.Options(o))
	if err := h.Open(); err != nil {
		return h.Report(err)
	}
	p := newPrompt(h.Host)
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	p.console = pipe(func(string) (line string, err error) {
		if len(lines) == 0 || p.status != host.Success {
			return "", io.EOF
		}
		line, lines = lines[0], lines[1:]
		return line, nil
	})
	p.loop()
	h.FinishLine()
	h.Linger()
	return h.Close(p.status)
}
