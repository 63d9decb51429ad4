package marking

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// A transcript is what a run prints, with the places of INPUT's prompts.
type transcript struct {
	text         []byte
	prompts      []span
	promptsKnown bool // false for a file that a person wrote
}

// A span is a range of offsets in a text, up to but not including to.
type span struct{ from, to int }

func (s span) isEmpty() bool { return s.from == s.to }

func (t *transcript) Write(data []byte) (int, error) {
	t.text = append(t.text, data...)
	return len(data), nil
}

// A promptWriter adds to a transcript, and notes each piece as a prompt.
type promptWriter struct{ *transcript }

func (w promptWriter) Write(data []byte) (int, error) {
	w.prompts = append(w.prompts, span{len(w.text), len(w.text) + len(data)})
	return w.transcript.Write(data)
}

// listPrompts returns the contents of NAME.prompts: a line for each, with its offset and its quoted text.
func (t *transcript) listPrompts() (list []byte) {
	for _, p := range t.prompts {
		list = fmt.Appendf(list, "%d %q\n", p.from, t.text[p.from:p.to])
	}
	return list
}

// findPrompts is the reverse of listPrompts. If a prompt is gone, the text counts as written by a person.
func (t *transcript) findPrompts(list string) {
	t.promptsKnown = true
	end := 0
	for line := range strings.Lines(list) {
		var from int
		var prompt []byte
		if _, err := fmt.Sscanf(line, "%d %q", &from, &prompt); err != nil {
			continue
		}

		isInPlace := from >= end && from <= len(t.text) && bytes.HasPrefix(t.text[from:], prompt)
		if !isInPlace {
			// The text has been edited since it was recorded, so the prompt may have moved.
			distance := bytes.Index(t.text[end:], prompt)
			if distance < 0 {
				t.prompts = nil
				t.promptsKnown = false
				return
			}
			from = end + distance
		}
		end = from + len(prompt)
		t.prompts = append(t.prompts, span{from: from, to: end})
	}
}

// printedQuestion returns what PRINT has put before a prompt on its line, as in PRINT "Age"; : INPUT A.
// It looks no further back than the offset end. A prompt that has words of its own has no such question.
func (t *transcript) printedQuestion(end int, prompt span) []byte {
	if bytes.ContainsFunc(t.text[prompt.from:prompt.to], unicode.IsLetter) {
		return nil
	}
	before := t.text[end:prompt.from]
	lineStart := bytes.LastIndexByte(before, '\n') + 1
	return before[lineStart:]
}

// firstPrintedQuestion returns the first question that PRINT has asked for an INPUT, or "".
func (t *transcript) firstPrintedQuestion() string {
	end := 0
	for _, p := range t.prompts {
		if question := bytes.TrimSpace(t.printedQuestion(end, p)); len(question) > 0 {
			return string(question)
		}
		end = p.to
	}
	return ""
}

// withoutPrompts returns the text with a space in place of each prompt.
func (t *transcript) withoutPrompts(orPrintedQuestions bool) string {
	var kept strings.Builder
	end := 0
	for _, p := range t.prompts {
		before := t.text[end:p.from]
		if orPrintedQuestions {
			before = before[:len(before)-len(t.printedQuestion(end, p))]
		}
		kept.Write(before)
		kept.WriteByte(' ')
		end = p.to
	}
	return kept.String() + string(t.text[end:])
}

// readings returns what an expected output may be without its prompts, the likeliest first.
func (t *transcript) readings(input []byte) []string {
	if t.promptsKnown || len(input) == 0 {
		return []string{t.withoutPrompts(false)}
	}
	// A person may have left the prompts out, copied a screen with its answers, or redirected a run.
	text := string(t.text)
	answers := strings.Split(strings.TrimSuffix(string(plainText(input)), "\n"), "\n")
	return []string{text, withoutAnsweredLines(text, answers), withoutQuestions(text, len(answers))}
}

// withoutAnsweredLines drops each line in which a question mark is followed by the next of the answers.
func withoutAnsweredLines(text string, answers []string) string {
	var kept strings.Builder
	for line := range strings.Lines(text) {
		_, typed, asks := strings.Cut(line, "?")
		if asks && len(answers) > 0 && strings.TrimSpace(typed) == strings.TrimSpace(answers[0]) {
			answers = answers[1:]
		} else {
			kept.WriteString(line)
		}
	}
	return kept.String()
}

// withoutQuestions drops the first so many questions. Each runs from the start of a line, or from the question
// before, to a question mark.
func withoutQuestions(text string, count int) string {
	questionEnd := regexp.MustCompile(`\?(\s|$)`)
	var kept strings.Builder
	for line := range strings.Lines(text) {
		for count > 0 && questionEnd.MatchString(line) {
			line = questionEnd.Split(line, 2)[1]
			count--
		}
		kept.WriteString(line)
	}
	return kept.String()
}

// withBlankPrompts returns the text with spaces over each prompt, so that the rest keeps its offsets.
func (t *transcript) withBlankPrompts() string {
	text := bytes.Clone(t.text)
	for _, p := range t.prompts {
		copy(text[p.from:p.to], strings.Repeat(" ", p.to-p.from))
	}
	return string(text)
}
