package repl

import (
	"strings"

	"basic/interp"
)

// nextLine reads a line, mends the case of its keywords, and adds it to the history.
func (p *prompt) nextLine() (string, error) {
	sign := "> "
	if p.Session.InBlock() {
		sign = "| "
	}
	preset := p.preset
	p.preset = ""

	if p.console.IsLive() {
		p.FinishLine()
	}
	if p.auto != nil {
		return p.nextNumbered(sign, preset)
	}
	line, err := p.readLine(sign, preset)
	line = p.mended(interp.Normalised(line))
	p.memory.remember(line)
	return line, err
}

// readLine returns the next line from the console, or "" for a paste that it has taken as a program.
func (p *prompt) readLine(sign, preset string) (string, error) {
	if len(p.brokenOff) == 0 {
		line, err := p.console.Read(sign, preset)
		if err != nil || p.takePaste(line) {
			return "", err
		}
		p.brokenOff = splitAtSoftBreaks(line)
	}
	line := p.brokenOff[0]
	p.brokenOff = p.brokenOff[1:]
	return line, nil
}

// splitAtSoftBreaks finds the lines in text from a word processor, where a comment would swallow all the rest.
func splitAtSoftBreaks(text string) []string {
	if !strings.ContainsAny(text, "\u2028\u2029\u0085\v\f") {
		return []string{text}
	}
	// This dialect's reader keeps every line as it is, and in its order.
	src, err := interp.Decode("", []byte(text), interp.Format{Dialect: "qbasic"})
	if err != nil || len(src.Lines) < 2 {
		return []string{text}
	}
	return textsOf(src.Lines)
}
