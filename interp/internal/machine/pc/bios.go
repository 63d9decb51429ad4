package pc

import "basic/interp/internal/machine/screen"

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

// constants say that this is an AT with 640K, a colour screen, one diskette drive and one printer.
var constants = map[int]byte{
	equipment: 0x21, equipment + 1: 0x40, memorySize: 0x80, memorySize + 1: 2, videoPort: 0xd4, videoPort + 1: 3, modelByte: 0xfc,
	keyRingStart: ringStart, keyRingEnd: keyBufferEnd & 0xff,
}

// bios is the memory that is not plain.
type bios struct{ *Machine }

func (b bios) Peek(address int) (byte, bool) {
	s := b.Screen
	switch {
	case address >= screen.FirstAddress && address < screen.EndAddress:
		return s.Peek(address, b.planes)
	case address >= romFont && address < romFont+128*8:
		return screen.FontByte(address - romFont), true
	case address > cellHeight && address != modelByte:
		return 0, false
	case address >= keyBuffer && address < keyBufferEnd:
		b.Poll()
		return b.peekKeys(address - keyBuffer), true
	case address >= clockTicks && address < clockTicks+4:
		b.Poll()
		return byte(int(b.Clock.Seconds()*TicksPerSecond) >> (8 * (address - clockTicks))), true
	case address == shiftKeys:
		return b.shiftFlags(), true
	}
	_, visible := s.PageNumbers()
	if value, known := map[int]int{
		videoMode: int(s.BIOSNumber()), videoColumns: s.Columns, cursorPlace: s.Column, cursorPlace + 1: s.Row,
		videoPage: visible, lastVideoRow: s.Rows - 1, cellHeight: s.CellHeight(),
	}[address]; known {
		return byte(value), true
	}
	value, known := constants[address]
	return value, known
}

func (b bios) Poke(address int, value byte) bool {
	switch {
	case address >= screen.FirstAddress && address < screen.EndAddress:
		b.TakeScreen()
		return b.Screen.Poke(address, value, b.planes)
	case address >= keyBuffer && address < keyBufferEnd:
		b.pokeKeys(address-keyBuffer, value)
	case address == shiftKeys:
		b.locks = value
	default:
		return false
	}
	return true
}

// ownGlyph returns the rows of one of the upper 128 characters, from the table that the vector of INT 1Fh points to.
// It returns nil until a program has set that vector.
func (m *Machine) ownGlyph(index int) []byte {
	word := func(address int) int { return int(m.Memory.Peek(address)) | int(m.Memory.Peek(address+1))<<8 }
	table := word(fontVector+2)*16 + word(fontVector)
	if table == 0 {
		return nil
	}
	rows := make([]byte, 8)
	for y := range rows {
		rows[y] = m.Memory.Peek(table + index*len(rows) + y)
	}
	return rows
}
