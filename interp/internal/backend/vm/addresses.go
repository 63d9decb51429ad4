package vm

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/numbers"
)

// A byteView shows a variable, a record or an array as the bytes that it would have on the dialect's original machine,
// for PEEK, POKE and their kin. It implements memory.Variable.
//
// A program may keep an address for longer than its variable lasts, so each access checks that it is still there.
type byteView struct {
	m       *Machine
	parts   []part
	stride  int // the size of one element
	inArray bool
}

// A part is one number or string in an element.
type part struct {
	of           *ir.Var
	place        int64 // its slot, or its array's handle
	offset, size int
	fixed        bool // a string whose characters lie here, rather than its descriptor
}

// expose does an Expose instruction: it returns a view of a variable, record or element as bytes.
func (m *Machine) expose(s *site) memory.Reference {
	b := &byteView{m: m, inArray: s.Args[0].Array != nil}
	for i, size := range s.Parts {
		v := s.Args[i]
		p := part{
			of:     v,
			place:  int64(s.slots[i]),
			offset: b.stride,
			size:   size,
			fixed:  v.Type == ir.String && size > 0,
		}
		if size == 0 { // an ordinary string, which appears as its descriptor
			p.size = len(m.descriptor(0, 0))
		}
		if v.Array != nil || v.Ref {
			p.place = *m.numbers.int(s.slots[i])
		}
		if b.inArray {
			p.of = m.array(p.place).of
		} else if p.place < 0 { // it is on the stack, where other things will lie later
			p.place = int64(m.slot(&ir.Var{Type: v.Type}))
		}
		b.parts = append(b.parts, p)
		b.stride = b.stride + p.size
	}

	ref := memory.Reference{Variable: b, InArray: b.inArray}
	subscripts := s.slots[len(s.Parts):len(s.Args)]
	for _, p := range b.parts {
		if len(subscripts) > 0 {
			a := m.array(p.place)
			index := m.locate(a, subscripts)
			ref.Offset = b.stride * int(a.originalPlace(index))
		} else if b.inArray && p.of.Array.Shape != nil {
			m.ensure(m.array(p.place), 0)
		}
	}
	return ref
}

// originalPlace turns an element's index here into its place in the original's memory.
// There the first subscript changes fastest, and here the last does.
func (a *array) originalPlace(index int64) (place int64) {
	for _, limits := range slices.Backward(a.bounds) {
		count := limits.High - limits.Low + 1
		place = place*count + index%count
		index = index / count
	}
	return place
}

// indexAt is the inverse of originalPlace.
func (a *array) indexAt(place int64) (index int64) {
	for _, limits := range a.bounds {
		count := limits.High - limits.Low + 1
		index = index*count + place%count
		place = place / count
	}
	return index
}

// Identity is the same for every view of one variable.
func (b *byteView) Identity() memory.Identity {
	return memory.Identity{Of: b.parts[0].of, Place: b.parts[0].place, Offset: len(b.parts)}
}

// Size returns how many bytes can be read now, which is 0 for an array that has gone.
func (b *byteView) Size() int {
	if !b.inArray {
		return b.stride
	}

	// An array of records is an array for each part. Only the elements that all of them have can be used.
	var count int64
	for i, p := range b.parts {
		a := b.m.array(p.place)
		if a.of != p.of { // the handle has been given to another array
			return 0
		}
		if i == 0 || a.length < count {
			count = a.length
		}
	}
	return int(count) * b.stride
}

// at returns the part that holds an offset, and where that starts.
func (b *byteView) at(offset int) (p part, start int) {
	within := offset % b.stride
	// Find the first part that starts after the offset. The one before it holds the offset.
	next, _ := slices.BinarySearchFunc(b.parts, within+1, func(p part, target int) int { return p.offset - target })
	p = b.parts[next-1]
	return p, offset - within + p.offset
}

func (b *byteView) element(p part, offset int) (*array, int64) {
	a := b.m.array(p.place)
	return a, a.indexAt(int64(offset / b.stride))
}

// Value returns the number or string that holds the byte at an offset.
func (b *byteView) Value(offset int) (ir.Value, ir.Type) {
	p, _ := b.at(offset)
	switch {
	case offset >= b.Size():
		return ir.Value{}, p.of.Type
	case b.inArray:
		a, index := b.element(p, offset)
		return a.get(index), p.of.Type
	default:
		return b.m.read(p.of.Type, int32(p.place)), p.of.Type
	}
}

// Set replaces the number or string that holds the byte at an offset. Beyond the end, it does nothing.
func (b *byteView) Set(offset int, v ir.Value) {
	b.m.Reserve(int64(len(v.Text)) * text.CharSize)
	p, _ := b.at(offset)
	switch {
	case offset >= b.Size():
	case b.inArray:
		a, index := b.element(p, offset)
		b.m.keep(v.Text)
		a.set(index, v)
	default:
		b.m.write(p.of.Type, int32(p.place), v)
	}
}

// storage returns an array of numbers as it lies in memory, if that is the original's order. A sprite's bits must
// not pass through floats.
func (b *byteView) storage() []byte {
	p := b.parts[0]
	isArrayOfNumbers := b.inArray && len(b.parts) == 1 && p.of.Type != ir.String
	if !isArrayOfNumbers || b.isMicrosoftSingle(p) {
		return nil
	}
	a := b.m.array(p.place)
	if len(a.bounds) != 1 {
		return nil
	}
	return unsafe.Slice((*byte)(a.data), b.Size())
}

// stored returns the bytes of a number in an array.
func (b *byteView) stored(p part, start int) []byte {
	a, index := b.element(p, start)
	return unsafe.Slice((*byte)(unsafe.Add(a.data, index*int64(p.size))), p.size)
}

// isMicrosoftSingle tells whether p is in an array of singles that the original held in Microsoft Binary Format.
func (b *byteView) isMicrosoftSingle(p part) bool {
	return b.inArray && p.of.Type == ir.Single && b.m.program.Style.PC.OldVariables
}

// toMicrosoftBits turns an IEEE single into Microsoft's, and toIEEEBits turns it back. Since a sprite may hold
// any bits, none are lost: the two exponents that only one format has stand for the other's.
func toMicrosoftBits(bits uint32) uint32 {
	exponent := bits >> 23 & 0xff
	if exponent != 0 {
		// Add 2, wrapping within 1 to 255.
		exponent = (exponent+1)%0xff + 1
	}
	// IEEE has the sign, exponent and fraction in that order. Microsoft's format has the exponent first.
	return exponent<<24 | bits>>31<<23 | bits&(1<<23-1)
}

func toIEEEBits(bits uint32) uint32 {
	exponent := bits >> 24
	if exponent != 0 {
		// Take 2 away, wrapping likewise.
		exponent = (exponent+0xff-3)%0xff + 1
	}
	return bits>>23<<31 | exponent<<23 | bits&(1<<23-1)
}

// descriptor returns what the original kept in a string variable: the string's length and its address.
func (m *Machine) descriptor(length, address int) []byte {
	if m.program.Style.PC.OldVariables {
		return []byte{byte(length), byte(address), byte(address >> 8)}
	}
	return []byte{byte(length), byte(length >> 8), byte(address), byte(address >> 8)}
}

// pack returns the original's bytes for the part that begins at start.
func (b *byteView) pack(p part, start int) (data []byte) {
	v, t := b.Value(start)
	bits := uint64(v.Int)
	switch {
	case p.fixed:
		data = make([]byte, p.size)
		for i, code := range v.Text[:min(len(v.Text), p.size)] {
			data[i] = byte(code)
		}
		return data
	case t == ir.String:
		return b.m.descriptor(len(v.Text), b.m.runtime.TextAddress(memory.Reference{Variable: b, Offset: start}))
	case b.isMicrosoftSingle(p):
		bits = uint64(toMicrosoftBits(binary.LittleEndian.Uint32(b.stored(p, start))))
	case b.inArray:
		return b.stored(p, start)
	case t.IsInt():
	case b.m.program.Style.PC.OldVariables:
		bits = numbers.ToMBF(v.Float) >> (64 - t.Bits())
	case t == ir.Single:
		bits = uint64(math.Float32bits(float32(v.Float)))
	default:
		bits = math.Float64bits(v.Float)
	}
	return binary.LittleEndian.AppendUint64(nil, bits)[:p.size]
}

// unpack is the inverse of pack. It leaves a variable alone if its bytes would be no number, or would move a string.
func (b *byteView) unpack(p part, start int, data []byte) {
	var v ir.Value
	var padded [8]byte
	copy(padded[:], data)
	bits := binary.LittleEndian.Uint64(padded[:])
	unused := 64 - 8*p.size
	t := p.of.Type
	switch {
	case p.fixed:
		for _, code := range data {
			v.Text = append(v.Text, rune(code))
		}
		v.Text = v.Text.Clone()
	case b.isMicrosoftSingle(p):
		binary.LittleEndian.PutUint32(b.stored(p, start), toIEEEBits(uint32(bits)))
		return
	case t == ir.String, b.inArray: // for an array of numbers, data is the element itself, and so is already written
		return
	case t.IsInt():
		v.Int = int64(bits) << unused >> unused // extend the sign
	case b.m.program.Style.PC.OldVariables:
		v.Float = numbers.FromMBF(bits << unused)
	case t == ir.Single:
		v.Float = float64(math.Float32frombits(uint32(bits)))
	default:
		v.Float = math.Float64frombits(bits)
	}
	if finite(v.Float) {
		b.Set(start, v)
	}
}

// Read returns up to count bytes from an offset. They may be the array's own storage.
func (b *byteView) Read(offset, count int) (data []byte) {
	end := min(offset+count, b.Size())
	if stored := b.storage(); stored != nil {
		return stored[min(offset, end):end:end]
	}
	for at := offset; at < end; at = offset + len(data) {
		p, start := b.at(at)
		data = append(data, b.pack(p, start)[at-start:min(p.size, end-start)]...)
	}
	return data
}

// Write overwrites the bytes from an offset, and drops any that lie beyond the end.
func (b *byteView) Write(offset int, data []byte) {
	if stored := b.storage(); stored != nil {
		copy(stored[min(offset, len(stored)):], data)
		return
	}
	for size := b.Size(); len(data) > 0 && offset < size; {
		// A write may cover only some of a part, so start from the bytes that it has now.
		p, start := b.at(offset)
		packed := b.pack(p, start)
		done := copy(packed[offset-start:], data)
		b.unpack(p, start, packed)
		offset = offset + done
		data = data[done:]
	}
}

// Named returns the value of a global variable, or of an element if there are subscripts.
// A name that the program never uses gives zero or the empty string.
func (m *Machine) Named(name string, subscripts []int64) (ir.Value, ir.Type) {
	v := m.program.Global(name, subscripts != nil)
	switch {
	case v == nil && strings.HasSuffix(name, "$"):
		return ir.Value{}, ir.String
	case v == nil:
		return ir.Value{}, ir.Single
	case v.Array == nil:
		value, _ := m.Value(v)
		return value, v.Type
	}

	// locate takes its subscripts from slots.
	slots := make([]int32, len(subscripts))
	for i, n := range subscripts {
		slots[i] = m.outgoingSlot(i)
		*m.numbers.int(slots[i]) = n
	}

	a := m.arrayOf(v)
	return a.get(m.locate(a, slots)), v.Type
}
