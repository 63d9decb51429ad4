package numbers

import "math"

// Microsoft's binary format (MBF) is how its BASICs stored floats before IEEE 754. From the top, a double has a byte
// of exponent, a sign bit, and a fraction from 0.5 up to 1, whose leading 1 is not stored. An exponent of 0 means zero.
const (
	mbfFractionBits = 56 // with the leading 1
	mbfFractionMask = 1<<mbfFractionBits - 1
	mbfLeadingOne   = 1 << (mbfFractionBits - 1)
	mbfSign         = mbfLeadingOne // it is stored in the leading 1's place
	mbfBias         = 128
)

// LargestMBF is the largest number in Microsoft's binary format, as near as a float64 comes.
const LargestMBF = 0x1.fffffffffffffp126

// ToMBF returns x as a double in Microsoft's binary format. The upper half of the result is the single.
func ToMBF(x float64) uint64 {
	fraction, exponent := math.Frexp(math.Abs(x))
	if x == 0 || exponent <= -mbfBias {
		return 0
	}
	bits := uint64(min(exponent+mbfBias, math.MaxUint8)) << mbfFractionBits
	bits |= uint64(math.Ldexp(fraction, mbfFractionBits)) &^ mbfLeadingOne
	if x < 0 {
		bits |= mbfSign
	}
	return bits
}

// FromMBF returns the value of a double in Microsoft's binary format.
func FromMBF(bits uint64) float64 {
	exponent := int(bits >> mbfFractionBits)
	if exponent == 0 {
		return 0
	}
	fraction := bits&mbfFractionMask | mbfLeadingOne
	x := math.Ldexp(float64(fraction), exponent-mbfBias-mbfFractionBits)
	if bits&mbfSign != 0 {
		return -x
	}
	return x
}
