package repl

import (
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
)

// takeEdited keeps every line, good or bad: none may be lost on the way back from the editor.
func (p *prompt) takeEdited(text []byte) error {
	src, err := interp.Decode("", text, interp.Format{Dialect: p.dialect()})
	if err != nil {
		return err
	}
	p.recaseAll(src)
	if p.dialect().Traits().Numbered {
		src.Lines = slices.DeleteFunc(src.Lines, func(l interp.Line) bool { return isBlank(l.Text) })
		if !slices.ContainsFunc(src.Lines, func(l interp.Line) bool { return l.Number() < 0 }) {
			sortByNumber(src.Lines)
			src.Lines = p.withoutReplaced(src.Lines)
		}
	}
	if whole := (program.Change{Lines: program.AddNumbers(src, 0)}); len(whole.Lines) == 0 {
		p.buffer.Replace(whole)
	} else {
		p.buffer.Rewrite(whole)
	}
	p.Notice("the program now has " + countOfLines(p.buffer.Len()) + "; UNDO takes the edit back")
	errs, _ := p.buffer.Source().Check()
	for _, e := range errs[:min(len(errs), 5)] {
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
		rewritten[line.Number()] = rewritten[line.Number()] || !isOld(line)
	}
	return slices.DeleteFunc(lines, func(l interp.Line) bool { return rewritten[l.Number()] && isOld(l) })
}

func sortByNumber(lines []interp.Line) {
	slices.SortStableFunc(lines, func(a, b interp.Line) int { return a.Number() - b.Number() })
}
