package advice

import (
	"slices"
	"testing"

	"basic/interp/internal/frontend/dialect"
)

func TestEveryCureRunsInSomeDialect(t *testing.T) {
	for _, e := range entries() {
		for _, cure := range e.cures {
			works := func(d *dialect.Dialect) bool { return firstThatWorks([]string{cure}, e.names[0], d) != "" }
			if !slices.ContainsFunc(dialect.All, works) {
				t.Errorf("no dialect can run the cure for %s: %s", e.names[0], cure)
			}
		}
	}
}

func TestNoNameIsHiddenByAnEarlierEntry(t *testing.T) {
	for _, e := range entries() {
		for _, name := range e.names {
			if !slices.Equal(curesFor(name, e.role), e.cures) {
				t.Errorf("the %s %s is listed twice", e.role, name)
			}
		}
	}
}
