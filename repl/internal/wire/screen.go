// Package wire is the messages between a program and a page that shows it, whatever carries them.
//
// A frame is binary, with each number in two bytes, the low one first: the width, the height and a count of
// colours; three bytes for each colour; and then for each row that has changed, its y, an x, a length and
// so many pixels. No colours means the same as before. Every other message, either way, is JSON.
package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"image/color"
	"slices"
	"time"

	"basic/interp"
)

// Event is a message to the page. One of its fields is set.
type Event struct {
	Tone  []float64 `json:"tone,omitempty"` // hertz and seconds
	Hush  bool      `json:"hush,omitempty"`
	Speed string    `json:"speed,omitempty"`
	Text  string    `json:"text,omitempty"` // of the screen, for a screen reader
}

// Tone returns the event for one.
func Tone(hertz float64, duration time.Duration) Event {
	return Event{Tone: []float64{hertz, duration.Seconds()}}
}

// Encode returns the message.
func (e Event) Encode() []byte {
	message, _ := json.Marshal(e) // its numbers are finite
	return message
}

// PixelsOf returns a picture's pixels with its cursor drawn in. They must not be changed.
func PixelsOf(p interp.Picture) []byte {
	if p.Cursor.X < 0 {
		return p.Image.Pix
	}
	pixels, width, height := slices.Clone(p.Image.Pix), p.Image.Stride/len(p.Cells[0]), p.Image.Rect.Dy()/len(p.Cells)
	for y := (p.Cursor.Y+1)*height - height/8; y < (p.Cursor.Y+1)*height; y++ {
		for x := p.Cursor.X * width; x < (p.Cursor.X+1)*width; x++ {
			pixels[y*p.Image.Stride+x] ^= uint8(min(len(p.Image.Palette)-1, 15))
		}
	}
	return pixels
}

// Screen is what a page has been sent.
type Screen struct {
	sent    *interp.Picture
	pixels  []byte
	colours color.Palette
	text    string
}

// Update returns what brings the page up to a picture, which may be nil. There is no frame if nothing has changed.
func (s *Screen) Update(p *interp.Picture) (frame []byte, events []Event) {
	if p == s.sent {
		return nil, nil
	}
	put := func(numbers ...int) {
		for _, n := range numbers {
			frame = binary.LittleEndian.AppendUint16(frame, uint16(n))
		}
	}
	pixels, width, colours := PixelsOf(*p), p.Image.Stride, p.Image.Palette
	resized := s.sent == nil || s.sent.Image.Rect != p.Image.Rect
	if slices.Equal(colours, s.colours) && !resized {
		colours = nil
	}
	put(width, p.Image.Rect.Dy(), len(colours))
	empty := len(frame)
	for _, c := range colours {
		rgb := c.(color.RGBA)
		frame = append(frame, rgb.R, rgb.G, rgb.B)
	}
	for start := 0; start < len(pixels); start += width {
		row, left, right := pixels[start:][:width], 0, width
		if !resized {
			left, right = differing(row, s.pixels[start:][:width])
		}
		if left < right {
			put(start/width, left, right-left)
			frame = append(frame, row[left:right]...)
		}
	}
	if text := p.Text(); text != s.text {
		s.text, events = text, []Event{{Text: text}}
	}
	if s.sent, s.pixels, s.colours = p, pixels, p.Image.Palette; len(frame) == empty {
		return nil, events
	}
	return frame, events
}

func differing(row, old []byte) (left, right int) {
	if bytes.Equal(row, old) {
		return 0, 0
	}
	for right = len(row); row[right-1] == old[right-1]; {
		right--
	}
	for row[left] == old[left] {
		left++
	}
	return left, right
}
