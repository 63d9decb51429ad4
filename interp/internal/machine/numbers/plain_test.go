package numbers

import (
	"math"
	"math/rand/v2"
	"testing"

	"basic/interp/internal/base/text"
)

func TestThePlainWayReadsAsTheGeneralOneDoes(t *testing.T) {
	const characters = "00112233445566778899.- "
	random := rand.New(rand.NewPCG(1, 1))
	plain := 0
	for range 100_000 {
		s := make(text.String, random.IntN(19))
		for i := range s {
			s[i] = rune(characters[random.IntN(len(characters))])
		}
		got, isPlain := readPlain(s)
		if !isPlain {
			continue
		}
		plain++
		want := readAny(s)
		if got != want || math.Signbit(got.Float) != math.Signbit(want.Float) {
			t.Fatalf("%q: got %v, want %v", string(s), got, want)
		}
	}
	if plain < 10_000 {
		t.Errorf("only %d numerals were plain", plain)
	}
}
