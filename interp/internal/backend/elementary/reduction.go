package elementary

import "math"

// reduce splits an angle into quarter turns, of which only the last two bits are sure, and what remains.
func reduce(x float64) (quarters int64, rest pair) {
	if math.Abs(x) < largestAngle {
		k := math.RoundToEven(x / halfPi.hi)
		// Take off k quarter turns, one part of pi/2 at a time.
		rest = pair{math.FMA(-k, halfPi.hi, x), 0}
		rest = rest.plus(exactProduct(-k, halfPi.lo))
		rest = rest.plus(exactProduct(-k, halfPiRest))
		return int64(k), rest
	}
	quarters, rest = reduceHuge(math.Abs(x))
	if x < 0 {
		return -quarters, rest.scaled(-1)
	}
	return quarters, rest
}

// twoOverPi holds the fraction 2/pi, 24 bits at a time.
var twoOverPi = [...]int64{
	0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163, 0xabdebb,
	0xc561b7, 0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5,
	0x2ebb44, 0x84e99c, 0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8,
	0x97ffde, 0x05980f, 0xef2f11, 0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d,
	0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7, 0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330, 0x46fc7b,
	0x6babf0, 0xcfbc20,
}

// reduceHuge multiplies by 2/pi in base 2^24, and works out only the digits near the point (Payne and Hanek's method).
func reduceHuge(x float64) (quarters int64, rest pair) {
	const base = 1 << 24
	_, exponent := math.Frexp(x)
	scale := (exponent-53+24)/24 - 1 // x is four whole digits times base^scale
	var digits [9]int64              // of the product: the units, and then the fraction
	// Long multiplication. The digits above the units are whole turns, and so are left out.
	for i := range 4 {
		digit := int64(math.Mod(math.Ldexp(x, -24*(scale+i)), base))
		for place := range digits {
			if j := i + scale - 1 + place; j >= 0 {
				digits[place] += digit * twoOverPi[j]
			}
		}
	}

	for place := len(digits) - 1; place > 0; place-- {
		digits[place-1] += digits[place] / base // carry
		digits[place] %= base
	}

	// Round to the nearest quarter turn. Rounding up takes 1 from the fraction, as base-1 from each of its digits.
	roundsUp := digits[1] / (base / 2)
	for place := len(digits) - 1; place > 0; place-- {
		rest = rest.plus(pair{float64(digits[place] - roundsUp*(base-1)), 0}).scaled(1. / base)
	}
	return digits[0] + roundsUp, rest.times(halfPi)
}
