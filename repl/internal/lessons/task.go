// Package lessons checks a pupil's answer to a task in docs/tutorial.md, and words the result for a beginner.
//
// A task is read from its lesson's Markdown. The model is the block that is fenced as "basic answer". The cases are in
// a comment, such as <!-- Inputs: 5, 3 | 10, 7 -->, where a bar ends a case and a comma ends a line of input.
// A lesson with no such comment has one case, in which nothing is typed.
//
// Package marking does all the running and judging, as it does for basic test in a folder that the model has recorded.
package lessons

import (
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
)

const dialect interp.Dialect = "school"

// rules have lower limits than basic test's defaults, since the tasks are tiny and the pupil is waiting.
var rules = marking.Rules{
	Timeout:   2 * time.Second,
	MaxMemory: 64 << 20,
	MaxOutput: 64 << 10,
	Lenient:   true,
	Yield:     runtime.Gosched,
}

var (
	modelBlock    = regexp.MustCompile("(?ms)^```basic answer\n(.*?)^```$")
	inputsComment = regexp.MustCompile(`<!-- Inputs: (.*) -->`)
)

// A Task is a lesson's cases, with what the model does on each.
type Task struct {
	cases  []*marking.Case
	models []marking.Outcome // by case
}

// ReadTask finds the task in a lesson's Markdown, and runs its model to learn what is expected.
func ReadTask(lesson string) (*Task, error) {
	model := modelBlock.FindStringSubmatch(lesson)
	if model == nil {
		return nil, errors.New("the lesson has no answer to compare with")
	}

	task := &Task{}
	for i, input := range inputsOf(lesson) {
		c := marking.NewCase(fmt.Sprint(i+1), input)
		outcome := run(model[1], c)
		if outcome.Stopped != nil {
			return nil, fmt.Errorf("the lesson's own answer fails: %s", outcome.Stopped.Reason)
		}
		task.cases = append(task.cases, c.Expecting(&outcome))
		task.models = append(task.models, outcome)
	}
	return task, nil
}

// inputsOf returns what is typed in each of a lesson's cases.
func inputsOf(lesson string) []string {
	comment := inputsComment.FindStringSubmatch(lesson)
	if comment == nil {
		return []string{""}
	}
	var inputs []string
	for values := range strings.SplitSeq(comment[1], " | ") {
		inputs = append(inputs, strings.ReplaceAll(values, ", ", "\n")+"\n")
	}
	return inputs
}

// Check runs a program on the cases, and reports the first that it fails. A clear failure comes before a doubtful one.
func (t *Task) Check(program string) Feedback {
	if strings.TrimSpace(program) == "" {
		return Feedback{Verdict: marking.Error, Summary: noProgram}
	}

	outcomes := make([]marking.Outcome, len(t.cases))
	for i, c := range t.cases {
		outcomes[i] = run(program, c)
		// The verdict is already settled, and an endless loop would take as long again on every other case.
		if stopped := outcomes[i].Stopped; stopped != nil {
			return t.feedbackOn(i, &outcomes[i], *stopped)
		}
	}

	judge := marking.Task{Settings: &marking.Settings{Match: marking.MatchAnswers}}
	feedback := passed(len(t.cases))
	for i, result := range judge.Judge(t.cases, outcomes, false) {
		switch {
		case result.Verdict == marking.Pass:
		case result.Verdict != marking.Review:
			return t.feedbackOn(i, &outcomes[i], result)
		case feedback.Verdict == marking.Pass:
			feedback = t.feedbackOn(i, &outcomes[i], result)
		}
	}
	return feedback
}

// run runs a program's text on one case.
func run(program string, c *marking.Case) (outcome marking.Outcome) {
	err := host.CatchPanic(func() error {
		src, err := interp.Decode("program", []byte(program), interp.Format{Dialect: dialect})
		if err != nil {
			return err
		}
		outcome = rules.Run(src, c)
		return nil
	})
	if err != nil {
		outcome.Stopped = new(marking.Failed(err))
	}
	return outcome
}
