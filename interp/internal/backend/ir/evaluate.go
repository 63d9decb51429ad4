package ir

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"basic/interp/internal/base/diag"
)

// Evaluate returns the result of a pure operation on x and y, or raises its error. An operation with one operand
// ignores y. This is the definition of arithmetic: the checker folds constants with it, and the VM falls back on it
// in every case that its fast path leaves out.
func Evaluate(in *Instr, x, y Value) Value {
	from := in.Args[0].Type
	switch {
	case in.Op == Move:
		return x
	case in.Op == RoundEven:
		return in.Fit(Value{Int: in.whole(math.RoundToEven(x.Float))})
	case in.Op == RoundAway:
		return in.Fit(Value{Int: in.whole(math.Round(x.Float))})
	case in.Type.IsInt():
		return in.Fit(Value{Int: in.onInts(x.Int, y.Int)})
	case from.IsInt() && in.Type == Single: // going by way of a double would round twice
		return Value{Float: float64(float32(x.Int))}
	case from.IsInt():
		return Value{Float: float64(x.Int)}
	}
	return in.Fit(Value{Float: in.onFloats(x.Float, y.Float)})
}

// Fit rounds a result to the instruction's type, and raises an error if it is out of range.
func (in *Instr) Fit(v Value) Value {
	switch in.Type {
	case Int16, Int32:
		// A value fits if extending the sign of its low bits gives it back.
		unused := 64 - in.Type.Bits()
		if v.Int<<unused>>unused != v.Int {
			in.overflow()
		}
	case Single, Double:
		if in.Type == Single {
			v.Float = float64(float32(v.Float))
		}
		isFinite := v.Float-v.Float == 0 // the difference is nan for an infinity or nan
		if !in.Lax && !isFinite {
			in.overflow()
		}
	}
	return v
}

func (in *Instr) overflow() { diag.Raise(diag.Overflow, in.Type.RangeHint()) }

// RangeHint says what values t can hold.
func (t Type) RangeHint() string {
	switch t {
	case Single:
		return "single precision reaches about 3.4E+38"
	case Double:
		return "double precision reaches about 1.8E+308"
	}
	lowest := int64(-1) << (t.Bits() - 1)
	highest := -(lowest + 1)
	return "the result must be from " + strconv.FormatInt(lowest, 10) + " to " + strconv.FormatInt(highest, 10)
}

// whole converts a float that has been rounded to an integer.
func (in *Instr) whole(x float64) int64 {
	// The test is negated so that nan fails it. As a float, MaxInt64 is 2^63, which is already too large.
	if !(x >= math.MinInt64 && x < math.MaxInt64) {
		in.overflow()
	}
	return int64(x)
}

func (in *Instr) onInts(x, y int64) int64 {
	result := x
	fits := true
	switch in.Op {
	case Add:
		// Adding a positive number must make x larger, and adding any other must not, unless the sum has wrapped round.
		result = x + y
		fits = (result > x) == (y > 0)
	case Sub:
		result = x - y
		fits = (result < x) == (y > 0)
	case Mul:
		result, fits = Multiply(x, y)
	case Div:
		result = x / divisor(y)
		fits = x != math.MinInt64 || y != -1
	case Mod:
		result = x % divisor(y)
	case And:
		result = x & y
	case Or:
		result = x | y
	case Xor:
		result = x ^ y
	case Neg:
		result = -x
		fits = x != math.MinInt64
	case Abs:
		result = max(x, -x)
		fits = x != math.MinInt64
	}
	if !fits {
		in.overflow()
	}
	return result
}

// Multiply returns x*y, and whether it fits.
func Multiply(x, y int64) (int64, bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	// Mul64 is unsigned, so for each negative operand the other comes off the high half.
	// Shifting right by 63 gives all ones for a negative number, and 0 for any other.
	signedHigh := int64(high) - ((x >> 63) & y) - ((y >> 63) & x)
	// The product fits if the high half only repeats the sign of the low one.
	return int64(low), signedHigh == int64(low)>>63
}

// divisor returns y, or raises an error if it is zero.
func divisor[T int64 | float64](y T) T {
	if y == 0 {
		diag.Raise(diag.DivideByZero, "")
	}
	return y
}

// onFloats works in double precision, which rounds to single precision exactly as single arithmetic would.
func (in *Instr) onFloats(x, y float64) float64 {
	switch in.Op {
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	case Div:
		if in.Lax {
			return x / y
		}
		return x / divisor(y)
	case Neg:
		return -x
	case Abs:
		return math.Abs(x)
	case Floor:
		return math.Floor(x)
	case Trunc:
		return math.Trunc(x)
	case Sqrt:
		if x < 0 && !in.Lax {
			diag.Raise(diag.IllegalCall, NegativeRoot)
		}
		return math.Sqrt(x)
	}
	return x
}

// NegativeRoot is the hint for Sqrt of a negative number.
const NegativeRoot = "a negative number has no square root"

// Holds tells whether the comparison is true of two values of type t.
func (c Comparison) Holds(t Type, x, y Value) bool {
	var order int
	switch {
	case t == String:
		order = slices.Compare(x.Text, y.Text)
	case t.IsInt():
		order = cmp.Compare(x.Int, y.Int)
	case math.IsNaN(x.Float) || math.IsNaN(y.Float):
		return c == NotEqual
	default:
		order = cmp.Compare(x.Float, y.Float)
	}

	switch c {
	case Equal:
		return order == 0
	case NotEqual:
		return order != 0
	case Less:
		return order < 0
	case LessOrEqual:
		return order <= 0
	case Greater:
		return order > 0
	}
	return order >= 0
}
