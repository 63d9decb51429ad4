package lower

import (
	"math"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
	"basic/interp/internal/base/text"
)

// A string is a slice of characters that never change, so assigning one copies three words, and a part of one is
// only another address and length. The VM keeps every string's storage alive by other means, so these words can be
// stored without Go's collector being told. A new string is made at the free end of the VM's own storage.

// A textValue is a string. An empty one's address is 0, or else within some storage, and never just beyond it.
type textValue struct{ data, length, capacity *ssa.Value }

func (t textValue) parts() []*ssa.Value { return []*ssa.Value{t.data, t.length, t.capacity} }

// textLengths holds the length and the capacity of any string that memory could hold.
var textLengths = ssa.Range{High: 1 << 46}

// longestScan is the most characters that a loop here goes through. Such a loop cannot be interrupted.
const longestScan = 1<<16 - 1

func (l *lowerer) readText(v *ir.Var) textValue {
	parts := l.readParts(v)
	return textValue{parts[0], parts[1], parts[2]}
}

func (l *lowerer) constantText(s text.String) textValue {
	data := l.Int(0)
	length := l.Int(int64(len(s)))
	if len(s) > 0 { // the IR keeps it alive
		data = l.Int(int64(uintptr(unsafe.Pointer(&s[0]))))
		l.firstChars[data] = l.Int(int64(s[0]))
	}
	return textValue{data, length, length}
}

func (l *lowerer) charAddress(data, index *ssa.Value, kind ssa.Memory) ssa.Address {
	return indexed(at(data, 0, text.CharSize, kind), index, text.CharSize)
}

// charAt takes an index that is known to be within the string.
func (l *lowerer) charAt(s textValue, index *ssa.Value) *ssa.Value {
	code := l.firstChars[s.data]
	if code != nil && index.Is(0) {
		return code
	}
	return l.Load(ssa.Int, l.charAddress(s.data, index, ssa.Characters))
}

// advanced returns the address of a character.
func (l *lowerer) advanced(data, index *ssa.Value) *ssa.Value {
	return l.Compute(ssa.Add, data, l.Compute(ssa.Mul, index, l.Int(text.CharSize)))
}

func (l *lowerer) isZero(n *ssa.Value) ssa.Test {
	return ssa.Test{X: n, Cond: ssa.Equal, Y: l.Int(0)}
}

// onStrings is Move, or Add to join two.
func (l *lowerer) onStrings(in *ir.Instr) {
	result := l.readText(in.Args[0])
	if in.Op == ir.Add {
		result = l.join(result, l.readText(in.Args[1]))
	}
	l.assign(in.Dst, result.parts()...)
}

// textRoutine returns the parts of a routine's result, or nil if it is not one of these.
func (l *lowerer) textRoutine(in *ir.Instr) []*ssa.Value {
	args := in.Args
	number := func(n *ssa.Value) []*ssa.Value { return []*ssa.Value{l.fit(n, in.Type)} }
	switch in.Intrinsic() {
	case ir.Length:
		return number(l.readText(args[0]).length)
	case ir.Code:
		return number(l.code(l.readText(args[0])))
	case ir.Character:
		return l.character(l.read(args[0])).parts()
	case ir.Mid:
		return l.middle(l.readText(args[0]), l.index(args[1]), l.count(args[2])).parts()
	case ir.MidToEnd:
		return l.middle(l.readText(args[0]), l.index(args[1]), l.Int(math.MaxInt64)).parts()
	case ir.Left:
		s := l.readText(args[0])
		length := l.Min(l.count(args[1]), s.length)
		l.guardRange(length, 0, longestScan)
		return textValue{s.data, length, length}.parts()
	case ir.Right:
		s := l.readText(args[0])
		length := l.Min(l.count(args[1]), s.length)
		return l.part(s, l.Compute(ssa.Sub, s.length, length), length).parts()
	case ir.Find:
		return number(l.findText(l.readText(args[0]), l.readText(args[1]), l.Int(0)))
	case ir.FindFrom:
		return number(l.findText(l.readText(args[1]), l.readText(args[2]), l.index(args[0])))
	default:
		return nil
	}
}

// index reads a position, which counts from 1.
func (l *lowerer) index(position *ir.Var) *ssa.Value {
	n := l.read(position)
	l.guardRange(n, 1, math.MaxInt32)
	return l.Plus(n, -1)
}

func (l *lowerer) count(v *ir.Var) *ssa.Value {
	n := l.read(v)
	l.guard(n, ssa.NotLess, l.Int(0))
	return n
}

// code is ASC, for the characters whose codes are their own.
func (l *lowerer) code(s textValue) *ssa.Value {
	l.guard(s.length, ssa.NotEqual, l.Int(0))
	code := l.charAt(s, l.Int(0))
	l.guardRange(code, 0, text.Tabled-1)
	return code
}

// character is CHR$, for the codes that every dialect has.
func (l *lowerer) character(code *ssa.Value) textValue {
	l.guardRange(code, 0, math.MaxUint8)
	data := l.advanced(l.Int(int64(text.TableAddress())), code)
	l.firstChars[data] = code
	return textValue{data, l.Int(1), l.Int(1)}
}

// middle is MID$. One character is nearly always there to be had, and then all that follows knows the length.
func (l *lowerer) middle(s textValue, start, count *ssa.Value) textValue {
	if count.Is(1) {
		l.guard(start, ssa.Less, s.length)
		data := l.advanced(s.data, start)
		l.firstChars[data] = l.charAt(s, start)
		return textValue{data, count, count}
	}
	rest := l.Compute(ssa.Sub, s.length, l.Min(start, s.length))
	return l.part(s, start, l.Min(count, rest))
}

// part leaves a long one to the VM, which sees to it that that keeps no much longer string alive.
func (l *lowerer) part(s textValue, start, length *ssa.Value) textValue {
	l.guardRange(length, 0, longestScan)
	return textValue{l.Choose(l.isZero(length), l.Int(0), l.advanced(s.data, start)), length, length}
}

// join lengthens the first string where it lies if it can, and otherwise makes a new one with room to grow.
func (l *lowerer) join(x, y textValue) textValue {
	length := l.Compute(ssa.Add, x.length, y.length)
	l.guardRange(y.length, 0, longestScan)

	// A string may grow if the mark Spare follows it, which shows that no other has taken that room.
	grown := l.newMeeting()
	fresh := l.newMeeting()
	l.unless(ssa.Test{X: length, Cond: ssa.Less, Y: x.capacity}, fresh)
	following := l.Load(ssa.Int, l.charAddress(x.data, x.length, ssa.Volatile))
	l.unless(ssa.Test{X: following, Cond: ssa.Equal, Y: l.Int(int64(text.Spare))}, fresh)
	grown.arrive(x.data, x.capacity)

	const leastRoom = 12
	fresh.begin()
	l.guardRange(length, 0, longestScan)
	capacity := l.Plus(l.Compute(ssa.Add, length, l.Compute(ssa.ShiftRight, length, l.Int(1))), leastRoom)
	data := l.allocate(capacity)
	l.copyChars(data, x)
	grown.arrive(data, capacity)

	where := grown.begin()
	l.copyChars(l.advanced(where[0], x.length), y)
	l.Store(l.charAddress(where[0], length, ssa.Volatile), l.Int(int64(text.Spare)))
	return textValue{where[0], length, where[1]}
}

// allocate returns the address of some new characters. If the storage is used up, the VM finds more.
func (l *lowerer) allocate(count *ssa.Value) *ssa.Value {
	data := l.field(l.layout.NextChar, wordSize, ssa.Volatile)
	end := l.advanced(data, count)
	l.guard(end, ssa.Below, l.field(l.layout.CharsEnd, wordSize, ssa.Volatile))
	l.Store(at(l.State, l.layout.NextChar, wordSize, ssa.Volatile), end)
	return data
}

func (l *lowerer) copyChars(to *ssa.Value, from textValue) {
	copyOne := func(i *ssa.Value) { l.Store(l.charAddress(to, i, ssa.Volatile), l.charAt(from, i)) }
	const mostUnrolled = 8
	if from.length.IsConst() && from.length.Bits <= mostUnrolled {
		for i := range from.length.Bits {
			copyOne(l.Int(i))
		}
		return
	}
	l.spendOn(from.length)
	l.countUp(l.Int(0), from.length, copyOne)
}

// spendOn takes fuel for going through some characters, so that Go still gets its turns.
func (l *lowerer) spendOn(count *ssa.Value) {
	l.Effect(ssa.Spend, nil, l.Compute(ssa.ShiftRight, count, l.Int(2)))
}

// compareTexts returns a test of two integers that stand in the same order as two strings.
func (l *lowerer) compareTexts(x textValue, cmp ir.Comparison, y textValue) ssa.Test {
	switch {
	case x.length.Is(0), y.length.Is(0):
		return l.compare(x.length, cmp, y.length)
	case x.length.Is(1) && y.length.Is(1):
		return l.compare(l.charAt(x, l.Int(0)), cmp, l.charAt(y, l.Int(0)))
	case x.length.Is(1), y.length.Is(1):
		return l.compare(l.sortKey(x), cmp, l.sortKey(y))
	}

	// The integers are the first characters that differ, or else the lengths.
	decided := l.newMeeting()
	common := x.length
	if cmp == ir.Equal || cmp == ir.NotEqual {
		l.unless(ssa.Test{X: x.length, Cond: ssa.Equal, Y: y.length}, decided, x.length, y.length)
	} else {
		common = l.Min(x.length, y.length)
	}
	l.guardRange(common, 0, longestScan)
	l.spendOn(common)
	l.countUp(l.Int(0), common, func(i *ssa.Value) {
		ofX := l.charAt(x, i)
		ofY := l.charAt(y, i)
		l.unless(ssa.Test{X: ofX, Cond: ssa.Equal, Y: ofY}, decided, ofX, ofY)
	})
	decided.arrive(x.length, y.length)
	pair := decided.begin()
	return l.compare(pair[0], cmp, pair[1])
}

// sortKey is twice a string's first character, plus one if there are more, or -1 if there is none.
// Two strings are in the order of their keys if either has just one character.
func (l *lowerer) sortKey(s textValue) *ssa.Value {
	isEmpty := l.isZero(s.length)
	s.data = l.Choose(isEmpty, l.Int(int64(text.TableAddress())), s.data) // so that there is something to read
	hasMore := l.Choose(ssa.Test{X: s.length, Cond: ssa.LessOrEqual, Y: l.Int(1)}, l.Int(0), l.Int(1))
	key := l.Compute(ssa.Add, l.Compute(ssa.Mul, l.charAt(s, l.Int(0)), l.Int(2)), hasMore)
	return l.Choose(isEmpty, l.Int(-1), key)
}

// findText is INSTR, for a part that is short enough to be tried at every place.
func (l *lowerer) findText(s, part textValue, start *ssa.Value) *ssa.Value {
	const longestPart = 32
	l.guardRange(part.length, 1, longestPart)
	end := l.Plus(l.Compute(ssa.Sub, s.length, part.length), 1)
	l.guard(l.Compute(ssa.Sub, end, start), ssa.LessOrEqual, l.Int(longestScan))

	first := l.charAt(part, l.Int(0))
	found := l.newMeeting()
	l.countUp(start, end, func(i *ssa.Value) {
		differs := l.newMeeting()
		l.unless(ssa.Test{X: l.charAt(s, i), Cond: ssa.Equal, Y: first}, differs)
		if !part.length.Is(1) {
			l.spendOn(part.length)
			l.countUp(l.Int(1), part.length, func(j *ssa.Value) {
				ofWhole := l.charAt(s, l.Compute(ssa.Add, i, j))
				l.unless(ssa.Test{X: ofWhole, Cond: ssa.Equal, Y: l.charAt(part, j)}, differs)
			})
		}
		found.arrive(l.Plus(i, 1), i)
		differs.begin()
	})
	found.arrive(l.Int(0), s.length)

	outcome := found.begin() // the result, and how far the search went
	l.spendOn(l.Compute(ssa.Sub, outcome[1], l.Min(start, outcome[1])))
	return outcome[0]
}
