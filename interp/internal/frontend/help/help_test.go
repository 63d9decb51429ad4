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
		hasPage := slices.ContainsFunc(pages, func(page Page) bool { return page.Names[0] == message })
		if !hasPage && kind != diag.Interrupted {
			t.Errorf("there is no page on %s", message)
		}
	}
}
