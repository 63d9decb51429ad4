package ssa

import (
	"math"
	"math/bits"
)

// fold returns a simpler value that equals an operation, or nil. It may append other operations.
func (b *Builder) fold(op Op, t Type, args []*Value) *Value {
	x := args[0]
	y := args[len(args)-1]
	switch {
	case x.Type == Int && t == Int && y.IsConst():
		return b.foldInts(op, x, y.Bits)
	case x.IsConst() && y.IsConst():
		return b.foldFloats(op, t, x, y)
	case op == Div && y.IsConst() && hasExactReciprocal(y.Float()):
		return b.Compute(Mul, x, b.Float(t, 1/y.Float()))
	case op == Mul && y.IsConst() && y.Float() == 2:
		return b.Compute(Add, x, x)
	}
	return nil
}

// hasExactReciprocal is true of a modest power of two.
func hasExactReciprocal(x float64) bool {
	fraction, exponent := math.Frexp(x)
	return math.Abs(fraction) == 0.5 && exponent > -60 && exponent < 60
}

// foldInts takes an operation whose second argument is the constant n.
func (b *Builder) foldInts(op Op, x *Value, n int64) *Value {
	if x.IsConst() {
		return b.foldIntConstants(op, x.Bits, n)
	}
	changesNothing := n == 0 && (op == Add || op == Sub || op == Or || op == Xor || op == ShiftLeft || op == ShiftRight)
	switch {
	case changesNothing, n == 1 && (op == Mul || op == Div):
		return x
	case op == Sub:
		return b.Plus(x, -n)
	case op == Add && x.Op == Add && x.Args[1].IsConst():
		return b.Plus(x.Args[0], x.Args[1].Bits+n)
	case op == Mul && n == 0, op == Rem && n == 1:
		return b.Int(0)
	case op == Mul && isPowerOfTwo(n):
		return b.Compute(ShiftLeft, x, b.Int(log2(n)))
	}
	return nil
}

func isPowerOfTwo(n int64) bool { return n > 0 && n&(n-1) == 0 }

// log2 rounds up.
func log2(n int64) int64 { return int64(bits.Len64(uint64(n - 1))) }

func (b *Builder) foldIntConstants(op Op, x, y int64) *Value {
	switch {
	case op == Add:
		return b.Int(x + y)
	case op == Sub:
		return b.Int(x - y)
	case op == Mul:
		return b.Int(x * y)
	case op == Div && y > 0:
		return b.Int(x / y)
	case op == Rem && y > 0:
		return b.Int(x % y)
	case op == And:
		return b.Int(x & y)
	case op == Or:
		return b.Int(x | y)
	case op == Xor:
		return b.Int(x ^ y)
	case op == ShiftLeft:
		return b.Int(x << y)
	case op == ShiftRight:
		return b.Int(x >> y)
	}
	return nil
}

// foldFloats works in double precision, which rounds to single precision exactly as single arithmetic would.
func (b *Builder) foldFloats(op Op, t Type, x, y *Value) *Value {
	switch op {
	case Whole:
		return b.Float(t, float64(x.Bits))
	case Resize:
		return b.Float(t, x.Float())
	case Neg:
		return b.Float(t, -x.Float())
	case Add:
		return b.Float(t, x.Float()+y.Float())
	case Sub:
		return b.Float(t, x.Float()-y.Float())
	case Mul:
		return b.Float(t, x.Float()*y.Float())
	default:
		return nil
	}
}
