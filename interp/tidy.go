package interp

import (
	"errors"
	"fmt"

	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/tidy"
)

// Tidied returns the text of each line with its keywords in one case, its spaces even and its blocks indented.
// A line stays as it is if it does not parse, is continued over several rows, or would change its meaning.
func (src Source) Tidied() []string {
	lines := src.placedLines()
	texts := make([]string, len(lines))
	for i := range lines {
		lines[i].Row = i + 1 // an editor's lines may have none, or share one
		texts[i] = lines[i].Text
	}
	for i, text := range tidy.Lines(lines, src.Dialect.table()) {
		if lines[i].Joins == nil {
			texts[i] = text
		}
	}
	return texts
}

// Reformatting says how Reformat is to treat a file.
type Reformatting struct {
	Keep    bool // the text is only decoded, and not tidied
	InPlace bool // the result is to replace the file, so it has the file's encoding and line endings, not UTF-8 and \n
}

// Reformatted is a program's file, written out again.
type Reformatted struct {
	Data      []byte
	WasBinary bool // the file was not text
	Marked    bool // a #! line has been added, without which the text would be taken for another dialect
}

// Reformat returns a file as text, however it was saved, and tidies it. It fails rather than change the program.
func Reformat(name string, data []byte, format Format, how Reformatting) (Reformatted, error) {
	enc, err := format.encoding()
	if err != nil {
		return Reformatted{}, err
	}
	doc, err := source.Open(data, enc)
	if err != nil {
		return Reformatted{}, err
	}
	result := Reformatted{WasBinary: doc.Binary}
	if how.Keep && !how.InPlace {
		result.Data = []byte(doc.Text())
		return result, nil
	}

	before, err := Decode(name, data, format)
	if err != nil {
		return Reformatted{}, err
	}
	d := before.Dialect.table()
	if !how.Keep {
		lines := doc.Lines(d)
		for i, text := range tidy.Lines(lines, d) {
			doc.Replace(lines[i], text)
		}
	}

	// Tidying can take away all that told the dialect: 10 print 7/2 is gw, and 10 PRINT 7 / 2 is classic.
	wasRecognised := isTakenFor(d, name, data, format.Encoding)
	if wasRecognised && !isTakenFor(d, name, []byte(doc.Text()), "") {
		if doc.HasMarker() {
			const advice = "it would no longer be taken for the %s dialect; put --dialect=%[1]s in its #! line"
			return Reformatted{}, fmt.Errorf(advice, d.Name)
		}
		doc.AddMarker(d)
		result.Marked = true
	}

	if !how.InPlace {
		result.Data = []byte(doc.Text())
		return result, nil
	}
	result.Data, err = doc.Bytes()
	if err != nil {
		return Reformatted{}, err
	}

	// The result will overwrite the user's file, so read it back and make sure that it is the same program.
	after, err := Decode(name, result.Data, format)
	sameDialect := err == nil && after.Dialect == before.Dialect
	if !sameDialect || !tidy.SameMeaning(before.placedLines(), after.placedLines(), d) {
		return Reformatted{}, errors.New("it would not be read back as the same program, so it is left as it is")
	}
	return result, nil
}

// isTakenFor tells whether a file is read in a dialect when none is named.
func isTakenFor(d *dialect.Dialect, name string, data []byte, encoding string) bool {
	src, err := Decode(name, data, Format{Encoding: encoding})
	return err == nil && src.Dialect.table() == d
}
