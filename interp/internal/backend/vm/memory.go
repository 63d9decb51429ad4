package vm

import (
	"runtime"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// memoryBudget counts memory. Arrays and stacks are counted exactly. Strings are
// counted as they are made, and recounted only when that estimate passes the limit.
type memoryBudget struct {
	limit     int64
	held      int64 // by arrays and stacks
	strings   int64 // an estimate, which includes strings that have become garbage
	threshold int64 // the total at which strings are next recounted
	large     int64 // in large things that have been made since the last collection
}

// Reserve accounts for a string that is about to be made, and raises an error if that would pass the memory limit.
func (m *Machine) Reserve(bytes int64) {
	if m.held+m.strings+bytes > m.threshold {
		m.strings = m.countStrings()
		total := m.held + m.strings + bytes
		if total > m.limit {
			diag.Raise(diag.MemoryLimit, ir.MemoryHint(m.limit))
		}
		// A program that lives just under its limit must not be recounted at every step.
		m.threshold = max(m.limit, total+m.limit/32)
	}
	m.strings += bytes
	isLarge := bytes > max(m.limit/16, 4<<20)
	if isLarge {
		m.collectBefore(bytes)
	}
}

// collectBefore collects before a large thing is made. Go collects only afterwards, so its garbage could be twice
// the limit.
func (m *Machine) collectBefore(bytes int64) {
	m.large += bytes
	if m.large > m.limit {
		runtime.GC()
		m.large = bytes
	}
}

// Free returns how many more bytes the program may use.
func (m *Machine) Free() int64 { return max(m.limit-m.held-m.countStrings(), 0) }

// hold is Reserve for an array or a stack, whose bytes are counted until they are given back.
func (m *Machine) hold(bytes int64) {
	m.Reserve(bytes)
	m.strings -= bytes
	m.held += bytes
}

// countStrings returns the bytes taken by every string that the program can still reach.
func (m *Machine) countStrings() (bytes int64) {
	var longer []*textValue // may share their characters, which then count once
	for list := range m.eachText {
		for i := range list {
			size := cap(list[i])
			if m.isKeeping { // the next collection will take away its room to grow
				size = len(list[i])
			}
			switch {
			case len(list[i]) > text.SharedUpTo:
				longer = append(longer, &list[i])
			case size > 1:
				bytes += int64(min(size, 4*text.SharedUpTo)) * text.CharSize
			}
		}
	}
	for group := range overlapping(longer) {
		bytes += int64(max(len(span(group)), cap(*group[0]))) * text.CharSize
	}
	return bytes
}
