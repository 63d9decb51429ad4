//go:build !js

package gradebook

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
)

// record writes the model's results as what each case expects. It writes nothing unless the model ends well on all.
func (m marker) record() error {
	cases, err := marking.ReadCases(m.Folder)
	if err != nil {
		return err
	}
	model, err := m.ReadSource(m.Model)
	if err != nil {
		return err
	}
	// A task with no input has one case, which has no files yet.
	if len(cases) == 0 {
		cases = []*marking.Case{{Name: "main"}}
	}

	files := map[string][]byte{}
	var warnings []string
	for _, c := range cases {
		recording, err := m.recordCase(model, c)
		if err != nil {
			m.Notice(fmt.Sprintf("nothing was recorded, since %s failed on the case %s:", m.Model, c.Name))
			return err
		}
		maps.Copy(files, recording.Files)
		warnings = append(warnings, recording.Warnings...)
	}

	written, err := m.writeFiles(files)
	if err != nil {
		return err
	}
	m.Notice(fmt.Sprintf("recorded from %s, read as %s: %s", m.Model, model.Dialect, strings.Join(written, " ")))
	slices.Sort(warnings)
	for _, warning := range slices.Compact(warnings) {
		m.Notice("warning: " + warning)
	}
	return nil
}

func (m marker) recordCase(model interp.Source, c *marking.Case) (marking.Recording, error) {
	var recording marking.Recording
	err := host.CatchPanic(func() (err error) {
		recording, err = m.rules.Record(model, c)
		return err
	})
	return recording, err
}

// writeFiles writes files in the cases' folder, and removes those whose contents are nil.
func (m marker) writeFiles(files map[string][]byte) (written []string, err error) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(m.Folder, name)
		if files[name] == nil {
			_ = os.Remove(path) // it is seldom there
			continue
		}
		if err := os.WriteFile(path, files[name], 0o666); err != nil {
			return nil, err
		}
		written = append(written, name)
	}
	return written, nil
}
