package repl

import (
	"maps"
	"slices"
	"strconv"
)

// breakpoints gives the condition of each line that has one, which is "" for always.
type breakpoints map[int]string

func (b breakpoints) lines() []int { return slices.Sorted(maps.Keys(b)) }

func (p *prompt) setBreakpoints(all breakpoints) {
	p.breakpoints = all
	p.Session.SetBreakpoints(all.lines())
	for number, condition := range all {
		_ = p.Session.SetCondition(number, condition) // it parsed when it was set
	}
}

// placeAndCondition splits BREAK's arguments at IF. A number needs no space after it, and a name does.
var placeAndCondition = pattern(`(?i)^(\d+ *|.+? +)IF\b *(.+)$`)

func (p *prompt) addBreakpoint(args string) error {
	if args == "" {
		p.listBreakpoints()
		return nil
	}
	condition := ""
	if parts := placeAndCondition().FindStringSubmatch(args); parts != nil {
		args = parts[1]
		condition = parts[2]
	}
	number, err := p.existingLine(args, "BREAK")
	if err != nil {
		return err
	}

	if condition != "" && p.Attended {
		// Only a whole statement can have its case mended, so the condition is put in one and cut out again.
		const opening = "IF "
		recase := p.recaser(p.dialect())
		statement := recase(opening + condition + " THEN 1")
		condition = statement[len(opening) : len(opening)+len(condition)]
	}

	p.sync()
	if err := p.Session.SetCondition(number, condition); err != nil {
		return err
	}
	p.breakpoints[number] = condition
	p.setBreakpoints(p.breakpoints)
	return nil
}

func (p *prompt) listBreakpoints() {
	if len(p.breakpoints) == 0 {
		p.Notice("there are no breakpoints; BREAK 20 sets one")
	}
	for _, number := range p.breakpoints.lines() {
		if line := p.buffer.Line(number); line != "" {
			p.print(p.highlighted(line), "\n")
		}
		if condition := p.breakpoints[number]; condition != "" {
			p.print("  ", p.highlighted("IF "+condition), "\n")
		}
	}
}

func (p *prompt) removeBreakpoint(args string) error {
	if args == "" {
		p.setBreakpoints(breakpoints{})
		return nil
	}
	number, err := p.lineNamed(args, "UNBREAK")
	if err != nil {
		return err
	}
	if _, set := p.breakpoints[number]; !set {
		return p.dialect().LineError("there is no breakpoint on line " + strconv.Itoa(number))
	}
	delete(p.breakpoints, number)
	p.setBreakpoints(p.breakpoints)
	return nil
}

// moveBreakpoints follows lines to their new numbers.
func (p *prompt) moveBreakpoints(moved map[int]int) {
	all := breakpoints{}
	for number, condition := range p.breakpoints {
		if to, known := moved[number]; known {
			number = to
		}
		all[number] = condition
	}
	p.setBreakpoints(all)
}
