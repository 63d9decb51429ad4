package marking

import (
	"bytes"
	"image/png"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"basic/interp"
	"basic/repl/internal/marking/answers"
)

// screen stands for what a program prints, where the name of a file could stand.
const screen = ""

// Judge gives one program's result on each of the complete cases, from its outcome on each.
// With exact, everything counts, whatever the settings say.
func (t *Task) Judge(cases []*Case, outcomes []Outcome, exact bool) []Result {
	match := MatchText
	names := []string{screen}
	if t.Settings != nil {
		match = t.Settings.Match
		names = append(names, writtenNames(cases)...)
	}
	if exact {
		match = MatchExact
	}
	var keys map[string]*answers.Key
	if match == MatchAnswers {
		keys = answerKeys(cases)
	}

	results := make([]Result, len(cases))
	for i := range results {
		results[i].Verdict = Pass
	}
	for _, name := range names {
		var findings []answers.Finding
		if match == MatchAnswers {
			findings = judgeAnswers(keys[name], name, cases, outcomes)
		}
		for i, c := range cases {
			result, isSettled := judgeOutright(name, c, &outcomes[i])
			switch {
			case isSettled:
			case match == MatchAnswers:
				result = resultOf(findings[i], name, c, &outcomes[i])
			default:
				result = judgeText(name, c, &outcomes[i], match == MatchExact)
			}
			results[i] = worse(results[i], result)
		}
	}

	for i, c := range cases {
		result := worse(results[i], judgePicture(c, &outcomes[i]))
		results[i] = explain(result, &outcomes[i])
	}
	return results
}

// worse returns the result that is further from a pass, or the first if they are level.
func worse(first, second Result) Result {
	if first.Verdict == Pass || (first.Verdict == Review && second.Verdict == Wrong) {
		return second
	}
	return first
}

// explain adds to a result what the way that the run went says about it.
func explain(result Result, left *Outcome) Result {
	switch {
	case left.Stopped != nil:
		return *left.Stopped
	case result.Verdict != Wrong:
		return result
	case left.Refusal != nil:
		return *left.Refusal
	case left.LineWait != nil:
		// The INPUT may have been a pause or a real question, so both facts are given.
		result.Reason += "; it ended at an INPUT for which the case has no line"
		if len(bytes.TrimSpace([]byte(left.transcript().withoutPrompts(true)))) == 0 {
			return *left.LineWait
		}
	case left.KeyWait:
		result.Verdict = Error
		result.Reason = "it waited for a key after its input had ended; " + result.Reason
	case left.Warning != "":
		result.Reason += "; " + left.Warning
	}
	return result
}

// judgeOutright settles the cases in which there are no two texts to compare.
func judgeOutright(name string, c *Case, left *Outcome) (result Result, isSettled bool) {
	if left.Stopped != nil {
		return *left.Stopped, true
	}
	if name == screen {
		return Result{Verdict: Pass}, c.output == nil
	}

	want, isExpected := fileAfter(c, c.wrote, name)
	have, exists := fileAfter(c, left.Files, name)
	if isExpected && !exists {
		return Result{Verdict: Wrong, Reason: "it did not write " + interp.Printable(name)}, true
	}
	// A file of records holds numbers as bytes, which cannot be read as words.
	isBinary := bytes.IndexByte(plainText(want), 0) >= 0
	if isBinary && !bytes.Equal(want, have) {
		return Result{Verdict: Review, Reason: interp.Printable(name) + " is not text, and its bytes differ"}, true
	}
	return Result{Verdict: Pass}, isBinary
}

func judgePicture(c *Case, left *Outcome) Result {
	if c.picture == nil || left.Stopped != nil {
		return Result{Verdict: Pass}
	}
	picture, err := png.Decode(bytes.NewReader(left.Picture))
	if err != nil {
		return Result{Verdict: Wrong, Reason: "it left no picture"}
	}
	if difference := pictureDifference(c.picture, picture); difference != "" {
		return Result{Verdict: Wrong, Reason: difference}
	}
	return Result{Verdict: Pass}
}

// judgeText compares a whole text, with its wording.
func judgeText(name string, c *Case, left *Outcome, exact bool) Result {
	want := expectedText(name, c)
	have := actualText(name, c, left)
	reason := outputDifference(want, have, c.input, exact)
	if reason == "" {
		return Result{Verdict: Pass}
	}

	difference := &Difference{File: name, Expected: string(want.text), Got: string(have.text)}
	difference.ExpectedAt, difference.GotAt = firstDifference(want, have, exact)
	return Result{Verdict: Wrong, Reason: inFile(name, reason), Difference: difference}
}

// judgeAnswers compares the answers in one text of each run.
func judgeAnswers(key *answers.Key, name string, cases []*Case, outcomes []Outcome) []answers.Finding {
	runs := make([]*answers.Run, len(cases))
	source := ""
	for i, c := range cases {
		if outcomes[i].Stopped == nil {
			runs[i] = runOf(name, c, actualText(name, c, &outcomes[i]))
			source = outcomes[i].Source
		}
	}
	return key.Judge(runs, source)
}

func resultOf(finding answers.Finding, name string, c *Case, left *Outcome) Result {
	if finding.Verdict == answers.Agree {
		return Result{Verdict: Pass}
	}
	result := Result{Verdict: Wrong, Reason: inFile(name, finding.Reason)}
	if finding.Verdict == answers.Unsure {
		result.Verdict = Review
	}
	result.Difference = &Difference{
		File:       name,
		Expected:   string(expectedText(name, c).text),
		Got:        string(actualText(name, c, left).text),
		ExpectedAt: Span(finding.Expected),
		GotAt:      Span(finding.Got),
	}
	return result
}

func inFile(name, reason string) string {
	if name == screen {
		return reason
	}
	return "in " + interp.Printable(name) + ", " + reason
}

// answerKeys finds the model's answers on the screen, and in each file that it writes.
func answerKeys(cases []*Case) map[string]*answers.Key {
	keyOf := func(name string, mayBeAllWording bool) *answers.Key {
		runs := make([]*answers.Run, len(cases))
		for i, c := range cases {
			if name != screen || c.output != nil {
				runs[i] = runOf(name, c, expectedText(name, c))
			}
		}
		return answers.NewKey(runs, mayBeAllWording)
	}

	keys := map[string]*answers.Key{}
	// If the answers are in a file, the screen may well say no more than "Done".
	hasOtherAnswers := false
	for _, name := range writtenNames(cases) {
		keys[name] = keyOf(name, false)
		hasOtherAnswers = hasOtherAnswers || keys[name].Varies()
	}
	keys[screen] = keyOf(screen, hasOtherAnswers)
	return keys
}

func runOf(name string, c *Case, text *transcript) *answers.Run {
	run := &answers.Run{Text: string(text.text)}
	// What a program copies into a file is data, and not an echo.
	if name == screen {
		run.Input = c.Input()
	}
	for _, prompt := range text.prompts {
		run.Prompts = append(run.Prompts, answers.Span{From: prompt.from, To: prompt.to})
	}
	return run
}

func expectedText(name string, c *Case) *transcript {
	if name == screen {
		return c.output
	}
	data, _ := fileAfter(c, c.wrote, name)
	return &transcript{text: plainText(data), promptsKnown: true}
}

func actualText(name string, c *Case, left *Outcome) *transcript {
	if name == screen {
		return left.transcript()
	}
	data, _ := fileAfter(c, left.Files, name)
	return &transcript{text: plainText(data), promptsKnown: true}
}

// writtenNames lists the files that the model writes on any case.
func writtenNames(cases []*Case) []string {
	spellings := map[string]string{}
	for _, c := range cases {
		for _, name := range slices.Sorted(maps.Keys(c.wrote)) {
			spellings[foldName(name)] = name
		}
	}
	return slices.Sorted(maps.Values(spellings))
}

// fileAfter returns a file as a run left it, which is as the case gave it unless the run wrote it.
func fileAfter(c *Case, written map[string][]byte, name string) (data []byte, exists bool) {
	if data, isWritten := findFile(written, name); isWritten {
		return data, true
	}
	return findFile(c.files, name)
}

func findFile(files map[string][]byte, name string) (data []byte, exists bool) {
	for _, other := range slices.Sorted(maps.Keys(files)) {
		if foldName(other) == foldName(name) {
			return files[other], true
		}
	}
	return nil, false
}

func foldName(name string) string { return strings.ToLower(norm.NFC.String(name)) }
