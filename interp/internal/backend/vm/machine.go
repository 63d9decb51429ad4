// Package vm compiles IR to register bytecode, and runs it.
//
// Every variable, constant and temporary has a fixed slot: numbers in one bank,
// strings in another. A call saves the callee's slots on a stack and gives them
// back on return, so there is no frame pointer and one way to address an operand.
//
// One instruction of bytecode is called a word. Beside each word is its site, which holds the IR behind it.
//
// There are two paths. execute does the common cases of the common operations.
// Anything else falls to slow, which works from the IR instruction behind the
// word and is the only place where an error arises. Run returns why it stopped,
// with the machine in a state from which it can go on.
package vm

import (
	"context"
	"slices"
	"sync/atomic"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
)

type textValue = text.String

// Machine runs one program, and the statements typed beside it.
type Machine struct {
	// What execute reads comes first, to keep its offsets small.
	fuel    int64 // each jump takes one, and when none is left the machine yields
	pc      int32
	top     int32 // the newest entry on the stack
	depth   int32
	due     bool // it is time to look for events
	first   *instr
	numbers store[int64]
	texts   store[textValue]
	arrays  arrayTable

	interrupted atomic.Bool
	textTop     int32
	code        []instr
	sites       []site // one for each word of code
	program     *ir.Program
	runtime     *builtin.Runtime
	args        []ir.Value // room for those of any routine in the code

	// runsOverPause is set once other code has been started while calls were open.
	runsOverPause bool

	machineCode
	textStorage
	layout
	memoryBudget
	handling
	Watch
	Surprises
}

// A site is what the slow path knows about a word of bytecode.
type site struct {
	*ir.Instr
	slots     []int32 // of Args, then of Dst
	frame     *frame
	routine   *builtin.Routine
	mathsCall *mathsCall
	statement *statement
	hook      *hook
	heat      int16 // how near it is to being compiled
}

// Reason is why a machine stopped.
type Reason uint8

// The reasons.
const (
	Running   Reason = iota // it has not stopped; Run never returns this
	Ended                   // the program is over
	Finished                // what was typed at the prompt is over
	Failed                  // an error
	Paused                  // STOP, a breakpoint or a step
	Cancelled               // the context
	Chained                 // the program asks for another
)

// Stop says why and where a machine stopped.
type Stop struct {
	Reason
	Pos diag.Pos
	Err *diag.Error // set if it Failed

	// These are set if it Chained.
	Link *ir.Link // what to pass on
	File string   // the program to run
	Line int64    // the line to start at

	AtBreakpoint bool // it Paused for a breakpoint, rather than for a step or STOP
}

// New compiles a program, and returns a machine that is ready to run it in up to limit bytes of memory.
func New(program *ir.Program, runtime *builtin.Runtime, limit int64) *Machine {
	m := &Machine{
		program:      program,
		runtime:      runtime,
		layout:       newLayout(),
		memoryBudget: memoryBudget{limit: limit, threshold: limit},
	}

	m.JIT.Counters = new(jit.Counters)

	m.numbers.allocate() // zeroSlot
	m.discard = m.numbers.allocate()
	m.texts.allocate()

	// A jump points at the word before its target, so even the first target needs a word before it.
	m.code = []instr{{}}
	m.sites = []site{{}}

	m.Start(program.Main)
	return m
}

// Start makes some code the next to run, and compiles it and any new procedures.
func (m *Machine) Start(code *ir.Proc) {
	m.StartAgain(code)
	if code != m.program.Main {
		// A statement from the prompt runs once, so there is no need to find its frame again.
		delete(m.frames, code)
	}
}

// StartAgain is Start for code that will be run many times, and so is compiled only once.
func (m *Machine) StartAgain(code *ir.Proc) {
	// Machine code counts on what it knew of the whole program, and new code may change that.
	m.Release()
	m.runsOverPause = m.depth > 0
	m.compile(code)
	m.pc = m.frames[code].entry
	m.resuming = false
}

// StartAt makes a line of the program the next to run.
func (m *Machine) StartAt(label *ir.Label) { m.pc, m.resuming = m.labels[label], false }

// Run executes until the program ends, fails or pauses, or ctx is cancelled, and says which it was.
// After a pause or a cancellation, calling it again goes on from the same place.
func (m *Machine) Run(ctx context.Context) (stop Stop) {
	m.runtime.Memory = m
	m.runtime.Program = m.program
	m.runtime.Console.Begin(ctx)
	m.fuel = 0
	m.JIT.Counters.FuelInVM -= fuelPerTurn // the first yield comes at once
	m.interrupted.Store(false)
	if ctx.Done() != nil {
		// Reading a flag is cheaper than asking the context after each slow instruction.
		noticed := make(chan struct{})
		forget := context.AfterFunc(ctx, func() {
			m.interrupted.Store(true)
			close(noticed)
		})
		defer func() {
			// If the callback has started, wait for it, or it could interrupt the next run.
			if !forget() {
				<-noticed
			}
		}()
	}

	m.arm()
	m.throttle()
	m.usesCode = m.mayRunCode()
	for stop.Reason == Running {
		// An error in the program arrives as a panic. If the program handles it, the loop goes round again.
		if err := diag.Catch(func() { stop = m.runUntilStop(ctx) }); err != nil {
			m.takeOver()
			stop = m.Raise(ctx, err)
		}
	}
	if stop.Pos.Line == nil {
		stop.Pos = m.sites[m.pc].Pos
	}

	m.resuming = true
	return stop
}

// runUntilStop alternates between the fast path and the slow one. An error in the program leaves it by a panic.
func (m *Machine) runUntilStop(ctx context.Context) Stop {
	op := m.code[m.pc].op
	for {
		m.collectTextsIfDue()
		if m.usesCode && (m.compiler != nil || m.Engine == AtOnce) {
			op = m.advance(ctx, op)
		} else {
			op = m.execute(op)
		}

		// The fast path has returned the opcode that it could not do.
		switch op {
		case opYield:
			if m.usesCode {
				m.warm(heatOfYield)
			}
			m.yield(ctx)
			op = m.code[m.pc].op
			continue
		case opHook:
			var paused bool
			op, paused = m.runHook()
			if paused {
				return m.pause
			}
			continue
		}

		from := m.pc
		s := &m.sites[from]
		switch {
		case s.mathsCall != nil && m.callMaths(s.mathsCall):
		// The call succeeded, and has moved on to the next word.
		case s.routine != nil:
			m.callAndGoOn(s)
		default:
			stop := m.slow(s, op)
			m.spend(slowCost)
			// As on the fast path, yield only after a jump. CHAIN counts as one, since programs can loop by it.
			jumped := stop == nil && m.pc != from+1
			if m.fuel < 0 && (jumped || s.Op == ir.Chain) {
				m.yield(ctx)
			}
			if stop != nil {
				return *stop
			}
		}
		op = m.code[m.pc].op
	}
}

func (m *Machine) callAndGoOn(s *site) {
	m.call(s)
	m.pc++
	m.spend(slowCost + s.routine.Cost)
	if m.fuel < 0 {
		m.due = true
	}
}

// Fuel measures work, so that the machine can yield regularly without reading a clock. A jump costs one unit.
const (
	fuelPerTurn = 1 << 13 // lasts for some tens of microseconds
	slowCost    = 4       // of an instruction on the slow path
)

// spend takes all the fuel if the run has waited or been cancelled, since one slow instruction can take any time.
func (m *Machine) spend(fuel int64) {
	m.fuel -= fuel
	if m.interrupted.Load() || m.runtime.Waited {
		m.fuel = -1
	}
}

// yield gives the host a turn. It needs no other goroutine, which a browser would not run.
func (m *Machine) yield(ctx context.Context) {
	m.credit += fuelPerTurn
	m.JIT.Counters.FuelInVM += fuelPerTurn - m.fuel - m.fuelInCode
	m.fuelInCode = 0
	m.fuel = fuelPerTurn
	m.due = true
	m.runtime.Waited = false
	m.runtime.Yield()
	if ctx.Err() != nil {
		panic(console.Cancelled(ctx))
	}
	m.throttle()
	m.usesCode = m.mayRunCode()
}

// Bookmark is a place where a machine has stopped.
type Bookmark struct {
	pc, top  int32
	atHook   bool
	handling handling
	scratch  []int64
}

// Bookmark returns where m is, so that other code can run in the meantime.
func (m *Machine) Bookmark() Bookmark {
	return Bookmark{
		pc:       m.pc,
		top:      m.top,
		atHook:   m.atHook,
		handling: m.handling,
		scratch:  slices.Clone(m.scratch()), // other code may call this procedure, and calls do not save these
	}
}

// scratch returns the current procedure's temporaries that lie outside its saved frame.
func (m *Machine) scratch() []int64 {
	slots := m.sites[m.pc].frame.scratch
	return m.numbers.span(slots.start, slots.end())
}

// Return goes back to a bookmark, leaving whatever has been called since.
func (m *Machine) Return(b Bookmark) {
	m.unwind(b.top)
	m.pc = b.pc
	m.atHook = b.atHook
	m.handling = b.handling
	m.resuming = true
	copy(m.scratch(), b.scratch)
}

// Abandon ends the run, and keeps only the global variables.
func (m *Machine) Abandon() {
	m.unwind(0)
	m.handling = handling{}
	m.releaseStacks()
}

// DropHandler forgets ON ERROR, and keeps the open calls to be looked at.
func (m *Machine) DropHandler() { m.handling = handling{} }

// Pos returns the source position of the instruction that is running, or that the machine stopped at.
func (m *Machine) Pos() diag.Pos { return m.sites[m.pc].Pos }
