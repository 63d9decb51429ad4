package repl

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
)

func (p *prompt) runProgram(args string) error {
	what, output, redirected := cutOutsideQuotes(args, '|')
	output = fileName(output)
	if redirected && output == "" {
		return p.misuse("RUN")
	}

	// What comes before the bar is nothing, a line's number, or a file to load.
	const fromStart = -1
	line := fromStart
	if number, err := strconv.Atoi(what); err == nil {
		if number < 0 {
			return p.misuse("RUN")
		}
		line = number
	} else if what != "" {
		if err := p.load(what); err != nil {
			return err
		}
	}

	run := func() error {
		return p.debug(func(ctx context.Context) error { return p.Session.RunFrom(ctx, line) })
	}
	if !redirected {
		return run()
	}
	if p.holdsProgram(output) {
		return p.dialect().SyntaxError("the output would overwrite the program's own file; choose another name after |")
	}
	return p.Session.Redirect(output, run)
}

// debug runs the program as it now is. At a pause, it shows the line that is next.
func (p *prompt) debug(work func(context.Context) error) error {
	p.sync()
	err := p.Run(work)

	// Under basic -e, messages go to standard error, and a pause is left to be reported as it is for a file.
	isConversation := p.Messages == p.Out
	var pause *interp.Break
	if errors.As(err, &pause) && pause.Source != "" && isConversation {
		p.Notice(pause.Error())
		p.Log.Print("  ", highlight(p.Log, p.dialect(), pause.Source), "\n")
		return nil
	}
	return err
}

func (p *prompt) resume(string) error { return p.debug(p.Session.Continue) }

func (p *prompt) step(args string) error {
	if args == "" {
		return p.debug(p.Session.Step)
	}
	return p.debug(p.Session.StepOver)
}

func trace(on bool) func(*prompt, string) error {
	return func(p *prompt, _ string) error {
		p.Session.SetTrace(on)
		return nil
	}
}

func (p *prompt) variables(string) error {
	p.sync()
	var listing strings.Builder
	for _, v := range p.Session.Variables() {
		listing.WriteString(interp.Printable(v.Name) + " = " + v.Value + "\n")
	}
	if listing.Len() == 0 {
		p.Notice("no variable has a value")
		return nil
	}
	p.print(listing.String())
	return nil
}

func (p *prompt) profile(string) error {
	var counts map[int]int64
	err := p.debug(func(ctx context.Context) (err error) {
		counts, err = p.Session.Profile(ctx)
		return err
	})
	// A run that fails has a profile too, up to its error.
	if len(counts) > 0 {
		p.showProfile(counts)
	}
	return err
}

// showProfile lists the program with a count and a bar before each line.
func (p *prompt) showProfile(counts map[int]int64) {
	most := int64(1)
	for _, count := range counts {
		most = max(most, count)
	}
	digits := len(strconv.FormatInt(most, 10))
	longestBar := p.width() / 8

	var listing strings.Builder
	for _, number := range p.allLines() {
		// Rounding up gives a bar to every line that has run.
		length := int((counts[number]*int64(longestBar) + most - 1) / most)
		bar := p.Out.Paint(host.Helpful, strings.Repeat("#", length)) + strings.Repeat(" ", longestBar-length)
		fmt.Fprintf(&listing, "%*d %s %s\n", digits, counts[number], bar, p.highlighted(p.buffer.Line(number)))
	}
	p.print(listing.String())
}
