package repl

import (
	"fmt"
	"strconv"
	"strings"

	"basic/interp"
	"basic/program"
)

const usualStep = 10

func (p *prompt) delete(args string) error {
	numbers, err := p.lineRange(args, "DELETE")
	switch {
	case err != nil:
		return err
	case strings.Trim(args, "- ") == "":
		return p.misuse("DELETE")
	case len(numbers) == 0:
		return p.dialect().LineError("there are no lines in this range")
	}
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
	p.buffer.Replace(program.Change{})
	p.startAfresh("")
	return nil
}

// replace makes another program the one in hand.
func (p *prompt) replace(whole program.Change, file string) {
	if p.atRisk() && p.Attended {
		p.Notice("this replaces a program that was not saved; UNDO or RECOVER brings that back")
	}
	p.buffer.Replace(whole)
	p.startAfresh(file)
}

// startAfresh forgets all that went with the last program.
func (p *prompt) startAfresh(file string) {
	p.file, p.guessed, p.loaded = file, "", interp.Source{}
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

// numbering is the state of AUTO.
type numbering struct{ next, step int }

func (p *prompt) startNumbering(args string) error {
	values, err := p.numbers(args, "AUTO", -1, usualStep)
	if err != nil || values[1] == 0 {
		return p.misuse("AUTO")
	}
	if values[0] < 0 {
		values[0] = (p.lastLine()/values[1] + 1) * values[1]
	}
	p.auto = &numbering{values[0], values[1]}
	return nil
}

func (p *prompt) lastLine() int {
	if numbers := p.allLines(); len(numbers) > 0 {
		return numbers[len(numbers)-1]
	}
	return 0
}

// nextNumbered reads a line under AUTO, and returns it with its number.
func (p *prompt) nextNumbered(sign, preset string) (string, error) {
	number := strconv.Itoa(p.auto.next) + " "
	if old := p.buffer.Line(p.auto.next); old != "" && p.console.IsLive() {
		p.Notice("this replaces " + old)
	}
	text, err := p.console.Read(sign+p.Out.Paint(tokenStyles[interp.LineNumber], number), preset)
	if strings.TrimSpace(text) == "" {
		return "", err
	}
	if text = p.mended(text); (interp.Line{Text: text}).Number() < 0 {
		text = number + text
	}
	p.memory.remember(text)
	return text, err
}

func (p *prompt) enterNumbered(line string) error {
	if line == "" {
		p.auto = nil
		return nil
	}
	number := interp.Line{Text: line}.Number()
	if number < 0 {
		p.auto = nil
		return p.dialect().LineError("the line numbers have run out")
	}
	if err := p.store(number, line); err != nil {
		if p.console.IsLive() && !p.console.Busy() {
			p.preset = strings.TrimPrefix(line, strconv.Itoa(p.auto.next)+" ")
		}
		return err
	}
	if p.auto.next = number + p.auto.step; p.auto.next > p.dialect().Traits().MaxLine {
		p.auto = nil
		p.Notice("the line numbers have run out")
	}
	return nil
}

func (p *prompt) renumber(args string) error {
	values, err := p.numbers(args, "RENUM", usualStep, 0, usualStep)
	if err != nil {
		return err
	}
	done, err := p.buffer.Renumber(values[0], values[1], values[2])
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

func (p *prompt) revise(shift func() []int, verb string) error {
	before, replacedBefore := p.dialect(), p.replacements
	touched := shift()
	if p.replacements != replacedBefore {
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
	p.noteDialect(before)
	return nil
}
