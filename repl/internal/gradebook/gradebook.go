//go:build !js

// Package gradebook is basic test: it has every program marked on every case, and shows the results as a table,
// and in a CSV file or a web page.
//
// Package marking runs a program on a case, and judges the outcomes. A pupil's program is decoded, compiled and run
// in a worker: a child process that takes one job at a time, and that is replaced if it crashes or stalls. The parent
// only reads files and judges. If the caller gives no command for workers, the same jobs are done in this process.
package gradebook

import (
	"cmp"
	"fmt"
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
	HTML     string
	Worker   []string
}

// The limits of each run, unless the options or the task's settings give others.
const (
	defaultTimeout   = 5 * time.Second
	defaultMaxMemory = 256 << 20 // cmd/basic sizes the heap by this too
	defaultMaxOutput = 1 << 20
)

// A marker is a process that has many programs run at once, and none on its own streams.
type marker struct {
	*process.Process
	Marking
}

// A setup is all that is the same for every run of a task.
type setup struct {
	Folder string
	Format interp.Format
	Rules  marking.Rules
}

// A markedProgram is a row of the table.
type markedProgram struct {
	name    string
	dialect interp.Dialect   // empty if it could not be read
	results []marking.Result // one for each case

	// These are kept only for the web page.
	listing  []interp.Line
	outcomes []marking.Outcome
}

// Mark records the model's results if there is a model, and then marks the programs. It returns the exit status.
func Mark(o host.Options, job Marking) int {
	m := marker{Process: process.New(o), Marking: job}
	if err := m.checkReportNames(); err != nil {
		return m.Report(err)
	}
	if m.Model != "" {
		status := m.Report(m.record())
		if status != host.Success || len(m.Programs) == 0 {
			return status
		}
	}

	task, err := m.readTask()
	if err != nil {
		return m.Report(err)
	}
	cases, err := m.completeCases(task)
	if err != nil {
		return m.Report(err)
	}

	programs, signalStatus := m.markAll(task, cases)
	m.showResults(cases, programs)
	if signalStatus != 0 {
		m.noteInterruption(len(programs))
		return signalStatus
	}

	status := m.Report(m.Out.Err)
	status = max(status, m.Report(m.writeCSV(cases, programs)))
	status = max(status, m.Report(m.writePage(cases, programs)))
	for _, p := range programs {
		if p.passed() < len(cases) {
			status = max(status, host.BasicError)
		}
	}
	return status
}

// readTask reads the folder of cases, and shows what is odd about it.
func (m marker) readTask() (*marking.Task, error) {
	task, err := marking.ReadTask(m.Folder)
	if err != nil {
		return nil, err
	}
	for _, warning := range task.Warnings {
		m.Notice("warning: " + warning)
	}
	return task, nil
}

// setupFor takes each setting from the options, or else from the task's settings, or else from the defaults.
func (m marker) setupFor(task *marking.Task) setup {
	var stored marking.Settings
	if task.Settings != nil {
		stored = *task.Settings
	}

	format := m.Format
	format.Dialect = cmp.Or(format.Dialect, stored.Dialect)
	format.Encoding = cmp.Or(format.Encoding, stored.Encoding)
	format.MaxMemory = cmp.Or(m.MaxMemory, stored.MaxMemory, defaultMaxMemory)

	return setup{
		Folder: m.Folder,
		Format: format,
		Rules: marking.Rules{
			Timeout:   cmp.Or(m.Timeout, stored.Timeout, defaultTimeout),
			MaxMemory: format.MaxMemory,
			MaxOutput: cmp.Or(m.MaxOutput, stored.MaxOutput, defaultMaxOutput),
			Exact:     m.Exact,
			Lenient:   task.Settings != nil,
			Encoding:  format.Encoding,
			Engine:    m.Engine,
		},
	}
}

// decode makes a source of a program's file.
func (s setup) decode(name string, data []byte) (interp.Source, error) {
	src, err := interp.Decode(name, data, s.Format)
	if err != nil {
		return src, fmt.Errorf("%s: %w", name, err)
	}
	return src, nil
}

// completeCases returns the cases that have an expected result, and warns of the others.
func (m marker) completeCases(task *marking.Task) ([]*marking.Case, error) {
	var complete []*marking.Case
	for _, c := range task.Cases {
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

// noteInterruption says that the table is not whole. No file is written, since it might replace one that is.
func (m marker) noteInterruption(marked int) {
	text := fmt.Sprintf("interrupted, with %d of %d programs marked", marked, len(m.Programs))
	if m.CSV != "" || m.HTML != "" {
		text += "; no file was written"
	}
	m.Notice(text)
}
