//go:build !js

package gradebook

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
	"basic/repl/internal/process"
)

// A marker is a process that runs many programs at once, and none on its own streams.
type marker struct {
	*process.Process
	Marking
	rules marking.Rules
}

// A markedProgram is a row of the table.
type markedProgram struct {
	name    string
	dialect interp.Dialect // empty if it could not be read
	results []marking.Result
}

// Mark runs programs on cases, and shows a table of how each did.
func Mark(o host.Options, task Marking) int {
	o.Timeout, o.MaxMemory, o.MaxOutput = cmp.Or(o.Timeout, 5*time.Second), cmp.Or(o.MaxMemory, 256<<20), cmp.Or(o.MaxOutput, 1<<20)
	m := marker{process.New(o), task, marking.Rules{
		Timeout: o.Timeout, MaxMemory: o.MaxMemory, MaxOutput: o.MaxOutput, Exact: task.Exact, Encoding: o.Format.Encoding, Engine: o.Engine,
	}}
	if err := m.checkCSVName(); err != nil {
		return m.Report(err)
	}
	if m.Model != "" {
		if status := m.record(); status != host.Success || len(m.Programs) == 0 {
			return status
		}
	}
	cases, err := m.completeCases()
	if err != nil {
		return m.Report(err)
	}
	programs := m.markAll(cases)
	m.showTable(cases, programs)
	status := max(m.Report(m.Out.Err), m.Report(m.writeCSV(cases, programs)))
	if slices.ContainsFunc(programs, func(p markedProgram) bool { return p.passed() < len(cases) }) {
		status = max(status, host.BasicError)
	}
	return status
}

// record writes nothing unless the model ends well on every case.
func (m marker) record() int {
	cases, err := marking.ReadCases(m.Folder)
	if err != nil {
		return m.Report(err)
	}
	model, err := m.ReadSource(m.Model)
	if err != nil {
		return m.Report(err)
	}
	if len(cases) == 0 {
		cases = []*marking.Case{{Name: "main"}}
	}
	files, warnings := map[string][]byte{}, map[string]bool{}
	for _, c := range cases {
		if err := host.CatchPanic(func() error {
			expected, err := m.rules.Record(model, c)
			maps.Copy(files, expected.Files)
			for _, warning := range expected.Warnings {
				warnings[warning] = true
			}
			return err
		}); err != nil {
			m.Notice(fmt.Sprintf("nothing was recorded, since %s failed on the case %s:", m.Model, c.Name))
			return m.Report(err)
		}
	}
	var written []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if path := filepath.Join(m.Folder, name); files[name] == nil {
			_ = os.Remove(path) // it is seldom there
		} else if err := os.WriteFile(path, files[name], 0o666); err != nil {
			return m.Report(err)
		} else {
			written = append(written, name)
		}
	}
	m.Notice(fmt.Sprintf("recorded from %s, read as %s: %s", m.Model, model.Dialect, strings.Join(written, " ")))
	for _, warning := range slices.Sorted(maps.Keys(warnings)) {
		m.Notice("warning: " + warning)
	}
	return host.Success
}

func (m marker) completeCases() ([]*marking.Case, error) {
	cases, err := marking.ReadCases(m.Folder)
	if err != nil {
		return nil, err
	}
	cases = slices.DeleteFunc(cases, func(c *marking.Case) bool {
		if !c.IsComplete() {
			m.Notice(fmt.Sprintf("warning: the case %s is left out, since there is no %[1]s.out or %[1]s.png", c.Name))
		}
		return !c.IsComplete()
	})
	if len(cases) == 0 {
		return nil, fmt.Errorf("%s has no NAME.out or NAME.png; --record MODEL.bas writes them from your own solution", m.Folder)
	}
	return cases, nil
}

// markAll has no more runs going than there are processors, so that one does not use up another's time.
func (m marker) markAll(cases []*marking.Case) []markedProgram {
	programs, free := make([]markedProgram, len(m.Programs)), make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, name := range m.Programs {
		var src interp.Source
		unreadable := host.CatchPanic(func() (err error) {
			src, err = m.ReadSource(name)
			return err
		})
		if unreadable != nil && !m.Verbose {
			m.showProgress("")
			m.Notice(marking.Failed(unreadable).Reason)
		}
		programs[i] = markedProgram{interp.Printable(name), src.Dialect, make([]marking.Result, len(cases))}
		for j, c := range cases {
			free <- struct{}{}
			m.showProgress(fmt.Sprintf("marking: run %d of %d", i*len(cases)+j+1, len(programs)*len(cases)))
			running.Go(func() {
				programs[i].results[j] = m.markOne(src, unreadable, c)
				<-free
			})
		}
	}
	running.Wait()
	m.showProgress("")
	return programs
}

func (m marker) markOne(src interp.Source, err error, c *marking.Case) (result marking.Result) {
	if err == nil {
		err = host.CatchPanic(func() error {
			result = m.rules.Mark(src, c)
			return nil
		})
	}
	if err != nil {
		return marking.Failed(err)
	}
	return result
}

func (m marker) showProgress(text string) {
	if host.IsTerminal(m.Stderr) {
		m.Log.Print(fmt.Sprintf("\r%32s\r%s", "", text))
	}
}

// Marking is what basic test is asked to do.
type Marking struct {
	Folder   string // of the cases
	Programs []string
	Model    string // whose results are to be recorded first
	CSV      string
	Exact    bool
	Verbose  bool
}
