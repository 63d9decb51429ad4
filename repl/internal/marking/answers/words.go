package answers

import (
	"slices"
	"strings"
)

// A tally counts how often each thing appears on each page.
type tally struct {
	pages  int
	counts map[string][]int
}

func newTally(pages []*page) tally { return tally{pages: len(pages), counts: map[string][]int{}} }

func (t tally) add(thing string, page int) {
	if t.counts[thing] == nil {
		t.counts[thing] = make([]int, t.pages)
	}
	t.counts[thing][page]++
}

// isEverywhere tells whether a thing is on every page.
func (t tally) isEverywhere(thing string) bool {
	return t.counts[thing] != nil && slices.Min(t.counts[thing]) > 0
}

// isSteady tells whether a thing is on every page equally often.
func (t tally) isSteady(thing string) bool {
	return t.isEverywhere(thing) && slices.Min(t.counts[thing]) == slices.Max(t.counts[thing])
}

// keepsStep tells whether a thing is on every page, and once more for each line more, as the label of a row is.
func (t tally) keepsStep(thing string, lines []int) bool {
	if !t.isEverywhere(thing) {
		return false
	}
	counts := t.counts[thing]
	for page := range counts {
		if counts[page]-lines[page] != counts[0]-lines[0] {
			return false
		}
	}
	return true
}

func isOpenText(it *item) bool { return it.role == answer && (it.kind == word || it.kind == mark) }

// explainLines finds titles and labels: the lines that every case has, apart from their numbers and echoes.
func explainLines(pages []*page) {
	outline := func(line []*item) string {
		var text strings.Builder
		for _, it := range line {
			if isOpenText(it) {
				text.WriteString(it.key + " ")
			}
		}
		return text.String()
	}

	outlines := newTally(pages)
	for i, p := range pages {
		for _, line := range p.lines {
			outlines.add(outline(line), i)
		}
	}
	for _, p := range pages {
		for _, line := range p.lines {
			if !outlines.isSteady(outline(line)) {
				continue
			}
			for _, it := range line {
				if isOpenText(it) {
					it.role = wording
				}
			}
		}
	}
}

// explainWords finds the words and marks that every case has on lines that differ. The kept words are spared.
func explainWords(pages []*page, kept map[string]bool) {
	singles := newTally(pages)
	pairs := newTally(pages)
	lineCounts := make([]int, len(pages))
	makesBars := map[rune]bool{}
	for i, p := range pages {
		for _, line := range p.lines {
			if len(line) > 1 {
				lineCounts[i]++
			}
			for j, it := range line {
				if !isOpenText(it) {
					continue
				}
				singles.add(it.key, i)
				if j > 0 {
					pairs.add(line[j-1].key+" "+it.key, i)
				}
				if it.kind == mark && it.key != string(it.symbol()) {
					makesBars[it.symbol()] = true
				}
			}
		}
	}

	for _, p := range pages {
		for _, line := range p.lines {
			for j, it := range line {
				if !isOpenText(it) || kept[it.key] {
					continue
				}
				isAlike := singles.isSteady(it.key) || singles.keepsStep(it.key, lineCounts)
				isSeparator := it.kind == mark && !makesBars[it.symbol()] && singles.isEverywhere(it.key)
				// The "a" of "You got a B" is wording, though A is an answer on another case.
				inPhrase := func(first, second, neighbour *item) bool {
					return singles.isSteady(neighbour.key) && pairs.isSteady(first.key+" "+second.key)
				}
				followsWording := j > 0 && inPhrase(line[j-1], it, line[j-1])
				leadsWording := j+1 < len(line) && inPhrase(it, line[j+1], line[j+1])
				if isAlike || isSeparator || followsWording || leadsWording {
					it.role = wording
				}
			}
		}
	}
}

// explainArticles finds the "a" of "not a prime", which comes and goes with the answer but is no part of it.
func explainArticles(pages []*page) {
	for _, p := range pages {
		for i, it := range p.items {
			if isArticle(it.key) && p.keyBefore(i) == "not" {
				it.role = wording
			}
		}
	}
}

func isArticle(key string) bool { return key == "a" || key == "an" || key == "the" }

func isNegation(key string) bool {
	return slices.Contains([]string{"not", "no", "non", "never", "neither", "cannot"}, key)
}

// negatedWords returns the words that a model denies on some cases, such as the "prime" of "not a prime".
// They are answers on every case, or else to print nothing would be a way to say yes.
func negatedWords(pages []*page) map[string]bool {
	negated := map[string]bool{}
	for _, p := range pages {
		for _, line := range p.lines {
			isDenied := false
			for _, it := range line {
				if isDenied && isArticle(it.key) {
					continue
				}
				if isDenied && it.kind == word {
					negated[it.key] = true
				}
				isDenied = it.role == answer && it.key == "not"
			}
		}
	}
	return negated
}
