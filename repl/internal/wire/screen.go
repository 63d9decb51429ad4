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

// Tone returns the event that has a page play a tone.
func Tone(hertz float64, duration time.Duration) Event {
	return Event{Tone: []float64{hertz, duration.Seconds()}}
}

// Encode returns the event as a message of JSON.
func (e Event) Encode() []byte {
	message, _ := json.Marshal(e) // its numbers are finite
	return message
}

// PixelsOf returns a picture's pixels with its cursor drawn in. They must not be changed.
func PixelsOf(p interp.Picture) []byte {
	if p.Cursor.X < 0 {
		return p.Image.Pix
	}
	cellWidth := p.Image.Stride / len(p.Cells[0])
	cellHeight := p.Image.Rect.Dy() / len(p.Cells)
	left := p.Cursor.X * cellWidth
	bottom := (p.Cursor.Y + 1) * cellHeight

	// The cursor is the lowest eighth of its cell. Its colours are inverted, so that it shows on any background.
	inversion := uint8(min(len(p.Image.Palette)-1, 15))
	pixels := slices.Clone(p.Image.Pix)
	for y := bottom - cellHeight/8; y < bottom; y++ {
		for x := left; x < left+cellWidth; x++ {
			pixels[y*p.Image.Stride+x] ^= inversion
		}
	}
	return pixels
}

// Screen remembers what a page has been sent, so that only changes need follow. The zero value is a new page.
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
	resized := s.sent == nil || s.sent.Image.Rect != p.Image.Rect
	colours := p.Image.Palette
	if slices.Equal(colours, s.colours) && !resized {
		colours = nil
	}

	width := p.Image.Stride
	frame = appendNumbers(nil, width, p.Image.Rect.Dy(), len(colours))
	headerSize := len(frame)
	for _, c := range colours {
		rgb := c.(color.RGBA)
		frame = append(frame, rgb.R, rgb.G, rgb.B)
	}

	pixels := PixelsOf(*p)
	for start := 0; start < len(pixels); start += width {
		row := pixels[start : start+width]
		left, right := 0, width
		if !resized {
			left, right = differing(row, s.pixels[start:start+width])
		}
		if left < right {
			frame = appendNumbers(frame, start/width, left, right-left)
			frame = append(frame, row[left:right]...)
		}
	}

	if text := p.Text(); text != s.text {
		s.text = text
		events = []Event{{Text: text}}
	}
	s.sent = p
	s.pixels = pixels
	s.colours = p.Image.Palette

	if len(frame) == headerSize {
		return nil, events
	}
	return frame, events
}

func appendNumbers(frame []byte, numbers ...int) []byte {
	for _, n := range numbers {
		frame = binary.LittleEndian.AppendUint16(frame, uint16(n))
	}
	return frame
}

// differing returns the shortest range outside which two rows are the same.
func differing(row, old []byte) (left, right int) {
	if bytes.Equal(row, old) {
		return 0, 0
	}
	right = len(row)
	for row[right-1] == old[right-1] {
		right--
	}
	for row[left] == old[left] {
		left++
	}
	return left, right
}
