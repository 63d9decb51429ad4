//go:build !js

// Package gradebook is basic test: it has every program marked on every case, and shows the results as a table.
//
// Package marking runs and judges one program on one case. markOne is the only place that asks it to mark a run,
// and recordCase the only place that has it run a model.
package gradebook

import (
	"cmp"
	"fmt"
	"runtime"
	"sync"
	"time"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
	"basic/repl/internal/process"
)

// Marking says what to do. It has the fields of repl.Marking, which describes them.
type Marking struct {
	Folder   string
	Programs []string
	Model    string
	CSV      string
	Exact    bool
	Verbose  bool
}

// The limits of each run, unless the options set others.
const (
	defaultTimeout   = 5 * time.Second
	defaultMaxMemory = 256 << 20 // cmd/basic sizes the heap by this too
	defaultMaxOutput = 1 << 20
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
	dialect interp.Dialect   // empty if it could not be read
	results []marking.Result // one for each case
}

// Mark records the model's results if there is a model, and then marks the programs. It returns the exit status.
func Mark(o host.Options, task Marking) int {
	m := newMarker(o, task)
	if err := m.checkCSVName(); err != nil {
		return m.Report(err)
	}
	if m.Model != "" {
		status := m.Report(m.record())
		if status != host.Success || len(m.Programs) == 0 {
			return status
		}
	}

	cases, err := m.completeCases()
	if err != nil {
		return m.Report(err)
	}
	programs := m.markAll(cases)
	m.showResults(cases, programs)

	status := m.Report(m.Out.Err)
	status = max(status, m.Report(m.writeCSV(cases, programs)))
	for _, p := range programs {
		if p.passed() < len(cases) {
			status = max(status, host.BasicError)
		}
	}
	return status
}

func newMarker(o host.Options, task Marking) marker {
	o.Timeout = cmp.Or(o.Timeout, defaultTimeout)
	o.MaxMemory = cmp.Or(o.MaxMemory, defaultMaxMemory)
	o.MaxOutput = cmp.Or(o.MaxOutput, defaultMaxOutput)
	return marker{
		Process: process.New(o),
		Marking: task,
		rules: marking.Rules{
			Timeout:   o.Timeout,
			MaxMemory: o.MaxMemory,
			MaxOutput: o.MaxOutput,
			Exact:     task.Exact,
			Encoding:  o.Format.Encoding,
			Engine:    o.Engine,
		},
	}
}

// completeCases returns the cases that have an expected result, and warns of the others.
func (m marker) completeCases() ([]*marking.Case, error) {
	all, err := marking.ReadCases(m.Folder)
	if err != nil {
		return nil, err
	}
	var complete []*marking.Case
	for _, c := range all {
		if c.IsComplete() {
			complete = append(complete, c)
		} else {
			m.Notice(fmt.Sprintf("warning: the case %s is left out, since there is no %[1]s.out or %[1]s.png", c.Name))
		}
	}
	if len(complete) == 0 {
		const advice = "--record MODEL.bas writes them from your own solution"
		return nil, fmt.Errorf("%s has no NAME.out or NAME.png; %s", m.Folder, advice)
	}
	return complete, nil
}

// markAll has no more runs going than there are processors, so that one does not use up another's time.
func (m marker) markAll(cases []*marking.Case) []markedProgram {
	programs := make([]markedProgram, len(m.Programs))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	started := 0

	for i, name := range m.Programs {
		src, readErr := m.readProgram(name)
		results := make([]marking.Result, len(cases))
		programs[i] = markedProgram{name: interp.Printable(name), dialect: src.Dialect, results: results}

		for j, c := range cases {
			slots <- struct{}{}
			started++
			m.showProgress(fmt.Sprintf("marking: run %d of %d", started, len(programs)*len(cases)))
			running.Go(func() {
				if readErr != nil {
					results[j] = marking.Failed(readErr)
				} else {
					results[j] = m.markOne(src, c)
				}
				<-slots
			})
		}
	}
	running.Wait()
	m.showProgress("")
	return programs
}

// readProgram says at once why a program cannot be read, unless the verbose report will say it later.
func (m marker) readProgram(name string) (interp.Source, error) {
	var src interp.Source
	err := host.CatchPanic(func() (err error) {
		src, err = m.ReadSource(name)
		return err
	})
	if err != nil && !m.Verbose {
		m.showProgress("")
		m.Notice(marking.Failed(err).Reason)
	}
	return src, err
}

// markOne marks one run. A fault of ours fails that run alone.
func (m marker) markOne(src interp.Source, c *marking.Case) marking.Result {
	var result marking.Result
	fault := host.CatchPanic(func() error {
		result = m.rules.Mark(src, c)
		return nil
	})
	if fault != nil {
		return marking.Failed(fault)
	}
	return result
}

// showProgress blanks the terminal's current line, and writes text on it.
func (m marker) showProgress(text string) {
	if host.IsTerminal(m.Stderr) {
		m.Log.Print(fmt.Sprintf("\r%32s\r%s", "", text))
	}
}
