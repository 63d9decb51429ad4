package numbers

import "math"

// LargestMBF is the largest number in Microsoft's binary format, as near as a double comes.
const LargestMBF = 0x1.fffffffffffffp126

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
