package numbers

import (
	"fmt"
	"math"
	"strconv"
)

// Rounded returns x to so many decimal places, with halves going away from zero. It rounds the digits that
// PRINT shows, so 1.005 becomes 1.01, although the nearest float to 1.005 is a little below it.
func Rounded(x float64, places int64) float64 {
	const beyondAnyFloat = 400
	digits, room := Plain.shown(x, Double)
	kept := digits.point + int(min(max(places, -beyondAnyFloat), beyondAnyFloat))
	if kept >= room { // the place is beyond the digits that are shown
		if places == 0 {
			return math.Round(x)
		}
		return x
	}
	digits = digits.round(kept)
	if len(digits.digits) == 0 {
		return 0
	}
	// The only error is a result too large for a float. That gives an infinity, which the caller reports.
	magnitude, _ := strconv.ParseFloat(fmt.Sprintf("0.%se%d", digits.digits, digits.point), 64)
	return math.Copysign(magnitude, x)
}
