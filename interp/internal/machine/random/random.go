// Package random is the generator behind RND and RANDOMIZE.
//
// It gives the very sequences of GW-BASIC and QBasic, so that a program with a fixed seed behaves as it did there.
// Both are linear congruential generators with 24 bits of state.
package random

import (
	"math"
	"math/rand/v2"
	"unsafe"

	"basic/interp/internal/machine/numbers"
)

// Generator selects a sequence for RND.
type Generator uint8

// The generators.
const (
	QBasicRandom Generator = iota
	GWRandom
)

const (
	modulus   = 1 << 24
	stateMask = modulus - 1
)

// parameters define a generator: from start, each state is (factor*state + addend) mod modulus.
type parameters struct{ start, factor, addend uint32 }

var generators = [...]parameters{
	QBasicRandom: {start: 327680, factor: 16598013, addend: 12820163},
	GWRandom:     {start: 5228370, factor: 214013, addend: 2531011},
}

// Random is the state of RND.
type Random struct {
	generator Generator
	state     uint32
	noted     uint32 // 1 once Next has run, and so has set Predictable; machine code reads it
	seeded    bool

	// KeepsSeed may be nil. While it returns true, the program's attempts to set a seed are ignored.
	KeepsSeed func() bool
	// Predictable is set once a number has been drawn with no seed.
	Predictable bool
}

// New returns a generator at the start of its sequence.
func New(g Generator) Random {
	return Random{generator: g, state: generators[g].start}
}

func (r *Random) step() {
	g := &generators[r.generator]
	r.state = (g.factor*r.state + g.addend) & stateMask
}

// Congruence tells machine code how to step a generator without calling Next.
// It may do so only while the 32 bits at NotedField are not 0.
type Congruence struct {
	Address                uintptr // of the Random
	StateField, NotedField int32   // offsets from Address
	Factor, Addend         int64
}

// Congruence describes r for machine code. The result holds r's address, so r must not move afterwards.
func (r *Random) Congruence() Congruence {
	g := generators[r.generator]
	return Congruence{
		Address:    uintptr(unsafe.Pointer(r)),
		StateField: int32(unsafe.Offsetof(r.state)),
		NotedField: int32(unsafe.Offsetof(r.noted)),
		Factor:     int64(g.factor),
		Addend:     int64(g.addend),
	}
}

// Next returns RND(x), which is at least 0 and below 1. A positive x gives the next number, zero repeats the last,
// and a negative x starts a sequence of its own.
func (r *Random) Next(x float64) float64 {
	if x < 0 && r.keepsSeed() {
		x = 0
	}
	if x < 0 {
		r.seedFromNegative(float32(x))
	}
	if x != 0 {
		r.step()
	}
	if !r.seeded {
		r.Predictable = true
	}
	r.noted = 1
	return float64(r.state) / modulus
}

func (r *Random) seedFromNegative(x float32) {
	r.seeded = true
	bits := math.Float32bits(x)
	if r.generator == GWRandom {
		// GW-BASIC takes the mantissa, with the leading 1 that is not stored.
		r.state = bits&stateMask | 1<<23
	} else {
		// QBasic adds the top byte to the three below it.
		r.state = (bits + bits>>24) & stateMask
	}
}

func (r *Random) keepsSeed() bool { return r.KeepsSeed != nil && r.KeepsSeed() }

// Shuffle moves to a place in the sequence that differs from run to run.
func (r *Random) Shuffle() {
	r.state = rand.Uint32() & stateMask
	r.seeded = true
}

// Restart is like Seed, but leaves nothing of the earlier state, so that a number always starts the same sequence.
func (r *Random) Restart(x float64, size int64) {
	if r.keepsSeed() {
		return
	}
	r.state = generators[r.generator].start
	r.Seed(x, size)
}

// Seed does RANDOMIZE x. As in the originals, the low byte of the old state still counts.
// Size is how many bytes the type of x has, 2, 4 or 8, since GW-BASIC looks at how the number is stored.
func (r *Random) Seed(x float64, size int64) {
	if r.keepsSeed() {
		return
	}
	r.seeded = true
	r.state &= 0xff

	if r.generator == QBasicRandom {
		r.state |= uint32(foldTop(math.Float64bits(x))) << 8
		return
	}

	seed := int16(int64(x))
	isFloat := size > 2
	if isFloat {
		seed = int16(foldTop(numbers.ToMBF(x)))
	}
	const seedFactor = 4455680
	r.step()
	r.state = (r.state + seedFactor*uint32(seed)) & stateMask
}

// foldTop returns the XOR of the top two 16-bit words of a float's bits.
func foldTop(bits uint64) uint16 { return uint16(bits>>48) ^ uint16(bits>>32) }
