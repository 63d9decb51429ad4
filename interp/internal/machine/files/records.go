package files

import (
	"errors"
	"fmt"
	"io"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/disk"
	"basic/interp/internal/machine/optional"
)

// closedField fills the record of a file that has been closed.
const closedField = 1 << 30

// FieldValue returns what a variable that FIELD may have named holds now.
func FieldValue(s text.String) text.String {
	if len(s) > 0 && s[0] == closedField {
		return nil
	}
	return s.Clone()
}

func (f *File) writeToRecord(data []byte) {
	f.cursor, f.in.Window = f.cursor-len(f.in.Window), nil // what was read ahead has not been used
	f.unput = true
	for _, b := range data {
		if f.cursor == len(f.record) {
			f.overflowRecord()
		}
		f.record[f.cursor] = rune(b)
		f.cursor++
	}
}

func (f *File) readFromRecord() []byte {
	rest := toBytes(f.record[f.cursor:])
	f.cursor = len(f.record)
	return rest
}

func (f *File) overflowRecord() {
	diag.Raise(diag.FieldOverflow, fmt.Sprintf("a record of this file holds %d bytes", len(f.record)))
}

// Field returns a part of the record, which GET will change.
func (f *File) Field(start, width int64) text.String {
	if optional.Within(width, 0, longestRecord, "the width"); start+width > int64(len(f.record)) {
		f.overflowRecord()
	}
	return f.record[start : start+width]
}

// nextRecord moves to the next record of a random file, which must hold size bytes.
func (f *File) nextRecord(size int) {
	if size > len(f.record) {
		diag.Raise(diag.BadRecordLength, fmt.Sprintf("this takes %d bytes, and a record holds %d", size, len(f.record)))
	}
	f.moveTo(f.current * int64(len(f.record)))
	f.current++
	f.cursor = 0
	f.ResetColumn()
}

// Get reads size bytes, or the whole of a record. Past the end, they are zero.
func (f *File) Get(size int) text.String {
	f.allow("W")
	data := make([]byte, max(size, len(f.record)))
	if f.Mode == ForRandom {
		f.nextRecord(size)
	}
	count := copy(data, f.in.Window)
	f.in.Window = f.in.Window[count:]
	more, err := io.ReadFull(f.handle, data[count:])
	if f.ranOut = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); !f.ranOut {
		disk.Must(err, f.name)
	}
	f.offset += int64(more)
	s := fromBytes(data)
	copy(f.record, s)
	return s
}

// Put writes s, or a record that starts with it.
func (f *File) Put(s text.String) {
	if f.Mode == ForRandom {
		f.nextRecord(len(s))
		copy(f.record, s)
		s, f.unput = f.record, false
	}
	f.write(toBytes(s))
}
