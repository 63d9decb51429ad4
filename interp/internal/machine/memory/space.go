// Package memory is the PC's address space: a megabyte that is simulated, and never the process's own.
//
// Most of it is plain bytes. A device or a variable can be mapped over a part,
// and every access to one goes through its own methods, which know its size.
package memory

import "slices"

// Size is how many addresses there are. Higher ones wrap round to 0.
const Size = 1 << 20

// paragraph is the distance from the start of one segment to that of the next.
const paragraph = 16

// Address returns the place in memory of an offset within a segment.
func Address(segment, offset int) int { return segment*paragraph + offset }

// Device is hardware that answers for some addresses. The bool that each method returns says whether it took this one.
type Device interface {
	Peek(address int) (byte, bool)
	Poke(address int, value byte) bool
}

// Space is the memory. An address belongs to the device if that takes it, then to a variable, and last to plain RAM.
type Space struct {
	Device Device

	ram      []byte    // made when it is first written
	mappings []mapping // the newest first
	near     area      // for the variables in the data segment
	far      area      // for those that have a segment of their own
}

// DataSegment holds the variables, and is the one that DEF SEG alone selects.
const DataSegment = 0x1000

// An area is a range of addresses that are given to variables in turn. When it is full, the oldest are used again.
type area struct{ start, next, end int }

func newArea(start, end int) area { return area{start: start, next: start, end: end} }

func (a *area) holds(address int) bool { return address >= a.start && address < a.end }

// allocate returns the address of size bytes, which is a multiple of alignment.
func (a *area) allocate(size, alignment int) int {
	address := (a.next + alignment - 1) / alignment * alignment
	if address+size > a.end {
		address = a.start
	}
	a.next = address + size
	return address
}

// A mapping is a variable that has been given an address.
type mapping struct {
	Variable
	address, size int
}

func (m mapping) overlaps(address, size int) bool {
	return m.address < address+size && address < m.address+m.size
}

// New returns memory that is all zero, but for a device.
func New(device Device) *Space {
	const (
		dataStart = DataSegment * paragraph
		dataEnd   = dataStart + 0x10000
		reserved  = 0x1000 // bytes at the start of the data segment, where no variable is put
		ramEnd    = 640 << 10
	)
	return &Space{
		Device: device,
		near:   newArea(dataStart+reserved, dataEnd),
		far:    newArea(dataEnd, ramEnd),
	}
}

// Peek reads a byte.
func (s *Space) Peek(address int) byte {
	address &= Size - 1
	value, taken := s.Device.Peek(address)
	if taken {
		return value
	}

	v, offset := s.VariableAt(address)
	if v != nil {
		data := v.Read(offset, 1)
		if len(data) == 0 { // the variable is now shorter than its mapping
			return 0
		}
		return data[0]
	}

	if s.ram == nil {
		return 0
	}
	return s.ram[address]
}

// Poke writes a byte.
func (s *Space) Poke(address int, value byte) {
	address &= Size - 1
	taken := s.Device.Poke(address, value)
	if taken {
		return
	}

	v, offset := s.VariableAt(address)
	if v != nil {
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
	a, alignment := &s.near, 1
	if far {
		a, alignment = &s.far, paragraph
	}
	// Even an empty variable needs an address of its own. Of one too large for the area, only the start is mapped.
	size := min(max(v.Size(), 1), a.end-a.start)

	// A variable keeps its address, unless it has outgrown the room there.
	isPlaced := func(m mapping) bool { return m.Identity() == v.Identity() && a.holds(m.address) }
	i := slices.IndexFunc(s.mappings, isPlaced)
	if i >= 0 && s.mappings[i].size >= size {
		s.mappings[i].Variable = v
		return s.mappings[i].address
	}

	address := a.allocate(size, alignment)
	s.mappings = slices.DeleteFunc(s.mappings, func(m mapping) bool { return m.overlaps(address, size) })
	s.mappings = slices.Insert(s.mappings, 0, mapping{Variable: v, address: address, size: size})
	return address
}

// VariableAt returns the variable that holds an address, or nil, and the offset within it.
func (s *Space) VariableAt(address int) (Variable, int) {
	for _, m := range s.mappings {
		if m.overlaps(address, 1) {
			return m.Variable, address - m.address
		}
	}
	return nil, 0
}

// Forget unmaps every variable.
func (s *Space) Forget() { s.mappings = nil }
