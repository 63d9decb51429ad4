package dialect

import (
	_ "embed"
	"slices"
	"strings"
	"testing"

	"basic/interp/internal/backend/builtin"
)

//go:embed testdata/released_words.txt
var releasedList string

// releasedWords returns the words that a dialect reserved when it was released.
func releasedWords(dialectName string) map[string]Word {
	released := map[string]Word{}
	for line := range strings.Lines(releasedList) {
		entries, found := strings.CutPrefix(line, dialectName+":")
		if !found {
			continue
		}
		for entry := range strings.FieldsSeq(entries) {
			entry, yields := strings.CutSuffix(entry, "?")
			spelling, soft := strings.CutSuffix(entry, "~")
			released[spelling] = Word{Soft: soft, Yields: yields}
		}
	}
	return released
}

// Even a Soft word takes a name away, since it cannot be an array's or a procedure's.
func TestNoNameThatAReleasedProgramCouldUseIsReserved(t *testing.T) {
	for _, d := range All {
		released := releasedWords(d.Name)
		if d == School { // which runs classic's programs
			released = releasedWords(Classic.Name)
		}
		if len(released) == 0 {
			t.Errorf("testdata/released_words.txt has no lines for %s", d.Name)
			continue
		}

		for spelling, word := range d.Words {
			old, wasReserved := released[spelling]
			switch {
			case !wasReserved:
				t.Errorf("%s reserves the new word %s; offer it instead, as docs/extending.md shows", d.Name, spelling)
			case old.Soft && !word.Soft:
				t.Errorf("%s must still be Soft in %s", spelling, d.Name)
			case old.Yields && !word.Yields:
				t.Errorf("%s must still yield to a program's own name in %s", spelling, d.Name)
			}
		}
	}
}

func TestEveryFunctionIsInSomeDialect(t *testing.T) {
	for _, function := range builtin.Functions {
		hasIt := func(d *Dialect) bool {
			return d.Words[function.Keyword].Class&Function != 0 || slices.Contains(d.Offered, function.Keyword)
		}
		if !slices.ContainsFunc(All, hasIt) {
			t.Errorf("no dialect has %s; give it an Offer", function.Keyword)
		}
	}
}
