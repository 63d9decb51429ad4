package vm

import (
	"runtime"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// allowance counts memory. Arrays and stacks are counted exactly. Strings are
// counted as they are made, and recounted only when that estimate passes the limit.
type allowance struct {
	limit     int64
	held      int64
	strings   int64
	threshold int64
	large     int64 // in large things that have been made since the last collection
}

// Reserve implements builtin.Memory.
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
	if m.strings += bytes; bytes > max(m.limit/16, 4<<20) {
		m.collectBefore(bytes)
	}
}

// collectBefore collects before a large thing is made. Go collects only afterwards, so its garbage could be twice the limit.
func (m *Machine) collectBefore(bytes int64) {
	if m.large += bytes; m.large > m.limit {
		runtime.GC()
		m.large = bytes
	}
}

// Free implements builtin.Memory.
func (m *Machine) Free() int64 { return max(m.limit-m.held-m.countStrings(), 0) }

func (m *Machine) hold(bytes int64) {
	m.Reserve(bytes)
	m.strings -= bytes
	m.held += bytes
}

func (m *Machine) countStrings() (bytes int64) {
	longest := map[unsafe.Pointer]int{}
	count := func(list []textValue) {
		for _, s := range list {
			switch size := cap(s); {
			case size > text.SharedUpTo:
				counted := longest[end(s)]
				bytes += int64(max(size-counted, 0)) * text.CharSize
				longest[end(s)] = max(size, counted)
			case size > 1:
				bytes += int64(size) * text.CharSize
			}
		}
	}
	count(m.texts.memory)
	for i := range m.arrays.all {
		if a := &m.arrays.all[i]; a.of.Type == ir.String {
			count(elements[textValue](a))
		}
	}
	return bytes
}
