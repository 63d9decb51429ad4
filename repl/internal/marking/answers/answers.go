// Package answers tells a program's answers from its wording, and compares them with a model's.
//
// It works on text alone. What a program prints is split into items: words, numbers, marks, and the rows of
// patterns. Its runs on all the cases are then read together, and each rule accounts for some items: as an echo
// of the input, or as wording that every case has. Whatever is left is an answer. The model and the pupil are
// read by the same rules, and their answers must then agree in value and order.
//
// When a rule is in doubt it leaves an item as an answer, which can cost a pass but cannot give one.
package answers

import (
	"slices"
	"strings"
)

// A Span is a range of bytes in a text, up to but not including To.
type Span struct{ From, To int }

// A Run is what a program printed, or wrote in one file, on one case.
type Run struct {
	Text    string
	Prompts []Span // the parts of Text that INPUT printed, in order
	Input   string // what was typed
}

// A depth is how much may be taken for wording. A model is read at the first that leaves it any answers.
type depth uint8

const (
	wordingAndEchoes depth = iota
	wordingOnly            // the echoes are the answers, as in "Hello, Ada"
	nothing                // every case is alike, so any item may be an answer
)

// A Key is a model's answers on every case of a task.
type Key struct {
	pages     []*page // by case; nil if nothing is expected
	depth     depth
	isGrid    bool
	negated   map[string]bool
	constants map[slot][]*item
	words     map[string]bool // those that are an answer on any case
	symbols   map[rune]bool   // the same for the characters of marks and rows
}

// NewKey finds the answers in a model's run on each case. A run is nil if its case expects no text.
// With mayBeAllWording, the task's answers are elsewhere, so that a text that never varies has none.
func NewKey(runs []*Run, mayBeAllWording bool) *Key {
	k := &Key{words: map[string]bool{}, symbols: map[rune]bool{}}
	for _, k.depth = range []depth{wordingAndEchoes, wordingOnly, nothing} {
		// The words that are denied show only in a first reading.
		k.negated = nil
		k.readModel(runs)
		k.negated = negatedWords(present(k.pages))
		k.readModel(runs)

		hasAnswers := func(p *page) bool { return len(p.withRole(answer)) > 0 }
		if mayBeAllWording || slices.ContainsFunc(present(k.pages), hasAnswers) {
			break
		}
	}

	for _, p := range present(k.pages) {
		for _, it := range p.withRole(answer) {
			switch it.kind {
			case word:
				k.words[it.key] = true
			case mark, row:
				for _, r := range strings.ReplaceAll(it.key, " ", "") {
					k.symbols[r] = true
				}
			}
		}
	}
	k.isGrid = isGrid(present(k.pages))
	return k
}

func (k *Key) readModel(runs []*Run) {
	k.pages = readPages(runs)
	pages := present(k.pages)
	k.constants = nil
	if k.canCompare(pages) {
		k.explainText(pages)
		k.constants = explainNumbers(pages, k.depth == wordingAndEchoes)
	}
	closeUpRows(pages)

	// A number that may be an answer is required.
	for _, p := range pages {
		for _, it := range p.withRole(either) {
			it.role = answer
		}
	}
}

// readPupil returns a pupil's pages, and the constants that they have.
func (k *Key) readPupil(runs []*Run, source string) (byCase []*page, constants map[slot][]*item) {
	byCase = readPages(runs)
	pages := present(byCase)
	for _, p := range pages {
		for _, it := range p.items {
			isDrawn := it.kind == mark || it.kind == row
			if isDrawn && !strings.ContainsFunc(it.key, func(r rune) bool { return k.symbols[r] }) {
				it.role = wording
			}
		}
	}
	if k.canCompare(pages) {
		k.explainText(pages)
	}

	// A word from the program's own text is a remark, unless it is one that the model gives as an answer.
	written := wordsOf(source)
	for _, p := range pages {
		for _, it := range p.withRole(answer) {
			it.isWritten = it.kind == word && written[it.key]
			if it.isWritten && !k.words[it.key] {
				it.role = remark
			}
		}
	}

	if k.canCompare(pages) {
		constants = explainNumbers(pages, k.depth == wordingAndEchoes)
	}
	closeUpRows(pages)
	return byCase, constants
}

// canCompare tells whether there is any way to see what a program prints on every case alike.
func (k *Key) canCompare(pages []*page) bool { return k.depth != nothing && len(pages) > 1 }

func (k *Key) explainText(pages []*page) {
	if k.depth == wordingAndEchoes {
		explainEchoes(pages)
	}
	explainLines(pages)
	explainWords(pages, k.negated)
	explainArticles(pages)
	explainBlocks(pages)
}

func readPages(runs []*Run) []*page {
	groups := groupsThousands(runs)
	pages := make([]*page, len(runs))
	for i, run := range runs {
		if run != nil {
			pages[i] = readPage(run, groups)
		}
	}
	return pages
}

func present(pages []*page) []*page {
	return slices.DeleteFunc(slices.Clone(pages), func(p *page) bool { return p == nil })
}

func wordsOf(source string) map[string]bool {
	words := map[string]bool{}
	for _, it := range readPage(&Run{Text: source}, false).items {
		words[it.key] = true
	}
	return words
}

// Answers returns what a case requires, as the model printed it.
func (k *Key) Answers(index int) []string {
	if k.pages[index] == nil {
		return nil
	}
	return textsOf(k.pages[index].withRole(answer))
}

// Varies tells whether any two cases have different answers, other than echoes of their input.
func (k *Key) Varies() bool {
	if k.depth != wordingAndEchoes {
		return false
	}
	pages := present(k.pages)
	return slices.ContainsFunc(pages, func(p *page) bool {
		return !slices.Equal(textsOf(p.withRole(answer)), textsOf(pages[0].withRole(answer)))
	})
}

// FixedNumbers returns the numbers that are taken for wording, because the model prints them on every case.
func (k *Key) FixedNumbers() []string {
	var fixed []*item
	for _, numbers := range k.constants {
		fixed = append(fixed, numbers...)
	}
	slices.SortFunc(fixed, func(a, b *item) int { return a.at.From - b.at.From })
	return textsOf(fixed)
}

func textsOf(items []*item) (texts []string) {
	for _, it := range items {
		texts = append(texts, it.text)
	}
	return texts
}
