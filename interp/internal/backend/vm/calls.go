package vm

import (
	"iter"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
)

// entries yields each entry on the stack, the newest first, with the offset of the one below it.
func (m *Machine) entries(yield func(e entry, below int32) bool) {
	for at := m.top; at < 0; {
		e := *m.numbers.entry(at)
		at += slotSize
		switch e.kind {
		case callEntry:
			at += m.frames[m.sites[e.place/instrSize].Proc].numbers.size
		case loopEntry:
			at += loopSize - slotSize
		case eventEntry:
			at += eventSize - slotSize
		}
		if !yield(e, at) {
			return
		}
	}
}

// Calls yields each open call and where it was made, the innermost first.
// A GOSUB is a call with no procedure.
func (m *Machine) Calls() iter.Seq2[*ir.Proc, diag.Pos] {
	return func(yield func(*ir.Proc, diag.Pos) bool) {
		for e := range m.entries {
			call := &m.sites[e.place/instrSize]
			if e.kind == callEntry && !yield(call.Proc, call.Pos) {
				return
			}
			if e.kind == gosubEntry && !yield(nil, call.Pos) {
				return
			}
		}
	}
}

// level returns the offset of the newest call or GOSUB, which is lower the deeper that is.
func (m *Machine) level() int32 {
	at := m.top
	for m.numbers.entry(at).kind == loopEntry {
		at += loopSize
	}
	return at
}

// Within returns the procedure that m has stopped in. It returns nil in the main program, or in code from the prompt.
func (m *Machine) Within() *ir.Proc {
	if f := m.sites[m.pc].frame; !f.fromPrompt && f.Proc != m.program.Main {
		return f.Proc
	}
	return nil
}
