package files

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
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/scan"
	"basic/interp/internal/machine/style"
)

// File is an open file.
type File struct {
	*console.Printer
	Mode Mode

	name     string
	access   string
	handle   disk.Handle // nil for the screen
	in       scan.Scanner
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

func newFile(handle disk.Handle, name string, mode Mode, length int, access string, manner *style.Style) *File {
	f := &File{Mode: mode, name: name, access: access, handle: handle, source: handle}
	f.Printer = console.NewPrinter(manner, f.write)
	if manner.CRLF {
		f.LineEnd = "\r\n"
	}
	f.in.Refill = f.read
	switch mode {
	case ForInput:
		f.source = &scan.Decoder{Source: handle}
	case ForAppend:
		f.offset, _ = handle.Seek(0, io.SeekEnd)
	case ForRandom, Undecided:
		f.record = make(text.String, length)
		f.Deliver, f.in.Refill = f.writeToRecord, f.readFromRecord
		fallthrough
	case ForBinary:
		f.Raw, f.Eager, f.in.Binary = true, true, true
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
		disk.Must(f.handle.Truncate(0), f.name)
	}
	return newFile(f.handle, f.name, mode, 0, f.access, f.Style()).encoded(f.encoding)
}

// encoded makes a text file use an encoding, unless that is nil.
func (f *File) encoded(enc encoding.Encoding) *File {
	f.encoding = enc
	if f.in.Page, _ = enc.(*charmap.Charmap); enc == nil || f.Mode != ForOutput && f.Mode != ForAppend {
		return f
	}
	var encoded bytes.Buffer
	encoder := transform.NewWriter(&encoded, enc.NewEncoder())
	if f.offset > 0 { // a byte-order mark belongs only at the start
		_, _ = encoder.Write([]byte(" "))
	}
	f.Deliver = func(data []byte) {
		encoded.Reset()
		_, _ = encoder.Write(data) // Vet has passed each character
		f.write(encoded.Bytes())
	}
	f.Vet = func(code rune) rune {
		r := f.Style().Charset.Rune(code)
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
	if f.Style().FieldsEnd {
		copy(f.record, text.Repeat(closedField, len(f.record)))
	}
	failed := diag.Catch(f.Flush)
	if disk.Must(f.handle.Close(), f.name); failed != nil {
		panic(failed)
	}
}

func (f *File) stat() fs.FileInfo {
	info, err := f.handle.Stat()
	disk.Must(err, f.name)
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
		disk.Must(err, f.name)
	}
	if decoder, ok := f.source.(*scan.Decoder); ok {
		f.offset += int64(decoder.Skipped)
		decoder.Skipped = 0
	}
	f.offset += int64(count)
	return chunk[:count]
}

func (f *File) write(data []byte) {
	f.allow("R")
	if len(f.in.Window) > 0 && f.Mode == ForBinary {
		f.moveTo(f.position())
	}
	count, err := f.handle.Write(data)
	f.offset += int64(count)
	disk.Must(err, f.name)
}

// position returns the offset of the next byte to be read or written.
func (f *File) position() int64 {
	if f.handle == nil {
		return 0
	}
	if f.in.AfterCR {
		f.in.Peek()
	}
	return f.offset - int64(len(f.in.Window)) + int64(f.Pending())
}

func (f *File) moveTo(offset int64) {
	f.Flush()
	_, err := f.handle.Seek(offset, io.SeekStart)
	disk.Must(err, f.name)
	f.offset, f.source, f.jumped = offset, f.handle, offset != 0
	f.in.Reset()
	if offset == 0 && f.Mode == ForInput {
		f.source = &scan.Decoder{Source: f.handle}
	}
}

func toBytes(s text.String) []byte {
	data := make([]byte, len(s))
	for i, code := range s {
		data[i] = console.ToByte(code)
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
	decoder, ok := f.source.(*scan.Decoder)
	return ok && decoder.Wide
}

func (f *File) decode(data []byte, found bool) text.String {
	if !found {
		diag.Raise(diag.EndOfInput, diag.Printable(f.name)+" has no more to read; test EOF first")
	}
	if f.in.Binary {
		return fromBytes(data)
	}
	if f.in.Page != nil && !f.isWide() && !text.SurelyUTF8(data) || f.encoding != nil && !utf8.Valid(data) { // what is UTF-8 may have been written with no encoding named
		data, _ = f.encoding.NewDecoder().Bytes(data)
	}
	return f.Style().Charset.Encode(text.DecodeLine(data))
}

// Line is LINE INPUT #.
func (f *File) Line() text.String { return f.decode(f.in.Line()) }

// Item is one value of INPUT #.
func (f *File) Item(numeric bool) text.String { return f.decode(f.in.Item(numeric)) }

// ItemPlace says where the last Item was, as in "on line 2 of prices.csv".
func (f *File) ItemPlace() string {
	if f.Mode != ForInput || f.jumped {
		return "in " + f.name
	}
	return fmt.Sprintf("on line %d of %s", f.in.ItemLine, f.name)
}

// Chars is INPUT$.
func (f *File) Chars(count int) (s text.String) {
	for range count {
		code, found := f.in.Char(f.Style().Charset)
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
		return f.in.AtEnd()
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
	case place == optional.Omitted || f.handle == nil:
	case place < 1 || place >= 1<<31:
		diag.Raise(diag.BadRecordNumber, "positions are from 1 to 2147483647")
	case f.record != nil:
		f.current, f.ranOut = place-1, false
	default:
		f.moveTo(place - 1)
		f.ranOut = false
	}
}
