package elementary

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestElementaryFunctionsAgreeWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		own, reference func(float64) float64
		low, high      float64
	}{
		"sin":   {Sin, math.Sin, -100, 100},
		"cos":   {Cos, math.Cos, -100, 100},
		"tan":   {Tan, math.Tan, -1.5, 1.5},
		"exp":   {Exp, math.Exp, -700, 700},
		"log":   {Log, math.Log, 0, 1e6},
		"log10": {Log10, math.Log10, 0, 1e6},
		"atan":  {Atan, math.Atan, -20, 20},
		"asin":  {Asin, math.Asin, -0.9, 0.9},
		"acos":  {Acos, math.Acos, -0.9, 0.9},
		"pow": {
			func(x float64) float64 { return Pow(x, 2.5) },
			func(x float64) float64 { return math.Pow(x, 2.5) },
			0, 100,
		},
	} {
		for range 2000 {
			x := c.low + random.Float64()*(c.high-c.low)
			if got, want := c.own(x), c.reference(x); !(math.Abs(got-want) <= 2e-15*max(math.Abs(want), 0.1)) {
				t.Fatalf("%s(%v) is %v, not %v", name, x, got, want)
			}
		}
	}
}

func TestHugeAngles(t *testing.T) {
	for x := 1e9; x < math.MaxFloat64/2; x *= 1.7 {
		if math.Abs(Sin(-x)+math.Sin(x)) > 1e-15 || math.Abs(Cos(x)-math.Cos(x)) > 1e-15 {
			t.Fatalf("at %v the sine is %v and the cosine %v", x, Sin(x), Cos(x))
		}
	}
}

func TestExactResultsAreExact(t *testing.T) {
	for n, power := 0.0, 1.0; n <= 22; n, power = n+1, power*10 {
		if Pow(10, n) != power || Log10(power) != n {
			t.Errorf("10^%v is %v, and its logarithm %v", n, Pow(10, n), Log10(power))
		}
	}
}

// The pairs are good to some thousandths of the last place, and share no step with the quick functions but their
// tables.
func TestQuickFunctionsAreWithinOnePlace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	// The hardest arguments lie very near a table's entry, so start from one and move by a tiny amount.
	nudged := func(x float64) float64 { return x + math.Ldexp(random.NormFloat64(), -random.IntN(70)) }
	logArgument := func() float64 { return math.Ldexp(math.Abs(nudged(1)), random.IntN(2)*(random.IntN(2000)-1000)) }
	expArgument := func() float64 { return nudged(float64(random.IntN(2) * (random.IntN(1300) - 650))) }
	exactExp := func(x float64) pair {
		fraction, exponent := expParts(pair{x, 0})
		return fraction.scaled(math.Ldexp(1, exponent))
	}

	angle := func() float64 { return nudged(float64(random.IntN(1<<random.IntN(22))) * math.Pi / 64) }
	for name, c := range map[string]struct {
		quick    func(float64) float64
		exact    func(float64) pair
		argument func() float64
	}{
		"sin": {Sin, func(x float64) pair { return turned(x, 0) }, angle},
		"cos": {Cos, func(x float64) pair { return turned(x, 1) }, angle},
		"log": {Log, logPair, logArgument},
		"exp": {Exp, exactExp, expArgument},
	} {
		worst := 0.0
		for range 200_000 {
			x := c.argument()
			want := c.exact(x)
			lastPlace := math.Nextafter(math.Abs(want.hi), math.Inf(1)) - math.Abs(want.hi)
			off := math.Abs(c.quick(x)-want.hi-want.lo) / lastPlace
			worst = max(worst, off)
			if !(off < 0.7) {
				t.Fatalf("%s(%v) is out by %v of its last place", name, x, off)
			}
		}
		t.Logf("%s is out by at most %.3f", name, worst)
	}
}

func BenchmarkElementary(b *testing.B) {
	for name, f := range map[string]func(float64) float64{"sin": Sin, "cos": Cos, "exp": Exp, "log": Log} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(float64(i%4096)/64 + 0.3)
			}
		})
	}
}
