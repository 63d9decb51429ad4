package device

import "math"

const (
	randomRange = 1 << 24
	randomMask  = randomRange - 1
)

// Random is the state of RND.
type Random struct {
	generator Generator
	state     uint32
	seeded    bool

	// Predictable is set once a number has been drawn with no seed.
	Predictable bool
}

// NewRandom returns a generator at the start of its sequence.
func NewRandom(g Generator) Random {
	if g == GWRandom {
		return Random{generator: g, state: 5228370}
	}
	return Random{generator: g, state: 327680}
}

func (r *Random) step() {
	if r.generator == GWRandom {
		r.state = (214013*r.state + 2531011) & randomMask
	} else {
		r.state = (16598013*r.state + 12820163) & randomMask
	}
}

// Next is RND(x): zero repeats the last number, and a negative x starts a sequence of its own.
func (r *Random) Next(x float64) float64 {
	if bits := math.Float32bits(float32(x)); x < 0 && r.generator == GWRandom {
		r.state = bits&randomMask | 1<<23
	} else if x < 0 {
		r.state = (bits + bits>>24) & randomMask
	}
	if x != 0 {
		r.step()
	}
	r.seeded = r.seeded || x < 0
	r.Predictable = r.Predictable || !r.seeded
	return float64(r.state) / randomRange
}

// Seed is RANDOMIZE. GW-BASIC looks at how the number is stored, in 2, 4 or 8 bytes.
func (r *Random) Seed(x float64, size int64) {
	if r.seeded = true; r.generator == QBasicRandom {
		top := uint32(math.Float64bits(x) >> 32)
		r.state = r.state&0xff | (top^top>>16)&0xffff<<8
		return
	}
	seed := int16(int64(x))
	if size > 2 {
		top := uint32(ToMBF(x) >> 32)
		seed = int16(top ^ top>>16)
	}
	r.state &= 0xff
	r.step()
	r.state = (r.state + 4455680*uint32(seed)) & randomMask
}

// ToMBF returns x as a double in Microsoft's binary format. Its upper half is the single.
func ToMBF(x float64) uint64 {
	fraction, exponent := math.Frexp(math.Abs(x))
	if x == 0 || exponent < -127 {
		return 0
	}
	bits := uint64(min(exponent+128, 255))<<56 | uint64(math.Ldexp(fraction, 56))&^(1<<55)
	if x < 0 {
		bits |= 1 << 55
	}
	return bits
}

// FromMBF is the reverse of ToMBF.
func FromMBF(bits uint64) float64 {
	if bits>>56 == 0 {
		return 0
	}
	x := math.Ldexp(float64(bits&(1<<56-1)|1<<55), int(bits>>56)-128-56)
	if bits&(1<<55) != 0 {
		return -x
	}
	return x
}
