package lessons

import (
	"fmt"
	"strings"

	"basic/interp"
	"basic/repl/internal/marking"
)

// Feedback is what a pupil is told of a check. All of it is plain text.
type Feedback struct {
	Verdict marking.Verdict `json:"verdict"`
	Summary string          `json:"summary"`
	Mistake string          `json:"mistake,omitempty"` // a BASIC error, with its line and carets

	// These describe the case that failed, if one did.
	Typed    []string `json:"typed,omitempty"`
	Expected string   `json:"expected,omitempty"` // the model's screen
	Got      string   `json:"got,omitempty"`      // the pupil's
}

const (
	noProgram = "There is no program to check yet. Start each line with a number, such as 10, so that it is kept."
	endless   = "Look for a loop that never ends: does its test ever change?"
)

func passed(cases int) Feedback {
	summary := "Right!"
	if cases > 1 {
		summary = fmt.Sprintf("Right! Your program passed all %d tests.", cases)
	}
	return Feedback{Verdict: marking.Pass, Summary: summary}
}

// feedbackOn describes a case that did not pass.
func (t *Task) feedbackOn(index int, outcome *marking.Outcome, result marking.Result) Feedback {
	typed := strings.Fields(t.cases[index].Input())
	feedback := Feedback{
		Verdict:  result.Verdict,
		Summary:  summarize(result, outcome, len(typed)),
		Typed:    typed,
		Expected: screenOf(&t.models[index], typed),
		Got:      screenOf(outcome, typed),
	}
	if failure := result.Failure; failure != nil && failure.Limit == "" && !failure.WantsLine() {
		// The location is in a file that the pupil has never heard of.
		shown := *failure
		shown.Location = ""
		feedback.Mistake = strings.TrimRight(shown.Message+"\n"+shown.Details(), "\n")
	}
	return feedback
}

// summarize says what went wrong on a case that has so many lines of input, and what to try.
func summarize(result marking.Result, outcome *marking.Outcome, lines int) string {
	failure := result.Failure
	switch {
	case result.Verdict == marking.Timeout:
		const text = "Your program was still running after %g seconds, so it was stopped. %s"
		return fmt.Sprintf(text, rules.Timeout.Seconds(), endless)
	case result.Verdict == marking.Limit:
		return "Your program printed or stored far too much, so it was stopped. " + endless
	case failure != nil && failure.WantsLine() && lines == 0:
		return "Your program asks a question, but this task needs no INPUT."
	case failure != nil && failure.WantsLine():
		return "Your program asked again after the last reply had been typed. Does it have an INPUT too many, " +
			"or a loop that should have ended?"
	case outcome.Refusal != nil:
		return "INPUT could not use a reply. Ask for one thing in each INPUT, and give words a name that ends in $."
	case failure != nil:
		return "Your program stopped at a mistake."
	case result.Difference == nil:
		return "Your program could not be checked: " + result.Reason + "."
	case len(outcome.Output) == 0:
		return "Your program printed nothing. Use PRINT to show the answer."
	case len(outcome.Prompts) == 0 && lines > 0:
		return "Your program never asks. Use INPUT, so that it works for whatever is typed."
	case len(outcome.Prompts) < lines:
		const text = "Your program ended too soon. The test had %d replies to type, and it asked for only %d."
		return fmt.Sprintf(text, lines, len(outcome.Prompts))
	case result.Verdict == marking.Review:
		return describeDoubt(result.Difference)
	}
	return "Not yet. " + describeDifference(result.Difference)
}

// describeDifference names the first answer that differs.
func describeDifference(d *marking.Difference) string {
	want := d.Expected[d.ExpectedAt.From:d.ExpectedAt.To]
	got := d.Got[d.GotAt.From:d.GotAt.To]
	switch {
	case want == "":
		return fmt.Sprintf("Your program printed %.40q, which is more than was expected.", got)
	case got == "":
		// The judge takes a constant for wording, and a copy of a reply for an echo. So a wrong number may be here too.
		return fmt.Sprintf("The right answer is %.40q, but your program did not give that as its answer.", want)
	}
	return fmt.Sprintf("Your program printed %.40q where %.40q was expected.", got, want)
}

// describeDoubt helps the pupil to find what is doubtful in an answer, since no teacher is there to review it.
func describeDoubt(d *marking.Difference) string {
	hasExtra := d.ExpectedAt.From == d.ExpectedAt.To && d.GotAt.From < d.GotAt.To
	if hasExtra {
		return "Not quite. " + describeDifference(d) + " Compare the two runs below."
	}
	// The first difference is often beside the point here, as when the right answer follows a spare one.
	return "Not quite. Your program printed more than was expected, or used other words. Compare the two runs below."
}

// screenOf returns a run as a person would have seen it, with each reply after its question.
func screenOf(outcome *marking.Outcome, typed []string) string {
	var screen strings.Builder
	end := 0
	for i, prompt := range outcome.Prompts {
		screen.Write(outcome.Output[end:prompt.To])
		end = prompt.To
		if i < len(typed) {
			screen.WriteString(typed[i] + "\n")
		}
	}
	screen.Write(outcome.Output[end:])
	return shorten(screen.String())
}

// shorten keeps as much of the start of a text as is worth reading.
func shorten(text string) string {
	const mostLines = 14
	const longestLine = 120

	var lines []string
	for line := range strings.Lines(text) {
		if len(lines) == mostLines {
			lines = append(lines, "…")
			break
		}
		line = strings.TrimRight(line, "\r\n")
		lines = append(lines, interp.Printable(fmt.Sprintf("%.*s", longestLine, line)))
	}
	return strings.Join(lines, "\n")
}
