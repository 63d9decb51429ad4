package repl

import (
	"errors"
	"slices"
	"sync"

	"basic/interp"
)

// recaser returns what mends the case of keywords, and leaves the program's own names alone.
func (p *prompt) recaser(d interp.Dialect) func(line string) string {
	names := sync.OnceValue(p.names)
	return func(line string) string {
		return d.Recased(line, func(word string) bool { return slices.Contains(names(), word) })
	}
}

// mended is for a line that a person has just typed, which it also mends on the screen.
func (p *prompt) mended(line string) string {
	if c := p.commandInAnyCase(line); !p.Attended || c != nil {
		return line
	}
	recased := p.recaser(p.dialect())(line)
	if recased == line {
		return line
	}
	p.console.Revise(recased)
	p.tellOnce("keywords have one case in " + string(p.dialect()) + ", so the prompt mends yours")
	return recased
}

// offerRecall follows the refusal of a line that a person typed.
func (p *prompt) offerRecall(line string, err error) {
	var failure *interp.Error
	if errors.As(err, &failure) && p.console.IsLive() && p.preset == "" && failure.Source == interp.Printable(line) {
		p.tellOnce("the Up key brings the line back, so that you can mend it")
	}
}

func (p *prompt) tellOnce(text string) {
	if !slices.Contains(p.told, text) {
		p.told = append(p.told, text)
		p.Notice(text)
	}
}

// recaseAll changes the lines in place.
func (p *prompt) recaseAll(src interp.Source) {
	recase := p.recaser(src.Dialect)
	for i := range src.Lines {
		src.Lines[i].Text = recase(src.Lines[i].Text)
	}
}
