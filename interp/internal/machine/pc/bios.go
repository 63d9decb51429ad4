package pc

import (
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/screen"
)

// Addresses that the BIOS gives a meaning to.
const (
	fontVector   = 0x7c
	equipment    = 0x410
	memorySize   = 0x413
	shiftKeys    = 0x417
	keyBuffer    = 0x41a
	keyBufferEnd = 0x43e
	videoMode    = 0x449
	videoColumns = 0x44a
	cursorPlace  = 0x450
	videoPage    = 0x462
	videoPort    = 0x463
	clockTicks   = 0x46c
	keyRingStart = 0x480
	keyRingEnd   = 0x482
	lastVideoRow = 0x484
	cellHeight   = 0x485
	romFont      = 0xffa6e
	modelByte    = 0xffffe
)

// fixedBytes describe the machine: an AT with 640K, a colour screen, one diskette drive and one printer.
// A number of two bytes has its low byte first.
var fixedBytes = map[int]byte{
	equipment: 0x21, equipment + 1: 0x40,
	memorySize: 0x80, memorySize + 1: 0x02, // 640
	videoPort: 0xd4, videoPort + 1: 0x03, // that of a colour card
	modelByte:    0xfc,
	keyRingStart: ringStart,
	keyRingEnd:   keyBufferEnd & 0xff,
}

// bios is the memory.Device for the card's memory, the BIOS's variables and the ROM.
type bios struct{ *Machine }

func isVideoMemory(address int) bool {
	return address >= screen.FirstAddress && address < screen.EndAddress
}

func isKeyBuffer(address int) bool { return address >= keyBuffer && address < keyBufferEnd }

func (b bios) Peek(address int) (byte, bool) {
	const romFontSize, clockSize = 128 * 8, 4
	switch {
	case isVideoMemory(address):
		return b.Screen.Peek(address, b.planes)
	case address >= romFont && address < romFont+romFontSize:
		return screen.FontByte(address - romFont), true
	case address > cellHeight && address != modelByte:
		// This is past the last of the BIOS's variables. Most addresses are, so they leave early.
		return 0, false
	case isKeyBuffer(address):
		b.Poll()
		return b.peekKeys(address - keyBuffer), true
	case address >= clockTicks && address < clockTicks+clockSize:
		b.Poll()
		ticks := int(b.Clock.Seconds() * TicksPerSecond)
		return byte(ticks >> (8 * (address - clockTicks))), true
	}
	return b.peekByteVariable(address)
}

func (b bios) peekByteVariable(address int) (byte, bool) {
	s := b.Screen
	switch address {
	case shiftKeys:
		return b.shiftFlags(), true
	case videoMode:
		return s.BIOSNumber(), true
	case videoColumns:
		return byte(s.Columns), true
	case cursorPlace:
		return byte(s.Column), true
	case cursorPlace + 1:
		return byte(s.Row), true
	case videoPage:
		_, visible := s.PageNumbers()
		return byte(visible), true
	case lastVideoRow:
		return byte(s.Rows - 1), true
	case cellHeight:
		return byte(s.CellHeight()), true
	}
	value, known := fixedBytes[address]
	return value, known
}

func (b bios) Poke(address int, value byte) bool {
	switch {
	case isVideoMemory(address):
		b.TakeScreen()
		return b.Screen.Poke(address, value, b.planes)
	case isKeyBuffer(address):
		b.pokeKeys(address-keyBuffer, value)
		return true
	case address == shiftKeys:
		b.locks = value
		return true
	}
	return false
}

// ownGlyph returns the rows of one of the upper 128 characters, from the table that the vector of INT 1Fh points to.
// It returns nil until a program has set that vector.
func (m *Machine) ownGlyph(index int) []byte {
	offset := m.peekWord(fontVector)
	segment := m.peekWord(fontVector + 2)
	table := memory.Address(segment, offset)
	if table == 0 {
		return nil
	}
	rows := make([]byte, 8)
	for y := range rows {
		rows[y] = m.Memory.Peek(table + index*len(rows) + y)
	}
	return rows
}

func (m *Machine) peekWord(address int) int {
	low := int(m.Memory.Peek(address))
	high := int(m.Memory.Peek(address + 1))
	return high<<8 | low
}
