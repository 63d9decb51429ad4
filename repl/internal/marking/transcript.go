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
	text    []byte
	prompts []span
	marked  bool // the prompts are known, as they are not in a file that a person wrote
}

type span struct{ from, to int }

func (s span) isEmpty() bool { return s.from == s.to }

func (t *transcript) Write(data []byte) (int, error) {
	t.text = append(t.text, data...)
	return len(data), nil
}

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

// findPrompts is the reverse of listPrompts. If the text has been edited since, it looks further for each,
// and if one is gone, the text counts as written by a person.
func (t *transcript) findPrompts(list string) {
	end := 0
	t.marked = true
	for line := range strings.Lines(list) {
		var from int
		var prompt []byte
		if _, err := fmt.Sscanf(line, "%d %q", &from, &prompt); err != nil {
			continue
		}
		if from < end || from > len(t.text) || !bytes.HasPrefix(t.text[from:], prompt) {
			from = end + bytes.Index(t.text[end:], prompt)
		}
		if from < end {
			t.prompts, t.marked = nil, false
			return
		}
		end = from + len(prompt)
		t.prompts = append(t.prompts, span{from, end})
	}
}

// printedQuestion returns what PRINT has begun a prompt's line with, after the offset end, unless the prompt has words of its own.
func (t *transcript) printedQuestion(end int, prompt span) []byte {
	if bytes.ContainsFunc(t.text[prompt.from:prompt.to], unicode.IsLetter) {
		return nil
	}
	before := t.text[end:prompt.from]
	return before[bytes.LastIndexByte(before, '\n')+1:]
}

// firstPrintedQuestion returns "" if there is none.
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

// withoutPrompts leaves a space for each.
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
	if t.marked || len(input) == 0 {
		return []string{t.withoutPrompts(false)}
	}
	// A person may have left the prompts out, copied a screen with its answers, or redirected a run.
	answers := strings.Split(strings.TrimSuffix(string(plainText(input)), "\n"), "\n")
	unasked := len(answers)
	questionEnd := regexp.MustCompile(`\?(\s|$)`)
	var copied, redirected strings.Builder
	for line := range strings.Lines(string(t.text)) {
		if _, typed, asks := strings.Cut(line, "?"); asks && len(answers) > 0 && strings.TrimSpace(typed) == strings.TrimSpace(answers[0]) {
			answers = answers[1:]
		} else {
			copied.WriteString(line)
		}
		for ; unasked > 0 && questionEnd.MatchString(line); unasked-- {
			line = questionEnd.Split(line, 2)[1]
		}
		redirected.WriteString(line)
	}
	return []string{string(t.text), copied.String(), redirected.String()}
}
