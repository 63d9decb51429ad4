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

const quotes = `"“”„`

func cutOutsideQuotes(s string, separator rune) (before, after string, found bool) {
	quoted := false
	for i, r := range s {
		if quoted = quoted != strings.ContainsRune(quotes, r); r == separator && !quoted {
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

func (p *prompt) readProgram(args string, format interp.Format) (interp.Source, error) {
	// A file with no ending, in the very place that is named, is better than a NAME.bas found elsewhere.
	_, hasUsual := p.Session.FileName(programName(args))
	if bare, hasBare := p.Session.FileName(fileName(args)); hasBare && !hasUsual {
		return p.Session.ReadSource(bare, format)
	}
	src, err := p.Session.ReadSource(programName(args), format)
	if bare := fileName(args); err != nil && bare != programName(args) {
		if src, err := p.Session.ReadSource(bare, format); err == nil {
			return src, nil
		}
	}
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

// adopt makes a file the program.
func (p *prompt) adopt(src interp.Source) error {
	lines, err := program.FromSource(src, 0)
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
	defer p.noteDialect(p.dialect())
	p.replace(program.Change{Dialect: src.Dialect, Lines: lines}, src.Name)
	if p.loaded, p.changed = src, true; src.Guessed {
		p.guessed = src.Dialect
	}
	p.noteLoaded(src.Name)
	if p.markSaved(); p.Attended {
		p.Notice("loaded " + countOfLines(len(lines)) + " from " + src.Name)
	}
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
	after := 0
	if slices.ContainsFunc(src.Lines, func(l interp.Line) bool { return l.Number() < 0 && strings.TrimSpace(l.Text) != "" }) {
		after = p.lastLine()
	} else {
		src.Lines = slices.DeleteFunc(src.Lines, func(l interp.Line) bool { return l.Number() < 0 })
		sortByNumber(src.Lines)
	}
	lines, err := program.FromSource(src, after)
	if err != nil {
		return p.dialect().SyntaxError(err.Error())
	}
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
	for i, name := range names {
		names[i] = interp.Printable(name)
	}
	switch {
	case err != nil:
	case len(names) == 0:
		p.Notice("there are no such files")
	case p.console.IsLive():
		p.print(typing.Columns(names, p.width()))
	default:
		p.print(strings.Join(names, "\n"), "\n")
	}
	return err
}
