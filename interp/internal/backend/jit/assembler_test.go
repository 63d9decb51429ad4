//go:build (linux && (amd64 || arm64)) || (windows && amd64)

package jit

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"
	"unsafe"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/ssa"
)

// These tests run each of an Assembler's operations on this processor, with its operands in every kind of place.

// A trial is one operation. Its arguments start in the first slots, and its result goes to the one after them.
type trial struct {
	asm.Assembler
	target *asm.Target
	random *rand.Rand
	slots  [8]int64
	args   []asm.Operand
}

const resultSlot = 6

var (
	awkwardInts = []int64{
		0, 1, -1, 2, 3, 5, 9, 127, 128, -129, 255, 4095, 4096, -4096, 32767, 32768, -32769, 65536, math.MaxInt32,
		math.MinInt32, 1 << 31, 1<<32 - 1, 1 << 32, -1<<32 - 1, 0x123456789abc, math.MaxInt64, math.MinInt64,
	}
	awkwardFloats = []float64{
		0, math.Copysign(0, -1), 1, -1, 0.5, -0.5, 1.5, 2.5, -2.5, 0.49999997, 7.25, -1e9, 3e38, 1e-30,
		math.Inf(1), math.Inf(-1), math.NaN(),
	}
)

func bitsOf(t ssa.Type, x float64) int64 {
	if t == ssa.Single {
		return int64(math.Float32bits(float32(x)))
	}
	return int64(math.Float64bits(x))
}

func floatOf(t ssa.Type, bits int64) float64 {
	return (&ssa.Value{Type: t, Bits: bits}).Float()
}

func (tr *trial) anyBits(t ssa.Type) int64 {
	if t == ssa.Int {
		return awkwardInts[tr.random.IntN(len(awkwardInts))]
	}
	return bitsOf(t, awkwardFloats[tr.random.IntN(len(awkwardFloats))])
}

func (tr *trial) anyRegister(t ssa.Type) asm.Operand {
	choices := tr.target.Ints
	if t.IsFloat() {
		choices = tr.target.Floats
	}
	return asm.Reg(choices[tr.random.IntN(len(choices))], t)
}

// argument returns a constant, or a register that no other argument has.
func (tr *trial) argument(t ssa.Type, bits int64) asm.Operand {
	if tr.random.IntN(3) == 0 {
		return asm.Operand{Kind: asm.Constant, Type: t, Bits: bits}
	}
	x := tr.anyRegister(t)
	for _, other := range tr.args {
		if other.SamePlace(x) {
			return tr.argument(t, bits)
		}
	}
	tr.slots[len(tr.args)] = bits
	tr.Move(x, asm.Slot(int32(len(tr.args))*slotSize, t))
	tr.args = append(tr.args, x)
	return x
}

// result returns a register, which is often an argument's.
func (tr *trial) result(t ssa.Type) asm.Operand {
	for _, x := range tr.args {
		if x.Type.IsFloat() == t.IsFloat() && tr.random.IntN(3) == 0 {
			return asm.Reg(x.Register, t)
		}
	}
	return tr.anyRegister(t)
}

// run ends the code, and returns a register's bits and whether the label was jumped to.
func (tr *trial) run(t *testing.T, result asm.Operand, label asm.Label) (bits int64, jumped bool) {
	t.Helper()
	if result.Kind != asm.Nowhere {
		tr.Move(asm.Slot(resultSlot*slotSize, result.Type), result)
	}
	tr.SetExit(0)
	tr.Return()
	tr.Bind(label)
	tr.SetExit(1)
	tr.Return()

	code := mapCode(tr.Finish())
	if code == nil {
		t.Fatal("the system gives no executable memory")
	}
	defer unmapCode(code)
	exit, _ := enter(uintptr(unsafe.Pointer(&code[0])), nil, unsafe.Pointer(&tr.slots), 0)
	return tr.slots[resultSlot], exit == 1
}

// tryOften gives each trial a label, and reports the first that returns a complaint.
func tryOften(t *testing.T, try func(tr *trial, label asm.Label) string) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		tr := &trial{Assembler: hostTarget().NewAssembler(), target: hostTarget(), random: random}
		if complaint := try(tr, tr.NewLabel()); complaint != "" {
			t.Fatal(complaint)
		}
	}
}

func unless(holds bool, format string, values ...fmt.Stringer) string {
	if holds {
		return ""
	}
	return fmt.Sprint(format, values)
}

type shown int64

func (n shown) String() string { return fmt.Sprintf("%#x", int64(n)) }

func signedHigh(x, y int64) int64 {
	high, _ := bits.Mul64(uint64(x), uint64(y))
	return int64(high) - (x>>63)&y - (y>>63)&x
}

func TestIntegerArithmetic(t *testing.T) {
	ops := []ssa.Op{
		ssa.Add, ssa.Sub, ssa.Mul, ssa.Div, ssa.Rem, ssa.MulHigh,
		ssa.And, ssa.Or, ssa.Xor, ssa.ShiftLeft, ssa.ShiftRight,
	}
	tryOften(t, func(tr *trial, label asm.Label) string {
		op := ops[tr.random.IntN(len(ops))]
		x := tr.anyBits(ssa.Int)
		y := tr.anyBits(ssa.Int)
		if op == ssa.Div || op == ssa.Rem {
			y = max(y, 1)
		}
		first := tr.argument(ssa.Int, x)
		second := tr.argument(ssa.Int, y)
		if op == ssa.ShiftLeft || op == ssa.ShiftRight {
			y &= 63
			second = asm.Int(y)
		}
		result := tr.result(ssa.Int)
		tr.Binary(op, result, first, second)

		want := map[ssa.Op]int64{
			ssa.Add: x + y, ssa.Sub: x - y, ssa.Mul: x * y, ssa.MulHigh: signedHigh(x, y),
			ssa.Div: x / max(y, 1), ssa.Rem: x % max(y, 1), ssa.And: x & y, ssa.Or: x | y, ssa.Xor: x ^ y,
			ssa.ShiftLeft: x << (y & 63), ssa.ShiftRight: x >> (y & 63),
		}[op]
		got, _ := tr.run(t, result, label)
		return unless(got == want, "wrong: ", op, shown(x), shown(y), shown(got))
	})
}

func TestOverflow(t *testing.T) {
	tryOften(t, func(tr *trial, label asm.Label) string {
		op := ssa.CheckedAdd + ssa.Op(tr.random.IntN(3))
		x := tr.anyBits(ssa.Int)
		y := tr.anyBits(ssa.Int)
		first := tr.argument(ssa.Int, x)
		second := tr.argument(ssa.Int, y)
		result := tr.result(ssa.Int)
		tr.Checked(op, result, first, second, label)

		want := x * y
		fits := signedHigh(x, y) == x*y>>63
		switch op {
		case ssa.CheckedAdd:
			want = x + y
			fits = (x+y > x) == (y > 0)
		case ssa.CheckedSub:
			want = x - y
			fits = (x-y < x) == (y > 0)
		default:
		}
		got, jumped := tr.run(t, result, label)
		return unless(jumped != fits && (jumped || got == want), "wrong: ", op, shown(x), shown(y), shown(got))
	})
}

func (tr *trial) anyFloatType() ssa.Type { return ssa.Single + ssa.Type(tr.random.IntN(2)) }

func sameFloat(t ssa.Type, bits int64, want float64) bool {
	got := floatOf(t, bits)
	return bitsOf(t, got) == bitsOf(t, want) || math.IsNaN(got) && math.IsNaN(want)
}

func TestFloatArithmetic(t *testing.T) {
	ops := []ssa.Op{ssa.Add, ssa.Sub, ssa.Mul, ssa.Div, ssa.Neg, ssa.Abs, ssa.Sqrt, ssa.Floor, ssa.Trunc, ssa.Resize}
	tryOften(t, func(tr *trial, label asm.Label) string {
		op := ops[tr.random.IntN(len(ops))]
		kind := tr.anyFloatType()
		xBits := tr.anyBits(kind)
		yBits := tr.anyBits(kind)
		first := tr.argument(kind, xBits)
		second := tr.argument(kind, yBits)
		result := tr.result(kind)
		if op == ssa.Resize {
			result.Type = ssa.Single + ssa.Double - kind
		}
		if op <= ssa.Div {
			tr.Binary(op, result, first, second)
		} else {
			tr.Unary(op, result, first)
		}

		x := floatOf(kind, xBits)
		y := floatOf(kind, yBits)
		want := map[ssa.Op]float64{
			ssa.Add: x + y, ssa.Sub: x - y, ssa.Mul: x * y, ssa.Div: x / y, ssa.Neg: -x, ssa.Abs: math.Abs(x),
			ssa.Sqrt: math.Sqrt(x), ssa.Floor: math.Floor(x), ssa.Trunc: math.Trunc(x), ssa.Resize: x,
		}[op]
		got, _ := tr.run(t, result, label)
		return unless(sameFloat(result.Type, got, want), "wrong: ", op, shown(xBits), shown(yBits), shown(got))
	})
}

func TestConversions(t *testing.T) {
	tryOften(t, func(tr *trial, label asm.Label) string {
		kind := tr.anyFloatType()
		if tr.random.IntN(4) == 0 {
			n := tr.anyBits(ssa.Int)
			from := tr.argument(ssa.Int, n)
			result := tr.result(kind)
			tr.Unary(ssa.IntToFloat, result, from)
			want := float64(n)
			if kind == ssa.Single {
				want = float64(float32(n))
			}
			got, _ := tr.run(t, result, label)
			return unless(sameFloat(kind, got, want), "wrong: ", ssa.IntToFloat, shown(n), shown(got))
		}

		op := ssa.RoundEven + ssa.Op(tr.random.IntN(3))
		xBits := tr.anyBits(kind)
		from := tr.argument(kind, xBits)
		result := tr.result(ssa.Int)
		tr.Unary(op, result, from)
		got, _ := tr.run(t, result, label)
		x := floatOf(kind, xBits)
		var isRight bool
		switch {
		case op == ssa.FloatBits:
			isRight = got == xBits
		case !(math.Abs(x) < 1<<62):
			isRight = math.IsNaN(x) || got == math.MinInt64 || got == math.MaxInt64
		case op == ssa.RoundEven:
			isRight = got == int64(math.RoundToEven(x))
		default:
			isRight = got == int64(math.Round(x))
		}
		return unless(isRight, "wrong: ", op, shown(xBits), shown(got))
	})
}

func TestComparisons(t *testing.T) {
	tryOften(t, func(tr *trial, label asm.Label) string {
		kind := ssa.Int
		cond := ssa.Cond(tr.random.IntN(int(ssa.NotBelow) + 1))
		if cond < ssa.Below && tr.random.IntN(2) == 0 {
			kind = tr.anyFloatType()
		}
		x := &ssa.Value{Type: kind, Bits: tr.anyBits(kind)}
		y := &ssa.Value{Type: kind, Bits: tr.anyBits(kind)}
		want, _ := ssa.Test{X: x, Cond: cond, Y: y}.Outcome()
		first := tr.argument(kind, x.Bits)
		second := tr.argument(kind, y.Bits)

		maySelect := kind == ssa.Int || cond > ssa.NotEqual
		if maySelect && tr.random.IntN(2) == 0 {
			ifPassed := tr.argument(ssa.Int, 0)
			ifFailed := tr.argument(ssa.Int, 1<<40)
			result := tr.result(ssa.Int)
			tr.Select(result, first, cond, second, ifPassed, ifFailed)
			got, _ := tr.run(t, result, label)
			return unless(got == 0 && want || got == 1<<40 && !want, "wrong choice: ", x, cond, y)
		}
		tr.JumpIf(first, cond, second, label)
		_, jumped := tr.run(t, asm.Operand{}, label)
		return unless(jumped == want, "wrong jump: ", x, cond, y)
	})
}

func TestGuards(t *testing.T) {
	tryOften(t, func(tr *trial, label asm.Label) string {
		if tr.random.IntN(4) == 0 {
			kind := tr.anyFloatType()
			bits := tr.anyBits(kind)
			tr.JumpIfNotFinite(tr.argument(kind, bits), label)
			_, jumped := tr.run(t, asm.Operand{}, label)
			x := floatOf(kind, bits)
			return unless(jumped == (math.IsInf(x, 0) || math.IsNaN(x)), "wrong about being finite: ", shown(bits))
		}
		n := tr.anyBits(ssa.Int)
		one := tr.anyBits(ssa.Int)
		other := tr.anyBits(ssa.Int)
		choices := []ssa.Range{ssa.RangeOfBits(16), ssa.RangeOfBits(32), {Low: min(one, other), High: max(one, other)}}
		bounds := choices[min(tr.random.IntN(6), 2)]
		tr.JumpIfOutside(tr.argument(ssa.Int, n), bounds, label)
		_, jumped := tr.run(t, asm.Operand{}, label)
		isOutside := n < bounds.Low || n > bounds.High
		return unless(jumped == isOutside, "wrong about a range: ", shown(n), shown(bounds.Low), shown(bounds.High))
	})
}

// stored is where TestMemory writes. As a global it does not move.
var stored [3]int64

func TestMemory(t *testing.T) {
	tryOften(t, func(tr *trial, label asm.Label) string {
		size := uint8(2) << tr.random.IntN(3)
		scale := uint8(1) << tr.random.IntN(4)
		index := int64(int32(tr.anyBits(ssa.Int)))
		offset := int32(tr.anyBits(ssa.Int))
		base := int64(uintptr(unsafe.Pointer(&stored[1]))) - index*int64(scale) - int64(offset)
		unused := 64 - 8*size
		n := tr.anyBits(ssa.Int) << unused >> unused

		at := asm.Address{Access: ssa.Access{Size: size, Scale: scale, Offset: offset}}
		at.Base = tr.argument(ssa.Int, base)
		at.Index = tr.argument(ssa.Int, index)
		stored = [3]int64{}
		tr.Store(at, tr.argument(ssa.Int, n))
		result := tr.result(ssa.Int)
		tr.Load(result, at)

		got, _ := tr.run(t, result, label)
		want := [3]int64{1: int64(uint64(n) << unused >> unused)}
		return unless(got == n && stored == want, "wrong in memory: ", shown(n), shown(index), shown(offset))
	})
}
