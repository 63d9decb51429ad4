// Package text holds BASIC's strings and the character sets behind them.
//
// A String is a slice of character codes, so length and indexing take constant
// time. Its characters never change, so values share storage freely. Spare
// capacity is filled with a mark that is no character: a string followed by
// that mark is the longest in its storage, and may grow in place.
package text

import (
	"slices"
	"unsafe"
)

// String is a BASIC string.
type String []rune

// CharSize is the memory that one character takes.
const CharSize = 4

// Spare marks storage that no string has claimed.
const Spare rune = -1

// Tabled is the number of codes whose strings of one character come from a fixed table, and need no allocation.
// Latin, Greek and Cyrillic lie below it.
const Tabled = 0x500

// chars is that table. Each element holds its own index.
var chars = func() (table [Tabled]rune) {
	for i := range table {
		table[i] = rune(i)
	}
	return table
}()

// FromTable returns the string of one code below Tabled, without allocating.
func FromTable(code uint32) String { return chars[code : code+1 : code+1] }

// TableAddress returns the address of the table that FromTable slices, for machine code to use. It never changes.
func TableAddress() uintptr { return uintptr(unsafe.Pointer(&chars)) }

// Char returns the string of one code.
func Char(code rune) String {
	if code < Tabled {
		return FromTable(uint32(code))
	}
	return String{code}
}

// Repeat returns count copies of code.
func Repeat(code rune, count int) String { return slices.Repeat(String{code}, count) }

// CanGrow tells whether s can take count more characters in place.
func (s String) CanGrow(count int) bool {
	// If the place after s is not Spare, a longer string already owns it.
	return len(s) < cap(s) && count <= cap(s)-len(s) && s[:len(s)+1][len(s)] == Spare
}

// Concat returns s followed by t. With room set, the result has space to grow.
func Concat(s, t String, room bool) String {
	if s.CanGrow(len(t)) {
		return append(s, t...)
	}
	length := len(s) + len(t)
	capacity := length
	if room {
		// Growing in proportion keeps a loop of A$ = A$ + B$ linear.
		capacity += length/2 + 48
	}
	joined := make(String, capacity)
	copy(joined, s)
	copy(joined[len(s):], t)
	for i := length; i < capacity; i++ {
		joined[i] = Spare
	}
	return joined[:length]
}

// SharedUpTo is the length up to which any part of a string shares its storage.
const SharedUpTo = 64

// Slice returns at most count characters of s from index start. A small part
// of a long string is a copy, so that it does not keep the whole alive.
func (s String) Slice(start, count int64) String {
	if start >= int64(len(s)) || count == 0 {
		return nil
	}
	part := s[start : start+min(count, int64(len(s))-start)]
	switch {
	case len(part) == 1:
		return Char(part[0])
	case len(s) > SharedUpTo && len(part) < len(s)/4:
		return part.Clone()
	}
	return part
}

// Clone returns a copy of s that shares nothing with it.
func (s String) Clone() String { return append(make(String, 0, len(s)), s...) }

// Fit cuts s to length or pads it there with spaces.
func (s String) Fit(length int) String {
	if len(s) >= length {
		return s.Slice(0, int64(length))
	}
	padded := Repeat(' ', length)
	copy(padded, s)
	return padded
}

// Index returns where part first occurs in s, or -1.
func (s String) Index(part String) int {
	const shortPart = 32
	switch {
	case len(part) == 0:
		return 0
	case len(part) > shortPart:
		return s.indexLong(part)
	}
	for i, code := range s[:max(len(s)-len(part)+1, 0)] {
		if code == part[0] && slices.Equal(s[i:i+len(part)], part) {
			return i
		}
	}
	return -1
}

// indexLong is Knuth-Morris-Pratt, so that no search takes quadratic time.
func (s String) indexLong(part String) int {
	// border[i] is the length of the longest proper prefix of part that also ends at part[i].
	border := make([]int32, len(part))
	advance := func(matched int32, code rune) int32 {
		for matched > 0 && part[matched] != code {
			matched = border[matched-1]
		}
		if part[matched] == code {
			matched++
		}
		return matched
	}
	for i := 1; i < len(part); i++ {
		border[i] = advance(border[i-1], part[i])
	}
	matched := int32(0)
	for i, code := range s {
		matched = advance(matched, code)
		if int(matched) == len(part) {
			return i + 1 - len(part)
		}
	}
	return -1
}
