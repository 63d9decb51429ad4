package answers

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// findDoubt looks for what might undo answers that agree.
func (k *Key) findDoubt(want, got *page, wavers bool) Finding {
	wanted := want.withRole(answer)
	remarks := got.withRole(remark)
	denies := func(it *item) bool { return isNegation(it.key) }

	denial := slices.IndexFunc(remarks, denies)
	if denial >= 0 && len(wanted) > 0 && !slices.ContainsFunc(wanted, denies) {
		return unsure(want, got, remarks[denial], "the answers are there, but so is %s")
	}
	// When only echoes vary, the cases may all have one verdict, which then looks like wording.
	if k.depth == wordingOnly && slices.ContainsFunc(want.items, denies) != slices.ContainsFunc(got.items, denies) {
		return Finding{
			Verdict:  Unsure,
			Reason:   "it may deny what the model says, or say what the model denies",
			Expected: want.spanOf(nil),
			Got:      got.spanOf(nil),
		}
	}
	if wavers && len(remarks) > 0 {
		return unsure(want, got, remarks[0], "the words from %s on differ between cases that have the same answer")
	}
	counters := want.withRole(counter)
	if len(counters) > len(got.withRole(counter)) {
		return Finding{
			Verdict:  Unsure,
			Reason:   "the answers are there, but their rows are not numbered as the model's are",
			Expected: counters[0].at,
			Got:      got.spanOf(nil),
		}
	}
	if misquoted := findMisquotedRow(want, got); misquoted != nil {
		return unsure(want, got, misquoted, "the row that starts with %s has a number that the model's has not")
	}
	if standing := k.findStandingAnswer(got); standing != nil {
		return unsure(want, got, standing, "the answers are there, but it also says %s on every case")
	}
	if swapped := findSwappedLabel(want, got); swapped != nil {
		return unsure(want, got, swapped, "%s has the label that the model gives to another answer")
	}
	if k.isGrid && len(wanted) > 0 && !slices.Equal(want.shape(), got.shape()) {
		first := got.withRole(answer, either)[0]
		return unsure(want, got, first, "the answers from %s on are right, but their rows are not the model's")
	}
	return Finding{}
}

// compareConstants catches a number that the cases happen never to change, if it is wrong under the model's label.
func (k *Key) compareConstants(constants map[slot][]*item, want, got *page) Finding {
	byLabel := func(a, b slot) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	for _, at := range slices.SortedFunc(maps.Keys(k.constants), byLabel) {
		given := constants[at]
		if given != nil && !slices.EqualFunc(k.constants[at], given, numbersAgree) {
			const text = "on every case it prints %s where the model prints %s"
			return Finding{
				Verdict:  Unsure,
				Reason:   fmt.Sprintf(text, quoteAll(given), quoteAll(k.constants[at])),
				Expected: want.spanOf(nil),
				Got:      got.spanOf(nil),
			}
		}
	}
	return Finding{}
}

// remarksWaver tells, by case, whether another case with the same words for its answer has other remarks.
// If so, the remarks are not just a way of putting that answer, and may contradict it.
func (k *Key) remarksWaver(pages []*page) []bool {
	wavers := make([]bool, len(pages))
	if len(k.words) == 0 {
		return wavers
	}
	verdicts := make([]string, len(pages))
	remarks := map[string]map[string]bool{}
	for i, got := range pages {
		if got == nil || k.pages[i] == nil {
			continue
		}
		verdicts[i] = distinctWords(k.pages[i].withRole(answer))
		if remarks[verdicts[i]] == nil {
			remarks[verdicts[i]] = map[string]bool{}
		}
		remarks[verdicts[i]][distinctWords(got.withRole(remark))] = true
	}
	for i := range pages {
		wavers[i] = len(remarks[verdicts[i]]) > 1
	}
	return wavers
}

func distinctWords(items []*item) string {
	words := map[string]bool{}
	for _, it := range items {
		if it.kind == word {
			words[it.key] = true
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(words)), " ")
}

func unsure(want, got *page, culprit *item, format string) Finding {
	return Finding{
		Verdict:  Unsure,
		Reason:   fmt.Sprintf(format, quote(culprit)),
		Expected: want.spanOf(nil),
		Got:      got.spanOf(culprit),
	}
}

// findStandingAnswer returns a word that is a whole answer to some case, if a run has it in a line of wording
// after it has begun to ask. That is no title, and may be a second verdict. A line that has several is a menu.
func (k *Key) findStandingAnswer(got *page) *item {
	wholeAnswers := map[string]bool{}
	for _, p := range present(k.pages) {
		if found := p.withRole(answer); len(found) == 1 && found[0].kind == word {
			wholeAnswers[found[0].key] = true
		}
	}
	// A small "a" is far more often an article than a grade.
	isOtherWord := func(it *item) bool { return it.role != wording || !wholeAnswers[it.key] || it.text == "a" }
	isAnswer := func(it *item) bool { return it.role == answer }

	hasAsked := false
	for _, line := range got.lines {
		hasAsked = hasAsked || len(line) == 0
		standing := slices.DeleteFunc(slices.Clone(line), isOtherWord)
		if hasAsked && len(standing) == 1 && !slices.ContainsFunc(line, isAnswer) {
			return standing[0]
		}
	}
	return nil
}

// findMisquotedRow returns the start of a numbered row that has as many numbers as the model's, but lacks one of
// its echoes, as 5 x 3 = 21 does in the table of 7. Otherwise it returns nil.
func findMisquotedRow(want, got *page) *item {
	wanted := want.numberedRows()
	given := got.numberedRows()
	for i := range min(len(wanted), len(given)) {
		if len(wanted[i]) != len(given[i]) {
			continue
		}
		for _, it := range wanted[i] {
			isCopy := func(other *item) bool { return numbersAgree(it, other) }
			if it.role == echo && !slices.ContainsFunc(given[i], isCopy) {
				return given[i][0]
			}
		}
	}
	return nil
}

// numberedRows returns the numbers on each line that has a counter.
func (p *page) numberedRows() (rows [][]*item) {
	for _, line := range p.lines {
		if slices.ContainsFunc(line, func(it *item) bool { return it.role == counter }) {
			rows = append(rows, slices.DeleteFunc(slices.Clone(line), func(it *item) bool { return it.kind != number }))
		}
	}
	return rows
}
