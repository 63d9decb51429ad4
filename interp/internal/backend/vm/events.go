package vm

import "basic/interp/internal/machine/pc"

// poll comes before a statement. If an event is due, it calls the handler as a GOSUB would, and returns the next
// word to run.
func (m *Machine) poll() int32 {
	m.due = false
	if m.failure != nil || !m.runtime.HasPC() { // events wait while an error is being handled
		return m.pc + 1
	}

	// Making room can fail. Do it before taking the event, which would then be lost.
	m.makeRoom(eventSize, 0)
	event, handler, found := m.runtime.PC().NextEvent()
	if !found {
		return m.pc + 1
	}
	m.top -= eventSize
	m.depth++
	*m.numbers.entry(m.top) = entry{m.pc * instrSize, eventEntry}
	*m.numbers.int(m.top + slotSize) = int64(event)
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
