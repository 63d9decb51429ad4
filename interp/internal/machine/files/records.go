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

// closedField fills the record of a file that has been closed. It is no character's code.
const closedField = 1 << 30

// FieldValue returns a copy of a variable that FIELD may have named, so that a later GET does not change the value.
// It is empty if closing the file has ended its fields.
func FieldValue(s text.String) text.String {
	if len(s) > 0 && s[0] == closedField {
		return nil
	}
	return s.Clone()
}

// HasRecords reports whether any open file has a record, of which FIELD may have named parts.
func (t *Files) HasRecords() bool {
	for _, file := range t.open {
		if len(file.record) > 0 {
			return true
		}
	}
	return false
}

// IsField reports whether s is a slice of an open file's record, so that changing it in place is meant.
func (t *Files) IsField(s text.String) bool {
	if len(s) == 0 {
		return false
	}
	// Every slice of a record has the capacity to reach the record's last element.
	storage := s[:cap(s)]
	last := &storage[len(storage)-1]
	for _, file := range t.open {
		if len(file.record) > 0 && last == &file.record[len(file.record)-1] {
			return true
		}
	}
	return false
}

// writeToRecord takes what PRINT # sends to a random file.
func (f *File) writeToRecord(data []byte) {
	// Go back over what the scanner has read ahead and not used.
	f.cursor -= len(f.in.Window)
	f.in.Window = nil

	f.awaitsPut = true
	for _, b := range data {
		if f.cursor == len(f.record) {
			f.overflowRecord()
		}
		f.record[f.cursor] = rune(b)
		f.cursor++
	}
}

// readFromRecord gives the rest of the record to INPUT # on a random file.
func (f *File) readFromRecord() []byte {
	rest := toBytes(f.record[f.cursor:])
	f.cursor = len(f.record)
	return rest
}

func (f *File) overflowRecord() {
	diag.Raise(diag.FieldOverflow, fmt.Sprintf("a record of this file holds %d bytes", len(f.record)))
}

// Field returns a slice of the record for a FIELD variable, whose text every GET then changes.
func (f *File) Field(start, width int64) text.String {
	optional.Within(width, 0, longestRecord, "the width")
	if start+width > int64(len(f.record)) {
		f.overflowRecord()
	}
	return f.record[start : start+width]
}

// nextRecord moves to the next record of a random file, which must hold size bytes.
func (f *File) nextRecord(size int) {
	if size > len(f.record) {
		hint := fmt.Sprintf("this takes %d bytes, and a record holds %d", size, len(f.record))
		diag.Raise(diag.BadRecordLength, hint)
	}
	f.seek(f.current * int64(len(f.record)))
	f.current++
	f.cursor = 0
	f.ResetColumn()
}

// Get reads size bytes of a binary file, or the next record of a random one. Bytes past the end are zero.
func (f *File) Get(size int) text.String {
	f.checkReadable()
	data := make([]byte, max(size, len(f.record)))
	if f.Mode == ForRandom {
		f.nextRecord(size)
	}

	// The first bytes may be among those that the scanner has read ahead.
	buffered := copy(data, f.in.Window)
	f.in.Window = f.in.Window[buffered:]
	count, err := io.ReadFull(f.handle, data[buffered:])
	f.ranOut = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
	if !f.ranOut {
		disk.Must(err, f.name)
	}
	f.offset += int64(count)

	s := fromBytes(data)
	copy(f.record, s)
	return s
}

// Put writes s to a binary file. For a random file, it copies s to the start of the record, and writes all of that.
func (f *File) Put(s text.String) {
	if f.Mode == ForRandom {
		f.nextRecord(len(s))
		copy(f.record, s)
		s = f.record
		f.awaitsPut = false
	}
	f.write(toBytes(s))
}
