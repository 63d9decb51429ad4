// Package elementary has the sine, the logarithm and the other elementary functions.
//
// They are our own so that the VM and built programs agree to the last bit on every machine. Go's differ between
// processors, and cgen/runtime/elementary.c takes the same steps as these. Each works in pairs of floats where it
// matters, and so is nearly always correctly rounded. A product that feeds a sum is either an explicit FMA or
// wrapped in float64(), which stops the compiler from fusing it.
package elementary

import "math"

// A pair is a double-double number: the unrounded sum of a float and a much smaller one.
type pair struct{ hi, lo float64 }

var (
	ln2      = pair{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56}
	overLn10 = pair{0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57}
	halfPi   = pair{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54}
	third    = pair{0x1.5555555555555p-2, 0x1.5555555555555p-56}

	// Arctangents of 0, 1/4, 1/2, 3/4 and 1.
	quarterAngles = [...]pair{
		{0, 0},
		{0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
		{0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
		{0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
		{0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55},
	}

	// Taylor coefficients, highest power first.
	expTerms = []float64{
		1. / 1307674368000, 1. / 87178291200, 1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800,
		1. / 362880, 1. / 40320, 1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6,
	}
	sinTerms = []float64{
		1. / 355687428096000, -1. / 1307674368000, 1. / 6227020800, -1. / 39916800,
		1. / 362880, -1. / 5040, 1. / 120,
	}
	cosTerms = []float64{
		-1. / 6402373705728000, 1. / 20922789888000, -1. / 87178291200, 1. / 479001600,
		-1. / 3628800, 1. / 40320, -1. / 720, 1. / 24,
	}
	// The logarithm and the arctangent share these.
	oddTerms = []float64{
		1. / 25, 1. / 23, 1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5,
	}
)

const (
	// What halfPi leaves out.
	halfPiRest = -0x1.f1976b7ed8fbcp-110
	// Beyond this, an angle needs more of pi than three floats hold.
	largestAngle = 0x1p30
)

// exactSum returns the rounded sum and its rounding error (Knuth's two-sum).
func exactSum(a, b float64) pair {
	sum := a + b
	fromB := sum - a
	return pair{sum, (a - (sum - fromB)) + (b - fromB)}
}

// exactProduct returns the rounded product and its rounding error.
func exactProduct(a, b float64) pair {
	product := float64(a * b)
	return pair{product, math.FMA(a, b, -product)}
}

func (a pair) plus(b pair) pair {
	sum := exactSum(a.hi, b.hi)
	lo := sum.lo + (a.lo + b.lo)
	hi := sum.hi + lo
	return pair{hi, lo - (hi - sum.hi)}
}

func (a pair) times(b pair) pair {
	product := exactProduct(a.hi, b.hi)
	return pair{product.hi, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, product.lo))}
}

func (a pair) over(b pair) pair {
	quotient := a.hi / b.hi
	return pair{quotient, math.FMA(-quotient, b.lo, math.FMA(-quotient, b.hi, a.hi)+a.lo) / b.hi}
}

// scaled multiplies by a power of two, which is exact.
func (a pair) scaled(by float64) pair { return pair{float64(a.hi * by), float64(a.lo * by)} }

func (a pair) root() pair {
	root := math.Sqrt(a.hi)
	return pair{root, (math.FMA(-root, root, a.hi) + a.lo) / (root + root)}
}

func (a pair) rounded() float64 { return a.hi + a.lo }

// tail returns scale times a polynomial in x.
func tail(scale, x float64, terms []float64) pair {
	sum := 0.0
	for _, term := range terms {
		sum = math.FMA(sum, x, term)
	}
	return pair{float64(scale * sum), 0}
}

// expPair returns e to the power x.
func expPair(x pair) float64 {
	// Beyond this the result is zero, an infinity or nan on every machine.
	if !(math.Abs(x.hi) < 800) {
		return math.Exp(x.hi)
	}
	fraction, exponent := expParts(x)
	return math.Ldexp(fraction.hi, exponent)
}

// expParts returns e to the power x, as a fraction near 1 times two to the power exponent.
func expParts(x pair) (fraction pair, exponent int) {
	k := math.RoundToEven(x.hi / ln2.hi)
	r := x.plus(ln2.times(pair{-k, 0}))
	square := r.times(r)
	// e^r = 1 + r + r^2/2 + ..., summed from the smallest term.
	fromSquare := square.scaled(0.5).plus(tail(square.hi*r.hi, r.hi, expTerms))
	return pair{1, 0}.plus(r.plus(fromSquare)), int(k)
}

// logPair returns the natural logarithm of a positive, finite x.
func logPair(x float64) pair {
	// Split x into m times 2^k, with m as near to 1 as it can be.
	m, k := math.Frexp(x)
	if m < 0.7071 {
		m = m + m
		k = k - 1
	}
	// With s = (m-1)/(m+1), ln(m) = 2 (s + s^3/3 + s^5/5 + ...).
	s := pair{m - 1, 0}.over(exactSum(m, 1))
	square := s.times(s)
	cube := square.times(s)
	series := s.plus(cube.times(third).plus(tail(cube.hi*square.hi, square.hi, oddTerms)))
	return ln2.times(pair{float64(k), 0}).plus(series.scaled(2))
}

// ordinary tells whether x is positive and finite.
func ordinary(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// rareLog is Log for the arguments that its table does not serve.
func rareLog(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return logPair(x).hi
}

// Log10 returns the logarithm to base ten.
func Log10(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return logPair(x).times(overLn10).rounded()
}

// Pow returns x to the power y.
func Pow(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	// In these cases the result is exact, or is zero, an infinity or nan, so Go's is the same everywhere.
	isExtreme := !ordinary(math.Abs(x)) || !(math.Abs(y) < 1e300)
	hasNoRealResult := x < 0 && y != math.Floor(y)
	if isExtreme || y == 1 || hasNoRealResult {
		return math.Pow(x, y)
	}
	result := expPair(logPair(math.Abs(x)).times(pair{y, 0}))
	if x < 0 && math.Mod(y, 2) != 0 {
		return -result
	}
	return result
}

// turned returns the sine of x plus some quarter turns.
func turned(x float64, quarters int64) pair {
	if math.IsNaN(x - x) { // x is an infinity or nan
		return pair{math.NaN(), 0}
	}
	k, r := reduce(x)
	return sineOf(quarters+k, r)
}

// sineOf returns the sine of some quarter turns plus r, which is at most half of another.
func sineOf(quarters int64, r pair) pair {
	square := r.times(r)
	var result pair
	// An odd number of quarter turns makes a sine into a cosine.
	if quarters&1 == 0 {
		cube := square.times(r)
		result = r.plus(cube.times(third).scaled(-0.5).plus(tail(cube.hi*square.hi, square.hi, sinTerms)))
	} else {
		result = pair{1, 0}.plus(square.scaled(-0.5).plus(tail(square.hi*square.hi, square.hi, cosTerms)))
	}
	// The second half of the circle is the first, negated.
	sign := float64(1 - quarters&2)
	return result.scaled(sign)
}

// Tan returns the tangent of an angle in radians.
func Tan(x float64) float64 { return turned(x, 0).over(turned(x, 1)).rounded() }

// angle returns the direction of the point x, y, where neither is negative.
func angle(y, x pair) pair {
	if y.hi > x.hi {
		return halfPi.plus(angle(x, y).scaled(-1))
	}
	// Start from the nearest slope whose angle is known, and add the small angle between the two.
	slope := y.over(x)
	quarter := math.RoundToEven(slope.hi * 4)
	near := pair{quarter / 4, 0}
	r := slope.plus(near.scaled(-1)).over(pair{1, 0}.plus(slope.times(near)))
	square := r.times(r)
	cube := square.times(r)
	series := r.plus(cube.times(third).scaled(-1).plus(tail(cube.hi*square.hi, -square.hi, oddTerms)))
	return quarterAngles[int(quarter)].plus(series)
}

// Atan returns the angle whose tangent is x.
func Atan(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return math.Copysign(angle(pair{min(math.Abs(x), 1e300), 0}, pair{1, 0}).hi, x)
}

// Asin returns the angle whose sine is x.
func Asin(x float64) float64 {
	if !(math.Abs(x) < 1) {
		return math.Asin(x)
	}
	cosine := exactSum(1, x).times(exactSum(1, -x)).root()
	return math.Copysign(angle(pair{math.Abs(x), 0}, cosine).hi, x)
}

// Acos returns the angle whose cosine is x.
func Acos(x float64) float64 {
	if !(math.Abs(x) < 1) {
		return math.Acos(x)
	}
	// Half the angle has the tangent sqrt((1-x) / (1+x)).
	return 2 * angle(exactSum(1, -x).root(), exactSum(1, x).root()).hi
}
