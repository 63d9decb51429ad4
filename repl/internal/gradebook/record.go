//go:build !js

package gradebook

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
	"basic/repl/internal/process"
)

// record writes the model's results as what each case expects. It writes nothing unless the model ends well on all.
// The model is the teacher's own, so it runs in this process.
func (m marker) record() error {
	task, err := marking.ReadTask(m.Folder)
	if err != nil {
		return err
	}
	s := m.setupFor(task)
	// Recording gives the task its settings, so the model runs as the pupils' programs then will.
	s.Rules.Lenient = true

	data, err := process.ReadNamed(m.Model)
	if err != nil {
		return err
	}
	model, err := s.decode(m.Model, data)
	if err != nil {
		return err
	}

	// A task with no input has one case, which has no files yet.
	cases := task.Cases
	if len(cases) == 0 {
		cases = []*marking.Case{{Name: "main"}}
	}
	var outcomes []marking.Outcome
	for _, c := range cases {
		outcome, err := runModel(s.Rules, model, c)
		if err != nil {
			m.Notice(fmt.Sprintf("nothing was recorded, since %s failed on the case %s:", m.Model, c.Name))
			return err
		}
		outcomes = append(outcomes, outcome)
	}

	recording := task.Record(cases, outcomes, s.Rules, model.Dialect)
	written, err := m.writeFiles(recording.Files)
	if err != nil {
		return err
	}
	m.Notice(fmt.Sprintf("recorded from %s, read as %s: %s", m.Model, model.Dialect, strings.Join(written, " ")))
	for _, note := range recording.Notes {
		m.Notice(note)
	}

	warnings := recording.Warnings
	if len(m.Programs) == 0 {
		// Otherwise the task is read again for marking, which shows these.
		warnings = append(warnings, task.Warnings...)
	}
	slices.Sort(warnings)
	for _, warning := range slices.Compact(warnings) {
		m.Notice("warning: " + warning)
	}
	return nil
}

// runModel returns an error unless the model ends well.
func runModel(rules marking.Rules, model interp.Source, c *marking.Case) (marking.Outcome, error) {
	var outcome marking.Outcome
	fault := host.CatchPanic(func() error {
		outcome = rules.Run(model, c)
		return nil
	})
	switch {
	case outcome.Stopped == nil:
		return outcome, fault
	case outcome.Stopped.Failure != nil:
		return outcome, outcome.Stopped.Failure
	default:
		return outcome, errors.New(outcome.Stopped.Reason)
	}
}

// writeFiles writes files in the cases' folder, and removes those whose contents are nil.
func (m marker) writeFiles(files map[string][]byte) (written []string, err error) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(m.Folder, name)
		if files[name] == nil {
			_ = os.Remove(path) // it is seldom there
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return nil, err
		}
		if err := os.WriteFile(path, files[name], 0o666); err != nil {
			return nil, err
		}
		written = append(written, name)
	}
	return written, nil
}
