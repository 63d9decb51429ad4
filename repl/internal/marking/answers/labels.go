package answers

import "slices"

// mostLabels is how many of a page's answers have their labels compared, each with each.
const mostLabels = 20

// A labelled is an answer with the wording that goes with it.
type labelled struct {
	answer *item
	words  []string
}

// labels gives each answer the words before it on its line. The last on a line also gets those after it.
func (p *page) labels() (all []labelled) {
	for _, line := range p.lines {
		before := len(all)
		var words []string
		for _, it := range line {
			if it.role == answer {
				all = append(all, labelled{answer: it, words: words})
				words = nil
			} else if it.kind == word {
				words = append(words, it.key)
			}
		}
		if len(all) > before {
			last := &all[len(all)-1]
			last.words = append(last.words, words...)
		}
	}
	return all
}

// findSwappedLabel returns an answer that has traded labels with another, as in "Most 3, least 9", or nil.
func findSwappedLabel(want, got *page) *item {
	wanted := want.labels()
	given := got.labels()
	// borrows tells whether the pupil's label i has a word that the model has in label j, and not in label i.
	borrows := func(i, j int) bool {
		return slices.ContainsFunc(given[i].words, func(key string) bool {
			isOnlyInOther := slices.Contains(wanted[j].words, key) && !slices.Contains(wanted[i].words, key)
			return isOnlyInOther && !slices.Contains(given[j].words, key)
		})
	}
	for j := range min(len(wanted), len(given), mostLabels) {
		for i := range j {
			if wanted[i].answer.key != wanted[j].answer.key && borrows(i, j) && borrows(j, i) {
				return given[i].answer
			}
		}
	}
	return nil
}
