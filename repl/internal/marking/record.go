package marking

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/marking/answers"
)

// A Recording is what a model leaves as the expected results of a task.
type Recording struct {
	Files    map[string][]byte // by their paths in the task's folder; one that is nil should not exist
	Notes    []string          // what was taken for each case's answers
	Warnings []string
}

// Record returns the files that make a model's results the expected ones. It writes nothing.
// There is an outcome for each case, and none of them is Stopped.
func (t *Task) Record(cases []*Case, outcomes []Outcome, rules Rules, dialect interp.Dialect) Recording {
	settings := Settings{
		Dialect:   dialect,
		Match:     MatchAnswers,
		Timeout:   rules.Timeout,
		MaxMemory: rules.MaxMemory,
		MaxOutput: rules.MaxOutput,
		Encoding:  rules.Encoding,
	}
	if rules.Exact {
		settings.Match = MatchExact
	} else if t.Settings != nil {
		settings.Match = t.Settings.Match
	}

	r := Recording{Files: map[string][]byte{}}
	// A file that already says the same is left alone, with the teacher's comments.
	if t.Settings == nil || *t.Settings != settings {
		r.Files[SettingsFile] = settings.format()
	}
	recorded := make([]*Case, len(cases))
	for i, c := range cases {
		recorded[i] = r.add(c, &outcomes[i])
		question := recorded[i].output.firstPrintedQuestion()
		if question != "" && settings.Match == MatchText {
			r.warn("pupils must print %.40q as the model does; if that is a question, put it in its INPUT", question)
		}
	}

	if settings.Match == MatchAnswers {
		r.describeAnswers(recorded)
	}
	if isConstant(recorded, outcomes) {
		r.warn("the cases cannot tell a right program from one that prints a constant; add one with another answer")
	}
	return r
}

func (r *Recording) warn(format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	if !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

// add records one run, and returns its case with the new expected texts.
func (r *Recording) add(c *Case, left *Outcome) *Case {
	recorded := c.Expecting(left)

	// Appending to an empty slice keeps an empty file from being nil, which would mean no file.
	r.Files[c.Name+outputFile] = append([]byte{}, left.Output...)
	r.Files[c.Name+promptsFile] = nil
	if len(c.input) > 0 || len(left.Prompts) > 0 {
		r.Files[c.Name+promptsFile] = append([]byte{}, recorded.output.listPrompts()...)
	}
	if left.Picture != nil {
		r.Files[c.Name+pictureFile] = left.Picture
	}
	for name := range c.wrote {
		// A file keeps its old spelling, since on some disks to remove that would remove the new one too.
		data, isWritten := findFile(left.Files, name)
		if isWritten {
			data = append([]byte{}, data...)
		}
		r.Files[c.Name+wroteFolder+"/"+name] = data
	}
	for name, data := range left.Files {
		if _, isRecorded := findFile(c.wrote, name); !isRecorded {
			r.Files[c.Name+wroteFolder+"/"+name] = append([]byte{}, data...)
		}
	}

	if left.KeyWait {
		r.warn("on the case %s, the model ends by waiting for a key", c.Name)
	}
	if left.LineWait != nil {
		r.warn("on the case %s, the model ends at an INPUT for which %[1]s.in has no line", c.Name)
	}
	return recorded
}

// describeAnswers notes what each case will require, so that the teacher can see a wrong guess.
func (r *Recording) describeAnswers(cases []*Case) {
	keys := answerKeys(cases)
	for i, c := range cases {
		var parts []string
		for _, name := range slices.Sorted(maps.Keys(keys)) {
			list := listAnswers(keys[name].Answers(i))
			if name != screen {
				list = "in " + name + ": " + list
			}
			parts = append(parts, list)
		}
		r.Notes = append(r.Notes, interp.Printable("answers for "+c.Name+": "+strings.Join(parts, "; ")))
	}

	if unchecked := keys[screen].FixedNumbers(); len(unchecked) > 0 {
		r.warn("the model prints %s on every case, so that is taken for wording", listAnswers(unchecked))
	}
}

func listAnswers(list []string) string {
	const mostShown = 12
	if len(list) == 0 {
		return "(none)"
	}
	if len(list) > mostShown {
		return fmt.Sprintf("%s and %d more", strings.Join(list[:mostShown], " | "), len(list)-mostShown)
	}
	return strings.Join(list, " | ")
}

// isConstant tells whether the model's results, apart from echoes of its input, are the same on every case.
func isConstant(cases []*Case, outcomes []Outcome) bool {
	for _, left := range outcomes {
		if !slices.Equal(left.Picture, outcomes[0].Picture) {
			return false
		}
	}
	keys := slices.Collect(maps.Values(answerKeys(cases)))
	return !slices.ContainsFunc(keys, (*answers.Key).Varies)
}
