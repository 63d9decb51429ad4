//go:build !js

package gradebook

import (
	"context"
	"fmt"

	"basic/repl/internal/marking"
)

// A runner does one run at a time: in a worker if it has a command for one, and otherwise in this process.
type runner struct {
	command []string
	setup   setup
	cases   []*marking.Case
	worker  *child // nil until one is needed
}

// serve does the runs that are waiting, until ctx is done.
func (r *runner) serve(ctx context.Context, waiting <-chan run, ended chan<- run) {
	defer r.dismissWorker()
	for {
		var next run
		select {
		case next = <-waiting:
		case <-ctx.Done():
			return
		}

		r.do(ctx, &next)

		select {
		case ended <- next:
		case <-ctx.Done():
			return
		}
	}
}

// do fills in how a run went. What it fills in means nothing if ctx is done.
func (r *runner) do(ctx context.Context, current *run) {
	if current.readErr != nil {
		current.outcome = failedWith(current.readErr)
		return
	}

	needsWorker := len(r.command) > 0 && r.worker == nil
	if needsWorker {
		var err error
		r.worker, err = startChild(ctx, r.command, r.setup)
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			// Some school computers forbid new processes. Marks with less protection are better than none.
			current.warning = fmt.Sprintf("programs are run in this process, since no other would start: %v", err)
			r.command = nil
		}
	}

	if r.worker == nil {
		current.outcome = r.setup.do(current.job, r.cases, func(read reading) { current.reading = read })
		return
	}
	current.reading, current.outcome = r.worker.do(current.job, r.setup.Rules.Timeout)
	if r.worker.ended {
		r.worker = nil
	}
}

func (r *runner) dismissWorker() {
	if r.worker != nil {
		r.worker.end()
	}
}
