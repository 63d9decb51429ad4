package diag

import (
	"iter"
	"strings"
)

// Nearest returns the candidate that word is most likely a slip for, or "".
// Case costs nothing, and ties go to the first in alphabetical order.
func Nearest(word string, candidates iter.Seq[string]) string {
	const longestWord = 64
	typed := []rune(strings.ToUpper(word))
	if len(typed) > longestWord {
		return ""
	}

	// Allow one edit for every three letters, or a short word would be near to everything.
	const mostEdits = 2
	best := ""
	bestCost := min(len(typed)/3, mostEdits)
	for candidate := range candidates {
		gap := len(candidate) - len(word)
		if candidate == word || gap > mostEdits || gap < -mostEdits {
			continue
		}
		cost := editDistance(typed, []rune(strings.ToUpper(candidate)))
		winsTie := cost == bestCost && (best == "" || candidate < best)
		if cost < bestCost || winsTie {
			best = candidate
			bestCost = cost
		}
	}
	return best
}

// DidYouMean returns a hint that offers the Nearest candidate, or "".
func DidYouMean(word string, candidates iter.Seq[string]) string {
	if near := Nearest(word, candidates); near != "" {
		return "did you mean " + near + "?"
	}
	return ""
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	// Cell j of a row is the distance from a prefix of a to b[:j]. A swap looks two rows back, so three are kept.
	older := make([]int, len(b)+1)
	last := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			isSwap := i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j]
			if isSwap {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
