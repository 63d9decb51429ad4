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

// Runtime is the state that routines share. A session has one, which outlives each run.
type Runtime struct {
	pc.Host // the console, the clock, the dialect's style, and the simulated PC
	Files   files.Files
	Random  random.Random

	Program  *ir.Program // that is running
	NextItem int         // the index in Program.Data of what READ takes next

	ErrorCode int64 // what ERR gives
	ErrorLine int64 // what ERL gives

	// FixedSeed makes a run repeatable: a seed that may have come from the clock is ignored.
	FixedSeed bool

	Command     string   // what COMMAND$ gives
	Environment []string // as NAME=value

	Memory    Memory
	Editor    Editor
	Surprises Surprises
	Shell     Shell  // nil unless other programs may be run
	OnYield   func() // is called at each Yield; may be nil

	// Normalise is what has been done to the program's text as it was read, or nil.
	// The same is done to input, so that the two still compare equal.
	Normalise func(string) string

	warnedOfMisread bool // INPUT # has taken text for a number in this run, and has said so

	// exposed is a ring of the variables last passed to routines. It is longer than any list of such arguments.
	exposed     [8]memory.Reference
	lastExposed int // the index that was filled last
}

// Memory is the running program's data, which the VM holds.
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

// Yield gives the host a turn. It is called often while a program runs.
func (r *Runtime) Yield() {
	r.Attend()
	if r.OnYield != nil {
		r.OnYield()
	}
}

// Rewind resets what routines remember, for the start of a run.
func (r *Runtime) Rewind() {
	r.NextItem = 0
	r.ErrorCode = 0
	r.ErrorLine = 0
	r.warnedOfMisread = false

	r.Random = random.New(r.Style.Random)
	if r.FixedSeed {
		// Once the program has read the clock, any seed that it gives may be the time.
		r.Random.KeepsSeed = r.Clock.WasRead
	}
	if r.Style.FreshRandom {
		r.randomizeAfresh()
	}

	if r.HasPC() {
		r.PC().Clear()
	}
}

// Expose keeps a variable for a routine that is about to be called, and returns the argument that stands for it.
func (r *Runtime) Expose(ref memory.Reference) int64 {
	r.lastExposed = (r.lastExposed + 1) % len(r.exposed)
	r.exposed[r.lastExposed] = ref
	return int64(r.lastExposed)
}

// reference returns the variable that an argument from Expose stands for.
func (r *Runtime) reference(arg value) memory.Reference { return r.exposed[arg.Int] }

// reserve raises an error if there is no room for a string of so many characters.
func (r *Runtime) reserve(characters int64) {
	const beyondAnyMemory = 1 << 50 // and small enough that the product cannot overflow
	r.Memory.Reserve(min(characters, beyondAnyMemory) * text.CharSize)
}

// encode turns a Go string into a string of the dialect's character set, and decode turns it back.

func (r *Runtime) encode(s string) text.String { return r.Style.Charset.Encode(s) }
func (r *Runtime) decode(s text.String) string { return r.Style.Charset.Decode(s) }
