package repl

import (
	"fmt"
	"strconv"
	"strings"

	"basic/interp"
	"basic/program"
)

// usualStep is the gap between the line numbers that the prompt makes.
const usualStep = 10

func (p *prompt) delete(args string) error {
	numbers, err := p.lineRange(args, "DELETE")
	switch {
	case err != nil:
		return err
	case strings.Trim(args, "- ") == "":
		// For LIST this would be the whole program.
		return p.misuse("DELETE")
	case len(numbers) == 0:
		return p.dialect().LineError("there are no lines in this range")
	}

	// Deleting every line counts as replacing the program, so that RECOVER keeps it.
	if len(numbers) == p.buffer.Len() {
		p.buffer.Replace(program.Change{})
		return nil
	}
	lines := map[int]string{}
	for _, number := range numbers {
		lines[number] = ""
	}
	p.buffer.Edit(lines)
	return nil
}

func (p *prompt) erase(string) error {
	if p.Attended && p.atRisk() {
		p.Notice("erased " + countOfLines(p.buffer.Len()) + "; UNDO takes that back")
	}
	before := p.dialect()
	p.buffer.Replace(program.Change{Dialect: p.ownDialect})
	p.startAfresh("")
	p.noteDialect(before)
	return nil
}

// replace makes another program the current one.
func (p *prompt) replace(whole program.Change, file string) {
	if p.atRisk() && p.Attended {
		p.Notice("this replaces a program that was not saved; UNDO or RECOVER brings that back")
	}
	p.buffer.Replace(whole)
	p.ownDialect = ""
	p.startAfresh(file)
}

// startAfresh forgets all that went with the last program.
func (p *prompt) startAfresh(file string) {
	p.file = file
	p.guessed = ""
	p.loaded = interp.Source{}
	p.setBreakpoints(breakpoints{})
	p.sync()
	p.Session.Reset()
}

func (p *prompt) clear(args string) error {
	if !p.dialect().Traits().ClearKeepsProgram {
		return p.erase(args)
	}
	p.Session.Reset()
	return nil
}

func (p *prompt) edit(args string) error {
	if args == "" {
		return p.editOutside()
	}
	number, err := p.existingLine(args, "EDIT")
	if err != nil {
		return err
	}
	p.current = number
	line := p.buffer.Line(number)
	switch {
	case !p.console.IsLive():
		return p.list(args)
	case interp.Printable(line) != line:
		p.Notice("this line holds control characters; if you store it, they become the pictures that you see")
	}
	p.preset = interp.Printable(line)
	return nil
}

// lastLine returns the program's highest number, or 0 if it is empty.
func (p *prompt) lastLine() int {
	if numbers := p.allLines(); len(numbers) > 0 {
		return numbers[len(numbers)-1]
	}
	return 0
}

func (p *prompt) renumber(args string) error {
	values, err := p.numbers(args, "RENUM", usualStep, 0, usualStep)
	if err != nil {
		return err
	}
	newStart, oldStart, step := values[0], values[1], values[2]
	done, err := p.buffer.Renumber(newStart, oldStart, step)
	if err != nil {
		return p.dialect().LineError(err.Error() + ", so nothing was changed")
	}

	for _, missing := range done.Missing {
		text := fmt.Sprintf("line %d refers to line %d, which was missing", missing.In, missing.To)
		if p.buffer.Line(missing.To) != "" {
			text += "; another line has that number now"
		}
		p.Notice(text)
	}
	p.moveBreakpoints(done.Moved)
	return nil
}

func (p *prompt) undo(string) error { return p.revise(p.buffer.Undo, "undo") }
func (p *prompt) redo(string) error { return p.revise(p.buffer.Redo, "redo") }

// revise is UNDO or REDO. The step returns the numbers of the lines that it has touched.
func (p *prompt) revise(step func() []int, verb string) error {
	dialectBefore := p.dialect()
	replacementsBefore := p.replacements
	touched := step()
	if p.replacements != replacementsBefore {
		p.returnToOrigin()
	}

	switch {
	case len(touched) == 0:
		p.Notice("there is nothing to " + verb)
	case len(touched) > 1:
		p.Notice("the program now has " + countOfLines(p.buffer.Len()))
	case p.buffer.Line(touched[0]) == "":
		p.Notice("removed line " + strconv.Itoa(touched[0]))
	default:
		p.Notice("restored " + p.buffer.Line(touched[0]))
	}

	p.memory.takeBack(&p.buffer)
	for _, number := range p.breakpoints.lines() {
		if p.buffer.Line(number) == "" {
			p.Notice("there is no line " + strconv.Itoa(number) + " for its breakpoint now")
		}
	}
	p.noteDialect(dialectBefore)
	return nil
}
