//go:build !js

package build

import (
	"bytes"
	"encoding/binary"
	"io"
)

// Signing a Windows executable pads it with zeros to a multiple of this, adds a table of certificates at the end, and
// notes the table's place in the header.
const certificateAlignment = 8

// A signature is where an executable's certificates are.
type signature struct {
	entry       int64 // the header's note of start and size, four bytes each
	start, size int64
}

// findSignature reads the header of a signed 64-bit Windows executable.
// It runs at every start, so it does without debug/pe, which would read all the symbols too.
func findSignature(file io.ReaderAt) (s signature, found bool) {
	const (
		dosMagic, peMagic, magic64 = 0x5A4D, 0x4550, 0x20B
		headerPointer              = 0x3C // from the start of the file
		optionalHeader             = 24   // from the header
		certificateEntry           = 144  // from the optional header
	)
	// Beyond the end of the file, a field is 0.
	field := func(offset int64, size int) int64 {
		var value [8]byte
		_, _ = file.ReadAt(value[:size], offset)
		return int64(binary.LittleEndian.Uint64(value[:]))
	}
	if field(0, 2) != dosMagic {
		return signature{}, false
	}
	header := field(headerPointer, 4)
	if field(header, 4) != peMagic || field(header+optionalHeader, 2) != magic64 {
		return signature{}, false
	}
	entry := header + optionalHeader + certificateEntry
	s = signature{entry: entry, start: field(entry, 4), size: field(entry+4, 4)}
	return s, s.size > 0 && s.start >= entry+8
}

// withoutSignature takes the signature off an executable, in place. In a copy with a program added it would be
// invalid, and would keep the copy from being signed itself.
func withoutSignature(executable []byte) []byte {
	s, found := findSignature(bytes.NewReader(executable))
	if !found || s.start+s.size != int64(len(executable)) {
		return executable
	}
	clear(executable[s.entry : s.entry+8])
	return executable[:s.start]
}
