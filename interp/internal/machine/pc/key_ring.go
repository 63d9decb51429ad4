package pc

import (
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
)

// A keyRing is the key buffer as it lies in memory: two offsets, and then a character and a scan code for each key.
type keyRing struct {
	head  byte // in keys
	bytes [2 * (console.MostAhead + 1)]byte
}

const ringStart = 0x1e

func (m *Machine) peekKeys(offset int) byte {
	if m.Console.HasPerson() { // what waits in a pipe has not been pressed yet, and must not be cleared away
		m.Console.Gather()
	}
	r, ahead := &m.ring, m.Console.Ahead[:min(len(m.Console.Ahead), console.MostAhead)]
	place := func(key int) int { return (int(r.head) + key) * 2 % len(r.bytes) }
	for i, key := range ahead {
		r.bytes[place(i)], r.bytes[place(i)+1] = byte(m.Style.Charset.Encode(key)[0]), strokeOf(key).scan
	}
	return append([]byte{byte(ringStart + place(0)), 0, byte(ringStart + place(len(ahead))), 0}, r.bytes[:]...)[offset]
}

func (m *Machine) pokeKeys(offset int, value byte) {
	const keys = console.MostAhead + 1
	r := &m.ring
	tail := (r.head + byte(len(m.Console.Ahead))) % keys
	switch place := (value - ringStart) / 2 % keys; offset {
	case 0:
		r.head = place
	case 2:
		tail = place
	case 1, 3:
		return
	default:
		r.bytes[offset-4] = value
	}
	m.Console.Ahead = nil
	for i := r.head; i != tail; i = (i + 1) % keys {
		key := m.Style.Charset.Decode(text.Char(rune(r.bytes[2*i])))
		if key == "\x00" {
			key += string(rune(r.bytes[2*i+1]))
		}
		m.Console.Ahead = append(m.Console.Ahead, key)
	}
}
