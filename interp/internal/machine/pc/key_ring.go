package pc

import (
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
)

// In memory, the BIOS's key buffer is a head and a tail, of two bytes each, and then a ring of slots. A slot has a
// character and a scan code. The head points to the next key to be read, and the tail to the next free slot.
// The console's buffer is the real one; the ring is filled from it for PEEK, and copied back after POKE.
const (
	headOffset  = 0
	tailOffset  = 2
	slotsOffset = 4

	slotSize  = 2
	ringSlots = console.MostAhead + 1 // one is always free, so that a full ring differs from an empty one
	ringStart = 0x1e                  // the value of a head or tail that points to the first slot
)

type keyRing struct {
	head  int // the number of a slot
	slots [ringSlots * slotSize]byte
}

// slotAfterHead returns the slot that is count places on from the head.
func (r *keyRing) slotAfterHead(count int) int { return (r.head + count) % ringSlots }

func pointerTo(slot int) byte { return byte(ringStart + slot*slotSize) }

func slotAt(pointer byte) int { return int(pointer-ringStart) / slotSize % ringSlots }

// peekKeys reads a byte of the key buffer.
func (m *Machine) peekKeys(offset int) byte {
	// What waits in a pipe has not been pressed yet, and must not be lost when a program empties the buffer.
	if m.Console.HasPerson() {
		m.Console.Gather()
	}

	r := &m.ring
	count := min(len(m.Console.Ahead), console.MostAhead)
	for i, key := range m.Console.Ahead[:count] {
		at := r.slotAfterHead(i) * slotSize
		r.slots[at] = byte(m.Style.Charset.Encode(key)[0])
		r.slots[at+1] = strokeOf(key).scan
	}

	switch offset {
	case headOffset:
		return pointerTo(r.head)
	case tailOffset:
		return pointerTo(r.slotAfterHead(count))
	case headOffset + 1, tailOffset + 1:
		return 0
	}
	return r.slots[offset-slotsOffset]
}

// pokeKeys writes a byte of the key buffer. Programs do so to empty it, or to type keys into it.
func (m *Machine) pokeKeys(offset int, value byte) {
	r := &m.ring
	tail := r.slotAfterHead(len(m.Console.Ahead))
	switch offset {
	case headOffset:
		r.head = slotAt(value)
	case tailOffset:
		tail = slotAt(value)
	case headOffset + 1, tailOffset + 1:
		return
	default:
		r.slots[offset-slotsOffset] = value
	}

	m.Console.Ahead = nil
	for slot := r.head; slot != tail; slot = (slot + 1) % ringSlots {
		character := r.slots[slot*slotSize]
		scanCode := r.slots[slot*slotSize+1]
		key := m.Style.Charset.Decode(text.Char(rune(character)))
		if key == "\x00" {
			key += string(rune(scanCode))
		}
		m.Console.Ahead = append(m.Console.Ahead, key)
	}
}
