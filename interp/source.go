package interp

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/syntax"
)

// MaxSourceSize is the size in bytes of the largest program file that can be read.
const MaxSourceSize = source.MaxSize

// Source is the text of a program. Decode makes one from a file, or it can be filled in directly.
type Source struct {
	Name    string // the name of its file, if it has one
	Dialect Dialect
	Guessed bool // whether the dialect was guessed from the text, and not named
	Lines   []Line
	MBF     bool       // whether MKS$, CVS and their kin use Microsoft Binary Format, and not IEEE
	Shells  bool       // whether Check should assume that SHELL may run any command
	Files   FileSystem // where Check and C find what $INCLUDE names; a session uses its own files

	// Included holds the contents of files that $INCLUDE names, and is searched before the disk.
	// Unless it is nil, each file that is included from the disk is added to it.
	Included map[string][]byte

	form       source.Form   // the file's encoding and line endings
	encoding   string        // the encoding that the user named, if any
	normalised bool          // whether reading normalised the text; see Normalised
	joins      map[int][]int // where continued lines were joined, by their rows
	file       *Source       // see LoadedFrom
}

// Line is one line of a program, with its number if it has one.
type Line struct {
	Text string
	Row  int // in the file, counted from 1
}

// Number returns the number that l starts with, or -1.
func (l Line) Number() int { return source.NumberOf(l.Text) }

// Format says how to read a program's file. A dialect or an encoding that is left empty is guessed from the file.
type Format struct {
	Dialect   Dialect
	Encoding  string // such as "utf-8" or "cp437"
	MBF       bool   // as in Source
	MaxMemory int64  // as in Config; if it is set, Decode returns an *Error for a file far too long to compile
}

// Validate returns an error if f names an encoding that does not exist.
func (f Format) Validate() error {
	_, err := f.encoding()
	return err
}

func (f Format) encoding() (encoding.Encoding, error) {
	if f.Encoding == "" {
		return nil, nil
	}
	return source.Encoding(f.Encoding)
}

// Decode turns the contents of a file into a Source. It fails if they are neither text nor a binary save that it
// can read, or are too long. It does not look for errors in the BASIC; Source.Check and Session.Run report those.
func Decode(name string, data []byte, format Format) (Source, error) {
	enc, err := format.encoding()
	if err != nil {
		return Source{}, err
	}
	if err := tooLongFor(format.MaxMemory, fewestTokens(data)); err != nil {
		return Source{}, describe(err, format.Dialect.table())
	}
	file, err := source.Read(name, data, dialect.Named(string(format.Dialect)), enc)
	if err != nil {
		return Source{}, err
	}

	src := Source{
		Name:       name,
		Dialect:    Dialect(file.Dialect.Name),
		Guessed:    file.Guessed,
		MBF:        format.MBF,
		form:       file.Form,
		encoding:   format.Encoding,
		normalised: file.Normalised,
		joins:      map[int][]int{},
	}
	for _, line := range file.Lines {
		src.Lines = append(src.Lines, Line{line.Text, line.Row})
		if line.Joins != nil {
			src.joins[line.Row] = line.Joins
		}
	}
	return src, nil
}

// IsBinarySave tells whether a file holds a program in one of the binary formats of GW-BASIC or QuickBASIC.
// It may be damaged, or from a version that Decode cannot read.
func IsBinarySave(data []byte) bool { return source.IsBinarySave(data) }

// Encode converts a program's UTF-8 text to the bytes to save. It uses the encoding and line endings of the file that
// src was read from, or format's encoding if there was no file. If that encoding cannot hold the text, the result
// is UTF-8 and kept is false.
func (src Source) Encode(text []byte, format Format) (data []byte, kept bool) {
	named, _ := format.encoding()
	if src.Name == "" && named != unicode.UTF8BOM {
		src.form.Encoding = named
	}
	return src.form.Encode(text, named)
}

// LoadedFrom returns a copy of src that remembers the file from which an editor loaded it.
// As long as the two differ only in their line numbers, errors give their positions in that file.
func (src Source) LoadedFrom(file Source) Source {
	src.file = &file
	return src
}

// Normalised returns a typed line as a file's would be read: with each accent joined to its letter, and plain spaces.
func Normalised(line string) string { return source.Normalised(line) }

// Definition is a SUB, a FUNCTION, a DEF FN or a TYPE.
type Definition struct {
	Name        string // as typed, with any suffix
	First, Last int    // the indexes in Source.Lines of its first and last lines
}

// Definitions lists what the program defines, in order. One that has no end runs to the last line.
func (src Source) Definitions() (all []Definition) {
	d := src.Dialect.table()
	open := false // whether the latest definition has yet to end
	var nesting syntax.Nesting
	for i, line := range src.Lines {
		parsed := syntax.Parse(line.Text, d)
		if name := parsed.Defines(); name != nil {
			all = append(all, Definition{Name: name.Spelling(), First: i, Last: i})
			open = true
			nesting = syntax.Nesting{}
		}
		if open {
			nesting.Add(parsed)
			all[len(all)-1].Last = i
			open = nesting.Open()
		}
	}
	return all
}
