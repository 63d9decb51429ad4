//go:build !js

package gradebook

import (
	"encoding/gob"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"basic/repl/internal/host"
	"basic/repl/internal/marking"
	"basic/repl/internal/process"
)

// A worker and its parent exchange gob values on the worker's standard input and output. The parent sends a setup,
// and the worker answers with an empty reply. For each job after that, the worker sends a reply with the reading if
// the file is BASIC, and then a reply with the outcome.
type reply struct {
	Reading *reading
	Outcome *marking.Outcome
}

const (
	// outOfMemoryStatus is the exit status of a worker that has passed its ceiling on memory.
	outOfMemoryStatus = 3

	// engineMemory is room in a worker for the engine and its compiler, beside what a program holds.
	engineMemory = 128 << 20

	// memoryCheckInterval is how often a worker looks at its own size.
	memoryCheckInterval = 10 * time.Millisecond
)

// Work makes this process a worker. It returns an exit status as soon as in ends, even in the middle of a job.
// The system ends in when the parent dies, in whatever way, so a worker does not outlive its parent.
func Work(in io.Reader, out io.Writer) int {
	// Ctrl-C reaches a terminal's every process, and must not look to the parent like a crash.
	// signal.Ignore would not do, since Windows ends a process that has not asked for the signal.
	signal.Notify(make(chan os.Signal, 1), process.EndingSignals()...)

	requests := gob.NewDecoder(in)
	var s setup
	if err := requests.Decode(&s); err != nil {
		return host.BadUsage
	}
	task, err := marking.ReadTask(s.Folder)
	if err != nil {
		return host.BadUsage
	}
	limitMemory(s.Rules)

	jobs := make(chan job)
	go s.doJobs(jobs, task.Cases, gob.NewEncoder(out))
	for {
		var next job
		if err := requests.Decode(&next); err != nil {
			return host.Success
		}
		jobs <- next
	}
}

// doJobs says that the worker is ready, and then answers each job.
func (s setup) doJobs(jobs <-chan job, cases []*marking.Case, replies *gob.Encoder) {
	// A reply fails only if the parent has gone, which Work sees too.
	send := func(r reply) { _ = replies.Encode(r) }

	send(reply{})
	for j := range jobs {
		outcome := s.do(j, cases, func(read reading) { send(reply{Reading: &read}) })

		// What one pupil leaves behind must not count against the next.
		if memoryInUse() > engineMemory/2 {
			debug.FreeOSMemory()
		}
		send(reply{Outcome: &outcome})
	}
}

// limitMemory ends this process if it grows far beyond what a run may hold. The engine counts a program's data, and
// stops it with a BASIC error long before. This is for whatever the engine fails to count.
func limitMemory(rules marking.Rules) {
	// What a run prints and writes is held in memory, and copied on its way to the parent.
	const copiesOfOutput = 4
	held := rules.MaxMemory + copiesOfOutput*rules.MaxOutput

	// The collector works hard well below the ceiling, so that garbage alone does not reach it.
	debug.SetMemoryLimit(held*3/2 + engineMemory/2)
	ceiling := held*3 + engineMemory

	go func() {
		for range time.Tick(memoryCheckInterval) {
			if memoryInUse() > ceiling {
				os.Exit(outOfMemoryStatus)
			}
		}
	}()
}

// memoryInUse returns how many bytes are in Go's stacks and in its objects, with those not yet collected.
func memoryInUse() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
