package repl

import (
	"strconv"
	"strings"

	"basic/interp"
)

// numbering is the state of AUTO.
type numbering struct{ next, step int }

func (p *prompt) startNumbering(args string) error {
	const notGiven = -1
	values, err := p.numbers(args, "AUTO", notGiven, usualStep)
	if err != nil {
		return err
	}
	start, step := values[0], values[1]
	if step == 0 {
		return p.misuse("AUTO")
	}
	if start == notGiven {
		start = nextMultiple(p.lastLine(), step)
	}
	p.auto = &numbering{next: start, step: step}
	return nil
}

// nextMultiple returns the first multiple of step that is greater than number.
func nextMultiple(number, step int) int { return (number/step + 1) * step }

// nextNumbered reads a line under AUTO, and returns it with its number.
func (p *prompt) nextNumbered(sign, preset string) (string, error) {
	if old := p.buffer.Line(p.auto.next); old != "" && p.console.IsLive() {
		p.Notice("this replaces " + old)
	}
	number := strconv.Itoa(p.auto.next) + " "
	text, err := p.console.Read(sign+p.Out.Paint(tokenStyles[interp.LineNumber], number), preset)
	if isBlank(text) {
		return "", err
	}

	text = p.mended(text)
	// A number that the user has typed wins over AUTO's.
	if !isNumbered(text) {
		text = number + text
	}
	p.memory.remember(text)
	return text, err
}

// enterNumbered stores what nextNumbered returned. An empty line ends AUTO.
func (p *prompt) enterNumbered(line string) error {
	if line == "" {
		p.auto = nil
		return nil
	}
	number := numberOf(line)
	if number < 0 {
		p.auto = nil
		return p.dialect().LineError("the line numbers have run out")
	}

	if err := p.store(number, line); err != nil {
		// Offer the line again to be mended, unless more typing would land in the middle of it.
		if p.console.IsLive() && !p.console.Busy() {
			p.preset = strings.TrimPrefix(line, strconv.Itoa(p.auto.next)+" ")
		}
		return err
	}

	p.auto.next = number + p.auto.step
	if p.auto.next > p.dialect().Traits().MaxLine {
		p.auto = nil
		p.Notice("the line numbers have run out")
	}
	return nil
}
