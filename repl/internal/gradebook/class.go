//go:build !js

package gradebook

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"sync"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
	"basic/repl/internal/process"
)

// A run is one program on one case, on its way to a runner and back.
type run struct {
	row     int // the program's place in Marking.Programs
	column  int // the case's place among the complete cases
	job     job
	readErr error // if the program's file could not be read, in which case there is nothing to run

	reading reading
	outcome marking.Outcome
	warning string // of something that is wrong with the marking, and not with the program
}

// markAll returns a row for each program. If a signal cuts it short, it returns the rows that are whole, and the
// exit status for that signal.
func (m marker) markAll(task *marking.Task, cases []*marking.Case) (programs []markedProgram, signalStatus int) {
	// A caller that has not asked for workers keeps its signals too.
	signals := make(chan os.Signal, 1)
	if len(m.Worker) > 0 {
		signal.Notify(signals, process.EndingSignals()...)
		defer signal.Stop(signals)
	}
	finished, stop := m.startRuns(task, cases)

	rows := make([]*markedProgram, len(m.Programs))
	unjudged := map[int][]run{} // by row
	warned := false
	total := len(m.Programs) * len(cases)
	for done := 0; done < total && signalStatus == 0; done++ {
		m.showProgress(fmt.Sprintf("marking: run %d of %d", done+1, total))
		select {
		case received := <-signals:
			signalStatus = process.StatusAfter(received)
			// A run in this process cannot be killed, so let a second signal end the wait for it.
			signal.Stop(signals)
		case r := <-finished:
			if r.warning != "" && !warned {
				m.interject("warning: " + r.warning)
				warned = true
			}
			// A program is judged on all its runs together, since its wording is what they have in common.
			unjudged[r.row] = append(unjudged[r.row], r)
			if len(unjudged[r.row]) == len(cases) {
				rows[r.row] = m.judge(task, cases, unjudged[r.row])
				delete(unjudged, r.row)
			}
		}
	}
	stop()
	m.showProgress("")

	for _, row := range rows {
		if row != nil {
			programs = append(programs, *row)
		}
	}
	return programs, signalStatus
}

// startRuns has every program run on every case, and sends each run back as it ends. There are no more runs going
// than there are processors, so that one does not use up another's time. When stop returns, no worker is left.
func (m marker) startRuns(task *marking.Task, cases []*marking.Case) (finished <-chan run, stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	waiting := make(chan run)
	ended := make(chan run)
	go m.queueRuns(ctx, cases, waiting)

	var runners sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		r := &runner{command: m.Worker, setup: m.setupFor(task), cases: cases}
		runners.Go(func() { r.serve(ctx, waiting, ended) })
	}
	stop = func() {
		cancel()
		runners.Wait()
	}
	return ended, stop
}

// queueRuns reads each program's file when its turn comes.
func (m marker) queueRuns(ctx context.Context, cases []*marking.Case, waiting chan<- run) {
	for row, name := range m.Programs {
		data, err := process.ReadNamed(name)
		for column, c := range cases {
			next := run{
				row:     row,
				column:  column,
				readErr: err,
				job: job{
					Name:         name,
					Data:         data,
					Case:         c.Name,
					WantsListing: m.HTML != "" && column == 0,
				},
			}
			select {
			case waiting <- next:
			case <-ctx.Done():
				return
			}
		}
	}
}

// judge makes a row of all the runs of one program.
func (m marker) judge(task *marking.Task, cases []*marking.Case, runs []run) *markedProgram {
	slices.SortFunc(runs, func(a, b run) int { return a.column - b.column })
	var outcomes []marking.Outcome
	for _, r := range runs {
		outcomes = append(outcomes, r.outcome)
	}

	first := runs[0]
	p := &markedProgram{
		name:    interp.Printable(first.job.Name),
		dialect: first.reading.Dialect,
		listing: first.reading.Listing,
	}
	if m.HTML != "" {
		p.outcomes = outcomes
	}

	// A fault of ours fails this program alone.
	fault := host.CatchPanic(func() error {
		p.results = task.Judge(cases, outcomes, m.Exact)
		return nil
	})
	if fault != nil {
		p.results = slices.Repeat([]marking.Result{marking.Failed(fault)}, len(cases))
	}

	// Say at once why a file cannot be read, unless the verbose report will say it later.
	if p.dialect == "" && !m.Verbose {
		m.interject(p.firstProblem())
	}
	return p
}

// interject shows a notice in place of the line of progress.
func (m marker) interject(text string) {
	m.showProgress("")
	m.Notice(text)
}

// showProgress blanks the terminal's current line, and writes text on it.
func (m marker) showProgress(text string) {
	if host.IsTerminal(m.Stderr) {
		m.Log.Print(fmt.Sprintf("\r%32s\r%s", "", text))
	}
}
