package repl

import (
	"bytes"
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/typing"
)

// quotes include the curly ones that a word processor makes.
const quotes = `"“”„`

// cutOutsideQuotes cuts s at the first separator that is not within quotes, and trims the two parts.
func cutOutsideQuotes(s string, separator rune) (before, after string, found bool) {
	quoted := false
	for i, r := range s {
		if strings.ContainsRune(quotes, r) {
			quoted = !quoted
		}
		if r == separator && !quoted {
			return strings.TrimSpace(s[:i]), strings.TrimSpace(s[i+1:]), true
		}
	}
	return s, "", false
}

// fileName takes off the quotes, which are optional.
func fileName(args string) string { return strings.Trim(args, quotes) }

// programName also drops the ",A" that GW-BASIC needed for a text file, and adds .bas to a bare name.
func programName(args string) string {
	if name, option, _ := cutOutsideQuotes(args, ','); strings.EqualFold(option, "A") {
		args = name
	}
	name := fileName(args)
	if name != "" && filepath.Ext(strings.ReplaceAll(name, `\`, "/")) == "" {
		name = strings.TrimRight(name, " ") + ".bas"
	}
	return name
}

// readProgram reads the file that a command names, with .bas added or as it is written.
func (p *prompt) readProgram(args string, format interp.Format) (interp.Source, error) {
	usual := programName(args)
	bare := fileName(args)

	// A file with no ending, in the very place that is named, is better than a NAME.bas found elsewhere.
	_, hasUsual := p.Session.FileName(usual)
	if found, hasBare := p.Session.FileName(bare); hasBare && !hasUsual {
		return p.Session.ReadSource(found, format)
	}

	src, err := p.Session.ReadSource(usual, format)
	if err != nil && bare != usual {
		if src, err := p.Session.ReadSource(bare, format); err == nil {
			return src, nil
		}
	}
	// If neither can be read, the error is about the usual name.
	return src, err
}

func (p *prompt) load(args string) error {
	if fileName(args) == "" {
		return p.misuse("LOAD")
	}
	src, err := p.readProgram(args, interp.Format{Encoding: p.Format.Encoding})
	// What --dialect says is better than a guess, until DIALECT says otherwise.
	if err == nil && src.Guessed && p.Format.Dialect == p.dialect() {
		src, err = p.readProgram(args, p.Format)
	}
	if err != nil {
		return err
	}
	return p.adopt(src)
}

// adopt makes a file the current program.
func (p *prompt) adopt(src interp.Source) error {
	lines, err := program.FromSource(src, 0)
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}

	before := p.dialect()
	p.replace(program.Change{Dialect: src.Dialect, Lines: lines}, src.Name)
	p.loaded = src
	p.changed = true
	if src.Guessed {
		p.guessed = src.Dialect
	}
	p.noteLoaded(src.Name)
	p.markSaved()

	if p.Attended {
		p.Notice("loaded " + countOfLines(len(lines)) + " from " + src.Name)
	}
	p.noteDialect(before)
	return nil
}

func (p *prompt) markSaved() {
	p.unsaved = false
	p.memory.markSaved()
}

func (p *prompt) merge(args string) error {
	if fileName(args) == "" {
		return p.misuse("MERGE")
	}
	src, err := p.readProgram(args, interp.Format{Dialect: p.dialect(), Encoding: p.Format.Encoding})
	if err != nil {
		return err
	}

	// A file with unnumbered lines goes at the end. Otherwise each line goes where its number says.
	after := 0
	needsNumber := func(line interp.Line) bool { return lacksNumber(line) && !isBlank(line.Text) }
	if slices.ContainsFunc(src.Lines, needsNumber) {
		after = p.lastLine()
	} else {
		src.Lines = slices.DeleteFunc(src.Lines, lacksNumber)
		sortByNumber(src.Lines)
	}
	lines, err := program.FromSource(src, after)
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}

	// A line that does not parse must not replace one that is there.
	for _, number := range slices.Sorted(maps.Keys(lines)) {
		if p.buffer.Line(number) == "" {
			continue
		}
		if err := p.Session.CheckLine(lines[number], false); err != nil {
			return err
		}
	}
	p.buffer.Edit(lines)
	return nil
}

// holdsProgram tells whether a file is the one that the program is in, by whatever name.
func (p *prompt) holdsProgram(name string) bool {
	if p.file == "" {
		return false
	}
	own, _ := p.Session.ReadFile(p.file)
	other, _ := p.Session.ReadFile(name)
	return len(own) > 0 && bytes.Equal(own, other)
}

func (p *prompt) files(args string) error {
	names, err := p.Session.Glob(cmp.Or(fileName(args), "*"))
	if err != nil {
		return err
	}
	for i, name := range names {
		names[i] = interp.Printable(name)
	}

	switch {
	case len(names) == 0:
		p.Notice("there are no such files")
	case p.console.IsLive():
		p.print(typing.Columns(names, p.width()))
	default:
		p.print(strings.Join(names, "\n"), "\n")
	}
	return nil
}
