package source

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

const maxLines = 1_000_000

// File is a program's text.
type File struct {
	Dialect *dialect.Dialect
	Guessed bool // from the text alone
	Lines   []diag.Line
	Form    Form

	Normalised bool // its accents or spaces have been changed
}

// Read splits a file into lines, in the order that they stand. D and enc may be nil, and are then worked out.
func Read(name string, data []byte, d *dialect.Dialect, enc encoding.Encoding) (*File, error) {
	f := &File{Dialect: d}
	contents, savedBy, err := f.decode(data, enc)
	if err != nil {
		return nil, err
	}
	// A file that has been through two systems may end its lines CR CR LF.
	contents = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(contents)
	if savedBy == nil {
		contents = hardenBreaks(contents, isDOSPage(f.Form.Encoding))
	}
	count := strings.Count(contents, "\n")
	if count > maxLines {
		return nil, fmt.Errorf("the limit is %d lines in a program", maxLines)
	}
	f.Lines = make([]diag.Line, 0, count+1)
	for line := range strings.Lines(contents) {
		line = strings.TrimSuffix(line, "\n")
		f.Lines = append(f.Lines, diag.Line{Text: line, File: name, Row: len(f.Lines) + 1, Number: NumberOf(line)})
	}
	if err := f.takeMarker(); err != nil {
		return nil, err
	}
	if f.Dialect == nil {
		f.Dialect = savedBy
	}
	for _, candidate := range dialect.All {
		if f.Dialect == nil && candidate.Extension != "" && strings.EqualFold(filepath.Ext(name), candidate.Extension) {
			f.Dialect = candidate
		}
	}
	if f.Guessed = f.Dialect == nil; f.Guessed {
		f.Dialect = guess(f.Lines)
	}
	f.Lines = joinContinued(f.Lines, f.Dialect)
	return f, nil
}

// NumberOf returns the number that a line starts with, or diag.NoNumber.
func NumberOf(line string) int {
	line = strings.TrimLeftFunc(line, syntax.IsSpace)
	number, err := strconv.ParseInt(line[:len(line)-len(strings.TrimLeft(line, "0123456789"))], 10, 32)
	if err != nil || syntax.StartsOddly(line) {
		return diag.NoNumber
	}
	return int(number)
}

func (f *File) takeMarker() error {
	if len(f.Lines) == 0 || !strings.HasPrefix(f.Lines[0].Text, "#!") {
		return nil
	}
	match := regexp.MustCompile(`\s(?:--dialect[= ]|-d[= ]?)\s*(\S+)`).FindStringSubmatch(f.Lines[0].Text)
	if f.Lines = f.Lines[1:]; match == nil || f.Dialect != nil {
		return nil
	}
	if f.Dialect = dialect.Named(match[1]); f.Dialect == nil {
		return fmt.Errorf("its first line asks for the dialect %q, and there is none by that name", match[1])
	}
	return nil
}

func joinContinued(lines []diag.Line, d *dialect.Dialect) []diag.Line {
	if !d.Has(dialect.Continuation) {
		return lines
	}
	var joined []diag.Line
	for i := 0; i < len(lines); i++ {
		line, pieces := lines[i], []string{}
		for ; i+1 < len(lines) && isContinued(lines[i].Text, d); i++ {
			pieces = append(pieces, strings.TrimSuffix(strings.TrimRightFunc(lines[i].Text, syntax.IsSpace), "_"))
		}
		for _, piece := range pieces {
			line.Joins = append(line.Joins, utf8.RuneCountInString(piece))
		}
		line.Text = strings.Join(append(pieces, lines[i].Text), "")
		joined = append(joined, line)
	}
	return joined
}

func isContinued(line string, d *dialect.Dialect) bool {
	if !strings.HasSuffix(strings.TrimRightFunc(line, syntax.IsSpace), "_") {
		return false
	}
	tokens := syntax.Parse(line, d).Tokens(d)
	last := tokens[len(tokens)-2]
	return last.Kind == syntax.Identifier && last.Text == "_"
}

// isRemark tells whether an unnumbered line has nothing to run.
func isRemark(line string) bool {
	line = strings.ToUpper(strings.TrimFunc(line, syntax.IsSpace))
	return line == "" || line[0] == '\'' || line == "REM" || strings.HasPrefix(line, "REM ")
}

// lacksNumber tells whether a line has something to run, and no number.
func lacksNumber(line diag.Line) bool { return line.Number == diag.NoNumber && !isRemark(line.Text) }

// InOrder returns the lines as they run, and the faults in their numbering.
// Where numbers give the order, a repeated one replaces its line, as it would if typed.
func InOrder(lines []diag.Line, d *dialect.Dialect) (ordered []diag.Line, faults []*diag.Error) {
	if !d.Has(dialect.Numbered) || d.Has(dialect.NumbersOptional) && slices.ContainsFunc(lines, lacksNumber) {
		return lines, nil
	}
	ordered = make([]diag.Line, 0, len(lines))
	for i, line := range lines {
		fault := func(kind diag.Kind, hint string) {
			word := strings.FieldsFunc(line.Text, syntax.IsSpace)[0]
			start := int32(strings.Index(line.Text, word))
			pos := diag.Pos{Line: &lines[i], Span: diag.Span{Start: start, End: start + int32(len(word))}}
			faults = append(faults, &diag.Error{Kind: kind, Pos: pos, Hint: hint})
		}
		switch strict := d.Has(dialect.Ascending) && line.File != ""; {
		case line.Number == diag.NoNumber && isRemark(line.Text):
		case line.Number == diag.NoNumber:
			fault(diag.DirectInFile, "in the "+d.Name+" dialect, every line of a file starts with a number up to "+strconv.Itoa(d.MaxLine))
		case strict && (line.Number < d.MinLine || line.Number > d.MaxLine):
			fault(diag.UndefinedLine, d.LineRange())
		case strict && len(ordered) > 0 && line.Number <= ordered[len(ordered)-1].Number:
			fault(diag.UndefinedLine, "line numbers must ascend")
		default:
			ordered = append(ordered, line)
		}
	}
	slices.SortFunc(ordered, func(a, b diag.Line) int { return cmp.Or(a.Number-b.Number, a.Row-b.Row) })
	kept := ordered[:0]
	for i, line := range ordered {
		if i+1 == len(ordered) || ordered[i+1].Number != line.Number {
			kept = append(kept, line)
		}
	}
	return kept, faults
}
