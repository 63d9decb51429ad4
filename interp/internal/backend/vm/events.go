package vm

import "basic/interp/internal/machine/pc"

// poll comes before a statement. If an event is due, it calls the handler as a GOSUB would, and returns the next word to run.
func (m *Machine) poll() int32 {
	if m.due = false; m.failure != nil || !m.runtime.HasPC() {
		return m.pc + 1
	}
	m.makeRoom(eventSize, 0)
	event, handler, found := m.runtime.PC().NextEvent()
	if !found {
		return m.pc + 1
	}
	m.top -= eventSize
	m.depth++
	*m.numbers.entry(m.top), *m.numbers.int(m.top + slotSize) = entry{m.pc * instrSize, eventEntry}, int64(event)
	m.due = true // another may be waiting
	return m.labels[m.program.Handlers[handler]]
}

// endEvent finishes popping an event's entry.
func (m *Machine) endEvent() {
	if m.runtime.HasPC() {
		m.runtime.PC().Events.Returned(pc.Event(*m.numbers.int(m.top)))
	}
	m.top += slotSize
	m.due = true
}
