//go:build !js

package repl

import (
	"basic/interp"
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
	h := reporter(o)
	var src interp.Source
	var err error
	if file != "" {
		src, err = h.readSource(file)
	}
	if err == nil {
		err = h.open()
	}
	if err != nil {
		return h.report(err)
	}
	p := newPrompt(h.host)
	if h.messages = h.out; h.terminal != nil {
		p.meet(terminalConsole{h.terminal, tty.NewEditor(h.terminal, p.hooks(), historyLength)}, src.Dialect)
	}
	if file != "" {
		h.report(p.adopt(src))
	}
	status := p.loop()
	p.memory.close(p.atRisk())
	return h.close(status)
}
