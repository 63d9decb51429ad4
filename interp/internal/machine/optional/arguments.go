// Package optional handles the arguments that a statement may leave out.
package optional

import (
	"fmt"

	"basic/interp/internal/base/diag"
)

// Omitted stands for an argument that a statement leaves out.
const Omitted = -1 << 40

// Within tells whether a value is given, and raises an error if it is out of range.
func Within(value, lowest, highest int64, what string) bool {
	if value != Omitted && (value < lowest || value > highest) {
		diag.Raise(diag.IllegalCall, fmt.Sprintf("%s must be from %d to %d", what, lowest, highest))
	}
	return value != Omitted
}
