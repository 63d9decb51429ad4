package pc

import (
	"time"

	"basic/interp/internal/machine/console"
)

// heldKeys is the keyboard as its port and the BIOS's flags show it, where a view tells of releases too.
type heldKeys struct {
	down  [0x80]bool
	codes []byte // for the port
	given int    // 1 once it has given the first
	told  bool   // a view has told of the last key
}

const releasedBit = 0x80

// shiftScans has the key for each bit of the BIOS's flags.
var shiftScans = [...]byte{54, 42, 29, 56}

func (m *Machine) strike(s Stroke) {
	const mostCodes = 16
	code := s.Scan &^ releasedBit
	if m.down[code], m.told = !s.Released, true; s.Released {
		code |= releasedBit
	}
	m.codes = append(m.codes[max(len(m.codes)-mostCodes, 0):], code)
}

// scanCode is the keyboard's port. Each code is given at least once, so that a slow program misses no release.
func (m *Machine) scanCode() byte {
	last, down := m.heldStroke()
	switch {
	case m.told:
		m.codes = m.codes[min(len(m.codes)-1, m.given):]
		m.given = 1
		return m.codes[0]
	case down:
		return last.scan
	}
	return last.scan | releasedBit
}

func (m *Machine) shiftFlags() byte {
	flags := m.locks
	if !m.Console.HasPerson() {
		return flags
	}
	if last, down := m.heldStroke(); down && !m.told {
		flags |= last.held &^ 1
	}
	for bit, scan := range shiftScans {
		if m.down[scan] {
			flags |= 1 << bit
		}
	}
	return flags
}

// heldStroke returns the last key, and whether it is still down. A terminal tells only of presses and repeats.
func (m *Machine) heldStroke() (s stroke, down bool) {
	const linger = 120 * time.Millisecond
	if m.Poll(); m.Console.HasPerson() && len(m.Console.Ahead) >= console.MostAhead {
		m.Console.Ahead = m.Console.Ahead[1:] // a program that reads the port may never empty the buffer
	}
	if fromTerminal := len(m.Console.Elsewhere) == 0; m.Console.Gather() && fromTerminal {
		m.told = false
	}
	return m.last, time.Since(m.pressed) < linger
}
