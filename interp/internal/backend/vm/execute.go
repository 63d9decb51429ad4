package vm

import (
	"math"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// roundingBias pushes a double's fraction off its end when added, which rounds halves to even.
const roundingBias = 3 << 51

// fitsIn tells whether -half <= n < half, in one comparison.
func fitsIn(n int64, half int32) bool { return uint64(n+int64(uint32(half))) < uint64(uint32(half))*2 }

// finite relies on x-x being nan otherwise. Of the ways to ask, this takes the fewest instructions.
func finite[T float32 | float64](x T) bool {
	zero := x - x
	return zero >= zero
}

// execute runs from m.pc, taking op for the first opcode, until it meets something
// that it cannot do at once. It returns that opcode, having changed nothing for it.
//
// It calls no function, so that Go keeps its few variables in registers. Every
// error and every rare case is left to the slow path.
func (m *Machine) execute(op opcode) opcode {
	in, s := &m.code[m.pc], m.numbers.bank
	for ; ; in, op = in.plus(instrSize), in.plus(instrSize).op {
		switch op {
		case opSlow, opYield: // naming the first and the last saves a test of the range
			goto leave
		case opNothing:
		case opMove:
			*s.int(in.a) = *s.int(in.b)
		case opFetch:
			*s.int(in.a) = *s.int(int32(*s.int(in.b)))
		case opAssign:
			*s.int(int32(*s.int(in.a))) = *s.int(in.b)
		case opRequire:
			if origin(*s.int(in.a))&current == 0 {
				goto leave
			}
		case opPoll:
			if m.due {
				goto leave
			}

		case opAdd:
			x, y := *s.int(in.b), *s.int(in.c)
			n := x + y
			// It has overflowed if the sum's sign differs from both operands'.
			if (x^n)&(y^n) < 0 {
				goto leave
			}
			*s.int(in.a) = n
		case opSub:
			x, y := *s.int(in.b), *s.int(in.c)
			n := x - y
			// It has overflowed if the operands' signs differ, and the result's differs from x's.
			if (x^y)&(x^n) < 0 {
				goto leave
			}
			*s.int(in.a) = n
		case opMul:
			x, y := *s.int(in.b), *s.int(in.c)
			// Two 32-bit numbers cannot overflow. For others, a float's estimate must be safely under 2^63.
			if uint64(x+1<<31)|uint64(y+1<<31) >= 1<<32 && !(math.Abs(float64(x)*float64(y)) < 9e18) {
				goto leave
			}
			*s.int(in.a) = x * y
		case opAddNarrow:
			n := *s.int(in.b) + *s.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n
		case opSubNarrow:
			n := *s.int(in.b) - *s.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n
		case opMulNarrow:
			n := *s.int(in.b) * *s.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n
		case opDiv:
			y := *s.int(in.c)
			if y <= 0 {
				goto leave
			}
			*s.int(in.a) = *s.int(in.b) / y
		case opDivShift:
			x := *s.int(in.b)
			// d is the divisor less 1. Adding it to a negative x makes the shift round toward zero.
			*s.int(in.a) = (x + x>>63&int64(in.d)) >> (in.c & 63)
		case opDivExact:
			x, y := *s.int(in.b), *s.int(in.c)
			if y <= 0 || x%y != 0 {
				goto leave
			}
			*s.int(in.a) = x / y
		case opDivShiftExact:
			x := *s.int(in.b)
			if x&int64(in.d) != 0 {
				goto leave
			}
			*s.int(in.a) = x >> (in.c & 63)
		case opMod:
			y := *s.int(in.c)
			if y <= 0 {
				goto leave
			}
			*s.int(in.a) = *s.int(in.b) % y
		case opAnd:
			*s.int(in.a) = *s.int(in.b) & *s.int(in.c)
		case opOr:
			*s.int(in.a) = *s.int(in.b) | *s.int(in.c)
		case opXor:
			*s.int(in.a) = *s.int(in.b) ^ *s.int(in.c)
		case opAbs:
			n := max(*s.int(in.b), -*s.int(in.b))
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n
		case opNarrow:
			n := *s.int(in.b)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n

		case opAddSingle:
			x := *s.single(in.b) + *s.single(in.c)
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		case opSubSingle:
			x := *s.single(in.b) - *s.single(in.c)
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		case opMulSingle:
			x := float32(*s.single(in.b) * *s.single(in.c))
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		case opDivSingle:
			x := *s.single(in.b) / *s.single(in.c)
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		case opMulAddSingle:
			product, sum := float32(*s.single(in.b)**s.single(in.c)), in.plus(instrSize)
			x := product + *s.single(in.d)
			if !finite(x) || sum.op == opHook {
				goto leave
			}
			*s.single(in.a), *s.single(sum.a), in = product, x, sum
		case opAbsSingle:
			*s.single(in.a) = math.Float32frombits(math.Float32bits(*s.single(in.b)) &^ (1 << 31))
		case opFloorSingle:
			x := *s.single(in.b)
			if !(x > -1<<31 && x < 1<<31) {
				goto leave
			}
			whole := float32(int32(x))
			if whole > x {
				whole--
			} else if whole == x {
				whole = x // which may be minus zero
			}
			*s.single(in.a) = whole
		case opSqrtSingle:
			x := *s.single(in.b)
			if !(x >= 0) {
				goto leave
			}
			*s.single(in.a) = float32(math.Sqrt(float64(x)))
		case opAddDouble:
			x := *s.double(in.b) + *s.double(in.c)
			if !finite(x) {
				goto leave
			}
			*s.double(in.a) = x
		case opSubDouble:
			x := *s.double(in.b) - *s.double(in.c)
			if !finite(x) {
				goto leave
			}
			*s.double(in.a) = x
		case opMulDouble:
			x := float64(*s.double(in.b) * *s.double(in.c))
			if !finite(x) {
				goto leave
			}
			*s.double(in.a) = x
		case opDivDouble:
			x := *s.double(in.b) / *s.double(in.c)
			if !finite(x) {
				goto leave
			}
			*s.double(in.a) = x
		case opMulAddDouble:
			product, sum := float64(*s.double(in.b)**s.double(in.c)), in.plus(instrSize)
			x := product + *s.double(in.d)
			if !finite(x) || sum.op == opHook {
				goto leave
			}
			*s.double(in.a), *s.double(sum.a), in = product, x, sum
		case opAbsDouble:
			*s.double(in.a) = math.Abs(*s.double(in.b))
		case opFloorDouble:
			x := *s.double(in.b)
			if !(x > -1<<62 && x < 1<<62) {
				goto leave
			}
			whole := float64(int64(x))
			if whole > x {
				whole--
			} else if whole == x {
				whole = x // which may be minus zero
			}
			*s.double(in.a) = whole
		case opSqrtDouble:
			x := *s.double(in.b)
			if !(x >= 0) {
				goto leave
			}
			*s.double(in.a) = math.Sqrt(x)

		case opIntToSingle:
			*s.single(in.a) = float32(*s.int(in.b))
		case opIntToDouble:
			*s.double(in.a) = float64(*s.int(in.b))
		case opSingleToDouble:
			*s.double(in.a) = float64(*s.single(in.b))
		case opDoubleToSingle:
			x := float32(*s.double(in.b))
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		// Only halves depend on the rule for rounding.
		case opRoundSingle:
			x := *s.single(in.b)
			n := int64(x)
			if float32(n) != x {
				if n = int64(float64(x) + roundingBias - roundingBias); !(math.Abs(float64(n)-float64(x)) < 0.5) {
					goto leave
				}
			}
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n
		case opRoundDouble:
			x := *s.double(in.b)
			n := int64(x)
			if float64(n) != x {
				if n = int64(x + roundingBias - roundingBias); !(math.Abs(float64(n)-x) < 0.5) {
					goto leave
				}
			}
			if !fitsIn(n, in.d) {
				goto leave
			}
			*s.int(in.a) = n

		case opEqual:
			if *s.int(in.a) == *s.int(in.b) {
				goto jump
			}
		case opNotEqual:
			if *s.int(in.a) != *s.int(in.b) {
				goto jump
			}
		case opLess:
			if *s.int(in.a) < *s.int(in.b) {
				goto jump
			}
		case opLessOrEqual:
			if *s.int(in.a) <= *s.int(in.b) {
				goto jump
			}
		case opEqualSingle:
			if *s.single(in.a) == *s.single(in.b) {
				goto jump
			}
		case opNotEqualSingle:
			if *s.single(in.a) != *s.single(in.b) {
				goto jump
			}
		case opLessSingle:
			if *s.single(in.a) < *s.single(in.b) {
				goto jump
			}
		case opLessOrEqualSingle:
			if *s.single(in.a) <= *s.single(in.b) {
				goto jump
			}
		case opEqualDouble:
			if *s.double(in.a) == *s.double(in.b) {
				goto jump
			}
		case opNotEqualDouble:
			if *s.double(in.a) != *s.double(in.b) {
				goto jump
			}
		case opLessDouble:
			if *s.double(in.a) < *s.double(in.b) {
				goto jump
			}
		case opLessOrEqualDouble:
			if *s.double(in.a) <= *s.double(in.b) {
				goto jump
			}
		case opCompareText:
			m.fuel -= int64(len(*m.texts.text(in.a)) >> 6)
			if in.c&order(*m.texts.text(in.a), *m.texts.text(in.b)) != 0 {
				goto jump
			}
		case opJump:
			goto jump
		case opSwitch:
			if n := *s.int(in.a); uint64(n-1) < uint64(in.b) {
				in = in.plus(int32(n) * instrSize)
				goto jump
			}
			in = in.plus(in.b * instrSize)

		case opForOne:
			if x := *s.int(in.a); x < *s.int(in.b) {
				*s.int(in.a) = x + 1
				goto jump
			}
			fallthrough
		case opFor:
			x, step := *s.int(in.a), *s.int(in.c)
			n := x + step
			if step >= 0 {
				if n <= *s.int(in.b) && n >= x {
					*s.int(in.a) = n
					goto jump
				}
			} else if n >= *s.int(in.b) && n < x {
				*s.int(in.a) = n
				goto jump
			}
			if (x^n)&(step^n) < 0 || n<<(in.unusedBits&63)>>(in.unusedBits&63) != n {
				goto leave
			}
			*s.int(in.a) = n
		case opForSingle:
			step := *s.single(in.c)
			x := *s.single(in.a) + step
			if step >= 0 && x <= *s.single(in.b) || step < 0 && x >= *s.single(in.b) {
				*s.single(in.a) = x
				goto jump
			}
			if !finite(x) {
				goto leave
			}
			*s.single(in.a) = x
		case opForDouble:
			step := *s.double(in.c)
			x := *s.double(in.a) + step
			if step >= 0 && x <= *s.double(in.b) || step < 0 && x >= *s.double(in.b) {
				*s.double(in.a) = x
				goto jump
			}
			if !finite(x) {
				goto leave
			}
			*s.double(in.a) = x
		case opLoopNext: // only another turn of the innermost loop, rising in single precision
			top := s.entry(m.top)
			if top.kind != loopEntry {
				goto leave
			}
			push := m.first.plus(top.place)
			step := *s.single(m.top + loopStep)
			x := *s.single(in.a) + step
			if push.a != in.a || !(step >= 0 && x <= *s.single(m.top + loopLimit)) {
				goto leave
			}
			*s.single(in.a), in = x, push
			goto jump

		case opGosub:
			if m.top-slotSize < m.numbers.floor || m.depth >= ir.MaxDepth {
				goto leave
			}
			m.top -= slotSize
			m.depth++
			*s.entry(m.top) = entry{in.a, gosubEntry}
			goto jump
		case opReturn:
			top := s.entry(m.top)
			if top.kind != gosubEntry {
				goto leave
			}
			m.top += slotSize
			m.depth--
			in = m.first.plus(top.place)
		case opCall:
			saved := m.top - in.c
			if saved-slotSize < m.numbers.floor || m.depth >= ir.MaxDepth {
				goto leave
			}
			// A procedure has one set of slots: b is their start and c their size. Save them on the stack, and clear them.
			shift, first := saved-in.b, *s.int(in.a)
			for own, kept, left := s.group(in.b), s.group(saved), in.c; ; own, kept = own.next(), kept.next() {
				kept.take(own)
				*own = group{}
				if left -= groupSize; left == 0 {
					break
				}
			}
			*s.int(in.b) = first
			// A word follows for each argument.
			word := in.plus(instrSize)
			for ; word.op != returnPoint; word = word.plus(instrSize) {
				// c is all ones if the argument is in the slots that were just saved, and else 0. So this finds the saved copy with no branch.
				from := word.a + word.c&shift
				n := *s.int(from)
				if word.op == passAddress {
					n = int64(from)
				} else if word.op == passReference && uint32(int32(n)-in.b) < uint32(in.c) {
					// A reference to one of those slots must follow it to the stack.
					n += int64(shift)
				}
				*s.int(word.b) = n
			}
			m.top = saved - slotSize
			m.depth++
			*s.entry(saved - slotSize) = entry{word.b, callEntry}
			goto jump
		case opLeave:
			top := s.entry(m.top)
			if top.kind != callEntry {
				goto leave
			}
			result := *s.int(in.a)
			for own, kept, left := s.group(in.b), s.group(m.top+slotSize), in.c; ; own, kept = own.next(), kept.next() {
				own.take(kept)
				if left -= groupSize; left == 0 {
					break
				}
			}
			m.top += slotSize + in.c
			m.depth--
			in = m.first.plus(top.place)
			*s.int(in.a) = result

		case opLoad16:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*s.int(in.a) = int64(*slotOf[int16](a, i))
		case opLoad32:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*s.int(in.a) = int64(*slotOf[int32](a, i))
		case opLoad64:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*s.int(in.a) = *slotOf[int64](a, i)
		case opLoadSingle:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*s.single(in.a) = *slotOf[float32](a, i)
		case opLoadText:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*m.texts.text(in.a) = *slotOf[textValue](a, i)
		case opStore16:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*slotOf[int16](a, i) = int16(*s.int(in.a))
		case opStore32:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*slotOf[int32](a, i) = int32(*s.int(in.a))
		case opStore64:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*slotOf[int64](a, i) = *s.int(in.a)
		case opStoreSingle:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*slotOf[float32](a, i) = *s.single(in.a)
		case opStoreText:
			a := m.array(*s.int(in.b))
			i, ok := a.item(*s.int(in.c))
			if !ok {
				goto leave
			}
			*slotOf[textValue](a, i) = *m.texts.text(in.a)
		case opLoadCell16:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*s.int(in.a) = int64(*slotOf[int16](a, i))
		case opLoadCell32:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*s.int(in.a) = int64(*slotOf[int32](a, i))
		case opLoadCell64:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*s.int(in.a) = *slotOf[int64](a, i)
		case opLoadCellSingle:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*s.single(in.a) = *slotOf[float32](a, i)
		case opLoadCellText:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*m.texts.text(in.a) = *slotOf[textValue](a, i)
		case opStoreCell16:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*slotOf[int16](a, i) = int16(*s.int(in.a))
		case opStoreCell32:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*slotOf[int32](a, i) = int32(*s.int(in.a))
		case opStoreCell64:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*slotOf[int64](a, i) = *s.int(in.a)
		case opStoreCellSingle:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*slotOf[float32](a, i) = *s.single(in.a)
		case opStoreCellText:
			a := m.array(*s.int(in.b))
			i, ok := a.cell(*s.int(in.c), *s.int(in.d))
			if !ok {
				goto leave
			}
			*slotOf[textValue](a, i) = *m.texts.text(in.a)

		case opMoveText:
			*m.texts.text(in.a) = *m.texts.text(in.b)
		case opFetchText:
			*m.texts.text(in.a) = *m.texts.text(int32(*s.int(in.b)))
		case opAssignText:
			*m.texts.text(int32(*s.int(in.a))) = *m.texts.text(in.b)
		case opAppend: // only one character, in place
			x, y := *m.texts.text(in.b), *m.texts.text(in.c)
			if len(y) != 1 || !x.CanGrow(1) {
				goto leave
			}
			x = x[:len(x)+1]
			x[len(x)-1] = y[0]
			*m.texts.text(in.a) = x
		case opLength:
			*s.int(in.a) = int64(len(*m.texts.text(in.b)))
		case opCode:
			x := *m.texts.text(in.b)
			if len(x) == 0 {
				goto leave
			}
			*s.int(in.a) = int64(text.Number(x[0]))
		case opCharacter:
			n := *s.int(in.b)
			if uint64(n) > math.MaxUint8 {
				goto leave
			}
			*m.texts.text(in.a) = text.FromTable(uint32(n))
		case opMid: // only one character that needs no storage
			x, i := *m.texts.text(in.b), *s.int(in.c)-1
			if *s.int(in.d) != 1 || uint64(i) >= uint64(len(x)) || uint32(x[i]) >= text.Tabled {
				goto leave
			}
			*m.texts.text(in.a) = text.FromTable(uint32(x[i]))
		default:
			goto leave
		}
		continue
	jump:
		in = in.plus(in.d)
		if m.fuel--; m.fuel < 0 {
			in, op = in.plus(instrSize), opYield
			break
		}
	}
leave:
	m.pc = int32(uintptr(unsafe.Pointer(in))-uintptr(unsafe.Pointer(m.first))) / instrSize
	return op
}

// The outcomes of comparing strings.
const (
	less int32 = 1 << iota
	equal
	greater
)

func order(x, y textValue) int32 {
	i := 0
	for i < len(x) && i < len(y) && x[i] == y[i] {
		i++
	}
	switch {
	case i < len(y) && (i >= len(x) || x[i] < y[i]):
		return less
	case i < len(x):
		return greater
	}
	return equal
}
