package main

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"

	"basic/interp"
)

// The garbage collector's settings belong to the whole process, so they are made here and never in a library.

const (
	// seldom and often are how far the heap may grow between collections, in percent.
	seldom = 400
	often  = 100

	// longProgram is the size of a file of about a thousand lines.
	longProgram = 24 << 10

	// markingMemory is what repl.Mark allows each run if there is no --max-memory.
	markingMemory = 256 << 20

	// engineMemory is room for the engine itself, beside what a program holds.
	engineMemory = 40 << 20
)

// tuneCollector collects seldom while the heap is small, and keeps garbage from adding much to what programs may hold.
func tuneCollector(subcommand string, maxMemory int64) {
	held := cmp.Or(maxMemory, interp.DefaultMaxMemory)
	if subcommand == "test" {
		// There is a run on each processor.
		held = cmp.Or(maxMemory, markingMemory) * int64(runtime.GOMAXPROCS(0))
	}
	debug.SetGCPercent(seldom)
	debug.SetMemoryLimit(held*3/2 + engineMemory)
}

// tuneCollectorForFile collects more often if the program to be run is short. Only a long one gains by collecting
// seldom, while it is compiled. Others gain more from a heap that stays in the processor's cache.
func tuneCollectorForFile(name string) {
	info, err := os.Stat(name)
	if err == nil && info.Size() < longProgram {
		debug.SetGCPercent(often)
	}
}
