package device

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// File is an open file.
type File struct {
	*Printer
	Mode Mode

	name     string
	access   string
	handle   Handle // nil for the screen
	in       scanner
	source   io.Reader
	encoding encoding.Encoding // that the user has named, or nil
	unput    bool              // PRINT # has written to the record, and no PUT has followed
	offset   int64             // where the handle is
	jumped   bool              // SEEK has gone elsewhere than the start, so the line is not known

	record  text.String // of a random file; FIELD variables are parts of it
	cursor  int         // how far PRINT # or INPUT # has got in the record
	current int64       // the record last read or written
	ranOut  bool        // the last GET passed the end
}

func newFile(handle Handle, name string, mode Mode, length int, access string, style *Style) *File {
	f := &File{Mode: mode, name: name, access: access, handle: handle, source: handle}
	f.Printer = &Printer{style: style, deliver: f.write, newline: "\n"}
	if style.CRLF {
		f.newline = "\r\n"
	}
	f.in.refill = f.read
	switch mode {
	case ForInput:
		f.source = &decodingReader{source: handle}
	case ForAppend:
		f.offset, _ = handle.Seek(0, io.SeekEnd)
	case ForRandom, Undecided:
		f.record = make(text.String, length)
		f.deliver, f.in.refill = f.writeToRecord, f.readFromRecord
		fallthrough
	case ForBinary:
		f.raw, f.eager, f.in.binary = true, true, true
	}
	return f
}

// decided returns an Undecided file in the mode that its first use asks for.
func (f *File) decided(mode Mode) *File {
	if mode == ForRandom {
		f.Mode = mode
		return f
	}
	if mode == ForOutput {
		f.allow("R")
		must(f.handle.Truncate(0), f.name)
	}
	return newFile(f.handle, f.name, mode, 0, f.access, f.style).encoded(f.encoding)
}

// encoded makes a text file use an encoding, unless that is nil.
func (f *File) encoded(enc encoding.Encoding) *File {
	f.encoding = enc
	if f.in.page, _ = enc.(*charmap.Charmap); enc == nil || f.Mode != ForOutput && f.Mode != ForAppend {
		return f
	}
	var encoded bytes.Buffer
	encoder := transform.NewWriter(&encoded, enc.NewEncoder())
	if f.offset > 0 { // a byte-order mark belongs only at the start
		_, _ = encoder.Write([]byte(" "))
	}
	f.deliver = func(data []byte) {
		encoded.Reset()
		_, _ = encoder.Write(data) // vet has passed each character
		f.write(encoded.Bytes())
	}
	f.vet = func(code rune) rune {
		r := f.style.Charset.Rune(code)
		if _, err := enc.NewEncoder().String(string(r)); err == nil {
			return r
		}
		// A program that writes CHR$(200) means the byte, in whatever code page it was made for.
		byByte, _ := enc.NewDecoder().String(string([]byte{byte(code)}))
		same, _ := utf8.DecodeRuneInString(byByte)
		if code > 0xff || same == utf8.RuneError {
			diag.Raise(diag.IllegalCall, "the encoding that --encoding names has no "+diag.Printable(string(r)))
		}
		return same
	}
	return f
}

func (f *File) close() {
	if f.handle == nil {
		return
	}
	if f.style.FieldsEnd {
		copy(f.record, text.Repeat(closedField, len(f.record)))
	}
	failed := diag.Catch(f.Flush)
	if must(f.handle.Close(), f.name); failed != nil {
		panic(failed)
	}
}

func (f *File) stat() fs.FileInfo {
	info, err := f.handle.Stat()
	must(err, f.name)
	return info
}

func (f *File) allow(forbidden string) {
	if f.access == forbidden {
		diag.Raise(diag.FileAccess, "the file's ACCESS does not allow this")
	}
}

func (f *File) read() []byte {
	f.allow("W")
	chunk := make([]byte, 4096)
	count, err := f.source.Read(chunk)
	if !errors.Is(err, io.EOF) {
		must(err, f.name)
	}
	if decoder, ok := f.source.(*decodingReader); ok {
		f.offset += int64(decoder.skipped)
		decoder.skipped = 0
	}
	f.offset += int64(count)
	return chunk[:count]
}

func (f *File) write(data []byte) {
	f.allow("R")
	if len(f.in.window) > 0 && f.Mode == ForBinary {
		f.moveTo(f.position())
	}
	count, err := f.handle.Write(data)
	f.offset += int64(count)
	must(err, f.name)
}

// position returns the offset of the next byte to be read or written.
func (f *File) position() int64 {
	if f.handle == nil {
		return 0
	}
	if f.in.afterCR {
		f.in.peek()
	}
	return f.offset - int64(len(f.in.window)) + int64(len(f.pending))
}

func (f *File) moveTo(offset int64) {
	f.Flush()
	_, err := f.handle.Seek(offset, io.SeekStart)
	must(err, f.name)
	f.offset, f.in.window, f.in.afterCR, f.source = offset, nil, false, f.handle
	f.jumped, f.in.lineEnds, f.in.tookCR = offset != 0, 0, false
	if offset == 0 && f.Mode == ForInput {
		f.source = &decodingReader{source: f.handle}
	}
}

func toByte(code rune) byte {
	if code > 255 {
		diag.Raise(diag.IllegalCall, "a binary or random file holds only characters with codes up to 255")
	}
	return byte(code)
}

func toBytes(s text.String) []byte {
	data := make([]byte, len(s))
	for i, code := range s {
		data[i] = toByte(code)
	}
	return data
}

func fromBytes(data []byte) text.String {
	s := make(text.String, len(data))
	for i, b := range data {
		s[i] = rune(b)
	}
	return s
}

func (f *File) isWide() bool {
	decoder, ok := f.source.(*decodingReader)
	return ok && decoder.wide
}

func (f *File) decode(data []byte, found bool) text.String {
	if !found {
		diag.Raise(diag.EndOfInput, diag.Printable(f.name)+" has no more to read; test EOF first")
	}
	if f.in.binary {
		return fromBytes(data)
	}
	if f.in.page != nil && !f.isWide() && !text.SurelyUTF8(data) || f.encoding != nil && !utf8.Valid(data) { // what is UTF-8 may have been written with no encoding named
		data, _ = f.encoding.NewDecoder().Bytes(data)
	}
	return f.style.Charset.Encode(text.DecodeLine(data))
}

// Line is LINE INPUT #.
func (f *File) Line() text.String { return f.decode(f.in.line()) }

// Item is one value of INPUT #.
func (f *File) Item(numeric bool) text.String { return f.decode(f.in.item(numeric)) }

// ItemPlace says where the last Item was, as in "on line 2 of prices.csv".
func (f *File) ItemPlace() string {
	if f.Mode != ForInput || f.jumped {
		return "in " + f.name
	}
	return fmt.Sprintf("on line %d of %s", f.in.itemLine, f.name)
}

// Chars is INPUT$.
func (f *File) Chars(count int) (s text.String) {
	for range count {
		code, found := f.in.char(f.style.Charset)
		if !found {
			f.decode(nil, false)
		}
		s = append(s, code)
	}
	return s
}

// AtEnd is EOF.
func (f *File) AtEnd() bool {
	if f.Mode == ForInput {
		return f.in.atEnd()
	}
	return f.ranOut
}

// Length is LOF.
func (f *File) Length() int64 {
	if f.handle == nil {
		return 0
	}
	f.Flush()
	return f.stat().Size()
}

// Location is LOC.
func (f *File) Location() int64 {
	switch f.Mode {
	case ForRandom, Undecided:
		return f.current
	case ForBinary:
		return f.position()
	case ForInput:
		return max((f.position()+usualRecord-1)/usualRecord, 1)
	}
	return f.position() / usualRecord
}

// Next is the function SEEK: the next record or byte, counted from 1.
func (f *File) Next() int64 {
	if f.record != nil {
		return f.current + 1
	}
	return f.position() + 1
}

// MoveTo is the statement SEEK.
func (f *File) MoveTo(place int64) {
	switch {
	case place == Omitted || f.handle == nil:
	case place < 1 || place >= 1<<31:
		diag.Raise(diag.BadRecordNumber, "positions are from 1 to 2147483647")
	case f.record != nil:
		f.current, f.ranOut = place-1, false
	default:
		f.moveTo(place - 1)
		f.ranOut = false
	}
}
