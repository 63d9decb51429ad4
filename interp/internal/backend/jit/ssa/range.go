package ssa

import (
	"math"
	"math/bits"
)

// Range is the integers from Low to High.
type Range struct{ Low, High int64 }

// AnyInt says nothing about an integer.
var AnyInt = Range{math.MinInt64, math.MaxInt64}

// RangeOfBits returns that of a signed integer with so many bits.
func RangeOfBits(count int) Range {
	lowest := int64(-1) << (count - 1)
	return Range{lowest, ^lowest}
}

// Holds tells whether all of another range lies within r.
func (r Range) Holds(other Range) bool { return r.Low <= other.Low && other.High <= r.High }

// Union returns the smallest range that holds both.
func (r Range) Union(other Range) Range { return Range{min(r.Low, other.Low), max(r.High, other.High)} }

// within narrows r to another range. If they share nothing the code cannot be reached, and r is as true as any.
func (r Range) within(other Range) Range {
	shared := Range{max(r.Low, other.Low), min(r.High, other.High)}
	if shared.Low > shared.High {
		return r
	}
	return shared
}

// combine returns the range of Add, Sub or Mul, and whether every result fits 64 bits.
// If not, the range is that of the results which do.
func (r Range) combine(op Op, other Range) (result Range, fits bool) {
	result = Range{math.MaxInt64, math.MinInt64}
	fits = true
	// The extremes of all three are at the corners.
	for _, x := range [...]int64{r.Low, r.High} {
		for _, y := range [...]int64{other.Low, other.High} {
			n, exact := saturating(op, x, y)
			result = result.Union(Range{n, n})
			fits = fits && exact
		}
	}
	return result, fits
}

// saturating gives the lowest or the highest integer for a result that does not fit.
func saturating(op Op, x, y int64) (n int64, exact bool) {
	var isPositive bool // the true result, if it does not fit
	switch op {
	case Add:
		n = x + y
		exact = (n > x) == (y > 0)
		isPositive = y > 0
	case Sub:
		n = x - y
		exact = (n < x) == (y > 0)
		isPositive = y < 0
	default:
		n = x * y
		exact = mulHigh(x, y) == n>>63
		isPositive = (x < 0) == (y < 0)
	}
	switch {
	case exact:
		return n, true
	case isPositive:
		return math.MaxInt64, false
	}
	return math.MinInt64, false
}

// mulHigh returns the upper half of a signed product. That of an unsigned one has each negative factor's partner added.
func mulHigh(x, y int64) int64 {
	high, _ := bits.Mul64(uint64(x), uint64(y))
	return int64(high) - (x>>63)&y - (y>>63)&x
}

// bitwise returns the range of And, Or or Xor.
func (r Range) bitwise(op Op, other Range) Range {
	both := r.Union(other)
	widest := RangeOfBits(1 + bits.Len64(uint64(max(both.High, ^both.Low))))
	switch {
	case op == And && r.Low >= 0 && other.Low >= 0:
		return Range{0, min(r.High, other.High)}
	case op == And && r.Low >= 0:
		return Range{0, r.High}
	case op == And && other.Low >= 0:
		return Range{0, other.High}
	case both.Low >= 0:
		return Range{0, widest.High}
	}
	return widest
}

// remainder returns the range of Rem, whose divisor is above zero.
func (r Range) remainder(divisor Range) Range {
	largest := max(divisor.High, 1) - 1
	return Range{max(min(r.Low, 0), -largest), min(max(r.High, 0), largest)}
}

// quotient returns the range of Div, whose divisor is above zero.
func (r Range) quotient(divisor Range) Range {
	least := max(divisor.Low, 1)
	most := max(divisor.High, 1)
	return Range{min(r.Low/least, r.Low/most), max(r.High/least, r.High/most)}
}

// decide returns the result of comparing two integers, if their ranges settle it.
func (c Cond) decide(x, y Range) (passes, known bool) {
	if c.IsNegation() {
		passes, known = c.Negated().decide(x, y)
		return known && !passes, known
	}
	switch c {
	case Equal:
		passes = x == y && x.Low == x.High
		return passes, passes || x.High < y.Low || x.Low > y.High
	case LessOrEqual:
		return x.High <= y.Low, x.High <= y.Low || x.Low > y.High
	case Below:
		if x.Low < 0 || y.Low < 0 {
			return false, false
		}
	default:
	}
	return x.High < y.Low, x.High < y.Low || x.Low >= y.High
}

// assume returns the ranges of two integers once a comparison of them has held.
func (c Cond) assume(x, y Range) (Range, Range) {
	switch c {
	case Equal:
		return x.within(y), y.within(x)
	case LessOrEqual:
		return x.within(Range{math.MinInt64, y.High}), y.within(Range{x.Low, math.MaxInt64})
	case Less:
		highest, _ := saturating(Sub, y.High, 1)
		lowest, _ := saturating(Add, x.Low, 1)
		return x.within(Range{math.MinInt64, highest}), y.within(Range{lowest, math.MaxInt64})
	case NotLess:
		y, x = LessOrEqual.assume(y, x)
	case NotLessOrEqual:
		y, x = Less.assume(y, x)
	case Below:
		if y.Low >= 0 {
			return Less.assume(x.within(Range{0, math.MaxInt64}), y)
		}
	default:
	}
	return x, y
}
