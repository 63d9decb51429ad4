package draw

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/screen"
)

// A sprite is its width in bits and its height, in two bytes each, and then each plane of each row in whole bytes.
const spriteHeader = 4

// Action is how PUT combines a sprite with the screen.
type Action int64

// The actions, in the order that PUT's form lists them.
const (
	Set Action = iota
	Invert
	And
	Or
	Xor
)

// spriteSize returns how many bytes a sprite takes, given its size in pixels.
func (c *Canvas) spriteSize(width, height int) int {
	return spriteHeader + c.rowBytes(width)*c.Planes*height
}

// rowBytes returns how many bytes one plane of a row takes.
func (c *Canvas) rowBytes(width int) int { return (width*c.Depth() + 7) / 8 }

func (c *Canvas) checkInView(area image.Rectangle) {
	if area.In(c.view) {
		return
	}
	hint := fmt.Sprintf("the area from (%d, %d) to (%d, %d) must lie wholly within the screen or the view",
		area.Min.X, area.Min.Y, area.Max.X-1, area.Max.Y-1)
	diag.Raise(diag.IllegalCall, hint)
}

// Get returns the rectangle between two pixels as a sprite, which must fit in room bytes.
func (c *Canvas) Get(a, b image.Point, room int) []byte {
	area := between(a, b)
	c.checkInView(area)
	size := c.spriteSize(area.Dx(), area.Dy())
	if size > room {
		hint := fmt.Sprintf("this picture takes %d bytes, and the array has room for %d", size, room)
		diag.Raise(diag.IllegalCall, hint)
	}

	sprite := make([]byte, 0, size)
	sprite = binary.LittleEndian.AppendUint16(sprite, uint16(area.Dx()*c.Depth()))
	sprite = binary.LittleEndian.AppendUint16(sprite, uint16(area.Dy()))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		sprite = c.appendPackedRow(sprite, c.run(area.Min.X, y, area.Dx()))
	}
	return sprite
}

func (c *Canvas) appendPackedRow(sprite, pixels []byte) []byte {
	depth := c.Depth()
	if depth == 8 { // a pixel is a byte already
		return append(sprite, pixels...)
	}
	perByte := 8 / depth
	for plane := range c.Planes {
		for x := 0; x < len(pixels); x += perByte {
			end := min(x+perByte, len(pixels))
			sprite = append(sprite, screen.Pack(pixels[x:end], depth, plane))
		}
	}
	return sprite
}

// unpackRow is the reverse of appendPackedRow.
func (c *Canvas) unpackRow(pixels, packed []byte) {
	depth := c.Depth()
	perByte := 8 / depth
	for plane := range c.Planes {
		for x := 0; x < len(pixels); x += perByte {
			end := min(x+perByte, len(pixels))
			screen.Unpack(pixels[x:end], depth, plane, packed[0])
			packed = packed[1:]
		}
	}
}

// Put draws a sprite with its top left corner at a pixel. Read returns the sprite's first count bytes, or as many
// as its array has.
func (c *Canvas) Put(at image.Point, read func(count int) []byte, action Action) {
	var header [spriteHeader]byte
	copy(header[:], read(spriteHeader))
	depth := c.Depth()
	widthInBits := int(binary.LittleEndian.Uint16(header[:]))
	width := (widthInBits + depth - 1) / depth
	height := int(binary.LittleEndian.Uint16(header[2:]))
	c.checkInView(image.Rectangle{Min: at, Max: at.Add(image.Pt(width, height))})
	if width == 0 || height == 0 {
		return
	}

	// The original reads on past an array that is too short. Here, what lies beyond is zero.
	size := c.spriteSize(width, height)
	sprite := read(size)
	if len(sprite) < size {
		sprite = slices.Concat(sprite, make([]byte, size-len(sprite)))
	}

	rowSize := c.rowBytes(width) * c.Planes
	unpacked := make([]byte, width)
	for y := range height {
		start := spriteHeader + y*rowSize
		pixels := sprite[start : start+rowSize]
		if depth < 8 {
			c.unpackRow(unpacked, pixels)
			pixels = unpacked
		}
		combine(c.run(at.X, at.Y+y, width), pixels, action, byte(c.Colours-1))
	}
	c.Changes++
}

// combine puts a sprite's pixels onto a row of the screen. All is the attribute with every bit set.
func combine(row, pixels []byte, action Action, all byte) {
	if action == Set {
		copy(row, pixels)
		return
	}
	for x, pixel := range pixels {
		switch action {
		case Invert:
			row[x] = pixel ^ all
		case And:
			row[x] &= pixel
		case Or:
			row[x] |= pixel
		default:
			row[x] ^= pixel
		}
	}
}
