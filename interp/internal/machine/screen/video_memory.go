package screen

import "basic/interp/internal/base/text"

// Where the card's memory is.
const (
	FirstAddress = 0xa0000
	cgaAddress   = 0xb8000
	EndAddress   = 0xc0000
)

// Planes says which planes the processor reaches, in a mode that has four.
type Planes struct {
	Masked uint8 // a bit for each that writing leaves alone
	Read   uint8
}

// cellAt returns the cell that an address is in, or nil.
func (s *Screen) cellAt(address int) *Cell {
	size := (s.Columns*s.Rows*2 + 2047) &^ 2047
	offset := address - cgaAddress
	if !s.IsText() || offset < 0 || offset/size >= s.Pages || offset%size/2 >= s.Columns*s.Rows {
		return nil
	}
	return &s.page(offset / size).Cells[offset%size/2]
}

// pixelsAt returns the pixels that the byte at an address holds, or nil.
func (s *Screen) pixelsAt(address int) []byte {
	if s.IsText() {
		return nil
	}
	count := 8 / s.Depth()
	perRow, page, offset := s.Width/count, 0, address-FirstAddress
	if s.Number <= 2 { // the even rows, and then the odd ones
		const bank = 0x2000
		if offset = address - cgaAddress; offset < 0 || offset >= 2*bank || offset%bank >= perRow*s.Height/2 {
			return nil
		}
		offset = (offset%bank/perRow*2+offset/bank)*perRow + offset%bank%perRow
	} else {
		page, offset = offset/(0x10000/s.Pages), offset%(0x10000/s.Pages)
	}
	if page >= s.Pages || offset >= perRow*s.Height {
		return nil
	}
	return s.page(page).Pixels[offset*count:][:count]
}

// Peek reads the card's memory, and tells whether the address is part of the screen.
func (s *Screen) Peek(address int, planes Planes) (byte, bool) {
	if cell := s.cellAt(address); cell != nil {
		if address%2 == 0 {
			return s.glyphOf(cell.Code), true
		}
		return cell.Attribute(), true
	}
	pixels := s.pixelsAt(address)
	return Pack(pixels, s.Depth(), int(planes.Read)%max(s.Planes, 1)), pixels != nil
}

// Poke is the reverse of Peek.
func (s *Screen) Poke(address int, value byte, planes Planes) bool {
	s.Changes++
	switch cell := s.cellAt(address); {
	case cell == nil:
	case address%2 == 0:
		cell.Code = s.style.Charset.Code(text.CodePage437.Rune(rune(value)))
		return true
	default:
		cell.Fore, cell.Back = value&15|value>>7<<4, value>>4&7
		return true
	}
	pixels := s.pixelsAt(address)
	for plane := range s.Planes {
		if s.Planes == 1 || planes.Masked>>plane&1 == 0 {
			Unpack(pixels, s.Depth(), plane, value)
		}
	}
	return pixels != nil
}

// Attribute returns a text cell's colours as one byte.
func (c Cell) Attribute() byte { return c.Fore&15 | c.Back<<4 | c.Fore>>4<<7 }

// Pack returns one plane of up to a byte's worth of pixels, with the first in the highest bits.
func Pack(pixels []byte, depth, plane int) (packed byte) {
	for i, pixel := range pixels {
		packed |= pixel >> plane & byte(1<<depth-1) << (8 - depth*(i+1))
	}
	return packed
}

// Unpack is the reverse of Pack, and leaves the other planes alone.
func Unpack(pixels []byte, depth, plane int, packed byte) {
	mask := byte(1<<depth - 1)
	for i := range pixels {
		pixels[i] = pixels[i]&^(mask<<plane) | packed>>(8-depth*(i+1))&mask<<plane
	}
}
