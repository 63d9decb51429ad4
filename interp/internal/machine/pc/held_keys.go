package pc

import (
	"time"

	"basic/interp/internal/machine/console"
)

// Games read the keyboard's port and the BIOS's shift flags to learn which keys are down. A window reports each press
// and release. A terminal reports only presses and repeats, so there a key counts as down for a moment after each.

// heldKeys is what a window has reported of the keys.
type heldKeys struct {
	down       [0x80]bool // by scan code
	codes      []byte     // the queue of codes for the port
	portIsRead bool       // the port has given a code from that queue
	fromWindow bool       // the last key came from the window, and not from the terminal
}

// releasedBit is set in a scan code when the key goes up.
const releasedBit = 0x80

// shiftScans has the scan code for each bit of the BIOS's flags: right Shift, left Shift, Ctrl and Alt.
var shiftScans = [...]byte{54, 42, 29, 56}

// strike notes that a key has gone down or up at the window.
func (m *Machine) strike(s Stroke) {
	const mostCodes = 16
	code := s.Scan &^ releasedBit
	m.down[code] = !s.Released
	m.fromWindow = true
	if s.Released {
		code |= releasedBit
	}
	excess := max(len(m.codes)-mostCodes, 0)
	m.codes = append(m.codes[excess:], code)
}

// scanCode returns what the keyboard's port reads.
func (m *Machine) scanCode() byte {
	last, isDown := m.lastStroke()
	if m.fromWindow {
		// Each read moves on by one code, so that a slow program misses no release. The last code stays.
		if m.portIsRead && len(m.codes) > 1 {
			m.codes = m.codes[1:]
		}
		m.portIsRead = true
		return m.codes[0]
	}
	if isDown {
		return last.scan
	}
	return last.scan | releasedBit
}

// shiftFlags returns the BIOS's byte of shift keys and locks.
func (m *Machine) shiftFlags() byte {
	flags := m.locks
	if !m.Console.HasPerson() {
		return flags
	}
	last, isDown := m.lastStroke()
	if isDown && !m.fromWindow {
		// A terminal does not say which Shift it was, so only the left is reported.
		flags |= last.held &^ rightShiftBit
	}
	for bit, scan := range shiftScans {
		if m.down[scan] {
			flags |= 1 << bit
		}
	}
	return flags
}

// lastStroke takes in any key that is waiting. It returns the last one, and whether that came only a moment ago.
func (m *Machine) lastStroke() (s stroke, isDown bool) {
	const moment = 120 * time.Millisecond
	m.Poll()

	// A program that reads the port may never empty the buffer, and a full buffer would take no more keys.
	c := m.Console
	if c.HasPerson() && len(c.Ahead) >= console.MostAhead {
		c.Ahead = c.Ahead[1:]
	}

	windowHasNone := len(c.Elsewhere) == 0
	arrived := c.Gather()
	if arrived && windowHasNone {
		m.fromWindow = false
	}
	return m.last, time.Since(m.pressed) < moment
}
