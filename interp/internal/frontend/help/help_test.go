package help

import (
	"slices"
	"testing"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
)

func TestEveryErrorHasAPage(t *testing.T) {
	pages := Pages(dialect.Classic)
	for _, kind := range diag.Kinds() {
		message := diag.Classic.Text(kind)
		if kind != diag.Interrupted && !slices.ContainsFunc(pages, func(p Page) bool { return p.Names[0] == message }) {
			t.Errorf("there is no page on %s", message)
		}
	}
}
