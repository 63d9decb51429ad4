package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/files"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/pc"
	"basic/interp/internal/machine/random"
	"basic/interp/internal/machine/style"
)

// Runtime is the state that routines share.
type Runtime struct {
	pc.Host
	Files  files.Files
	Random random.Random

	Program  *ir.Program // that is running
	NextItem int

	ErrorCode, ErrorLine int64
	FixedSeed            bool // a seed that may have come from the clock is ignored
	misread              bool // INPUT # has taken text for a number, and has warned once

	Command     string
	Environment []string
	Memory      Memory
	OnYield     func()              // is called at each Yield; may be nil
	Normalise   func(string) string // what has been done to the program's text, or nil
	Shell       Shell               // nil unless other programs may be run
	Editor      Editor
	Surprises   Surprises

	exposed     [8]memory.Reference
	lastExposed int // the place in exposed that was filled last
}

// Memory is the running program's data.
type Memory interface {
	// Reserve raises an error if there is no room for so many more bytes.
	Reserve(bytes int64)
	// Free returns how many bytes are left.
	Free() int64
	// Named returns what a variable of the main program holds.
	Named(name string, subscripts []int64) (ir.Value, ir.Type)
}

// NewRuntime returns a runtime with no files, input or output yet.
func NewRuntime() *Runtime {
	r := &Runtime{}
	r.Style = new(style.Style)
	r.Console = console.New(r.Style)
	r.Files.Console = r.Console
	return r
}

// Yield is called often while a program runs.
func (r *Runtime) Yield() {
	if r.Attend(); r.OnYield != nil {
		r.OnYield()
	}
}

// Rewind puts what routines remember as it is at the start of a run.
func (r *Runtime) Rewind() {
	r.NextItem, r.Random, r.ErrorCode, r.ErrorLine = 0, random.New(r.Style.Random), 0, 0
	if r.FixedSeed {
		r.Random.KeepsSeed = r.Clock.WasRead
	}
	if r.Style.FreshRandom {
		r.randomizeAfresh()
	}
	r.misread = false
	if r.HasPC() {
		r.PC().Clear()
	}
}

// randomizeAfresh makes RND unforeseeable, unless the run must be repeatable.
func (r *Runtime) randomizeAfresh() {
	if !r.FixedSeed {
		r.Random.Shuffle()
	}
}

// randomize is RANDOMIZE with a number, which is stored in so many bytes.
func (r *Runtime) randomize(seed float64, size int64) {
	if r.Style.FreshRandom {
		r.Random.Restart(seed, size)
	} else {
		r.Random.Seed(seed, size)
	}
}

// Expose keeps a variable for a routine that is about to be called, and returns the argument that stands for it.
func (r *Runtime) Expose(ref memory.Reference) int64 {
	r.lastExposed = (r.lastExposed + 1) % len(r.exposed)
	r.exposed[r.lastExposed] = ref
	return int64(r.lastExposed)
}

func (r *Runtime) reference(v value) memory.Reference { return r.exposed[v.Int] }

func (r *Runtime) reserve(chars int64) { r.Memory.Reserve(min(chars, 1<<50) * text.CharSize) }

func (r *Runtime) encode(s string) value { return str(r.Style.Charset.Encode(s)) }
func (r *Runtime) decode(v value) string { return r.Style.Charset.Decode(v.Text) }
