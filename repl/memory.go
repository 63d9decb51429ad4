package repl

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/state"
)

const historyLength = state.HistoryLength

// memory is the history and the recovery journal. A nil one, as for a pipe, keeps nothing.
type memory struct {
	host    *host.Host
	editor  host.Console
	journal host.Store
	last    string
	usable  bool // there is a folder to try
	warned  bool
	aside   []program.Change // unsaved programs that this prompt has replaced
}

func openMemory(h *host.Host, editor host.Console) *memory {
	folder, err := h.FindStore()
	m := &memory{host: h, editor: editor, journal: folder, usable: err == nil}
	if m.note(err); err != nil {
		return m
	}
	lines, err := folder.History()
	m.note(err)
	for _, line := range lines {
		editor.Remember(interp.Printable(line))
	}
	if orphans := folder.Orphans(time.Now()); len(orphans) == 1 {
		h.Notice("RECOVER brings back " + describeOrphan(orphans[0]) + ".")
	} else if len(orphans) > 1 {
		h.Notice(fmt.Sprintf("RECOVER lists %d unsaved programs.", len(orphans)))
	}
	return m
}

func (m *memory) note(err error) {
	if err != nil && !m.warned {
		m.warned = true
		m.host.Notice("warning: history and recovery cannot be kept, so SAVE your work (" + err.Error() + ")")
	}
}

func (m *memory) active() bool { return m != nil && m.usable }

func (m *memory) remember(line string) {
	if m == nil || strings.TrimSpace(line) == "" {
		return
	}
	if m.editor.Remember(line); line != m.last && m.usable {
		m.note(m.journal.Remember(line))
	}
	m.last = line
}

// record notes a change to a buffer. A new journal starts with the whole program.
func (m *memory) record(change program.Change, buffer *program.Buffer) {
	if !m.active() {
		return
	}
	if !m.journal.Started() {
		change = buffer.Whole()
	}
	m.note(m.journal.Record(change))
}

func (m *memory) markSaved() {
	if m.active() {
		m.note(m.journal.MarkSaved())
	}
}

// setAside leaves an unsaved program for RECOVER.
func (m *memory) setAside(whole program.Change) {
	if m.active() {
		m.journal.Close(true)
		m.aside = append(m.aside, whole)
	}
}

// takeBack notes that a program which may have been set aside is in hand again.
func (m *memory) takeBack(buffer *program.Buffer) {
	if !m.active() || m.warned || m.aside == nil {
		return
	}
	whole := buffer.Whole()
	if !m.journal.Started() {
		m.record(whole, buffer)
	}
	for _, orphan := range m.journal.Orphans(time.Now()) {
		if orphan.Is(whole) {
			orphan.Discard()
		}
	}
}

func (m *memory) close(unsaved bool) {
	if !m.active() {
		return
	}
	m.journal.Close(unsaved)
	switch isAside := func(o state.Orphan) bool { return slices.ContainsFunc(m.aside, o.Is) }; {
	case m.warned:
	case unsaved:
		m.host.Notice("The program was not saved. Next time, RECOVER brings it back.")
	case m.aside != nil && slices.ContainsFunc(m.journal.Orphans(time.Now()), isAside):
		m.host.Notice("An earlier program was not saved. Next time, RECOVER brings it back.")
	}
}
