package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"

	"golang.org/x/text/encoding"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
	"basic/interp/internal/machine/scan"
	"basic/interp/internal/machine/style"
)

// File is an open file or device.
type File struct {
	*console.Printer
	Mode Mode

	name     string            // as the program wrote it
	access   string            // the letters of its ACCESS clause
	handle   disk.Handle       // nil for a device
	source   io.Reader         // the handle, or a scan.Decoder that reads it
	in       scan.Scanner      // reads source, or the record
	encoding encoding.Encoding // that the user has named, or nil
	offset   int64             // where the handle is
	jumped   bool              // SEEK has gone elsewhere than the start, so the line number is not known
	ranOut   bool              // the last GET passed the end

	// These are for a random file.
	record    text.String // FIELD variables are slices of it
	cursor    int         // how far PRINT # or INPUT # has got in the record
	current   int64       // the number of the record last read or written
	awaitsPut bool        // PRINT # has written to the record, and no PUT has followed
}

func newFile(handle disk.Handle, name string, mode Mode, length int, access string, s *style.Style) *File {
	f := &File{
		Mode:   mode,
		name:   name,
		access: access,
		handle: handle,
		source: handle,
	}
	f.Printer = console.NewPrinter(s, f.write)
	if s.CRLF {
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
		f.Deliver = f.writeToRecord
		f.in.Refill = f.readFromRecord
		f.holdBytes()
	case ForBinary:
		f.holdBytes()
	}
	return f
}

// holdBytes makes each character one byte. Nothing is buffered, since a read may follow any write.
func (f *File) holdBytes() {
	f.Raw = true
	f.Eager = true
	f.in.Binary = true
}

func (f *File) isDevice() bool { return f.handle == nil }

// decided returns an Undecided file in the mode that its first use asks for.
func (f *File) decided(mode Mode) *File {
	if mode == ForRandom {
		f.Mode = mode
		return f
	}
	if mode == ForOutput {
		f.checkWritable()
		disk.Must(f.handle.Truncate(0), f.name)
	}
	reopened := newFile(f.handle, f.name, mode, 0, f.access, f.Style())
	reopened.setEncoding(f.encoding)
	return reopened
}

func (f *File) close() {
	if f.isDevice() {
		return
	}
	if f.Style().FieldsEnd {
		// FIELD variables share the record's storage, so this reaches them all. See FieldValue.
		copy(f.record, text.Repeat(closedField, len(f.record)))
	}

	// The handle must be closed even if the last of the output cannot be written.
	flushErr := diag.Catch(f.Flush)
	disk.Must(f.handle.Close(), f.name)
	if flushErr != nil {
		panic(flushErr)
	}
}

func (f *File) stat() fs.FileInfo {
	info, err := f.handle.Stat()
	disk.Must(err, f.name)
	return info
}

const accessForbids = "the file's ACCESS does not allow this"

func (f *File) checkReadable() {
	if f.access == writeOnly {
		diag.Raise(diag.FileAccess, accessForbids)
	}
}

func (f *File) checkWritable() {
	if f.access == readOnly {
		diag.Raise(diag.FileAccess, accessForbids)
	}
}

// read returns the next bytes for the scanner, or nothing at the end.
func (f *File) read() []byte {
	const chunkSize = 4096
	f.checkReadable()
	chunk := make([]byte, chunkSize)
	count, err := f.source.Read(chunk)
	if !errors.Is(err, io.EOF) {
		disk.Must(err, f.name)
	}

	// A byte-order mark is never seen by the program, but it counts towards the position.
	if decoder, ok := f.source.(*scan.Decoder); ok {
		f.offset += int64(decoder.Skipped)
		decoder.Skipped = 0
	}
	f.offset += int64(count)
	return chunk[:count]
}

func (f *File) write(data []byte) {
	f.checkWritable()
	// If the scanner has read ahead, the handle is past the place that the program has reached.
	if f.Mode == ForBinary && len(f.in.Window) > 0 {
		f.seek(f.position())
	}
	count, err := f.handle.Write(data)
	f.offset += int64(count)
	disk.Must(err, f.name)
}

// position returns the offset of the next byte that the program will read or write.
func (f *File) position() int64 {
	if f.isDevice() {
		return 0
	}
	if f.in.AfterCR {
		f.in.Peek() // this takes the LF, if one belongs to the last line
	}
	return f.offset - int64(len(f.in.Window)) + int64(f.Pending())
}

func (f *File) seek(offset int64) {
	f.Flush()
	_, err := f.handle.Seek(offset, io.SeekStart)
	disk.Must(err, f.name)

	f.offset = offset
	f.jumped = offset != 0
	f.in.Reset()
	f.source = f.handle
	if offset == 0 && f.Mode == ForInput {
		// Only the start of a file can have a byte-order mark.
		f.source = &scan.Decoder{Source: f.handle}
	}
}

func (f *File) checkFound(found bool) {
	if !found {
		diag.Raise(diag.EndOfInput, diag.Printable(f.name)+" has no more to read; test EOF first")
	}
}

// Line reads a line, for LINE INPUT #. Like Item and Chars, it raises an error at the end of the file.
func (f *File) Line() text.String {
	line, found := f.in.Line()
	f.checkFound(found)
	return f.decode(line)
}

// Item reads the text of one value, for INPUT #.
func (f *File) Item(numeric bool) text.String {
	item, found := f.in.Item(numeric)
	f.checkFound(found)
	return f.decode(item)
}

// ItemPlace says where the last Item was, as in "on line 2 of prices.csv".
func (f *File) ItemPlace() string {
	if f.Mode != ForInput || f.jumped {
		return "in " + f.name
	}
	return fmt.Sprintf("on line %d of %s", f.in.ItemLine, f.name)
}

// Chars reads count characters, for INPUT$.
func (f *File) Chars(count int) (s text.String) {
	for range count {
		code, found := f.in.Char(f.Style().Charset)
		f.checkFound(found)
		s = append(s, code)
	}
	return s
}

// AtEnd returns EOF: whether a text file has no more to read, or the last GET of another file passed its end.
func (f *File) AtEnd() bool {
	if f.Mode == ForInput {
		return f.in.AtEnd()
	}
	return f.ranOut
}

// Length returns LOF, the size of the file in bytes.
func (f *File) Length() int64 {
	if f.isDevice() {
		return 0
	}
	f.Flush()
	return f.stat().Size()
}

// Location returns LOC: the last record of a random file, or the last byte of a binary one.
// A text file is counted in blocks of 128 bytes.
func (f *File) Location() int64 {
	switch f.Mode {
	case ForRandom, Undecided:
		return f.current
	case ForBinary:
		return f.position()
	case ForInput:
		// A block counts as read once it has been begun, and the first as soon as the file is open.
		begun := (f.position() + usualRecord - 1) / usualRecord
		return max(begun, 1)
	}
	return f.position() / usualRecord
}

// Next returns what the function SEEK gives: the next record or byte, counted from 1.
func (f *File) Next() int64 {
	if f.record != nil {
		return f.current + 1
	}
	return f.position() + 1
}

// MoveTo makes a record or a byte, counted from 1, the next to be read or written. The place may be omitted.
func (f *File) MoveTo(place int64) {
	if place == optional.Omitted || f.isDevice() {
		return
	}
	if place < 1 || place > math.MaxInt32 {
		diag.Raise(diag.BadRecordNumber, "positions are from 1 to 2147483647")
	}
	if f.record != nil {
		f.current = place - 1
	} else {
		f.seek(place - 1)
	}
	f.ranOut = false
}
