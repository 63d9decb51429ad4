package answers

import (
	"fmt"
	"strings"
	"testing"
)

// runsOf makes a run for each case. The cases have | between them, and a / ends a line.
func runsOf(inputs, outputs string) (runs []*Run) {
	typed := strings.Split(strings.ReplaceAll(inputs, "/", "\n"), "|")
	for i, text := range strings.Split(strings.ReplaceAll(outputs, "/", "\n"), "|") {
		runs = append(runs, &Run{Text: text, Input: typed[i]})
	}
	return runs
}

func TestVerdicts(t *testing.T) {
	// A pupil's verdicts have a letter for each case: pass, review or wrong.
	type pupil struct{ outputs, verdicts string }
	tasks := []struct {
		name, inputs, model string
		pupils              []pupil
	}{
		{"numbers", "22/3|15/2|9/1", "Each: 7.333333|Each: 7.5|Each: 9", []pupil{
			{"SHARES 2026/22 by 3 is 7.33|SHARES 2026/15 by 2 is 7.50|SHARES 2026/9 by 1 is 9.00", "ppp"},
			{"7|8|9", "wwp"},
			{"7.34|7.48|-9", "rww"},
			{"7.33 or 8|7.5 or 6|9 or 4", "rrr"},
			{"not 7.33|7.5|9", "rpp"},
		}},
		{"an input as the answer", "1/5|7/2|3/4", "Least 1/Most 5|Least 2/Most 7|Least 3/Most 4", []pupil{
			{"Of 1 and 5: low 1, high 5|Of 7 and 2: low 2, high 7|Of 3 and 4: low 3, high 4", "ppp"},
			{"1 5|7 2|3 4", "rwr"},
			{"Most 1/Least 5|Most 2/Least 7|Most 3/Least 4", "rrr"},
		}},
		{"a denial", "4|5|8", "4 is a leap year|5 is not a leap year|8 is a leap year", []pupil{
			{"Leap or not?/Yes, LEAP|Leap or not?/No, it isn't leap|Leap or not?/Yes, LEAP", "ppp"},
			{"|not leap|", "wpw"},
			{"4 is a leap year|5 is not a leap year/5 is a leap year|8 is a leap year", "prp"},
			{"leap|common|leap", "prp"},
			{"leap|not leap|hardly leap", "ppr"},
		}},
		{"a series", "1|3|4", "1|1 2 4|1 2 4 8", []pupil{
			{"No. 1: 1|No. 1: 1/No. 2: 2/No. 3: 4|No. 1: 1/No. 2: 2/No. 3: 4/No. 4: 8", "ppp"},
			{"|2 4|2 4 8", "www"},
			{"1|4 2 1|8 4 2 1", "pww"},
		}},
		{"numbered rows", "5/2|7/3", "Day 1: 10/Day 2: 20|Day 1: 14/Day 2: 28/Day 3: 56", []pupil{
			{"10 on day 1/20 on day 2|14 on day 1/28 on day 2/56 on day 3", "pp"},
			{"Day 2: 10/Day 2: 20|Day 3: 14/Day 3: 28/Day 3: 56", "rr"},
		}},
		{"a table", "7|4", "7 x 1 = 7/7 x 2 = 14|4 x 1 = 4/4 x 2 = 8", []pupil{
			{"1 times 7 is 7/2 times 7 is 14|1 times 4 is 4/2 times 4 is 8", "pp"},
			{"5 x 1 = 7/5 x 2 = 14|5 x 1 = 4/5 x 2 = 8", "rr"},
		}},
		{"counting", "2|3", "To 2: 1 2|To 3: 1 2 3", []pupil{
			{"1/2|1/2/3", "pp"},
			{"To 2|To 3", "ww"},
		}},
		{"a pattern", "2|3", " #/##|  #/ ##/###", []pupil{
			{"Steps/=====/  #/# #|Steps/=====/    #/  # #/# # #", "pp"},
			{"#/##|#/##/###", "ww"},
			{" ###|  ######", "ww"},
		}},
		{"a triangle of numbers", "2|3", "1/1 2|1/1 2/1 2 3", []pupil{
			{"Rows/1/1, 2|Rows/1/1, 2/1, 2, 3", "pp"},
			{"1 1 2|1 1 2 1 2 3", "rr"},
		}},
		{"sorted words", "b/a|e/d/c", "a/b/2 names|c/d/e/3 names", []pupil{
			{"a, b: 2|c, d, e: 3", "pp"},
			{"b, a: 2|e, d, c: 3", "ww"},
		}},
		{"an echo as the answer", "Zo\u00eb|Al", "Hello Zo\u00eb|Hello Al", []pupil{
			{"Hi, Zoe\u0308!|Hi, Al!", "pp"},
			{"Hello|Hello", "ww"},
			{"Not Zo\u00eb|Not Al", "rr"},
		}},
		{"a number that never changes", "1|2", "Fee 5/Due 6|Fee 5/Due 7", []pupil{
			{"Fee 4/Due 6|Fee 4/Due 7", "rr"},
		}},
		{"one case", "", "Sum 5050", []pupil{
			{"My program/SUM = 5,050", "p"},
			{"Total 5050", "r"},
			{"Sum 5051", "w"},
		}},
	}
	for _, task := range tasks {
		key := NewKey(runsOf(task.inputs, task.model), false)
		for _, p := range task.pupils {
			verdicts := ""
			for _, finding := range key.Judge(runsOf(task.inputs, p.outputs), p.outputs) {
				verdicts += map[Verdict]string{Agree: "p", Unsure: "r", Differ: "w"}[finding.Verdict]
			}
			if verdicts != p.verdicts {
				t.Errorf("%s: %q got %s, want %s", task.name, p.outputs, verdicts, p.verdicts)
			}
		}
	}
}

func TestAnAnswerIsWordingOnlyInATitle(t *testing.T) {
	key := NewKey(runsOf("1|2", "odd|even"), false)
	for text, want := range map[string]Verdict{"Even test/?%s": Agree, "?%s/even": Unsure} {
		runs := runsOf("1|2", fmt.Sprintf(text+"|"+text, "odd", "even"))
		for _, run := range runs {
			at := strings.Index(run.Text, "?")
			run.Prompts = []Span{{From: at, To: at + 1}}
		}
		if got := key.Judge(runs, "odd even test")[0]; got.Verdict != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestCapitalsCountInAWordThatWasWorkedOut(t *testing.T) {
	key := NewKey(runsOf("Ab|Cd", "bA|dC"), false)
	finding := key.Judge(runsOf("Ab|Cd", "Back: BA|Back: DC"), `PRINT "Back: "`)[0]
	if finding.Verdict != Unsure || finding.Got != (Span{From: 6, To: 8}) {
		t.Errorf("got %+v", finding)
	}
}
