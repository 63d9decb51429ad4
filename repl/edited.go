package repl

import (
	"maps"
	"slices"

	"basic/interp"
	"basic/program"
)

// takeEdited makes an editor's text the program. A line with a mistake is kept, so that no work is lost.
func (p *prompt) takeEdited(text []byte) error {
	whole, err := p.readEdited(text, p.dialect())
	if err != nil {
		return err
	}
	before := p.buffer.Whole()
	if len(whole.Lines) == 0 {
		// Emptying the program counts as replacing it, so that RECOVER keeps it.
		p.buffer.Replace(whole)
	} else {
		p.buffer.Rewrite(whole)
	}
	p.followEdit(before)
	p.Notice("the program now has " + countOfLines(p.buffer.Len()) + "; UNDO takes the edit back")
	return nil
}

// readEdited returns the lines of an editor's text, numbered and in order.
func (p *prompt) readEdited(text []byte, d interp.Dialect) (program.Change, error) {
	src, err := interp.Decode("", text, interp.Format{Dialect: d})
	if err != nil {
		return program.Change{}, err
	}
	p.recaseAll(src)
	isNumbered := d.Traits().Numbered
	if isNumbered {
		src.Lines = p.inOrder(src.Lines)
	}

	whole := program.Change{Lines: program.AddNumbers(src, 0)}
	if isNumbered && wasRenumbered(src.Lines, whole.Lines) {
		p.Notice("renumbered the program, to make room for the lines that had no numbers")
	}
	return whole, nil
}

// wasRenumbered tells whether any line that was written with a number has been given another.
func wasRenumbered(written []interp.Line, numbered map[int]string) bool {
	numbers := slices.Sorted(maps.Keys(numbered))
	for i, line := range written {
		if !lacksNumber(line) && line.Number() != numbers[i] {
			return true
		}
	}
	return false
}

// warnOfErrors shows the first few mistakes that can be found in the program without running it.
func (p *prompt) warnOfErrors() {
	const mostShown = 5
	errs, _ := p.buffer.Source().Check()
	for _, e := range errs[:min(len(errs), mostShown)] {
		p.Warn(e)
	}
}
