package interp

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/syntax"
)

// MaxSourceSize is the most bytes in a program's file.
const MaxSourceSize = source.MaxSize

// Source is the text of a program.
type Source struct {
	Name    string // of its file, if it has one
	Dialect Dialect
	Guessed bool // the dialect was told from the text alone
	Lines   []Line
	MBF     bool       // MKS$, CVS and their kin use Microsoft's binary format
	Shells  bool       // Check takes it that SHELL may run anything
	Files   FileSystem // where Check and C find what $INCLUDE names; a session uses its own

	// Included stands in for files that $INCLUDE names. Unless it is nil, it also gets each one that is read.
	Included map[string][]byte

	form       source.Form
	encoding   string // if the user named one
	normalised bool
	joins      map[int][]int // of the continued lines, by their rows
	file       *Source       // that an editor loaded it from
}

// Line is one line of a program, with its number if it has one.
type Line struct {
	Text string
	Row  int // in the file, counted from 1
}

// Number returns the number that l starts with, or -1.
func (l Line) Number() int { return source.NumberOf(l.Text) }

// Format says how to read a file. What is left empty is worked out.
type Format struct {
	Dialect   Dialect
	Encoding  string
	MBF       bool  // as in Source
	MaxMemory int64 // as in Config; if it is set, a file that is far too long for it is an *Error
}

// Validate reports an encoding that does not exist.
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

// Decode reads the contents of a file. It fails only if they are not text or are too long; faults in the BASIC show later.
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
	src := Source{Name: name, Dialect: Dialect(file.Dialect.Name), Guessed: file.Guessed, MBF: format.MBF, form: file.Form, encoding: format.Encoding, normalised: file.Normalised, joins: map[int][]int{}}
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

// Encode returns a program's text in the encoding and line endings of the file that src was
// read from, or else in format's encoding. If that cannot hold the text, it is UTF-8, and kept is false.
func (src Source) Encode(text []byte, format Format) (data []byte, kept bool) {
	named, _ := format.encoding()
	if src.Name == "" && named != unicode.UTF8BOM {
		src.form.Encoding = named
	}
	return src.form.Encode(text, named)
}

// LoadedFrom returns src with a note of the file that an editor took it from.
// For as long as its lines are the file's, errors give their places there.
func (src Source) LoadedFrom(file Source) Source {
	src.file = &file
	return src
}

// Normalised returns a typed line as a file's would be read: with each accent joined to its letter, and plain spaces.
func Normalised(line string) string { return source.Normalised(line) }

// Definition is a SUB, a FUNCTION, a DEF FN or a TYPE.
type Definition struct {
	Name        string // as typed, with any suffix
	First, Last int    // indexes of its lines
}

// Definitions lists what the program defines, in order. One that has no end runs to the last line.
func (src Source) Definitions() (all []Definition) {
	d, open := src.Dialect.table(), false
	var nesting syntax.Nesting
	for i, line := range src.Lines {
		parsed := syntax.Parse(line.Text, d)
		if name := parsed.Defines(); name != nil {
			all, open, nesting = append(all, Definition{name.Spelling(), i, i}), true, syntax.Nesting{}
		}
		if open {
			nesting.Add(parsed)
			all[len(all)-1].Last, open = i, nesting.Open()
		}
	}
	return all
}
