package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWildcardsAreExpandedAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a/one.bas", "a/TWO.BAS", "a/._one.bas", "a/notes", "b/one.bas", "c[1]/x[2].bas"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for words, want := range map[string]string{
		"a/*.bas":         "a/TWO.BAS a/one.bas",
		"a/*.*":           "a/TWO.BAS a/notes a/one.bas",
		"a/.*":            "a/._one.bas",
		"*/one.bas":       "a/one.bas b/one.bas",
		"task ?/o??.bas":  "task a/one.bas b/one.bas",
		"c[1]/*[2].bas":   "c[1]/x[2].bas",
		"a/*.mb absent/*": "a/*.mb absent/*",
	} {
		got := filepath.ToSlash(strings.Join(expandWildcards(strings.Fields(words)), " "))
		if got != want {
			t.Errorf("%s gave %s, and not %s", words, got, want)
		}
	}
}
