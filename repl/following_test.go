package repl

import (
	"strings"
	"testing"
)

func TestIndexAfterEdit(t *testing.T) {
	// Each letter is a line.
	for _, c := range []struct {
		before, after string
		index, want   int
	}{
		{"abc", "abcd", 1, 1},
		{"abc", "xabc", 1, 2},
		{"abc", "xabcy", 1, 2},
		{"abab", "xababy", 3, 4},
		{"abc", "axc", 1, 1},
		{"abc", "ac", 1, -1},
		{"abc", "", 0, -1},
	} {
		got := indexAfterEdit(c.index, strings.Split(c.before, ""), strings.Split(c.after, ""))
		if got != c.want {
			t.Errorf("line %d of %s is line %d of %s, want %d", c.index, c.before, got, c.after, c.want)
		}
	}
}
