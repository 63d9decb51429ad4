// Package memory is the PC's address space: a megabyte that is simulated, and never the process's own.
//
// Most of it is plain bytes. A device or a variable can be mapped over a part,
// and every access to one goes through its own methods, which know its size.
package memory

import "slices"

// Size is how many addresses there are. Higher ones go round.
const Size = 1 << 20

// Device answers for some addresses. Its methods tell whether they took this one.
type Device interface {
	Peek(address int) (byte, bool)
	Poke(address int, value byte) bool
}

// Space is the memory.
type Space struct {
	Device   Device
	ram      []byte // made when it is first written
	mappings []mapping
	near     area
	far      area
}

// DataSegment holds the variables, and is the one that DEF SEG alone selects.
const DataSegment = 0x1000

// An area is where addresses are given out. When it is full, the oldest are used again.
type area struct{ start, next, end int }

type mapping struct {
	Variable
	address, size int
}

// New returns memory that is all zero, but for a device.
func New(device Device) *Space {
	const data, reserved = DataSegment * 16, 0x1000
	return &Space{Device: device, near: area{data + reserved, data + reserved, data + 0x10000}, far: area{0x20000, 0x20000, 0xa0000}}
}

func (s *Space) mapped(address int) (Variable, int) {
	for _, m := range s.mappings {
		if address >= m.address && address < m.address+m.size {
			return m.Variable, address - m.address
		}
	}
	return nil, 0
}

// Peek reads a byte.
func (s *Space) Peek(address int) byte {
	address &= Size - 1
	if value, taken := s.Device.Peek(address); taken {
		return value
	}
	if v, offset := s.mapped(address); v != nil {
		return append(v.Read(offset, 1), 0)[0]
	}
	if s.ram == nil {
		return 0
	}
	return s.ram[address]
}

// Poke writes a byte.
func (s *Space) Poke(address int, value byte) {
	if address &= Size - 1; s.Device.Poke(address, value) {
		return
	}
	if v, offset := s.mapped(address); v != nil {
		v.Write(offset, []byte{value})
		return
	}
	if s.ram == nil {
		s.ram = make([]byte, Size)
	}
	s.ram[address] = value
}

// Place returns the address of a variable, and gives it one if need be.
// A far one starts a segment of its own; any other is in the data segment.
func (s *Space) Place(v Variable, far bool) int {
	a, size := &s.near, max(v.Size(), 1)
	if far {
		a = &s.far
	}
	size = min(size, a.end-a.start)
	i := slices.IndexFunc(s.mappings, func(m mapping) bool { return m.Identity() == v.Identity() && m.address >= a.start && m.address < a.end })
	if i >= 0 && s.mappings[i].size >= size {
		s.mappings[i].Variable = v
		return s.mappings[i].address
	}
	if far {
		a.next = (a.next + 15) &^ 15
	}
	if a.next+size > a.end {
		a.next = a.start
	}
	address := a.next
	a.next += size
	s.mappings = slices.DeleteFunc(s.mappings, func(m mapping) bool { return m.address < a.next && m.address+m.size > address })
	s.mappings = slices.Insert(s.mappings, 0, mapping{v, address, size})
	return address
}

// VariableAt returns the variable that holds an address, or nil, and the offset within it.
func (s *Space) VariableAt(address int) (Variable, int) { return s.mapped(address) }

// Forget unmaps every variable.
func (s *Space) Forget() { s.mappings = nil }
