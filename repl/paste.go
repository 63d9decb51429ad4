package repl

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
)

// takePaste deals with a line and those that were pasted with it, if they are a program.
func (p *prompt) takePaste(first string) (taken bool) {
	if !p.console.IsLive() || p.Session.InBlock() || isBlank(first) {
		return false
	}
	if p.judged--; p.judged > 0 && p.console.Busy() {
		return false
	}
	paste := p.console.Peek()
	if paste.Lines == nil || !paste.Marked && len(paste.Lines) == 1 && !isNumbered(first) { // two lines may well be typed ahead
		return false
	}
	lines := slices.Insert(paste.Lines, 0, first)
	count, judged := p.programIn(lines, paste.Marked)
	if p.judged = judged - count; count == 0 {
		return false
	}
	kept := singleSpaced(lines[:count])
	src, err := p.decodePaste(kept, "")
	if err != nil {
		return false
	}
	p.console.Skip(lines[1:count])
	for i, line := range kept {
		if i > 0 {
			p.print("  ", highlight(p.Out, src.Dialect, line), "\n")
		}
		if !paste.Marked {
			p.memory.remember(line)
		}
	}
	const tooLongToType = 10
	p.adoptPaste(src, (paste.Marked || count >= tooLongToType) && !slices.ContainsFunc(lines[count:], func(line string) bool { return !isBlank(line) }))
	return true
}

// singleSpaced undoes what a terminal makes of CRLF: an empty line after every line.
func singleSpaced(lines []string) (kept []string) {
	for pair := range slices.Chunk(lines, 2) {
		if kept = append(kept, pair[0]); len(pair) == 2 && pair[1] != "" {
			return lines
		}
	}
	return kept
}

func (p *prompt) decodePaste(lines []string, d interp.Dialect) (interp.Source, error) {
	return interp.Decode("", []byte(strings.Join(lines, "\n")), interp.Format{Dialect: d})
}

// A fitting is what some lines come to in one dialect.
type fitting struct {
	program.Change
	refused []*interp.Error
	texts   []string // of the refused lines
}

func isListing(src interp.Source) bool {
	var lines []string
	for _, line := range src.Lines {
		lines = append(lines, line.Text)
	}
	return numberedRun(lines, true) > 0
}

// fit reads lines as a dialect's prompt would. Unless they are a listing, it numbers them from after.
func (p *prompt) fit(src interp.Source, d interp.Dialect, after int) fitting {
	f := fitting{Change: program.Change{Dialect: d, Lines: map[int]string{}}}
	src.Dialect, src.Lines = d, slices.Clone(src.Lines)
	p.recaseAll(src)
	texts := src.Lines
	if !isListing(src) {
		numbered := program.AddNumbers(src, after)
		texts = nil
		for _, number := range slices.Sorted(maps.Keys(numbered)) {
			texts = append(texts, interp.Line{Text: numbered[number]})
		}
	}
	judge := interp.NewSession(interp.Config{})
	judge.Load(interp.Source{Dialect: d, Lines: slices.Concat(p.buffer.Source().Lines, texts)})
	for _, line := range texts {
		var failure *interp.Error
		switch number := line.Number(); {
		case number < 0 && (isBlank(line.Text) || remark().MatchString(line.Text)):
		case number < 0:
			f.refuse(line.Text, &interp.Error{Hint: "it has no line number"})
		case errors.As(judge.CheckLine(line.Text, false), &failure):
			f.refuse(line.Text, failure)
		default:
			f.Lines[number] = line.Text
		}
	}
	return f
}

func (f *fitting) refuse(text string, why *interp.Error) {
	f.refused, f.texts = append(f.refused, why), append(f.texts, text)
}

// adoptPaste does as LOAD does, or as MERGE does with a listing or procedures that are added to a program.
// A paste that is alone is like a file; one that goes on with commands was meant for this prompt.
func (p *prompt) adoptPaste(src interp.Source, alone bool) {
	merges, after := p.buffer.Len() > 0 && (isListing(src) || onlyDefines(src)), 0
	if merges {
		after = p.roomForDefinitions()
	}
	found, current := p.fit(src, src.Dialect, after), p.fit(src, p.dialect(), after)
	traits := p.dialect().Traits()
	neitherNeedsNumbers := !src.Dialect.Traits().Numbered && (!traits.Numbered || traits.NumbersOptional)
	prefersCurrent := merges || isListing(src) && (p.chosen || !alone) || neitherNeedsNumbers
	f := found
	if gain := len(current.refused) - len(found.refused); src.Guessed && (gain < 0 && (merges || isListing(src)) || gain == 0 && prefersCurrent) ||
		merges && len(p.fit(p.buffer.Source(), src.Dialect, 0).refused) > 0 {
		f = current
	}
	defer p.noteDialect(p.dialect())
	if merges {
		p.dropDefinitions(src, f.Lines)
		p.buffer.Merge(f.Change)
	} else {
		p.replace(f.Change, "")
	}
	p.summarise(f, merges)
}

func (p *prompt) summarise(f fitting, merged bool) {
	count := 0
	for text := range maps.Values(f.Lines) {
		count += min(len(text), 1)
	}
	summary := "took " + countOfLines(count) + " as the program"
	if merged {
		summary = "added " + countOfLines(count) + " to the program"
	}
	if f.refused == nil {
		p.Notice(summary + "; RUN runs it, and UNDO takes the paste back")
		return
	}
	const mostShown = 5
	var names []string
	for _, text := range f.texts {
		if p.memory.remember(text); isNumbered(text) {
			names = append(names, strconv.Itoa(interp.Line{Text: text}.Number()))
		} else {
			names = append(names, strconv.Quote(host.Shortened(strings.TrimSpace(text), 20)))
		}
	}
	summary += fmt.Sprintf(", and refused %s: %s. Up recalls what was refused", countOfLines(len(names)), strings.Join(names, ", "))
	p.Log.Print(p.Log.Paint(host.Helpful, host.Wrap(interp.Printable(summary), p.width(), "")))
	for i, why := range f.refused[:min(len(f.refused), mostShown)] {
		p.Log.Details(&interp.Error{Source: cmp.Or(why.Source, interp.Printable(f.texts[i])), Carets: why.Carets, Hint: why.Hint})
	}
}
