package pc

import (
	"bytes"
	"fmt"
	"image"

	"basic/interp/internal/base/diag"
)

// MouseInterrupt is the only one that there is.
const MouseInterrupt = 0x33

// Registers are AX, BX, CX and DX.
type Registers [4]int16

type mouse struct {
	at, reported image.Point
	size         image.Point
	limits       [2][2]int  // the lowest and highest x, and then y
	seen         [2]float64 // where the view last had it
	buttons      int
	changes      [2][3]change // the presses and then the releases of each button
}

// A change is how often something has happened since it was asked about, and where it last did.
type change struct {
	count int16
	at    image.Point
}

func (m *Machine) resetMouse() {
	size := image.Pt(640, 200) // the driver counts so in text mode too, and doubles x in the narrow modes
	if !m.Screen.IsText() {
		size.Y = m.Screen.Height
	}
	m.mouse = mouse{at: size.Div(2), reported: size.Div(2), size: size, limits: [2][2]int{{0, size.X - 1}, {0, size.Y - 1}}}
}

// point follows the view's mouse.
func (m *Machine) point(place [2]float64, buttons int) {
	s := &m.mouse
	if place != s.seen {
		s.seen, s.at = place, image.Pt(int(place[0]*float64(s.size.X)), int(place[1]*float64(s.size.Y)))
		s.confine()
	}
	for button := range s.changes[0] {
		if (buttons^s.buttons)>>button&1 != 0 {
			c := &s.changes[s.buttons>>button&1][button]
			c.count, c.at = c.count+1, s.at
		}
	}
	s.buttons = buttons
}

func (s *mouse) confine() {
	s.at = image.Pt(min(max(s.at.X, s.limits[0][0]), s.limits[0][1]), min(max(s.at.Y, s.limits[1][0]), s.limits[1][1]))
}

// CheckInterrupt raises an error for any but the mouse's.
func CheckInterrupt(number int64) {
	if number != MouseInterrupt {
		diag.Raise(diag.Unsupported, fmt.Sprintf("interrupt &H%X needs DOS or the BIOS, which basic does not have; &H33, the mouse, works", uint16(number)))
	}
}

// Mouse is the mouse driver's interrupt.
func (m *Machine) Mouse(r Registers) Registers {
	const (
		reset, position, move, presses, releases = 0, 3, 4, 5, 6
		limitX, limitY, motion, softReset        = 7, 8, 11, 0x21
	)
	s := &m.mouse
	switch r[0] {
	case reset, softReset:
		m.resetMouse()
		r[0], r[1] = -1, 2
	case position:
		m.Poll()
		r[1], r[2], r[3] = int16(s.buttons), int16(s.at.X), int16(s.at.Y)
	case move:
		s.at = image.Pt(int(r[2]), int(r[3]))
	case presses, releases:
		m.Poll()
		c := &s.changes[r[0]-presses][min(uint16(r[1]), 2)]
		r, c.count = Registers{int16(s.buttons), c.count, int16(c.at.X), int16(c.at.Y)}, 0
	case limitX, limitY:
		s.limits[r[0]-limitX] = [2]int{int(min(r[2], r[3])), int(max(r[2], r[3]))}
	case motion:
		moved := s.at.Sub(s.reported)
		r[2], r[3], s.reported = int16(moved.X), int16(moved.Y), s.at
	}
	s.confine()
	return r
}

// CheckMouseStub raises an error unless the machine code at an offset calls the mouse's interrupt.
func (m *Machine) CheckMouseStub(offset int) {
	const longestStub = 128
	code := make([]byte, longestStub)
	for i := range code {
		code[i] = m.Memory.Peek(m.Segment*16 + offset + i)
	}
	if !bytes.Contains(code, []byte{0xcd, MouseInterrupt}) {
		RefuseMachineCode()
	}
}

// RefuseMachineCode raises the error for CALL ABSOLUTE of anything else.
func RefuseMachineCode() {
	diag.Raise(diag.Unsupported, "CALL ABSOLUTE needs machine code, which basic does not have; only the usual four-argument call of the mouse works")
}
