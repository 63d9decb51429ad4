package repl

import (
	"fmt"
	"strings"
	"time"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/state"
	"basic/repl/internal/tty"
)

const historyLength = state.HistoryLength

// memory is the history and the recovery journal. A nil one, as for a pipe, keeps nothing.
type memory struct {
	host    *host
	editor  *tty.Editor
	journal state.Journal
	last    string
	usable  bool // there is a folder to try
	warned  bool
}

func openMemory(h *host, editor *tty.Editor) *memory {
	folder, err := state.Find()
	m := &memory{host: h, editor: editor, journal: state.Journal{Folder: folder}, usable: err == nil}
	if m.note(err); err != nil {
		return m
	}
	lines, err := folder.History()
	m.note(err)
	for _, line := range lines {
		editor.Remember(interp.Printable(line))
	}
	if orphans := folder.Orphans(time.Now()); len(orphans) > 0 {
		h.notice("RECOVER brings back " + describeOrphan(orphans[0]) + ".")
	}
	return m
}

func describeOrphan(o state.Orphan) string {
	return fmt.Sprintf("an unsaved program of %s from %s", countOfLines(len(o.Program.Lines)), o.Changed.Format("2 Jan 15:04"))
}

func (m *memory) note(err error) {
	if err != nil && !m.warned {
		m.warned = true
		m.host.notice("warning: history and recovery cannot be kept, so SAVE your work (" + err.Error() + ")")
	}
}

func (m *memory) active() bool { return m != nil && m.usable }

func (m *memory) remember(line string) {
	if m == nil || strings.TrimSpace(line) == "" {
		return
	}
	if m.editor.Remember(line); line != m.last && m.usable {
		m.note(m.journal.Folder.Remember(line))
	}
	m.last = line
}

func (m *memory) record(change program.Change) {
	if m.active() {
		m.note(m.journal.Record(change))
	}
}

func (m *memory) markSaved() {
	if m.active() {
		m.note(m.journal.MarkSaved())
	}
}

func (m *memory) close(unsaved bool) {
	if !m.active() {
		return
	}
	if m.journal.Close(unsaved); unsaved && !m.warned {
		m.host.notice("The program was not saved. Next time, RECOVER brings it back.")
	}
}

func (p *prompt) recover(args string) error {
	numbers, err := p.numbers(args, "RECOVER", 1)
	if err != nil || numbers[0] < 1 {
		return p.misuse("RECOVER")
	}
	orphans := p.orphans()
	if len(orphans) == 0 {
		p.notice("there is no unsaved program to recover")
		return nil
	}
	if numbers[0] > len(orphans) {
		p.notice(fmt.Sprintf("the last that can be recovered is number %d", len(orphans)))
		return nil
	}
	chosen := orphans[numbers[0]-1]
	defer p.noteDialect(p.dialect())
	// The program in hand becomes one to recover in its turn, and the new journal starts from nothing.
	if p.memory.active() {
		p.memory.journal.Close(p.unsaved && p.buffer.Len() > 0)
	}
	p.buffer.Replace(chosen.Program)
	p.memory.record(chosen.Program)
	p.unsaved = true
	if p.startAfresh(""); p.memory.active() && !p.memory.warned {
		chosen.Discard()
	}
	p.notice("recovered " + describeOrphan(chosen))
	for i, other := range p.orphans() {
		if p.memory != nil && i < 3 {
			p.notice(fmt.Sprintf("RECOVER %d brings back %s", i+1, describeOrphan(other)))
		}
	}
	return nil
}

func (p *prompt) orphans() []state.Orphan {
	folder, err := state.Find()
	if err != nil || p.Sandbox && p.memory == nil {
		return nil
	}
	return folder.Orphans(time.Now())
}
