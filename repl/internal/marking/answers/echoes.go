package answers

import (
	"slices"
	"strings"
)

// The search for echoes is limited, to keep it linear in the length of the output.
const (
	mostEchoes  = 4   // of one phrase
	mostPhrases = 200 // on one case
)

// explainEchoes finds the typed phrases that a program prints back on every case, in the order of their typing.
// Numbers are left to explainNumbers.
func explainEchoes(pages []*page) {
	phrases := make([][][]*item, len(pages))
	for i, p := range pages {
		phrases[i] = typedPhrases(p.run.Input)
	}
	for range mostEchoes {
		copies := findEchoes(pages, phrases)
		if len(copies) == 0 {
			return
		}
		for _, it := range copies {
			it.role = echo
		}
	}
}

// typedPhrases returns the values in the input that have words.
func typedPhrases(input string) (phrases [][]*item) {
	isSeparator := func(r rune) bool { return r == '\n' || r == ',' }
	for _, value := range strings.FieldsFunc(input, isSeparator) {
		phrase := splitLine(strings.TrimSpace(value), false)
		if slices.ContainsFunc(phrase, func(it *item) bool { return it.kind == word }) {
			phrases = append(phrases, phrase)
		}
	}
	return phrases[:min(len(phrases), mostPhrases)]
}

// findEchoes returns the items of one copy of each phrase that every page has.
func findEchoes(pages []*page, phrases [][][]*item) (copies []*item) {
	fewest := mostPhrases
	most := 0
	for _, typed := range phrases {
		fewest = min(fewest, len(typed))
		most = max(most, len(typed))
	}

	ends := make([]int, len(pages))
	listsAll := true
	for n := range most {
		starts := placePhrase(pages, phrases, n)
		if starts == nil {
			listsAll = false
			continue
		}
		// A phrase that only the longer cases have may be there by chance, unless all before it were echoed.
		if n >= fewest && !listsAll {
			break
		}
		for i, start := range starts {
			if start < ends[i] {
				return nil // to put the input in another order is to give an answer
			}
			ends[i] = start + len(phrases[i][n])
			copies = append(copies, pages[i].items[start:ends[i]]...)
		}
	}
	return copies
}

// placePhrase returns, by page, where the nth phrase is echoed. It returns nil if any page lacks it.
func placePhrase(pages []*page, phrases [][][]*item, n int) map[int]int {
	candidates := map[int][]int{}
	leadIns := map[string]int{}
	for i, p := range pages {
		if n >= len(phrases[i]) {
			continue
		}
		candidates[i] = p.find(phrases[i][n])
		if len(candidates[i]) == 0 {
			return nil
		}
		for _, start := range candidates[i] {
			leadIns[p.keyBefore(start)]++
		}
	}

	// An answer may happen to equal the input. The echo is the copy that follows the usual word.
	starts := map[int]int{}
	for i, found := range candidates {
		starts[i] = slices.MaxFunc(found, func(a, b int) int {
			return leadIns[pages[i].keyBefore(a)] - leadIns[pages[i].keyBefore(b)]
		})
	}
	return starts
}

// find returns the indexes at which a phrase starts among the items that are not yet accounted for.
func (p *page) find(phrase []*item) (starts []int) {
	isCopy := func(printed, typed *item) bool { return printed.role == answer && printed.text == typed.text }
	for start := 0; start+len(phrase) <= len(p.items); start++ {
		if slices.EqualFunc(p.items[start:start+len(phrase)], phrase, isCopy) {
			starts = append(starts, start)
		}
	}
	return starts
}

func (p *page) keyBefore(index int) string {
	if index == 0 {
		return ""
	}
	return p.items[index-1].key
}
