package source

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/frontend/dialect"
)

// A Document is a file that is to be changed in place. Unlike a File, it keeps all that is not changed:
// a byte order mark, each row's own ending, stray bytes, and whatever follows a Ctrl-Z.
type Document struct {
	Binary bool // it was no text, so writing it is a conversion

	rows     []row
	head     string // the byte order mark, if there is one
	tail     string // a Ctrl-Z and what follows it, or padding
	form     Form
	named    encoding.Encoding // by the user, or nil
	lossy    bool              // the encoding does not give the file's bytes back
	unwanted int               // how many bytes the encoder puts first that the file lacks
}

type row struct{ text, ending string }

// Open reads a file that is to be changed. If enc is nil, the encoding is guessed.
func Open(data []byte, enc encoding.Encoding) (*Document, error) {
	var f File
	contents, savedBy, err := f.decode(data, enc)
	if err != nil {
		return nil, err
	}
	doc := &Document{Binary: savedBy != nil, form: f.Form, named: enc}
	if !doc.Binary {
		contents = doc.decodeExactly(data)
	}

	start := 0
	for _, at := range regexp.MustCompile(`\r\r\n|\r\n|\r|\n`).FindAllStringIndex(contents, -1) {
		doc.rows = append(doc.rows, row{contents[start:at[0]], contents[at[0]:at[1]]})
		start = at[1]
	}
	if start < len(contents) {
		doc.rows = append(doc.rows, row{text: contents[start:]})
	}
	return doc, nil
}

func (doc *Document) isUTF8() bool {
	return doc.form.Encoding == nil || doc.form.Encoding == unicode.UTF8BOM
}

// decodeExactly returns the program's text, and notes what stands before and after it.
func (doc *Document) decodeExactly(data []byte) string {
	decoded := data
	if !doc.isUTF8() {
		decoded, _ = doc.form.Encoding.NewDecoder().Bytes(data)
		// Encode it again at once, to learn whether writing it back would change anything.
		again, err := doc.form.Encoding.NewEncoder().Bytes(decoded)
		doc.lossy = err != nil || !bytes.HasSuffix(again, data)
		doc.unwanted = len(again) - len(data)
	}
	contents, hasMark := strings.CutPrefix(string(decoded), text.ByteOrderMark)
	if hasMark {
		doc.head = text.ByteOrderMark
	}
	program := cutAtDOSEnd(contents)
	doc.tail = contents[len(program):]
	return program
}

// HasMarker tells whether the first row is a #! line.
func (doc *Document) HasMarker() bool {
	return len(doc.rows) > 0 && strings.HasPrefix(doc.rows[0].text, "#!")
}

// AddMarker starts the document with a line that names its dialect.
func (doc *Document) AddMarker(d *dialect.Dialect) {
	marker := row{"#!/usr/bin/env -S basic --dialect=" + d.Name, doc.newline()}
	doc.rows = slices.Insert(doc.rows, 0, marker)
}

func (doc *Document) newline() string { return cmp.Or(doc.form.Newline, "\n") }

// Lines returns the program's lines.
func (doc *Document) Lines(d *dialect.Dialect) []diag.Line {
	lines := make([]diag.Line, len(doc.rows))
	for i, r := range doc.rows {
		lines[i] = diag.Line{Text: r.text, Row: i + 1, Number: NumberOf(r.text)}
	}
	if doc.HasMarker() {
		lines = lines[1:]
	}
	return joinContinued(lines, d)
}

// Replace changes one of the Lines. The new text has as many rows as that line had.
func (doc *Document) Replace(line diag.Line, rows string) {
	for i, replacement := range strings.Split(rows, "\n") {
		r := &doc.rows[line.Row-1+i]
		if replacement == "" && r.ending == "" { // the last row would be no row at all
			r.ending = doc.newline()
		}
		r.text = replacement
	}
}

// Text returns the program in UTF-8, with \n after each row.
func (doc *Document) Text() string {
	var all strings.Builder
	for _, r := range doc.rows {
		all.WriteString(text.DecodeMixed([]byte(r.text)) + "\n")
	}
	return all.String()
}

// Bytes returns the file, in the encoding that it had.
func (doc *Document) Bytes() ([]byte, error) {
	if doc.Binary {
		data, _ := doc.form.Encode([]byte(doc.Text()), doc.named)
		return data, nil
	}
	if doc.lossy {
		return nil, errors.New("some of its bytes are not of its encoding; --encoding names another")
	}
	data := []byte(doc.head)
	for _, r := range doc.rows {
		data = append(data, r.text+r.ending...)
	}
	data = append(data, doc.tail...)
	if doc.isUTF8() {
		return data, nil
	}
	data, err := doc.form.Encoding.NewEncoder().Bytes(data)
	if err != nil {
		return nil, err
	}
	return data[doc.unwanted:], nil
}
