//go:build (linux && (amd64 || arm64)) || (windows && amd64)

package interp_test

import (
	"strings"
	"testing"

	"basic/interp"
)

// hotLoopOf returns the optimised SSA of the first loop that a program compiles, from its head to the region's end.
func hotLoopOf(t *testing.T, program string) string {
	t.Helper()
	var listing strings.Builder
	session := interp.NewSession(interp.Config{Inspection: interp.Inspection{SSA: &listing}})
	session.Load(decode(t, "p.bas", "qbasic", program))
	if err := session.Run(t.Context()); err != nil {
		t.Fatal(err)
	}

	for _, region := range strings.Split(listing.String(), ": optimised\n")[1:] {
		region, _, _ = strings.Cut(region, "; SSA of")
		if _, loop, hasLoop := strings.Cut(region, "; loop\n"); hasLoop {
			return loop
		}
	}
	t.Fatalf("no loop was compiled:\n%s", &listing)
	return ""
}

func TestWhatTheOptimiserLeavesInALoop(t *testing.T) {
	for name, c := range map[string]struct {
		body      string // of a loop over i&, in which k& and x do not change
		operation string
		want      int
	}{
		"a value is computed once, across a join": {
			body:      "a& = i& XOR k&: IF a& AND 1 THEN b& = 1\nc& = i& XOR k&",
			operation: "= xor ",
			want:      1,
		},
		"what does not change is hoisted": {
			body:      "t = t + SQR(x)",
			operation: "= sqrt",
			want:      0,
		},
		"what changes is not": {
			body:      "t = t + SQR(i&)",
			operation: "= sqrt",
			want:      1,
		},
		"a subscript within its bounds on both paths is not checked": {
			body:      "IF i& AND 8 THEN j& = i& AND 7 ELSE j& = 99\ncells(j&) = 1",
			operation: " in 0..99",
			want:      0,
		},
		"one that may pass them is": {
			body:      "IF i& <> 2 * k& - 11 THEN j& = i& AND 7 ELSE j& = 100\ncells(j&) = 1",
			operation: " in 0..99",
			want:      1,
		},
		"a float that holds whole numbers is not rounded to be a subscript": {
			body:      "n = n + 1: IF n > 98 THEN n = 0\ncells(n + 1) = 1",
			operation: "round",
			want:      0,
		},
		"a small call is inlined, and its reference becomes the variable": {
			body:      "Mingle a&, i&",
			operation: "= xor ",
			want:      1,
		},
	} {
		program := "DIM cells(99): READ k&, x: DATA 5, 2.5\nFOR i& = 1 TO 90000\n" + c.body + "\nNEXT\n" +
			"SUB Mingle (sum&, n&)\nsum& = sum& XOR n&\nEND SUB"
		loop := hotLoopOf(t, program)
		if got := strings.Count(loop, c.operation); got != c.want {
			t.Errorf("%s: got %d of %q, and want %d, in\n%s", name, got, c.operation, c.want, loop)
		}
	}
}
