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
	Guessed bool // nothing named the dialect, so it was told from the text alone
	Lines   []diag.Line
	Form    Form

	Normalised bool // its accents or spaces have been changed
}

// Read splits a file into lines, in the order that they stand. If enc is nil, the encoding is guessed.
// If d is nil, the dialect comes from the first of these that tells it: a #! line, the format of
// a binary save, the name's extension, and the text itself.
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
	if f.Dialect == nil {
		f.Dialect = dialectByExtension(name)
	}
	if f.Dialect == nil {
		f.Guessed = true
		f.Dialect = guess(f.Lines)
	}
	f.Lines = joinContinued(f.Lines, f.Dialect)
	return f, nil
}

// dialectByExtension returns the dialect whose files are named so, or nil.
func dialectByExtension(name string) *dialect.Dialect {
	for _, d := range dialect.All {
		if d.Extension != "" && strings.EqualFold(filepath.Ext(name), d.Extension) {
			return d
		}
	}
	return nil
}

// NumberOf returns the number that a line starts with, or diag.NoNumber.
func NumberOf(line string) int {
	line = strings.TrimLeftFunc(line, syntax.IsSpace)
	afterDigits := strings.TrimLeft(line, "0123456789")
	number, err := strconv.ParseInt(line[:len(line)-len(afterDigits)], 10, 32)
	if err != nil || syntax.StartsOddly(line) {
		return diag.NoNumber
	}
	return int(number)
}

// takeMarker removes a #! line, and takes the dialect from it if f has none yet.
func (f *File) takeMarker() error {
	if len(f.Lines) == 0 || !strings.HasPrefix(f.Lines[0].Text, "#!") {
		return nil
	}
	match := regexp.MustCompile(`\s(?:--dialect[= ]|-d[= ]?)\s*(\S+)`).FindStringSubmatch(f.Lines[0].Text)
	f.Lines = f.Lines[1:]
	if match == nil || f.Dialect != nil {
		return nil
	}
	f.Dialect = dialect.Named(match[1])
	if f.Dialect == nil {
		return fmt.Errorf("its first line asks for the dialect %q, and there is none by that name", match[1])
	}
	return nil
}

// joinContinued makes one line of each row that ends in an underscore and the row after it.
func joinContinued(lines []diag.Line, d *dialect.Dialect) []diag.Line {
	if !d.Has(dialect.Continuation) {
		return lines
	}
	var joined []diag.Line
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		var pieces []string
		for i+1 < len(lines) && isContinued(lines[i].Text, d) {
			piece := strings.TrimSuffix(strings.TrimRightFunc(lines[i].Text, syntax.IsSpace), "_")
			pieces = append(pieces, piece)
			line.Joins = append(line.Joins, utf8.RuneCountInString(piece))
			i++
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
	// The underscore does not count at the end of a name, a string or a comment.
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
		mustAscend := d.Has(dialect.Ascending) && line.File != ""
		switch {
		case line.Number == diag.NoNumber && isRemark(line.Text):
		// It has nothing to run, so it needs no number.
		case line.Number == diag.NoNumber:
			hint := fmt.Sprintf("in the %s dialect, every line of a file starts with a number up to %d",
				d.Name, d.MaxLine)
			faults = append(faults, faultAtStart(&lines[i], diag.DirectInFile, hint))
		case mustAscend && (line.Number < d.MinLine || line.Number > d.MaxLine):
			faults = append(faults, faultAtStart(&lines[i], diag.UndefinedLine, d.LineRange()))
		case mustAscend && len(ordered) > 0 && line.Number <= ordered[len(ordered)-1].Number:
			faults = append(faults, faultAtStart(&lines[i], diag.UndefinedLine, "line numbers must ascend"))
		default:
			ordered = append(ordered, line)
		}
	}

	// Of the lines that share a number, the last in the file sorts last and is kept.
	slices.SortFunc(ordered, func(a, b diag.Line) int { return cmp.Or(a.Number-b.Number, a.Row-b.Row) })
	kept := ordered[:0]
	for i, line := range ordered {
		if i+1 == len(ordered) || ordered[i+1].Number != line.Number {
			kept = append(kept, line)
		}
	}
	return kept, faults
}

// faultAtStart returns an error that points at the first word of a line.
func faultAtStart(line *diag.Line, kind diag.Kind, hint string) *diag.Error {
	word := strings.FieldsFunc(line.Text, syntax.IsSpace)[0]
	start := int32(strings.Index(line.Text, word))
	span := diag.Span{Start: start, End: start + int32(len(word))}
	return &diag.Error{Kind: kind, Pos: diag.Pos{Line: line, Span: span}, Hint: hint}
}
