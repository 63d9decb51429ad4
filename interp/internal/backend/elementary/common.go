package elementary

import (
	"math"
	"unsafe"
)

// SIN, COS, EXP and LOG are in many inner loops. For ordinary arguments they look up a near point in a table
// of pairs, and add a short series. Their error is under 0.7 of the last place. cgen/runtime/elementary.c and
// native/amd64/maths.go take the same steps, so the order of the operations here must not change.
// As in elementary.go, float64() round a product stops the compiler from fusing it with a sum.

const (
	// Adding this rounds a float to a whole number, which is then in its low bits.
	wholeBias = 0x1.8p52
	// Adding this rounds a small float to a multiple of 2^-32.
	coarseBias = 0x1.8p20

	// How finely each table divides its range.
	angleSteps = 128 // in a circle
	powerSteps = 64  // in a doubling
	logSteps   = 128 // in a unit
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

// turns has an entry for each step round the circle.
var turns = func() (table [angleSteps]turn) {
	const quarter = angleSteps / 4
	// A cosine is the sine a quarter turn later, so go that much further than the whole circle.
	var sines [angleSteps + quarter]pair
	for i := range sines {
		// Split the angle into the nearest quarter turn and the steps from there.
		quarters := (i + quarter/2) / quarter
		steps := (i+quarter/2)%quarter - quarter/2
		sines[i] = sineOf(int64(quarters), halfPi.times(pair{float64(steps) / quarter, 0}))
	}
	for i := range table {
		cosine := sines[i+quarter]
		table[i] = turn{sines[i], pair{short(cosine.hi), cosine.hi - short(cosine.hi) + cosine.lo}}
	}
	return table
}()

// powersOfTwo has 2 to the power i/powerSteps, which is from 1 up to 2.
var powersOfTwo = func() (table [powerSteps]pair) {
	for i := range table {
		table[i], _ = expParts(ln2.times(pair{float64(i) / powerSteps, 0}))
		if table[i].hi < 1 {
			table[i] = table[i].scaled(2)
		}
	}
	return table
}()

// The fractions that Log looks up are from 0.75 to 1.5.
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

// quickSine returns the sine of x plus some steps. It splits the angle into a table's entry a and a small rest r,
// and uses sin(a+r) = sin(a) cos(r) + cos(a) sin(r).
func quickSine(x float64, steps uint64) float64 {
	// A step, in two parts of 30 bits and the rest.
	const step1, step2, step3 = 0x1.921fb54p-5, 0x1.10b46118p-35, 0x1.313198a2e037p-66

	// k is the nearest whole number of steps.
	biased := float64(x*(angleSteps/2/math.Pi)) + wholeBias
	k := biased - wholeBias
	t := &turns[(math.Float64bits(biased)+steps)%angleSteps]

	// Take k steps off x, a part of a step at a time, so that no bits are lost.
	rough := x - float64(k*step1)
	next := float64(k * step2)
	most := rough - next
	if t.sine.hi == 0 && k != 0 && math.Abs(most) < 0x1p-36 { // so near a zero, three parts of a step are too few
		return turned(x, int64(steps/(angleSteps/4))).hi
	}

	rest := rough - most - next - float64(k*step3)
	r := most + rest

	// The two largest terms of the result. Both factors of lead are short, so it is exact.
	lead := float64(t.cosine.hi * short(most))
	z := float64(r * r)
	sum := t.sine.hi + lead

	// odd is sin(r) - r, and even is cos(r) - 1. small is what sum has left out of sin(a) + cos(a) r.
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
	// Further out, the power of two below might not be a normal float.
	if !(math.Abs(x) < 700) {
		return expPair(pair{x, 0})
	}

	// Split x into k steps of ln(2)/powerSteps and a small rest r. Then e^x = 2^(k/powerSteps) e^r.
	biased := float64(x*(powerSteps/math.Ln2)) + wholeBias
	k := biased - wholeBias
	steps := math.Float64bits(biased)
	r := x - float64(k*(coarseLn2/powerSteps)) - float64(k*(restOfLn2/powerSteps))
	z := float64(r * r)
	power := powersOfTwo[steps%powerSteps]
	// series is e^r - 1.
	series := r + float64(z*(1./2+float64(r*(1./6))+float64(z*(1./24+float64(r*(1./120))+float64(z*(1./720))))))
	// The whole doublings go straight into a float's exponent.
	doublings := math.Float64frombits((steps/powerSteps + 1023) << 52)
	return (power.hi + (power.lo + float64(power.hi*series))) * doublings
}

// Log returns the natural logarithm.
func Log(x float64) float64 {
	if !(x >= 0x1p-1022 && x <= math.MaxFloat64) {
		return rareLog(x)
	}

	// Split x into m times 2^k, with m from 0.75 to 1.5.
	exponent := int64(math.Float64bits(x)-math.Float64bits(0.75)) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(exponent)<<52)
	k := float64(exponent)

	// Multiplying m by a near reciprocal leaves 1+r, with r small. Then ln(x) = k ln(2) - ln(reciprocal) + ln(1+r).
	nearestStep := uint8(math.Float64bits(float64(m*logSteps) + wholeBias))
	t := &reciprocals[nearestStep-firstLogStep]
	first := short(m)
	if t.inverse == 1 { // the result may be tiny, and the difference from 1 is exact
		first = m
	}

	lead := float64(first*t.inverse) - 1
	rest := float64((m - first) * t.inverse)
	coarse := float64(k*coarseLn2) + t.Log.hi
	r := lead + rest
	sum := coarse + lead
	z := float64(r * r)

	// series is (ln(1+r) - r) / r^2.
	higherTerms := -1./4 + float64(r*(1./5)) + float64(z*(-1./6+float64(r*(1./7))-float64(z*(1./8))))
	series := -1./2 + float64(r*(1./3)) + float64(z*higherTerms)
	return sum + (coarse - sum + lead + rest + (float64(k*restOfLn2) + t.Log.lo) + float64(z*series))
}

// SineTable returns the address of turns, for machine code.
func SineTable() uintptr { return uintptr(unsafe.Pointer(&turns)) }

// PowerTable returns the address of powersOfTwo, for machine code.
func PowerTable() uintptr { return uintptr(unsafe.Pointer(&powersOfTwo)) }
