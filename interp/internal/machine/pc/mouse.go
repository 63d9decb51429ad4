package pc

import (
	"bytes"
	"fmt"
	"image"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/memory"
)

// MouseInterrupt is the number of the mouse driver's interrupt, the only one that a program can call.
const MouseInterrupt = 0x33

// Registers are the processor's AX, BX, CX and DX, in that order.
type Registers [4]int16

// Indexes into Registers.
const (
	ax = iota
	bx
	cx
	dx
)

// The driver's functions, by the number that a program puts in AX.
const (
	mouseReset       = 0
	mouseGetPosition = 3
	mouseSetPosition = 4
	mouseGetPresses  = 5
	mouseGetReleases = 6
	mouseLimitX      = 7
	mouseLimitY      = 8
	mouseGetMotion   = 11
	mouseSoftReset   = 0x21
)

const mouseButtons = 3

// mouse is the driver's state, in its own coordinates.
type mouse struct {
	size            image.Point // of the screen
	at              image.Point
	reported        image.Point // where it was when its motion was last asked for
	lowest, highest image.Point // the limits on at
	seen            [2]float64  // where the view last had it, as in Controls
	buttons         int         // a bit for each that is down

	presses, releases [mouseButtons]tally
}

// A tally is how often a button has been pressed or released since it was asked about, and where that last was.
type tally struct {
	count int16
	at    image.Point
}

func (m *Machine) resetMouse() {
	size := image.Pt(640, 200) // the driver counts so in text mode too, and doubles x in the narrow modes
	if !m.Screen.IsText() {
		size.Y = m.Screen.Height
	}
	centre := size.Div(2)
	m.mouse = mouse{
		size:     size,
		at:       centre,
		reported: centre,
		highest:  size.Sub(image.Pt(1, 1)),
	}
}

// follow takes in the place and buttons of the view's mouse.
func (s *mouse) follow(place [2]float64, buttons int) {
	// A place that the program has set holds until the real mouse moves.
	if place != s.seen {
		s.seen = place
		s.at.X = int(place[0] * float64(s.size.X))
		s.at.Y = int(place[1] * float64(s.size.Y))
		s.confine()
	}

	for button := range mouseButtons {
		wasDown := s.buttons&(1<<button) != 0
		isDown := buttons&(1<<button) != 0
		if isDown == wasDown {
			continue
		}
		t := &s.releases[button]
		if isDown {
			t = &s.presses[button]
		}
		t.count++
		t.at = s.at
	}
	s.buttons = buttons
}

func (s *mouse) confine() {
	s.at.X = min(max(s.at.X, s.lowest.X), s.highest.X)
	s.at.Y = min(max(s.at.Y, s.lowest.Y), s.highest.Y)
}

// report returns the registers that describe one button's tally, and starts its count again.
func (s *mouse) report(tallies *[mouseButtons]tally, button int16) Registers {
	t := &tallies[min(uint16(button), mouseButtons-1)]
	r := Registers{ax: int16(s.buttons), bx: t.count, cx: int16(t.at.X), dx: int16(t.at.Y)}
	t.count = 0
	return r
}

// CheckInterrupt raises an error for any interrupt but the mouse's.
func CheckInterrupt(number int64) {
	const missing = "interrupt &H%X needs DOS or the BIOS, which basic does not have; &H33, the mouse, works"
	if number != MouseInterrupt {
		diag.Raise(diag.Unsupported, fmt.Sprintf(missing, uint16(number)))
	}
}

// Mouse calls the mouse driver, and returns the registers as that leaves them. An unknown function does nothing.
func (m *Machine) Mouse(r Registers) Registers {
	s := &m.mouse
	switch r[ax] {
	case mouseReset, mouseSoftReset:
		m.resetMouse()
		r[ax] = -1 // there is a mouse
		r[bx] = 2  // it has two buttons
	case mouseGetPosition:
		m.Poll()
		r[bx] = int16(s.buttons)
		r[cx] = int16(s.at.X)
		r[dx] = int16(s.at.Y)
	case mouseSetPosition:
		s.at = image.Pt(int(r[cx]), int(r[dx]))
	case mouseGetPresses:
		m.Poll()
		r = s.report(&s.presses, r[bx])
	case mouseGetReleases:
		m.Poll()
		r = s.report(&s.releases, r[bx])
	case mouseLimitX:
		s.lowest.X = int(min(r[cx], r[dx]))
		s.highest.X = int(max(r[cx], r[dx]))
	case mouseLimitY:
		s.lowest.Y = int(min(r[cx], r[dx]))
		s.highest.Y = int(max(r[cx], r[dx]))
	case mouseGetMotion:
		moved := s.at.Sub(s.reported)
		s.reported = s.at
		r[cx] = int16(moved.X)
		r[dx] = int16(moved.Y)
	}
	s.confine()
	return r
}

// CheckMouseStub raises an error unless the machine code at an offset in the current segment calls the mouse's
// interrupt. Programs use CALL ABSOLUTE on such a stub, and calling the driver does its work without running it.
func (m *Machine) CheckMouseStub(offset int) {
	const longestStub, intInstruction = 128, 0xcd
	start := memory.Address(m.Segment, offset)
	code := make([]byte, longestStub)
	for i := range code {
		code[i] = m.Memory.Peek(start + i)
	}
	if !bytes.Contains(code, []byte{intInstruction, MouseInterrupt}) {
		RefuseMachineCode()
	}
}

// RefuseMachineCode raises the error for CALL ABSOLUTE of anything but the mouse's stub.
func RefuseMachineCode() {
	diag.Raise(diag.Unsupported, "CALL ABSOLUTE needs machine code, which basic does not have; "+
		"only the usual four-argument call of the mouse works")
}
