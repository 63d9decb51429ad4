package repl

import (
	"errors"
	"slices"
	"sync"

	"basic/interp"
)

// recaser returns a function that mends the case of a line's keywords, and leaves the program's own names alone.
func (p *prompt) recaser(d interp.Dialect) func(line string) string {
	// Finding the names takes a pass over the whole program, and most lines never ask.
	names := sync.OnceValue(p.names)
	isName := func(word string) bool { return slices.Contains(names(), word) }
	return func(line string) string { return d.Recased(line, isName) }
}

// mended returns a line that a person has just typed with its keywords in the right case, and shows it so.
func (p *prompt) mended(line string) string {
	isCommand := p.commandInAnyCase(line) != nil
	if !p.Attended || isCommand {
		return line
	}
	recase := p.recaser(p.dialect())
	recased := recase(line)
	if recased == line {
		return line
	}
	p.console.Revise(recased)
	p.tellOnce("keywords have one case in " + string(p.dialect()) + ", so the prompt mends yours")
	return recased
}

// offerRecall tells a person of the Up key, if err is about the line just typed and that is not on offer already.
func (p *prompt) offerRecall(line string, err error) {
	var failure *interp.Error
	isAboutLine := errors.As(err, &failure) && failure.Source == interp.Printable(line)
	if isAboutLine && p.console.IsLive() && p.preset == "" {
		p.tellOnce("the Up key brings the line back, so that you can mend it")
	}
}

func (p *prompt) tellOnce(text string) {
	if !slices.Contains(p.told, text) {
		p.told = append(p.told, text)
		p.Notice(text)
	}
}

// recaseAll mends the case of every line's keywords, in place.
func (p *prompt) recaseAll(src interp.Source) {
	recase := p.recaser(src.Dialect)
	for i := range src.Lines {
		src.Lines[i].Text = recase(src.Lines[i].Text)
	}
}
