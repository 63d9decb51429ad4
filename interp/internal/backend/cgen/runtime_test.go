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
	for name := range builtin.Names {
		if hasC := !builtin.Named(name).Has(builtin.NoC | builtin.SkippedInC); slices.Contains(defined, "rt_"+name) != hasC {
			t.Errorf("the C runtime should have rt_%s: %t", name, hasC)
		}
	}
}
