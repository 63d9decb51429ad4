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
	memory   int64 // the limit on memory, or 0
	dialect  *dialect.Dialect
	disk     *disk.Disk
	encoding string
	included map[string][]byte              // see Source.Included
	parsed   func(text string) *syntax.Line // parses a line through a cache; may be nil
	context  syntax.Context

	lines    []syntax.Placed
	faults   []*diag.Error
	tokens   int // how many have been read
	includes int // how many files have been included
}

// read returns the lines in the order that they run.
func (r *reader) read(src Source) ([]syntax.Placed, []*diag.Error) {
	r.included = src.Included
	r.lines = make([]syntax.Placed, 0, len(src.Lines))
	if err := diag.Catch(func() { r.add(src, nil) }); err != nil {
		return nil, []*diag.Error{err}
	}
	r.context.Reconsider(r.lines, r.dialect)
	return r.lines, r.faults
}

// tooLongFor returns an error if a program of so many tokens cannot be compiled within a limit on memory.
// A limit of 0 means none.
func tooLongFor(memory int64, tokens int) *diag.Error {
	const (
		bytesPerToken = 400      // about what compiling takes
		outsideLimit  = 32 << 20 // what compiling may take beyond the limit
	)
	if memory > 0 && int64(tokens)*bytesPerToken > memory+outsideLimit {
		return diag.New(diag.MemoryLimit, "the program is too long to compile within --max-memory")
	}
	return nil
}

// fewestTokens returns a lower bound on the tokens in a file, from its line ends and punctuation.
// It lets a huge file be refused before its dialect is guessed, which itself takes memory.
func fewestTokens(data []byte) (count int) {
	quoted := false
	for _, b := range data {
		switch b {
		case '\n':
			quoted = false
		case '"':
			quoted = !quoted
		}
		if !quoted && strings.IndexByte("\n:(),;+<>", b) >= 0 {
			count++
		}
	}
	return count
}

// add parses the lines of src, and those of the files that it includes.
// Within names the included files that are being read, so that a cycle can be found.
func (r *reader) add(src Source, within []string) {
	lines, faults := source.InOrder(src.placedLines(), r.dialect)
	r.faults = append(r.faults, faults...)
	for i := range lines {
		line := syntax.Placed{Origin: &lines[i]}
		if r.parsed != nil {
			line.Line = r.parsed(lines[i].Text)
		} else {
			line.Line = syntax.Parse(lines[i].Text, r.dialect)
		}
		r.lines = append(r.lines, line)

		r.tokens += line.Size
		if r.tokens > maxTokens {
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
		err := diag.Catch(func() { included = r.include(line.Include.Value, src.folder(), within) })
		if err != nil {
			err.Pos = diag.Pos{Line: line.Origin, Span: line.Include.Span}
			r.faults = append(r.faults, err)
		} else {
			r.add(included, append(within, included.Name))
		}
	}
}

// findInclude looks for a file that $INCLUDE names: beside the file that asks, and then in the current folder.
// If there is none, it returns the name with its backslashes made slashes.
func (r *reader) findInclude(written, folder string) (path string, found bool) {
	name := strings.ReplaceAll(written, `\`, "/")
	candidates := []string{
		filepath.Join(folder, name),
		name,
		filepath.Join(folder, name+".bas"),
		name + ".bas",
		// The name is also tried as written, since the disk treats a leading backslash differently from a slash.
		written,
		disk.WithExtension(written),
	}
	for _, candidate := range candidates {
		if r.included[candidate] != nil {
			return candidate, true
		}
	}
	for _, candidate := range candidates {
		if r.disk.IsPlain(candidate) {
			return candidate, true
		}
	}
	return name, false
}

// include reads the file that an $INCLUDE names, or raises an error.
func (r *reader) include(written, folder string, within []string) Source {
	r.includes++
	if r.includes > maxIncludes {
		diag.Raise(diag.TooComplex, fmt.Sprintf("the limit is %d included files", maxIncludes))
	}

	name, found := r.findInclude(written, folder)
	if !found {
		// These headers came with QuickBASIC, so programs include them without supplying them.
		base := strings.ToUpper(filepath.Base(name))
		if base == "QB.BI" || base == "QBX.BI" {
			header, _ := Decode(base, []byte(builtin.LibraryHeader), Format{Dialect: Dialect(r.dialect.Name)})
			return header
		}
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
		if !found {
			r.included[written] = data // a built copy has no disk to search
		}
	}
	return decoded(name, data, Format{Dialect: Dialect(r.dialect.Name), Encoding: r.encoding})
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

// decoded is Decode, but raises its error as a BASIC one.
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

// placedLines returns the lines with their positions, for errors to point at.
func (src Source) placedLines() []diag.Line {
	lines := make([]diag.Line, len(src.Lines))
	for i, line := range src.Lines {
		lines[i] = diag.Line{
			Text:   line.Text,
			File:   src.Name,
			Row:    line.Row,
			Number: line.Number(),
			Joins:  src.joins[line.Row],
		}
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
	sameStatements := func(a, b diag.Line) bool { return unnumbered(a.Text) == unnumbered(b.Text) }
	if !slices.EqualFunc(lines, originals, sameStatements) {
		return
	}
	for i, original := range originals {
		line := &lines[i]
		line.File = original.File
		line.Row = original.Row
		line.Joins = original.Joins
		// A line number of another length moves every column.
		line.Shift = utf8.RuneCountInString(line.Text) - utf8.RuneCountInString(original.Text)
	}
}

func unnumbered(line string) string { return strings.TrimLeft(line, "0123456789 \t") }
