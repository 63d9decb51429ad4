package program

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderAgreesWithSorting(t *testing.T) {
	const highest = 8 * longestBlock
	random := rand.New(rand.NewPCG(1, 2))
	var order lineOrder
	present := map[int]bool{}
	// Each pass flips every number once, so the first splits blocks and the second empties them.
	for step, number := range slices.Concat(random.Perm(highest), random.Perm(highest)) {
		if present[number] {
			order.remove(number)
			delete(present, number)
		} else {
			order.add(number)
			present[number] = true
		}
		if step%64 != 63 {
			continue
		}
		want := slices.Sorted(maps.Keys(present))
		if !slices.Equal(order.all(), want) {
			t.Fatalf("after step %d, the numbers differ", step)
		}
		first, last := random.IntN(highest), random.IntN(highest)
		want = slices.DeleteFunc(want, func(n int) bool { return n < first || n > last })
		if got := order.between(first, last); !slices.Equal(got, want) {
			t.Fatalf("from %d to %d are %v, not %v", first, last, got, want)
		}
	}
}
