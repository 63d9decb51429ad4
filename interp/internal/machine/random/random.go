// Package random is the generator behind RND and RANDOMIZE.
package random

import (
	"math"
	"math/rand/v2"
	"unsafe"

	"basic/interp/internal/machine/numbers"
)

const (
	randomRange = 1 << 24
	randomMask  = randomRange - 1
)

// Random is the state of RND.
type Random struct {
	generator Generator
	state     uint32
	noted     uint32 // 1 once Next has had its say on Predictable
	seeded    bool
	// KeepsSeed may be nil. While it is true, no new seed is taken.
	KeepsSeed func() bool

	// Predictable is set once a number has been drawn with no seed.
	Predictable bool
}

// New returns a generator at the start of its sequence.
func New(g Generator) Random {
	if g == GWRandom {
		return Random{generator: g, state: 5228370}
	}
	return Random{generator: g, state: 327680}
}

// congruences has each generator's factor and addend.
var congruences = [...][2]uint32{QBasicRandom: {16598013, 12820163}, GWRandom: {214013, 2531011}}

func (r *Random) step() {
	r.state = (congruences[r.generator][0]*r.state + congruences[r.generator][1]) & randomMask
}

// Congruence lets machine code step a generator, so long as the 32 bits at NotedField are not 0.
type Congruence struct {
	Address                uintptr
	StateField, NotedField int32
	Factor, Addend         int64
}

// Congruence describes r, which must then stay where it is.
func (r *Random) Congruence() Congruence {
	c := congruences[r.generator]
	return Congruence{uintptr(unsafe.Pointer(r)), int32(unsafe.Offsetof(r.state)), int32(unsafe.Offsetof(r.noted)), int64(c[0]), int64(c[1])}
}

// Next is RND(x): zero repeats the last number, and a negative x starts a sequence of its own.
func (r *Random) Next(x float64) float64 {
	if x < 0 && r.keepsSeed() {
		x = 0
	}
	if bits := math.Float32bits(float32(x)); x < 0 && r.generator == GWRandom {
		r.state = bits&randomMask | 1<<23
	} else if x < 0 {
		r.state = (bits + bits>>24) & randomMask
	}
	if x != 0 {
		r.step()
	}
	r.seeded = r.seeded || x < 0
	r.Predictable, r.noted = r.Predictable || !r.seeded, 1
	return float64(r.state) / randomRange
}

func (r *Random) keepsSeed() bool { return r.KeepsSeed != nil && r.KeepsSeed() }

// Shuffle moves to a place in the sequence that nobody can foresee.
func (r *Random) Shuffle() {
	r.state, r.seeded = rand.Uint32()&randomMask, true
}

// Restart is Seed, but leaves nothing of the earlier state, so that a number always starts the same sequence.
func (r *Random) Restart(x float64, size int64) {
	if !r.keepsSeed() {
		r.state = New(r.generator).state
		r.Seed(x, size)
	}
}

// Seed is RANDOMIZE. GW-BASIC looks at how the number is stored, in 2, 4 or 8 bytes.
func (r *Random) Seed(x float64, size int64) {
	if r.keepsSeed() {
		return
	}
	if r.seeded = true; r.generator == QBasicRandom {
		top := uint32(math.Float64bits(x) >> 32)
		// The two halves of top, XORed, replace bits 8 to 23.
		r.state = r.state&0xff | (top^top>>16)&0xffff<<8
		return
	}
	seed := int16(int64(x))
	if size > 2 {
		top := uint32(numbers.ToMBF(x) >> 32)
		seed = int16(top ^ top>>16)
	}
	r.state &= 0xff
	r.step()
	r.state = (r.state + 4455680*uint32(seed)) & randomMask
}

// Generator is a sequence for RND.
type Generator uint8

// The generators.
const (
	QBasicRandom Generator = iota
	GWRandom
)
