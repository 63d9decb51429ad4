package repl

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
)

func (p *prompt) runProgram(args string) error {
	what, output, redirected := cutOutsideQuotes(args, '|')
	line, err := strconv.Atoi(what)
	switch {
	case redirected && fileName(output) == "", err == nil && line < 0:
		return p.misuse("RUN")
	case what == "":
		line = -1
	case err != nil:
		if err := p.load(what); err != nil {
			return err
		}
		line = -1
	}
	run := func() error { return p.debug(func(ctx context.Context) error { return p.Session.RunFrom(ctx, line) }) }
	if redirected && p.holdsProgram(fileName(output)) {
		return p.dialect().SyntaxError("the output would overwrite the program's own file; choose another name after |")
	}
	if redirected {
		return p.Session.Redirect(fileName(output), run)
	}
	return run()
}

// debug runs the program as it now is. At a pause, it shows a person the line.
func (p *prompt) debug(work func(context.Context) error) error {
	p.sync()
	err := p.Run(work)
	if pause := (*interp.Break)(nil); errors.As(err, &pause) && pause.Source != "" && p.Messages == p.Out {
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
	if len(counts) == 0 {
		return err
	}
	most := max(slices.Max(slices.Collect(maps.Values(counts))), 1)
	digits, longest := len(strconv.FormatInt(most, 10)), int64(p.width()/8)
	var listing strings.Builder
	for _, number := range p.allLines() {
		bar := int((counts[number]*longest + most - 1) / most)
		fmt.Fprintf(&listing, "%*d %s%s %s\n", digits, counts[number], p.Out.Paint(host.Helpful, strings.Repeat("#", bar)),
			strings.Repeat(" ", int(longest)-bar), highlight(p.Out, p.dialect(), p.buffer.Line(number)))
	}
	p.print(listing.String())
	return err
}
