package cgen

import (
	"slices"
	"testing"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
)

func TestRuntimeHasEveryRoutine(t *testing.T) {
	var defined []string
	for _, p := range parts((&generator{program: &ir.Program{}}).flags()) {
		defined = append(defined, p.names...)
	}
	for _, routine := range builtin.Routines() {
		needsC := !routine.Has(builtin.NoC | builtin.SkippedInC)
		if slices.Contains(defined, "rt_"+routine.Name) != needsC {
			t.Errorf("the C runtime should have rt_%s: %t", routine.Name, needsC)
		}
	}
}
