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

// cellAt returns the cell that an address is in, or nil. A cell has two bytes: its character and its colours.
func (s *Screen) cellAt(address int) *Cell {
	const cellSize, pageAlignment = 2, 2048
	offset := address - cgaAddress
	if !s.IsText() || offset < 0 {
		return nil
	}

	cells := s.Columns * s.Rows
	pageSize := (cells*cellSize + pageAlignment - 1) / pageAlignment * pageAlignment
	page := offset / pageSize
	index := (offset % pageSize) / cellSize
	if page >= s.Pages || index >= cells {
		return nil
	}
	return &s.page(page).Cells[index]
}

// pixelsAt returns the pixels that the byte at an address holds, or nil.
func (s *Screen) pixelsAt(address int) []byte {
	if s.IsText() {
		return nil
	}
	pixelsInByte := 8 / s.Depth()
	bytesInRow := s.Width / pixelsInByte

	var page, offset int
	if s.isCGA() {
		// The CGA has all the even rows in one bank, and then the odd rows in another.
		const bankSize = 0x2000
		offset = address - cgaAddress
		if offset < 0 || offset >= 2*bankSize {
			return nil
		}
		bank := offset / bankSize
		inBank := offset % bankSize
		row := 2*(inBank/bytesInRow) + bank
		offset = row*bytesInRow + inBank%bytesInRow
	} else {
		// The pages share 64K equally.
		pageSize := 0x10000 / s.Pages
		page = (address - FirstAddress) / pageSize
		offset = (address - FirstAddress) % pageSize
	}

	if page >= s.Pages || offset >= bytesInRow*s.Height {
		return nil
	}
	start := offset * pixelsInByte
	return s.page(page).Pixels[start : start+pixelsInByte]
}

// Peek reads the card's memory, and tells whether the address is part of the screen.
func (s *Screen) Peek(address int, planes Planes) (byte, bool) {
	cell := s.cellAt(address)
	if cell != nil {
		if address%2 == 0 {
			return s.glyphOf(cell.Code), true
		}
		return cell.Attribute(), true
	}

	pixels := s.pixelsAt(address)
	if pixels == nil {
		return 0, false
	}
	plane := int(planes.Read) % s.Planes
	return Pack(pixels, s.Depth(), plane), true
}

// Poke writes to the card's memory, and tells whether the address is part of the screen.
func (s *Screen) Poke(address int, value byte, planes Planes) bool {
	s.Changes++
	cell := s.cellAt(address)
	if cell != nil {
		if address%2 == 0 {
			// The byte is a place in the font, whatever character set the dialect has.
			cell.Code = s.style.Charset.Code(text.CodePage437.Rune(rune(value)))
		} else {
			cell.setAttribute(value)
		}
		return true
	}

	pixels := s.pixelsAt(address)
	for plane := range s.Planes {
		isMasked := s.Planes > 1 && planes.Masked&(1<<plane) != 0
		if !isMasked {
			Unpack(pixels, s.Depth(), plane, value)
		}
	}
	return pixels != nil
}

// The parts of the byte in which the card keeps a text cell's colours.
const (
	foregroundMask  = 0x0f
	backgroundMask  = 0x70
	backgroundShift = 4
	blinkMask       = 0x80
)

// Attribute returns a text cell's colours as the card keeps them, in one byte.
func (c Cell) Attribute() byte {
	attribute := (c.Fore & foregroundMask) | (c.Back << backgroundShift)
	if c.Fore&blinkBit != 0 {
		attribute |= blinkMask
	}
	return attribute
}

func (c *Cell) setAttribute(attribute byte) {
	c.Fore = attribute & foregroundMask
	c.Back = (attribute & backgroundMask) >> backgroundShift
	if attribute&blinkMask != 0 {
		c.Fore |= blinkBit
	}
}

// Pack returns one plane of up to a byte's worth of pixels, with the first in the highest bits.
// Depth is how many bits each pixel has in a plane. It is 1 in every mode with several planes.
func Pack(pixels []byte, depth, plane int) (packed byte) {
	mask := byte(1<<depth - 1)
	for i, pixel := range pixels {
		bits := (pixel >> plane) & mask
		shift := 8 - depth*(i+1)
		packed |= bits << shift
	}
	return packed
}

// Unpack is the reverse of Pack, and leaves the other planes alone.
func Unpack(pixels []byte, depth, plane int, packed byte) {
	mask := byte(1<<depth - 1)
	for i, pixel := range pixels {
		shift := 8 - depth*(i+1)
		bits := (packed >> shift) & mask
		otherPlanes := pixel &^ (mask << plane)
		pixels[i] = otherPlanes | (bits << plane)
	}
}
