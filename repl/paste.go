package repl

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
)

// takePaste is given a line that has just been read. If that and the lines waiting behind it are a program,
// it takes them all at once. Otherwise they are left to be read one at a time, as if typed.
//
// A paste is marked if the terminal has said that it is one. If not, it may be no more than fast typing.
func (p *prompt) takePaste(first string) (taken bool) {
	if !p.console.IsLive() || p.Session.InBlock() || isBlank(first) {
		return false
	}
	// Judging the rest of a long paste again at each of its lines would take quadratic time.
	p.judged--
	if p.judged > 0 && p.console.Busy() {
		return false
	}

	paste := p.console.Peek()
	mayBeTypedAhead := !paste.Marked && len(paste.Lines) == 1 && !isNumbered(first)
	if paste.Lines == nil || mayBeTypedAhead {
		return false
	}
	lines := slices.Insert(paste.Lines, 0, first)
	count, judged := p.programIn(lines, paste.Marked)
	p.judged = judged - count
	if count == 0 {
		return false
	}
	kept := singleSpaced(lines[:count])
	src, err := decodePaste(kept)
	if err != nil {
		return false
	}

	p.console.Skip(lines[1:count])
	for i, line := range kept {
		// The first line is on the screen already.
		if i > 0 {
			p.print("  ", highlight(p.Out, src.Dialect, line), "\n")
		}
		if !paste.Marked {
			p.memory.remember(line)
		}
	}

	const tooLongToType = 10
	isSurelyPasted := paste.Marked || count >= tooLongToType
	goesOn := slices.ContainsFunc(lines[count:], isNotBlank)
	p.adoptPaste(src, isSurelyPasted && !goesOn)
	return true
}

// singleSpaced undoes what a terminal makes of CRLF: an empty line after every line.
func singleSpaced(lines []string) (kept []string) {
	for pair := range slices.Chunk(lines, 2) {
		if len(pair) == 2 && pair[1] != "" {
			return lines
		}
		kept = append(kept, pair[0])
	}
	return kept
}

// decodePaste reads lines as a file would be read, with a guess at their dialect.
func decodePaste(lines []string) (interp.Source, error) {
	return interp.Decode("", []byte(strings.Join(lines, "\n")), interp.Format{})
}

// A fitting is what some lines come to in one dialect: those that it accepts, and those that it refuses.
type fitting struct {
	program.Change
	refused []refusal
}

type refusal struct {
	text string
	why  *interp.Error
}

// fit reads lines as a dialect's prompt would. Unless they are a listing, it numbers them from after.
func (p *prompt) fit(src interp.Source, d interp.Dialect, after int) fitting {
	src.Dialect = d
	src.Lines = slices.Clone(src.Lines)
	p.recaseAll(src)
	lines := src.Lines
	if !isListing(src) {
		numbered := program.AddNumbers(src, after)
		lines = nil
		for _, number := range slices.Sorted(maps.Keys(numbered)) {
			lines = append(lines, interp.Line{Text: numbered[number]})
		}
	}

	// The judge has both the program and the new lines, since a line may call a procedure from either.
	judge := interp.NewSession(interp.Config{})
	judge.Load(interp.Source{Dialect: d, Lines: slices.Concat(p.buffer.Source().Lines, lines)})

	f := fitting{Change: program.Change{Dialect: d, Lines: map[int]string{}}}
	for _, line := range lines {
		if lacksNumber(line) {
			if isCode(line.Text) {
				f.refuse(line.Text, &interp.Error{Hint: "it has no line number"})
			}
			continue
		}
		var failure *interp.Error
		if errors.As(judge.CheckLine(line.Text, false), &failure) {
			f.refuse(line.Text, failure)
			continue
		}
		f.Lines[line.Number()] = line.Text
	}
	return f
}

func (f *fitting) refuse(text string, why *interp.Error) {
	f.refused = append(f.refused, refusal{text: text, why: why})
}

// adoptPaste does as LOAD does, or as MERGE does with a listing or procedures that are added to a program.
// A paste that is alone is like a file; one that goes on with commands was meant for this prompt.
func (p *prompt) adoptPaste(src interp.Source, alone bool) {
	merges := p.buffer.Len() > 0 && (isListing(src) || onlyDefines(src))
	f := p.bestFitting(src, merges, alone)

	before := p.dialect()
	if merges {
		p.dropDefinitions(src, f.Lines)
		p.buffer.Merge(f.Change)
	} else {
		p.replace(f.Change, "")
	}
	p.summarise(f, merges)
	p.noteDialect(before)
}

// bestFitting chooses between the dialect that a paste seems to be in, and the prompt's current one.
func (p *prompt) bestFitting(src interp.Source, merges, alone bool) fitting {
	after := 0
	if merges {
		after = p.roomForDefinitions()
	}
	own := p.fit(src, src.Dialect, after)
	current := p.fit(src, p.dialect(), after)

	// A change of dialect must not break the lines that are there.
	if merges && len(p.fit(p.buffer.Source(), src.Dialect, 0).refused) > 0 {
		return current
	}
	// The paste has named its dialect.
	if !src.Guessed {
		return own
	}

	listing := isListing(src)
	if len(current.refused) < len(own.refused) && (merges || listing) {
		return current
	}
	if len(current.refused) != len(own.refused) {
		return own
	}

	// They fit equally well, so the dialect stays if there is any reason for it to.
	traits := p.dialect().Traits()
	isMeantForThisPrompt := listing && (p.dialectChosen || !alone)
	neitherNeedsNumbers := !src.Dialect.Traits().Numbered && (!traits.Numbered || traits.NumbersOptional)
	if merges || isMeantForThisPrompt || neitherNeedsNumbers {
		return current
	}
	return own
}

// summarise says what became of a paste. It puts the refused lines in the history, where they can be mended.
func (p *prompt) summarise(f fitting, merged bool) {
	count := 0
	for _, text := range f.Lines {
		// An empty one is a deletion.
		if text != "" {
			count++
		}
	}
	summary := "took " + countOfLines(count) + " as the program"
	if merged {
		summary = "added " + countOfLines(count) + " to the program"
	}
	if f.refused == nil {
		p.Notice(summary + "; RUN runs it, and UNDO takes the paste back")
		return
	}

	var names []string
	for _, r := range f.refused {
		p.memory.remember(r.text)
		names = append(names, r.name())
	}
	summary += ", and refused " + countOfLines(len(names)) + ": " + strings.Join(names, ", ")
	summary += ". Up recalls what was refused"
	p.Log.Print(p.Log.Paint(host.Helpful, p.paragraph(interp.Printable(summary))))

	const mostShown = 5
	for _, r := range f.refused[:min(len(f.refused), mostShown)] {
		source := cmp.Or(r.why.Source, interp.Printable(r.text))
		p.Log.Details(&interp.Error{Source: source, Carets: r.why.Carets, Hint: r.why.Hint})
	}
}

// name returns a refused line's number, or else its start.
func (r refusal) name() string {
	const longest = 20
	if isNumbered(r.text) {
		return strconv.Itoa(numberOf(r.text))
	}
	return strconv.Quote(host.Shortened(strings.TrimSpace(r.text), longest))
}
