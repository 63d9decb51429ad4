package vm

import "unsafe"

// A store holds a bank's slots above its base, and its stack below.
type store[T int64 | textValue] struct {
	bank
	floor  int32 // the lowest offset that the stack has room for
	used   int32 // the offset of the first free slot
	memory []T
}

// size returns the size of one slot, in bytes.
func (s *store[T]) size() int32 {
	var item T
	return int32(unsafe.Sizeof(item))
}

// index turns a byte offset from the base into an index of s.memory.
func (s *store[T]) index(offset int32) int { return int((offset - s.floor) / s.size()) }

// span returns the slots from one offset up to another.
func (s *store[T]) span(from, to int32) []T { return s.memory[s.index(from):s.index(to)] }

// resize moves everything, which is safe because references are offsets.
func (s *store[T]) resize(floor, ceiling int32) {
	moved := store[T]{floor: floor, used: s.used}
	moved.memory = make([]T, moved.index(ceiling)+1)
	if s.memory != nil {
		kept := max(floor, s.floor)
		copy(moved.span(kept, s.used), s.span(kept, s.used))
	}
	moved.base = unsafe.Pointer(&moved.memory[moved.index(0)])
	*s = moved
}

// allocate allocates a slot, and returns its offset. It may move the bank, so pointers to slots do not outlast it.
func (s *store[T]) allocate() int32 {
	if s.index(s.used)+1 >= len(s.memory) {
		s.resize(s.floor, 2*s.used+32*s.size())
	}
	s.used += s.size()
	return s.used - s.size()
}
