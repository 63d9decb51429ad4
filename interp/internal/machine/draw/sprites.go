package draw

import (
	"encoding/binary"
	"fmt"
	"image"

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

func (c *Canvas) rowBytes(width int) int { return (width*c.Depth() + 7) / 8 }

func (c *Canvas) needWithin(area image.Rectangle) {
	if !area.In(c.clip) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("the area from (%d, %d) to (%d, %d) must lie wholly within the screen or the view",
			area.Min.X, area.Min.Y, area.Max.X-1, area.Max.Y-1))
	}
}

// Get returns a rectangle as a sprite, which must fit in so many bytes.
func (c *Canvas) Get(a, b image.Point, room int) []byte {
	area, depth := between(a, b), c.Depth()
	c.needWithin(area)
	size := spriteHeader + c.rowBytes(area.Dx())*c.Planes*area.Dy()
	if size > room {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("this picture takes %d bytes, and the array has room for %d", size, room))
	}
	sprite := binary.LittleEndian.AppendUint16(make([]byte, 0, size), uint16(area.Dx()*depth))
	sprite = binary.LittleEndian.AppendUint16(sprite, uint16(area.Dy()))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := c.Pixels[y*c.Width+area.Min.X:][:area.Dx()]
		if depth == 8 {
			sprite = append(sprite, row...)
			continue
		}
		for plane := range c.Planes {
			for x := 0; x < len(row); x += 8 / depth {
				sprite = append(sprite, screen.Pack(row[x:min(x+8/depth, len(row))], depth, plane))
			}
		}
	}
	return sprite
}

// Put draws a sprite with its top left corner at a pixel. Read returns up to so many of its bytes.
func (c *Canvas) Put(at image.Point, read func(count int) []byte, action Action) {
	var header [spriteHeader]byte
	copy(header[:], read(spriteHeader))
	depth := c.Depth()
	width, height := (int(binary.LittleEndian.Uint16(header[:]))+depth-1)/depth, int(binary.LittleEndian.Uint16(header[2:]))
	c.needWithin(image.Rectangle{at, at.Add(image.Pt(width, height))})
	if width == 0 || height == 0 {
		return
	}
	// The original reads on past an array that is too short. Here, what lies beyond is zero.
	size := spriteHeader + c.rowBytes(width)*c.Planes*height
	data := read(size)
	data = append(data[:len(data):len(data)], make([]byte, size-len(data))...)[spriteHeader:]
	pixels := make([]byte, width)
	for y := range height {
		if depth == 8 {
			pixels, data = data[:width], data[width:]
		}
		for plane := 0; plane < c.Planes && depth < 8; plane++ {
			for x := 0; x < width; x += 8 / depth {
				screen.Unpack(pixels[x:min(x+8/depth, width)], depth, plane, data[0])
				data = data[1:]
			}
		}
		combine(c.Pixels[(at.Y+y)*c.Width+at.X:][:width], pixels, action, byte(c.Colours-1))
	}
	c.Changes++
}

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
