package vm

import (
	"math"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// roundingBias pushes a double's fraction off its end when added, which rounds halves to even.
const roundingBias = 3 << 51

// fitsIn tells whether -half <= n < half, in one comparison. It reads half as unsigned, so that it can be 1<<31.
func fitsIn(n int64, half int32) bool { return uint64(n+int64(uint32(half))) < uint64(uint32(half))*2 }

// finite tells whether x is neither an infinity nor nan, for both of which x-x is nan.
// Of the ways to ask, this takes the fewest instructions.
func finite[T float32 | float64](x T) bool {
	zero := x - x
	return zero >= zero
}

// execute runs from m.pc, taking op for the first opcode, until it meets something
// that it cannot do at once. It returns that opcode, having changed nothing for it.
//
// Every call in it must be inlined, so that Go keeps its few variables in registers.
// Every error and every rare case is left to the slow path.
func (m *Machine) execute(op opcode) opcode {
	in := &m.code[m.pc]
	slots := m.numbers.bank
	for ; ; in, op = in.plus(instrSize), in.plus(instrSize).op {
		switch op {
		case opSlow, opYield: // naming the first and the last saves a test of the range
			goto leave
		case opNothing:
		case opMove:
			*slots.int(in.a) = *slots.int(in.b)
		case opFetch:
			*slots.int(in.a) = *slots.int(int32(*slots.int(in.b)))
		case opAssign:
			*slots.int(int32(*slots.int(in.a))) = *slots.int(in.b)
		case opRequire:
			if origin(*slots.int(in.a))&current == 0 {
				goto leave
			}
		case opPoll:
			if m.due {
				goto leave
			}

		case opAdd:
			x, y := *slots.int(in.b), *slots.int(in.c)
			n := x + y
			// It has overflowed if the sum's sign differs from both operands'.
			if (x^n)&(y^n) < 0 {
				goto leave
			}
			*slots.int(in.a) = n
		case opSub:
			x, y := *slots.int(in.b), *slots.int(in.c)
			n := x - y
			// It has overflowed if the operands' signs differ, and the result's differs from x's.
			if (x^y)&(x^n) < 0 {
				goto leave
			}
			*slots.int(in.a) = n
		case opMul:
			x, y := *slots.int(in.b), *slots.int(in.c)
			// Two 32-bit numbers cannot overflow. For others, a float's estimate must be safely under 2^63.
			if uint64(x+1<<31)|uint64(y+1<<31) >= 1<<32 && !(math.Abs(float64(x)*float64(y)) < 9e18) {
				goto leave
			}
			*slots.int(in.a) = x * y
		case opAddNarrow:
			n := *slots.int(in.b) + *slots.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n
		case opSubNarrow:
			n := *slots.int(in.b) - *slots.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n
		case opMulNarrow:
			n := *slots.int(in.b) * *slots.int(in.c)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n
		case opDiv:
			// Zero is an error and -1 can overflow. One test leaves every divisor below 1 to the slow path.
			y := *slots.int(in.c)
			if y <= 0 {
				goto leave
			}
			*slots.int(in.a) = *slots.int(in.b) / y
		case opDivShift:
			x := *slots.int(in.b)
			// d is the divisor less 1. Adding it to a negative x makes the shift round toward zero.
			*slots.int(in.a) = (x + x>>63&int64(in.d)) >> (in.c & 63)
		case opDivExact:
			x, y := *slots.int(in.b), *slots.int(in.c)
			if y <= 0 || x%y != 0 {
				goto leave
			}
			*slots.int(in.a) = x / y
		case opDivShiftExact:
			x := *slots.int(in.b)
			if x&int64(in.d) != 0 {
				goto leave
			}
			*slots.int(in.a) = x >> (in.c & 63)
		case opMod:
			y := *slots.int(in.c)
			if y <= 0 {
				goto leave
			}
			*slots.int(in.a) = *slots.int(in.b) % y
		case opAnd:
			*slots.int(in.a) = *slots.int(in.b) & *slots.int(in.c)
		case opOr:
			*slots.int(in.a) = *slots.int(in.b) | *slots.int(in.c)
		case opXor:
			*slots.int(in.a) = *slots.int(in.b) ^ *slots.int(in.c)
		case opAbs:
			n := max(*slots.int(in.b), -*slots.int(in.b))
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n
		case opNarrow:
			n := *slots.int(in.b)
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n

		case opAddSingle:
			x := *slots.single(in.b) + *slots.single(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opSubSingle:
			x := *slots.single(in.b) - *slots.single(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opMulSingle:
			// Here and below, converting a product to its own type stops Go from fusing it with a later addition.
			x := float32(*slots.single(in.b) * *slots.single(in.c))
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opDivSingle:
			x := *slots.single(in.b) / *slots.single(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opMulAddSingle:
			product := float32(*slots.single(in.b) * *slots.single(in.c))
			sum := in.plus(instrSize) // if this word has a hook, it must not be skipped
			x := product + *slots.single(in.d)
			if !finite(x) || sum.op == opHook {
				goto leave
			}
			*slots.single(in.a) = product
			*slots.single(sum.a) = x
			in = sum
		case opAbsSingle:
			*slots.single(in.a) = math.Float32frombits(math.Float32bits(*slots.single(in.b)) &^ (1 << 31))
		case opFloorSingle:
			x := *slots.single(in.b)
			// math.Floor may be a call, so go by way of an integer. The test is negated so that nan fails it.
			if !(x > -1<<31 && x < 1<<31) {
				goto leave
			}
			whole := float32(int32(x))
			if whole > x {
				whole--
			} else if whole == x {
				whole = x // which may be minus zero
			}
			*slots.single(in.a) = whole
		case opSqrtSingle:
			x := *slots.single(in.b)
			if !(x >= 0) {
				goto leave
			}
			*slots.single(in.a) = float32(math.Sqrt(float64(x)))
		case opAddDouble:
			x := *slots.double(in.b) + *slots.double(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.double(in.a) = x
		case opSubDouble:
			x := *slots.double(in.b) - *slots.double(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.double(in.a) = x
		case opMulDouble:
			x := float64(*slots.double(in.b) * *slots.double(in.c))
			if !finite(x) {
				goto leave
			}
			*slots.double(in.a) = x
		case opDivDouble:
			x := *slots.double(in.b) / *slots.double(in.c)
			if !finite(x) {
				goto leave
			}
			*slots.double(in.a) = x
		case opMulAddDouble:
			product := float64(*slots.double(in.b) * *slots.double(in.c))
			sum := in.plus(instrSize)
			x := product + *slots.double(in.d)
			if !finite(x) || sum.op == opHook {
				goto leave
			}
			*slots.double(in.a) = product
			*slots.double(sum.a) = x
			in = sum
		case opAbsDouble:
			*slots.double(in.a) = math.Abs(*slots.double(in.b))
		case opFloorDouble:
			x := *slots.double(in.b)
			if !(x > -1<<62 && x < 1<<62) {
				goto leave
			}
			whole := float64(int64(x))
			if whole > x {
				whole--
			} else if whole == x {
				whole = x // which may be minus zero
			}
			*slots.double(in.a) = whole
		case opSqrtDouble:
			x := *slots.double(in.b)
			if !(x >= 0) {
				goto leave
			}
			*slots.double(in.a) = math.Sqrt(x)

		case opIntToSingle:
			*slots.single(in.a) = float32(*slots.int(in.b))
		case opIntToDouble:
			*slots.double(in.a) = float64(*slots.int(in.b))
		case opSingleToDouble:
			*slots.double(in.a) = float64(*slots.single(in.b))
		case opDoubleToSingle:
			x := float32(*slots.double(in.b))
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opRoundSingle:
			// The two rules for rounding differ only on halves, so this and the next leave halves to the slow path.
			x := *slots.single(in.b)
			n := int64(x)
			if float32(n) != x {
				n = int64(float64(x) + roundingBias - roundingBias)
				if !(math.Abs(float64(n)-float64(x)) < 0.5) {
					goto leave
				}
			}
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n
		case opRoundDouble:
			x := *slots.double(in.b)
			n := int64(x)
			if float64(n) != x {
				n = int64(x + roundingBias - roundingBias)
				if !(math.Abs(float64(n)-x) < 0.5) {
					goto leave
				}
			}
			if !fitsIn(n, in.d) {
				goto leave
			}
			*slots.int(in.a) = n

		case opEqual:
			if *slots.int(in.a) == *slots.int(in.b) {
				goto jump
			}
		case opNotEqual:
			if *slots.int(in.a) != *slots.int(in.b) {
				goto jump
			}
		case opLess:
			if *slots.int(in.a) < *slots.int(in.b) {
				goto jump
			}
		case opLessOrEqual:
			if *slots.int(in.a) <= *slots.int(in.b) {
				goto jump
			}
		case opEqualSingle:
			if *slots.single(in.a) == *slots.single(in.b) {
				goto jump
			}
		case opNotEqualSingle:
			if *slots.single(in.a) != *slots.single(in.b) {
				goto jump
			}
		case opLessSingle:
			if *slots.single(in.a) < *slots.single(in.b) {
				goto jump
			}
		case opLessOrEqualSingle:
			if *slots.single(in.a) <= *slots.single(in.b) {
				goto jump
			}
		case opEqualDouble:
			if *slots.double(in.a) == *slots.double(in.b) {
				goto jump
			}
		case opNotEqualDouble:
			if *slots.double(in.a) != *slots.double(in.b) {
				goto jump
			}
		case opLessDouble:
			if *slots.double(in.a) < *slots.double(in.b) {
				goto jump
			}
		case opLessOrEqualDouble:
			if *slots.double(in.a) <= *slots.double(in.b) {
				goto jump
			}
		case opCompareText:
			// Long strings take long to compare, so charge a unit of fuel for each 64 characters.
			m.fuel -= int64(len(*m.texts.text(in.a)) >> 6)
			if in.c&order(*m.texts.text(in.a), *m.texts.text(in.b)) != 0 {
				goto jump
			}
		case opJump:
			goto jump
		case opSwitch:
			// The b words after this one are a jump table. A selector outside 1 to b skips them all.
			if n := *slots.int(in.a); uint64(n-1) < uint64(in.b) {
				in = in.plus(int32(n) * instrSize)
				goto jump
			}
			in = in.plus(in.b * instrSize)

		case opForOne:
			if x := *slots.int(in.a); x < *slots.int(in.b) { // below the limit, adding 1 cannot overflow
				*slots.int(in.a) = x + 1
				goto jump
			}
			fallthrough
		case opFor:
			x := *slots.int(in.a)
			step := *slots.int(in.c)
			n := x + step
			// Comparing n with x catches a sum that has wrapped round.
			if step >= 0 {
				if n <= *slots.int(in.b) && n >= x {
					*slots.int(in.a) = n
					goto jump
				}
			} else if n >= *slots.int(in.b) && n < x {
				*slots.int(in.a) = n
				goto jump
			}

			// The loop is over. The counter's last value must still fit 64 bits, and then its own type.
			if (x^n)&(step^n) < 0 || n<<(in.unusedBits&63)>>(in.unusedBits&63) != n {
				goto leave
			}
			*slots.int(in.a) = n
		case opForSingle:
			step := *slots.single(in.c)
			x := *slots.single(in.a) + step
			if step >= 0 && x <= *slots.single(in.b) || step < 0 && x >= *slots.single(in.b) {
				*slots.single(in.a) = x
				goto jump
			}
			if !finite(x) {
				goto leave
			}
			*slots.single(in.a) = x
		case opForDouble:
			step := *slots.double(in.c)
			x := *slots.double(in.a) + step
			if step >= 0 && x <= *slots.double(in.b) || step < 0 && x >= *slots.double(in.b) {
				*slots.double(in.a) = x
				goto jump
			}
			if !finite(x) {
				goto leave
			}
			*slots.double(in.a) = x
		case opLoopNext: // only another turn of the innermost loop, rising in single precision
			top := slots.entry(m.top)
			if top.kind != loopEntry {
				goto leave
			}

			// The entry leads to the word that opened the loop. That word names the counter, and the body follows it.
			push := m.first.plus(top.place)
			step := *slots.single(m.top + loopStep)
			x := *slots.single(in.a) + step
			if push.a != in.a || !(step >= 0 && x <= *slots.single(m.top + loopLimit)) {
				goto leave
			}
			*slots.single(in.a) = x
			in = push
			goto jump

		case opGosub:
			if m.top-slotSize < m.numbers.floor || m.depth >= ir.MaxDepth {
				goto leave
			}
			m.top -= slotSize
			m.depth++
			*slots.entry(m.top) = entry{in.a, gosubEntry}
			goto jump
		case opReturn:
			top := slots.entry(m.top)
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

			// A procedure has one set of slots: in.b is their start and in.c their size.
			// Save them on the stack and clear them. The first argument is read beforehand, since it may be among them.
			shift := saved - in.b
			first := *slots.int(in.a)
			for own, kept, left := slots.group(in.b), slots.group(saved), in.c; ; own, kept = own.next(), kept.next() {
				kept.take(own)
				*own = group{}
				left -= groupSize
				if left == 0 {
					break
				}
			}
			*slots.int(in.b) = first
			// A word follows for each argument.
			word := in.plus(instrSize)
			for ; word.op != returnPoint; word = word.plus(instrSize) {
				// word.c is all ones if the argument is in the slots that were just saved, and else 0. So this finds
				// the saved copy with no branch.
				from := word.a + (word.c & shift)
				n := *slots.int(from)
				if word.op == passAddress {
					n = int64(from)
				} else if word.op == passReference && uint32(int32(n)-in.b) < uint32(in.c) {
					// A reference to one of those slots must follow it to the stack.
					n += int64(shift)
				}
				*slots.int(word.b) = n
			}
			m.top = saved - slotSize
			m.depth++
			*slots.entry(saved - slotSize) = entry{word.b, callEntry}
			goto jump
		case opLeave:
			top := slots.entry(m.top)
			if top.kind != callEntry {
				goto leave
			}

			// Read the result before the caller's values are restored over it.
			result := *slots.int(in.a)
			saved := m.top + slotSize
			for own, kept, left := slots.group(in.b), slots.group(saved), in.c; ; own, kept = own.next(), kept.next() {
				own.take(kept)
				left -= groupSize
				if left == 0 {
					break
				}
			}
			m.top += slotSize + in.c
			m.depth--
			in = m.first.plus(top.place)
			*slots.int(in.a) = result

		case opLoad16:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = int64(*elementAt[int16](a, i))
		case opLoad32:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = int64(*elementAt[int32](a, i))
		case opLoad64:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = *elementAt[int64](a, i)
		case opLoadSingle:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*slots.single(in.a) = *elementAt[float32](a, i)
		case opLoadText:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*m.texts.text(in.a) = *elementAt[textValue](a, i)
		case opStore16:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*elementAt[int16](a, i) = int16(*slots.int(in.a))
		case opStore32:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*elementAt[int32](a, i) = int32(*slots.int(in.a))
		case opStore64:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*elementAt[int64](a, i) = *slots.int(in.a)
		case opStoreSingle:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*elementAt[float32](a, i) = *slots.single(in.a)
		case opStoreText:
			a := m.array(*slots.int(in.b))
			i, ok := a.item(*slots.int(in.c))
			if !ok {
				goto leave
			}
			*elementAt[textValue](a, i) = *m.texts.text(in.a)
		case opLoadCell16:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = int64(*elementAt[int16](a, i))
		case opLoadCell32:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = int64(*elementAt[int32](a, i))
		case opLoadCell64:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*slots.int(in.a) = *elementAt[int64](a, i)
		case opLoadCellSingle:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*slots.single(in.a) = *elementAt[float32](a, i)
		case opLoadCellText:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*m.texts.text(in.a) = *elementAt[textValue](a, i)
		case opStoreCell16:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*elementAt[int16](a, i) = int16(*slots.int(in.a))
		case opStoreCell32:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*elementAt[int32](a, i) = int32(*slots.int(in.a))
		case opStoreCell64:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*elementAt[int64](a, i) = *slots.int(in.a)
		case opStoreCellSingle:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*elementAt[float32](a, i) = *slots.single(in.a)
		case opStoreCellText:
			a := m.array(*slots.int(in.b))
			i, ok := a.cell(*slots.int(in.c), *slots.int(in.d))
			if !ok {
				goto leave
			}
			*elementAt[textValue](a, i) = *m.texts.text(in.a)

		case opMoveText:
			*m.texts.text(in.a) = *m.texts.text(in.b)
		case opFetchText:
			*m.texts.text(in.a) = *m.texts.text(int32(*slots.int(in.b)))
		case opAssignText:
			*m.texts.text(int32(*slots.int(in.a))) = *m.texts.text(in.b)
		case opAppend: // only one character, in place
			x, y := *m.texts.text(in.b), *m.texts.text(in.c)
			if len(y) != 1 || !x.CanGrow(1) {
				goto leave
			}
			x = x[:len(x)+1]
			x[len(x)-1] = y[0]
			*m.texts.text(in.a) = x
		case opLength:
			*slots.int(in.a) = int64(len(*m.texts.text(in.b)))
		case opCode:
			x := *m.texts.text(in.b)
			if len(x) == 0 {
				goto leave
			}
			*slots.int(in.a) = int64(text.Number(x[0]))
		case opCharacter:
			n := *slots.int(in.b)
			if uint64(n) > math.MaxUint8 {
				goto leave
			}
			*m.texts.text(in.a) = text.FromTable(uint32(n))
		case opMid: // only one character that needs no storage
			x := *m.texts.text(in.b)
			i := *slots.int(in.c) - 1
			if *slots.int(in.d) != 1 || uint64(i) >= uint64(len(x)) || uint32(x[i]) >= text.Tabled {
				goto leave
			}
			*m.texts.text(in.a) = text.FromTable(uint32(x[i]))
		default:
			goto leave
		}
		continue
	jump:
		// Every loop has a jump in it, so counting jumps is enough to give the host a regular turn.
		// d leads to the word before the target. The loop's own step, or the yield below, adds the last word.
		in = in.plus(in.d)
		m.fuel--
		if m.fuel < 0 {
			in = in.plus(instrSize)
			op = opYield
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

// order compares two strings, and returns less, equal or greater. Go inlines it, so execute may use it.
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
