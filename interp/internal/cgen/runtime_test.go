package cgen

import (
	"slices"
	"testing"

	"basic/interp/internal/builtin"
	"basic/interp/internal/ir"
)

func TestRuntimeHasEveryRoutine(t *testing.T) {
	var defined []string
	for _, p := range parts((&generator{program: &ir.Program{}}).flags()) {
		defined = append(defined, p.names...)
	}
	for name := range builtin.Names {
		if !slices.Contains(defined, "rt_"+name) {
			t.Errorf("the C runtime has no rt_%s", name)
		}
	}
}
