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

// Save returns the file that BSAVE writes for length bytes of memory.
func (s *Space) Save(segment, offset, length int) []byte {
	file := []byte{imageMark}
	file = binary.LittleEndian.AppendUint16(file, uint16(segment))
	file = binary.LittleEndian.AppendUint16(file, uint16(offset))
	file = binary.LittleEndian.AppendUint16(file, uint16(length))

	start := Address(segment, offset)
	for i := range length {
		file = append(file, s.Peek(start+i))
	}
	return file
}

// Load copies a file that BSAVE wrote to an address, for BLOAD. With a negative one, it goes where it came from.
func (s *Space) Load(file []byte, address int) {
	if len(file) < imageHeader || file[0] != imageMark {
		diag.Raise(diag.BadFileMode, "this file was not written by BSAVE")
	}
	segment := int(binary.LittleEndian.Uint16(file[1:]))
	offset := int(binary.LittleEndian.Uint16(file[3:]))
	length := int(binary.LittleEndian.Uint16(file[5:]))
	if address < 0 {
		address = Address(segment, offset)
	}

	// The file may hold more or less than its header says.
	data := file[imageHeader:]
	for i, value := range data[:min(len(data), length)] {
		s.Poke(address+i, value)
	}
}
