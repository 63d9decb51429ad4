package memory

import (
	"encoding/binary"

	"basic/interp/internal/base/diag"
)

// A file of BSAVE is this mark, and then its segment, offset and length in two bytes each.
const (
	imageMark   = 0xfd
	imageHeader = 7
	// LargestImage allows for what some programs leave after the bytes.
	LargestImage = 1 << 20
)

// Save returns the file that BSAVE writes.
func (s *Space) Save(segment, offset, length int) []byte {
	file := []byte{imageMark}
	for _, word := range []int{segment, offset, length} {
		file = binary.LittleEndian.AppendUint16(file, uint16(word))
	}
	for i := range length {
		file = append(file, s.Peek(segment*16+offset+i))
	}
	return file
}

// Load is BLOAD. With an address below zero, the bytes go where they came from.
func (s *Space) Load(file []byte, address int) {
	if len(file) < imageHeader || file[0] != imageMark {
		diag.Raise(diag.BadFileMode, "this file was not written by BSAVE")
	}
	word := func(i int) int { return int(binary.LittleEndian.Uint16(file[1+2*i:])) }
	if address < 0 {
		address = word(0)*16 + word(1)
	}
	for i, value := range file[imageHeader:min(len(file), imageHeader+word(2))] {
		s.Poke(address+i, value)
	}
}
