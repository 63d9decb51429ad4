//go:build !js

package repl

import (
	"io"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
	"basic/repl/internal/state"
	"basic/repl/internal/tty"
)

// A terminalConsole is a person at a terminal, with a line editor.
type terminalConsole struct {
	*tty.Terminal
	*tty.Editor
}

func (terminalConsole) IsLive() bool { return true }

// Prompt opens the prompt, with a program loaded if file is not empty.
// Unless both input and output are a terminal, it takes the lines of its input as if they were typed.
func Prompt(o Options, file string) int {
	proc := process.New(host.Options(o))
	var src interp.Source
	if file != "" {
		var err error
		src, err = proc.ReadSource(file)
		if err != nil {
			return proc.Report(err)
		}
	}
	if err := proc.Open(); err != nil {
		return proc.Report(err)
	}
	// At the prompt, an error's message is part of the conversation.
	proc.Messages = proc.Out

	p := newPrompt(proc.Host)
	if proc.Terminal != nil {
		editor := tty.NewEditor(proc.Terminal, p.hooks(), state.HistoryLength)
		const advice = "Type HELP to begin, or QUIT to leave."
		p.meet(terminalConsole{Terminal: proc.Terminal, Editor: editor}, src.Dialect, advice)
	}
	if file != "" {
		proc.Report(p.adopt(src))
	}

	status := p.loop()
	p.memory.close(p.atRisk())
	return proc.Close(status)
}

// Evaluate takes the lines of text as if they were typed at the prompt, up to the first error.
func Evaluate(o Options, text string) int {
	proc := process.New(host.Options(o))
	if err := proc.Open(); err != nil {
		return proc.Report(err)
	}

	p := newPrompt(proc.Host)
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	p.console = pipe(func(string) (string, error) {
		if len(lines) == 0 || p.status != host.Success {
			return "", io.EOF
		}
		line := lines[0]
		lines = lines[1:]
		return line, nil
	})
	p.loop()

	proc.FinishLine()
	proc.Linger()
	return proc.Close(p.status)
}
