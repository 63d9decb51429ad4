package vm

import (
	"cmp"
	"slices"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// textStorage is where strings live once a machine has machine code.
//
// Machine code copies strings from slot to slot without telling Go's collector, which might then miss one. So the
// machine itself keeps alive every string that a slot has held since the last collection. Machine code makes new
// strings at the free end of a block, and counts nothing.
//
// A collection copies the strings that are still in use to new storage, and lets go of all the old. That is never
// used again, so Go code that has kept a string is unharmed, and Go frees what nobody has kept.
type textStorage struct {
	nextChar, charsEnd uintptr // the free part of the newest block

	isKeeping bool
	kept      []*rune
	made      int64 // bytes, since the last collection
	nextDue   int64 // the value of made at which another is due
}

const (
	charsInBlock = 32 << 10
	blockSize    = charsInBlock * text.CharSize

	// A string as long as this is left where it is, and is never a small part of some larger storage.
	longestMoved = 1 << 16
)

// startKeepingTexts comes before any machine code runs.
func (m *Machine) startKeepingTexts() {
	if !m.isKeeping {
		m.isKeeping = true
		m.collectTexts()
	}
}

// keep must be given each string that Go puts in a slot or an element, unless that has come from another.
func (m *Machine) keep(s textValue) {
	if m.isKeeping && cap(s) > 0 {
		m.kept = append(m.kept, unsafe.SliceData(s))
		m.made += int64(cap(s))*text.CharSize + slotSize
	}
}

// renewBlock gives machine code more room for strings, if it has little left.
func (m *Machine) renewBlock() {
	if !m.isKeeping || m.charsEnd-m.nextChar > blockSize/8 {
		return
	}
	// The strings in the last block are counted only now.
	m.strings += blockSize
	m.Reserve(0)

	block := make(textValue, charsInBlock)
	m.keep(block)
	m.nextChar = uintptr(unsafe.Pointer(&block[0]))
	m.charsEnd = m.nextChar + blockSize
}

func (m *Machine) textsAreDue() bool { return m.made > m.nextDue }

// collectTextsIfDue must not be called while machine code is suspended, since that holds addresses.
func (m *Machine) collectTextsIfDue() {
	if m.textsAreDue() {
		m.collectTexts()
	}
}

// eachText yields every slot and element that holds a string, or could.
func (m *Machine) eachText(yield func(list []textValue) bool) {
	if !yield(m.texts.memory) {
		return
	}
	for i := range m.arrays.all {
		a := &m.arrays.all[i]
		if a.of.Type == ir.String && !yield(elements[textValue](a)) {
			return
		}
	}
}

func (m *Machine) collectTexts() {
	m.kept = nil
	m.made = 0
	var free textValue // of the newest block of copies
	allocate := func(count int) textValue {
		if count > len(free) {
			free = make(textValue, max(count, min(charsInBlock, 256+int(m.made))))
			m.keep(free)
		}
		space := free[:count:count]
		free = free[count:]
		return space
	}

	// Short strings are copied one by one. Longer ones may share their characters, and must go on doing so.
	var longer []*textValue
	places := 0
	mayHaveFields := m.runtime.Files.HasRecords()
	for list := range m.eachText {
		places += len(list)
		for i := range list {
			s := &list[i]
			switch {
			case len(*s) == 0:
				*s = nil
			case mayHaveFields && m.runtime.Files.IsField(*s): // GET must still reach it
				m.keep(*s)
			case len(*s) == 1 && uint32((*s)[0]) < text.Tabled:
				*s = text.FromTable(uint32((*s)[0]))
			case len(*s) <= text.SharedUpTo:
				*s = append(allocate(len(*s))[:0], *s...)
			default:
				longer = append(longer, s)
			}
		}
	}
	for group := range overlapping(longer) {
		m.moveTogether(group, allocate)
	}

	// The next collection waits until as much has been made as this one had to go through.
	const leastBetween = 8 * blockSize
	m.nextDue = m.made + max(leastBetween, m.made+int64(places)*slotSize)
	m.nextChar = 0
	m.charsEnd = 0
}

func startOf(s textValue) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }
func endOf(s textValue) uintptr   { return startOf(s) + uintptr(len(s))*text.CharSize }

// overlapping sorts some strings by their addresses, and yields each run of them that share characters.
func overlapping(all []*textValue) func(yield func(group []*textValue) bool) {
	slices.SortFunc(all, func(a, b *textValue) int { return cmp.Compare(startOf(*a), startOf(*b)) })
	return func(yield func([]*textValue) bool) {
		for len(all) > 0 {
			count := 1
			end := endOf(*all[0])
			for ; count < len(all) && startOf(*all[count]) < end; count++ {
				end = max(end, endOf(*all[count]))
			}
			if !yield(all[:count]) {
				return
			}
			all = all[count:]
		}
	}
}

// span returns all the characters of some strings that overlap.
func span(group []*textValue) textValue {
	end := endOf(*group[0])
	for _, s := range group[1:] {
		end = max(end, endOf(*s))
	}
	return unsafe.Slice(unsafe.SliceData(*group[0]), (end-startOf(*group[0]))/text.CharSize)
}

func (m *Machine) moveTogether(group []*textValue, allocate func(count int) textValue) {
	old := span(group)
	if slices.ContainsFunc(group, func(s *textValue) bool { return len(*s) >= longestMoved }) {
		m.keep(old)
		return
	}
	moved := allocate(len(old))
	copy(moved, old)
	for _, s := range group {
		from := int(startOf(*s)-startOf(old)) / text.CharSize
		*s = moved[from : from+len(*s) : from+len(*s)]
	}
}
