package repl

import (
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
)

// takeEdited makes an editor's text the program. It keeps every line, good or bad, so that no work is lost.
func (p *prompt) takeEdited(text []byte) error {
	src, err := interp.Decode("", text, interp.Format{Dialect: p.dialect()})
	if err != nil {
		return err
	}
	p.recaseAll(src)
	if p.dialect().Traits().Numbered {
		src.Lines = slices.DeleteFunc(src.Lines, func(l interp.Line) bool { return isBlank(l.Text) })
		// If every line has a number, the numbers give the order, as they do at the prompt.
		if !slices.ContainsFunc(src.Lines, lacksNumber) {
			sortByNumber(src.Lines)
			src.Lines = p.withoutReplaced(src.Lines)
		}
	}

	whole := program.Change{Lines: program.AddNumbers(src, 0)}
	if len(whole.Lines) == 0 {
		// Emptying the program counts as replacing it, so that RECOVER keeps it.
		p.buffer.Replace(whole)
	} else {
		p.buffer.Rewrite(whole)
	}
	p.Notice("the program now has " + countOfLines(p.buffer.Len()) + "; UNDO takes the edit back")

	const mostShown = 5
	errs, _ := p.buffer.Source().Check()
	for _, e := range errs[:min(len(errs), mostShown)] {
		p.Warn(e)
	}
	return nil
}

// withoutReplaced drops a line that is as it was, if another has been written with its number.
func (p *prompt) withoutReplaced(lines []interp.Line) []interp.Line {
	isOld := func(l interp.Line) bool {
		return strings.TrimSpace(l.Text) == strings.TrimSpace(p.buffer.Line(l.Number()))
	}
	rewritten := map[int]bool{}
	for _, line := range lines {
		if !isOld(line) {
			rewritten[line.Number()] = true
		}
	}
	return slices.DeleteFunc(lines, func(l interp.Line) bool { return rewritten[l.Number()] && isOld(l) })
}
