package interp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/disk"
)

// These bound the memory that compiling takes.
const (
	maxTokens   = 3_000_000
	maxIncludes = 1000
)

// A reader parses a program, and the files that it includes.
type reader struct {
	memory   int64 // the limit, if there is one
	d        *dialect.Dialect
	disk     *disk.Disk
	encoding string
	included map[string][]byte
	parsed   func(text string) *syntax.Line // finds a line that needs no parsing; may be nil
	context  syntax.Context

	lines            []syntax.Placed
	faults           []*diag.Error
	tokens, includes int
}

// read returns the lines in the order that they run.
func (r *reader) read(src Source) ([]syntax.Placed, []*diag.Error) {
	r.included, r.lines = src.Included, make([]syntax.Placed, 0, len(src.Lines))
	if err := diag.Catch(func() { r.add(src, nil) }); err != nil {
		return nil, []*diag.Error{err}
	}
	r.context.Reconsider(r.lines, r.d)
	return r.lines, r.faults
}

// tooLongFor returns an error if a program of so many tokens cannot be compiled within a limit on memory, which may be 0.
func tooLongFor(memory int64, tokens int) *diag.Error {
	const bytesPerToken, outsideLimit = 400, 32 << 20
	if memory > 0 && int64(tokens)*bytesPerToken > memory+outsideLimit {
		return diag.New(diag.MemoryLimit, "the program is too long to compile within --max-memory")
	}
	return nil
}

// fewestTokens counts the line ends and the marks in a file, since even telling its dialect takes memory.
func fewestTokens(data []byte) (count int) {
	quoted := false
	for _, b := range data {
		if quoted = b != '\n' && quoted != (b == '"'); !quoted && strings.IndexByte("\n:(),;+<>", b) >= 0 {
			count++
		}
	}
	return count
}

func (r *reader) add(src Source, within []string) {
	lines, faults := source.InOrder(src.placedLines(), r.d)
	r.faults = append(r.faults, faults...)
	for i := range lines {
		line := syntax.Placed{Origin: &lines[i]}
		if r.parsed != nil {
			line.Line = r.parsed(lines[i].Text)
		} else {
			line.Line = syntax.Parse(lines[i].Text, r.d)
		}
		if r.lines, r.tokens = append(r.lines, line), r.tokens+line.Size; r.tokens > maxTokens {
			hint := fmt.Sprintf("the limit is %d words, numbers and marks in a program", maxTokens)
			panic(&diag.Error{Kind: diag.TooComplex, Pos: diag.Pos{Line: line.Origin}, Hint: hint})
		}
		if err := tooLongFor(r.memory, r.tokens); err != nil {
			panic(err)
		}
		if line.Include == nil {
			continue
		}
		var included Source
		if err := diag.Catch(func() { included = r.include(line.Include.Value, src.folder(), within) }); err != nil {
			err.Pos = diag.Pos{Line: line.Origin, Span: line.Include.Span}
			r.faults = append(r.faults, err)
		} else {
			r.add(included, append(within, included.Name))
		}
	}
}

// include looks beside the file that asks, and then in the current folder.
func (r *reader) include(name, folder string, within []string) Source {
	if r.includes++; r.includes > maxIncludes {
		diag.Raise(diag.TooComplex, fmt.Sprintf("the limit is %d included files", maxIncludes))
	}
	written := name
	name = strings.ReplaceAll(name, `\`, "/")
	paths := []string{filepath.Join(folder, name), name, filepath.Join(folder, name+".bas"), name + ".bas"}
	// A leading backslash means more than a slash does.
	paths = append(paths, written, disk.WithExtension(written))
	at := slices.IndexFunc(paths, func(path string) bool { return r.included[path] != nil })
	if at < 0 {
		at = slices.IndexFunc(paths, r.disk.IsPlain)
	}
	if at >= 0 {
		name = paths[at]
	}
	if base := strings.ToUpper(filepath.Base(name)); (base == "QB.BI" || base == "QBX.BI") && at < 0 {
		header, _ := Decode(base, []byte(builtin.LibraryHeader), Format{Dialect: Dialect(r.d.Name)})
		return header
	}
	if at < 0 {
		name = r.misplaced(written, folder)
	}
	if slices.Contains(within, name) {
		diag.Raise(diag.TooComplex, name+" includes itself")
	}
	data := r.included[name]
	if data == nil {
		data = r.disk.Read(name, MaxSourceSize)
	}
	if r.included != nil {
		r.included[name] = data
		if at < 0 {
			r.included[written] = data // a built copy has no disk to search
		}
	}
	return decoded(name, data, Format{Dialect: Dialect(r.d.Name), Encoding: r.encoding})
}

// misplaced looks for an included file by the last parts of its name, and puts a warning on the line that asks for it.
// It returns the name unchanged if there is no such file.
func (r *reader) misplaced(name, folder string) string {
	found := r.disk.Misplaced(name, folder)
	if found == "" {
		return name
	}
	asking := &r.lines[len(r.lines)-1]
	line := *asking.Line // the prompt keeps the parsed line for later runs
	notice := &diag.Error{Pos: diag.Pos{Span: line.Include.Span}, Hint: disk.MisplacedNotice(name, found)}
	line.Warnings = append(slices.Clone(line.Warnings), notice)
	asking.Line = &line
	return found
}

func readSource(disk *disk.Disk, name string, format Format) Source {
	return decoded(name, disk.Read(name, MaxSourceSize), format)
}

func decoded(name string, data []byte, format Format) Source {
	src, err := Decode(name, data, format)
	if err != nil {
		diag.Raise(diag.BadFileMode, name+": "+err.Error())
	}
	return src
}

func (src Source) folder() string {
	if src.file != nil {
		return src.file.folder()
	}
	return filepath.Dir(src.Name)
}

func (src Source) placedLines() []diag.Line {
	lines := make([]diag.Line, len(src.Lines))
	for i, line := range src.Lines {
		lines[i] = diag.Line{Text: line.Text, File: src.Name, Row: line.Row, Number: line.Number(), Joins: src.joins[line.Row]}
		if line.Row == 0 {
			lines[i].Row = i + 1
		}
	}
	if src.file != nil && src.file.Dialect == src.Dialect {
		placeInFile(lines, *src.file)
	}
	return lines
}

// placeInFile gives an editor's lines their places in a file, if they differ from its lines only in their numbers.
func placeInFile(lines []diag.Line, file Source) {
	originals, _ := source.InOrder(file.placedLines(), file.Dialect.table())
	if !slices.EqualFunc(lines, originals, func(a, b diag.Line) bool { return unnumbered(a.Text) == unnumbered(b.Text) }) {
		return
	}
	for i, original := range originals {
		line := &lines[i]
		line.File, line.Row, line.Joins = original.File, original.Row, original.Joins
		line.Shift = utf8.RuneCountInString(line.Text) - utf8.RuneCountInString(original.Text)
	}
}

func unnumbered(line string) string { return strings.TrimLeft(line, "0123456789 \t") }
