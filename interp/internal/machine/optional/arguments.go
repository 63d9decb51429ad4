// Package optional handles the whole-number arguments that a statement may leave out, such as the row in LOCATE , 5.
package optional

import (
	"fmt"

	"basic/interp/internal/base/diag"
)

// Omitted is the value of an argument that was left out. It lies far outside every range that a statement accepts.
const Omitted = -1 << 40

// Within reports whether an argument was given. If it was, and is not from lowest to highest, Within raises an error
// that calls it what, as in "the row".
func Within(value, lowest, highest int64, what string) bool {
	if value == Omitted {
		return false
	}
	if value < lowest || value > highest {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("%s must be from %d to %d", what, lowest, highest))
	}
	return true
}
