// Package vm compiles IR to register bytecode, and runs it.
//
// Every variable, constant and temporary has a fixed slot: numbers in one bank,
// strings in another. A call saves the callee's slots on a stack and gives them
// back on return, so there is no frame pointer and one way to address an operand.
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

	hotCode
	layout
	allowance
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
	formula   *formula
	statement *statement
	hook      *hook
	tried     bool // its piece has been given to the back end
}

// Reason is why a machine stopped.
type Reason uint8

// The reasons.
const (
	Running   Reason = iota
	Ended            // the program is over
	Finished         // what was typed at the prompt is over
	Failed           // an error
	Paused           // STOP, a breakpoint or a step
	Cancelled        // the context
	Chained          // the program asks for another
)

// Stop says why and where a machine stopped.
type Stop struct {
	Reason
	Pos  diag.Pos
	Err  *diag.Error
	Link *ir.Link
	File string
	Line int64

	AtBreakpoint bool
}

// New compiles a program, which may use up to limit bytes.
func New(program *ir.Program, runtime *builtin.Runtime, limit int64) *Machine {
	m := &Machine{program: program, runtime: runtime, layout: newLayout(), allowance: allowance{limit: limit, threshold: limit}}
	m.numbers.claim() // zeroSlot
	m.discard = m.numbers.claim()
	m.texts.claim()
	m.code, m.sites = []instr{{}}, []site{{}} // a jump points at the word before its target
	m.Start(program.Main)
	return m
}

// Start makes some code the next to run, and compiles it and any new procedures.
func (m *Machine) Start(code *ir.Proc) {
	if m.StartAgain(code); code != m.program.Main {
		delete(m.frames, code)
	}
}

// StartAgain is Start for code that will be run many times, and so is compiled only once.
func (m *Machine) StartAgain(code *ir.Proc) {
	m.compile(code)
	m.pc, m.resuming = m.frames[code].entry, false
}

// StartAt makes a line of the program the next to run.
func (m *Machine) StartAt(label *ir.Label) { m.pc, m.resuming = m.labels[label], false }

// Run goes on until there is a reason to stop.
func (m *Machine) Run(ctx context.Context) (stop Stop) {
	m.runtime.Memory, m.runtime.Program = m, m.program
	m.runtime.Console.Begin(ctx)
	m.fuel = 0
	m.interrupted.Store(false)
	if ctx.Done() != nil {
		noticed := make(chan struct{})
		forget := context.AfterFunc(ctx, func() {
			m.interrupted.Store(true)
			close(noticed)
		})
		defer func() {
			if !forget() {
				<-noticed
			}
		}()
	}
	m.arm()
	m.throttle()
	m.prepare()
	for stop.Reason == Running {
		if err := diag.Catch(func() { stop = m.proceed(ctx) }); err != nil {
			stop = m.Raise(ctx, err)
		}
	}
	if stop.Pos.Line == nil {
		stop.Pos = m.sites[m.pc].Pos
	}
	m.resuming = true
	return stop
}

func (m *Machine) proceed(ctx context.Context) Stop {
	for op := m.code[m.pc].op; ; {
		if m.pages == nil && m.usesCode && m.Engine == AtOnce && op != opSlow {
			m.warmHere(0)
		}
		if m.pages != nil && m.usesCode {
			op = m.advance(op)
		} else {
			op = m.execute(op)
		}
		switch op {
		case opYield:
			if m.usesCode {
				m.warmHere(fullTank)
			}
			m.yield(ctx)
			op = m.code[m.pc].op
			continue
		case opHook:
			var paused bool
			if op, paused = m.runHook(); paused {
				return m.pause
			}
			continue
		}
		from := m.pc
		if s := &m.sites[from]; s.formula != nil && m.workOut(s.formula) {
			op = m.code[m.pc].op
			continue
		} else if s.routine != nil {
			m.call(s)
			m.pc++
			if m.spend(slowCost + s.routine.Cost); m.fuel < 0 {
				m.due = true
			}
		} else {
			stop := m.slow(s, op)
			if m.spend(slowCost); m.fuel < 0 && (stop == nil && m.pc != from+1 || s.Op == ir.Chain) {
				m.yield(ctx)
			}
			if stop != nil {
				return *stop
			}
		}
		op = m.code[m.pc].op
	}
}

// A full tank lasts for some tens of microseconds.
const (
	fullTank = 1 << 13
	slowCost = 4
)

// spend takes all the fuel if the run has waited or been cancelled, since one slow instruction can take any time.
func (m *Machine) spend(fuel int64) {
	if m.fuel -= fuel; m.interrupted.Load() || m.runtime.Waited {
		m.fuel = -1
	}
}

// yield gives the host a turn. It needs no other goroutine, which a browser would not run.
func (m *Machine) yield(ctx context.Context) {
	m.fuel, m.due, m.runtime.Waited = fullTank, true, false
	if m.runtime.Yield(); ctx.Err() != nil {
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
	return Bookmark{m.pc, m.top, m.atHook, m.handling, slices.Clone(m.scratch())}
}

func (m *Machine) scratch() []int64 {
	slots := m.sites[m.pc].frame.scratch
	return m.numbers.span(slots.start, slots.end())
}

// Return goes back to a bookmark, leaving whatever has been called since.
func (m *Machine) Return(b Bookmark) {
	m.unwind(b.top)
	m.pc, m.atHook, m.handling, m.resuming = b.pc, b.atHook, b.handling, true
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

// Pos returns the place of the instruction in hand.
func (m *Machine) Pos() diag.Pos { return m.sites[m.pc].Pos }
