package elementary

import (
	"math"
	"unsafe"
)

// SIN, COS, EXP and LOG are in many inner loops. For ordinary arguments they look up a near point in a table
// of pairs, and add a short series. Their error is under 0.7 of the last place. cgen/runtime/elementary.c and
// native/amd64/maths.go take the same steps; as in elementary.go, float64() round a product stops the compiler from fusing it.

const (
	// Adding this rounds a float to a whole number, which is then in its low bits.
	wholeBias = 0x1.8p52
	// Adding this rounds a small float to a multiple of 2^-32.
	coarseBias = 0x1.8p20

	angleSteps, powerSteps, logSteps = 128, 64, 128
)

// short keeps 24 bits, so that a product with another short float is exact.
func short(x float64) float64 { return float64(float32(x)) }

// A turn is the sine at a step round the circle, and the cosine as a short part and the rest.
type turn struct {
	sine   pair
	cosine pair
}

// A reciprocal is a short float, and minus its logarithm as a coarse part and the rest.
type reciprocal struct {
	inverse float64
	Log     pair
}

var turns = func() (table [angleSteps]turn) {
	const quarter = angleSteps / 4
	var sines [angleSteps + quarter]pair
	for i := range sines {
		sines[i] = sineOf(int64((i+quarter/2)/quarter), halfPi.times(pair{float64((i+quarter/2)%quarter-quarter/2) / quarter, 0}))
	}
	for i := range table {
		cosine := sines[i+quarter]
		table[i] = turn{sines[i], pair{short(cosine.hi), cosine.hi - short(cosine.hi) + cosine.lo}}
	}
	return table
}()

var powersOfTwo = func() (table [powerSteps]pair) {
	for i := range table {
		table[i], _ = expParts(ln2.times(pair{float64(i) / powerSteps, 0}))
		if table[i].hi < 1 {
			table[i] = table[i].scaled(2)
		}
	}
	return table
}()

// The fractions that log looks up are from 0.75 to 1.5.
const firstLogStep = logSteps * 3 / 4

var reciprocals = func() (table [firstLogStep + 1]reciprocal) {
	for i := range table {
		inverse := short(logSteps / float64(firstLogStep+i))
		exact := logPair(inverse).scaled(-1)
		coarse := exact.hi + coarseBias - coarseBias
		table[i] = reciprocal{inverse, pair{coarse, exact.hi - coarse + exact.lo}}
	}
	return table
}()

// quickSine adds some steps to an angle.
func quickSine(x float64, steps uint64) float64 {
	// A step, in two parts of 30 bits and the rest.
	const step1, step2, step3 = 0x1.921fb54p-5, 0x1.10b46118p-35, 0x1.313198a2e037p-66
	biased := float64(x*(angleSteps/2/math.Pi)) + wholeBias
	k, t := biased-wholeBias, &turns[(math.Float64bits(biased)+steps)%angleSteps]
	rough, next := x-float64(k*step1), float64(k*step2)
	most := rough - next
	if t.sine.hi == 0 && k != 0 && math.Abs(most) < 0x1p-36 { // so near a zero, three parts of a step are too few
		return turned(x, int64(steps/(angleSteps/4))).hi
	}
	rest := rough - most - next - float64(k*step3)
	r, lead := most+rest, float64(t.cosine.hi*short(most))
	z := float64(r * r)
	sum := t.sine.hi + lead
	odd := float64(float64(r*z) * (-1./6 + float64(z*(1./120-float64(z*(1./5040))))))
	even := float64(z * (-1./2 + float64(z*(1./24-float64(z*(1./720-float64(z*(1./40320))))))))
	small := t.sine.hi - sum + lead + t.sine.lo + float64(t.cosine.hi*(most-short(most)+rest)) + float64(t.cosine.lo*r)
	return sum + (small + (float64((t.cosine.hi+t.cosine.lo)*odd) + float64(t.sine.hi*even)))
}

// Up to this, a number of steps times a part of one is exact.
const largestQuickAngle = 1e5

// Sin returns the sine of an angle in radians.
func Sin(x float64) float64 {
	if math.Abs(x) < largestQuickAngle {
		return quickSine(x, 0)
	}
	return turned(x, 0).hi
}

// Cos returns the cosine of an angle in radians.
func Cos(x float64) float64 {
	if math.Abs(x) < largestQuickAngle {
		return quickSine(x, angleSteps/4)
	}
	return turned(x, 1).hi
}

// Sincos returns both the sine and the cosine.
func Sincos(x float64) (sin, cos float64) { return Sin(x), Cos(x) }

// The logarithm of 2, as a multiple of 2^-32 and the rest.
const coarseLn2, restOfLn2 = 0x1.62e42feep-1, 0x1.a39ef35793c76p-33

// Exp returns e to the power x.
func Exp(x float64) float64 {
	if !(math.Abs(x) < 700) {
		return expPair(pair{x, 0})
	}
	biased := float64(x*(powerSteps/math.Ln2)) + wholeBias
	k, steps := biased-wholeBias, math.Float64bits(biased)
	r := x - float64(k*(coarseLn2/powerSteps)) - float64(k*(restOfLn2/powerSteps))
	z, power := float64(r*r), powersOfTwo[steps%powerSteps]
	series := r + float64(z*(1./2+float64(r*(1./6))+float64(z*(1./24+float64(r*(1./120))+float64(z*(1./720))))))
	return (power.hi + (power.lo + float64(power.hi*series))) * math.Float64frombits((steps/powerSteps+1023)<<52)
}

// Log returns the natural logarithm.
func Log(x float64) float64 {
	if !(x >= 0x1p-1022 && x <= math.MaxFloat64) {
		return rareLog(x)
	}
	exponent := int64(math.Float64bits(x)-math.Float64bits(0.75)) >> 52
	m, k := math.Float64frombits(math.Float64bits(x)-uint64(exponent)<<52), float64(exponent)
	t, first := &reciprocals[uint8(math.Float64bits(float64(m*logSteps)+wholeBias))-firstLogStep], short(m)
	if t.inverse == 1 { // the result may be tiny, and the difference from 1 is exact
		first = m
	}
	lead, rest := float64(first*t.inverse)-1, float64((m-first)*t.inverse)
	coarse, r := float64(k*coarseLn2)+t.Log.hi, lead+rest
	sum, z := coarse+lead, float64(r*r)
	series := -1./2 + float64(r*(1./3)) + float64(z*(-1./4+float64(r*(1./5))+float64(z*(-1./6+float64(r*(1./7))-float64(z*(1./8))))))
	return sum + (coarse - sum + lead + rest + (float64(k*restOfLn2) + t.Log.lo) + float64(z*series))
}

// SineTable returns the address of turns, for machine code.
func SineTable() uintptr { return uintptr(unsafe.Pointer(&turns)) }

// PowerTable returns the address of powersOfTwo, for machine code.
func PowerTable() uintptr { return uintptr(unsafe.Pointer(&powersOfTwo)) }
