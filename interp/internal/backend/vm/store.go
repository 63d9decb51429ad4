package vm

import "unsafe"

// A store holds a bank's slots above its base, and its stack below.
type store[T int64 | textValue] struct {
	bank
	floor  int32 // the lowest offset that the stack has room for
	used   int32 // the offset of the first free slot
	memory []T
}

func (s *store[T]) size() int32 {
	var item T
	return int32(unsafe.Sizeof(item))
}

func (s *store[T]) index(offset int32) int { return int((offset - s.floor) / s.size()) }

// span returns the slots from one offset up to another.
func (s *store[T]) span(from, to int32) []T { return s.memory[s.index(from):s.index(to)] }

// resize moves everything, which is safe because references are offsets.
func (s *store[T]) resize(floor, ceiling int32) {
	moved := store[T]{floor: floor, used: s.used}
	moved.memory = make([]T, moved.index(ceiling)+1)
	if kept := max(floor, s.floor); s.memory != nil {
		copy(moved.span(kept, s.used), s.span(kept, s.used))
	}
	moved.base = unsafe.Pointer(&moved.memory[moved.index(0)])
	*s = moved
}

func (s *store[T]) claim() int32 {
	if s.index(s.used)+1 >= len(s.memory) {
		s.resize(s.floor, 2*s.used+32*s.size())
	}
	s.used += s.size()
	return s.used - s.size()
}
