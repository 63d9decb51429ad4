//go:build !js

package gradebook

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"basic/repl/internal/marking"
)

const (
	// startLimit is how long a worker may take to be ready. A virus scanner can hold a new process for seconds.
	startLimit = 30 * time.Second

	// grace is how long after a run's time limit its worker is killed. The engine usually stops the run itself,
	// and can then say on which line it was.
	grace = time.Second
)

// errStalled is the error of a worker that was killed for taking too long.
var errStalled = errors.New("it did not answer in time")

// A child is the parent's end of a worker.
type child struct {
	command  *exec.Cmd
	requests *gob.Encoder
	replies  *gob.Decoder
	ended    bool
}

// startChild returns a worker that is ready for jobs. It is killed when ctx is done.
func startChild(ctx context.Context, words []string, s setup) (*child, error) {
	// Its standard error is discarded: all that can appear there is Go's account of a crash.
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	in, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}

	c := &child{command: command, requests: gob.NewEncoder(in), replies: gob.NewDecoder(out)}
	err = c.within(startLimit, func() error {
		if err := c.requests.Encode(s); err != nil {
			return err
		}
		return c.replies.Decode(&reply{})
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// do has the worker do a job. If the worker crashes or stalls, the outcome says so, and the child has ended.
func (c *child) do(j job, timeout time.Duration) (read reading, outcome marking.Outcome) {
	// Adding the grace to the longest of durations would overflow.
	limit := max(timeout, timeout+grace)
	err := c.within(limit, func() error {
		if err := c.requests.Encode(j); err != nil {
			return err
		}
		for {
			var r reply
			if err := c.replies.Decode(&r); err != nil {
				return err
			}
			if r.Reading != nil {
				read = *r.Reading
			}
			if r.Outcome != nil {
				outcome = *r.Outcome
				return nil
			}
		}
	})

	switch {
	case err == nil:
		return read, outcome
	case errors.Is(err, errStalled):
		return read, stoppedAs(marking.Timeout, fmt.Sprintf("%s was stopped, having taken over %s", j.Name, timeout))
	case c.command.ProcessState.ExitCode() == outOfMemoryStatus:
		return read, stoppedAs(marking.Limit, j.Name+" was stopped, having taken far more memory than the limit")
	default:
		reason := fmt.Sprintf("the process that ran %s ended unexpectedly (%s)", j.Name, c.command.ProcessState)
		return read, stoppedAs(marking.Error, reason)
	}
}

// within gives an exchange with the worker so much time. If the exchange fails or is late, the child is ended.
func (c *child) within(limit time.Duration, exchange func() error) error {
	// Killing the worker closes its pipes, which ends any read or write that is waiting on them.
	killer := time.AfterFunc(limit, func() { _ = c.command.Process.Kill() })
	err := exchange()

	wasInTime := killer.Stop()
	if !wasInTime {
		err = errStalled
	}
	if err != nil {
		c.end()
	}
	return err
}

// end kills the worker, which has nothing to save, and waits until it has gone.
func (c *child) end() {
	_ = c.command.Process.Kill() // it may be dead already
	_ = c.command.Wait()         // ProcessState keeps how it ended
	c.ended = true
}
