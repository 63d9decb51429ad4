package repl

import (
	"fmt"
	"slices"
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/state"
)

// memory is the history and the recovery journal. A nil one, as for a pipe, keeps nothing.
//
// No command fails because of it: after one warning, the prompt goes on with whatever can still be kept.
type memory struct {
	host    *host.Host
	console host.Console
	store   host.Store
	last    string           // the line that was remembered last
	usable  bool             // there is a store to try
	failed  bool             // something could not be kept, and the user has been warned
	aside   []program.Change // unsaved programs that this prompt has replaced
}

// openMemory gives the console the earlier history, and mentions any programs that can be recovered.
func openMemory(h *host.Host, console host.Console) *memory {
	store, err := h.FindStore()
	m := &memory{host: h, console: console, store: store, usable: err == nil}
	if err != nil {
		m.warnOnce(err)
		return m
	}

	lines, err := store.History()
	m.warnOnce(err)
	for _, line := range lines {
		console.Remember(interp.Printable(line))
	}

	orphans := store.Orphans(time.Now())
	if len(orphans) == 1 {
		h.Notice("RECOVER brings back " + describeOrphan(orphans[0]) + ".")
	} else if len(orphans) > 1 {
		h.Notice(fmt.Sprintf("RECOVER lists %d unsaved programs.", len(orphans)))
	}
	return m
}

func (m *memory) warnOnce(err error) {
	if err != nil && !m.failed {
		m.failed = true
		m.host.Notice("warning: history and recovery cannot be kept, so SAVE your work (" + err.Error() + ")")
	}
}

func (m *memory) active() bool { return m != nil && m.usable }

// reliable tells whether everything so far has been kept.
func (m *memory) reliable() bool { return m.active() && !m.failed }

// remember adds a line to the history.
func (m *memory) remember(line string) {
	if m == nil || isBlank(line) {
		return
	}
	m.console.Remember(line)
	if m.usable && line != m.last {
		m.warnOnce(m.store.Remember(line))
	}
	m.last = line
}

// record notes a change to a buffer. A new journal starts with the whole program.
func (m *memory) record(change program.Change, buffer *program.Buffer) {
	if !m.active() {
		return
	}
	if !m.store.Started() {
		change = buffer.Whole()
	}
	m.warnOnce(m.store.Record(change))
}

func (m *memory) markSaved() {
	if m.active() {
		m.warnOnce(m.store.MarkSaved())
	}
}

// setAside leaves an unsaved program for RECOVER.
func (m *memory) setAside(whole program.Change) {
	if m.active() {
		m.store.Close(true)
		m.aside = append(m.aside, whole)
	}
}

// takeBack follows UNDO and REDO. If they have brought back a program that was set aside, RECOVER need not offer it.
func (m *memory) takeBack(buffer *program.Buffer) {
	if !m.reliable() || m.aside == nil {
		return
	}
	// The program must be in the current journal before its other copy goes.
	whole := buffer.Whole()
	if !m.store.Started() {
		m.record(whole, buffer)
	}
	for _, orphan := range m.store.Orphans(time.Now()) {
		if orphan.Is(whole) {
			orphan.Discard()
		}
	}
}

// close ends the journal, and says if this prompt has left anything to recover.
func (m *memory) close(unsaved bool) {
	if !m.active() {
		return
	}
	m.store.Close(unsaved)
	if m.failed {
		return
	}

	isAside := func(o state.Orphan) bool { return slices.ContainsFunc(m.aside, o.Is) }
	if unsaved {
		m.host.Notice("The program was not saved. Next time, RECOVER brings it back.")
	} else if m.aside != nil && slices.ContainsFunc(m.store.Orphans(time.Now()), isAside) {
		m.host.Notice("An earlier program was not saved. Next time, RECOVER brings it back.")
	}
}
