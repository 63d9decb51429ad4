package answers

import (
	"fmt"
	"slices"
	"strings"
)

// A Verdict says whether a run has the model's answers.
type Verdict uint8

// The verdicts.
const (
	Agree  Verdict = iota
	Unsure         // a person must decide
	Differ
)

// A Finding is a verdict, with the reason for one that is not Agree.
type Finding struct {
	Verdict  Verdict
	Reason   string
	Expected Span // in the model's text
	Got      Span // in the pupil's
}

// Judge compares a program's run on each case with the model's. A run is nil if it failed, and then its
// finding means nothing. The source is the text of the program.
func (k *Key) Judge(runs []*Run, source string) []Finding {
	pages, constants := k.readPupil(runs, source)
	wavers := k.remarksWaver(pages)

	// If the model's very lines do not yield its answers, then what looks like wording is an answer that the
	// program gives on every case, and its other runs cannot be trusted.
	isMisread := false
	for i, got := range pages {
		want := k.pages[i]
		if want != nil && got != nil && isSameText(want, got) && k.compare(want, got).Verdict != Agree {
			isMisread = true
		}
	}

	findings := make([]Finding, len(runs))
	for i, got := range pages {
		want := k.pages[i]
		if want == nil || got == nil || isSameText(want, got) {
			continue
		}
		finding := k.compare(want, got)
		if finding.Verdict == Agree {
			finding = k.findDoubt(want, got, wavers[i])
		}
		if finding.Verdict == Agree {
			finding = k.compareConstants(constants, want, got)
		}
		if finding.Verdict == Agree && isMisread {
			finding.Verdict = Unsure
			finding.Reason = "the answers are there, but so is the answer to another case"
		}
		findings[i] = finding
	}
	return findings
}

// isSameText tells whether a run has the model's very lines, which is right whatever it did on other cases.
func isSameText(want, got *page) bool {
	isPrompt := func(line []*item) bool { return len(line) == 0 }
	sameItem := func(a, b *item) bool { return a.text == b.text && a.indent == b.indent }
	sameLine := func(a, b []*item) bool { return slices.EqualFunc(a, b, sameItem) }
	wantLines := slices.DeleteFunc(slices.Clone(want.lines), isPrompt)
	gotLines := slices.DeleteFunc(slices.Clone(got.lines), isPrompt)
	return slices.EqualFunc(wantLines, gotLines, sameLine)
}

func agree(want, got *item) bool {
	switch {
	case want.kind != got.kind:
		return false
	case want.kind == number:
		return numbersAgree(want, got)
	case want.kind == word && !got.isWritten:
		// The program worked this word out, so its capitals may be the point of the task.
		return want.text == got.text
	}
	return want.key == got.key
}

// firstMismatch pairs off answers, and returns the first two that differ. One is nil if its list has ended.
func firstMismatch(wanted, given []*item) (want, got *item) {
	next := 0
	lastWasDoubtful := false
	for _, it := range given {
		switch {
		case next < len(wanted) && agree(wanted[next], it):
			next++
			lastWasDoubtful = it.role == either
		case it.role == either:
			// It was an echo after all.
		case lastWasDoubtful && agree(wanted[next-1], it):
			// The one before was an echo that happened to equal this answer.
			lastWasDoubtful = false
		case next < len(wanted):
			return wanted[next], it
		default:
			return nil, it
		}
	}
	if next < len(wanted) {
		return wanted[next], nil
	}
	return nil, nil
}

func (k *Key) compare(wantPage, gotPage *page) Finding {
	wanted := wantPage.withRole(answer)
	given := gotPage.withRole(answer, either)
	want, got := firstMismatch(wanted, given)
	if want == nil && got == nil {
		return Finding{}
	}

	finding := Finding{
		Verdict:  Differ,
		Reason:   fmt.Sprintf("expected %s, got %s", quote(want), quote(got)),
		Expected: wantPage.spanOf(want),
		Got:      gotPage.spanOf(got),
	}
	// One row too many is a wrong pattern, and not a right one with something beside it.
	if got != nil && got.kind == row {
		return finding
	}
	if isAmong(wanted, gotPage.items) {
		finding.Verdict = Unsure
		finding.Reason = "the answers are there, but cannot be told from the rest: " + finding.Reason
	} else if missesByRounding(want, got) {
		finding.Verdict = Unsure
		finding.Reason = "it may only be rounded another way: " + finding.Reason
	} else if k.isReworded(wanted, gotPage) {
		finding.Verdict = Unsure
		finding.Reason = "it may say the same in other words: " + finding.Reason
	}
	return finding
}

// isAmong tells whether the answers are all there in order, whatever their capitals and whatever is between them.
func isAmong(wanted, printed []*item) bool {
	for _, it := range printed {
		if len(wanted) > 0 && (agree(wanted[0], it) || wanted[0].key == it.key) {
			wanted = wanted[1:]
		}
	}
	return len(wanted) == 0
}

// isReworded tells whether a run gives no wrong answer, and lacks only words, for which it may have others.
func (k *Key) isReworded(wanted []*item, got *page) bool {
	given := got.withRole(answer)
	isText := func(it *item) bool { return it.kind == word || it.kind == mark }
	wantedValues := slices.DeleteFunc(slices.Clone(wanted), isText)
	if k.depth == nothing {
		return isAmong(wantedValues, given) && len(wantedValues) > 0
	}
	hasRemarks := len(got.withRole(remark)) > 0
	return hasRemarks && isAmong(given, wanted) && isAmong(wantedValues, given)
}

// spanOf returns an item's place, or for nil the end of the text.
func (p *page) spanOf(it *item) Span {
	if it == nil {
		return Span{From: len(p.run.Text), To: len(p.run.Text)}
	}
	return it.at
}

func quote(it *item) string {
	if it == nil {
		return "no more answers"
	}
	return quoteAll([]*item{it})
}

func quoteAll(items []*item) string { return fmt.Sprintf("%.60q", strings.Join(textsOf(items), " ")) }
