// Package jit compiles the hot parts of a program to machine code, and keeps that code.
//
// A region of IR becomes SSA (package lower), is optimised (ssa), is given registers (regalloc), and is encoded for
// a processor (amd64 or arm64). Each region has one entry. A table leads from each place in the bytecode to the
// region for it, which is how the VM enters machine code, and how one region goes on to another.
//
// Go can neither interrupt this code nor scan its stack. So the code uses no stack, never calls Go, and returns
// whenever its fuel runs out. It returns the number of an Exit, which tells Go what to do.
package jit

import (
	"encoding/binary"
	"fmt"
	"io"
	"testing"
	"time"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/lower"
	"basic/interp/internal/backend/jit/regalloc"
	"basic/interp/internal/backend/jit/ssa"
)

const slotSize = 8

// AreaSize is how many bytes of the VM's slots machine code needs for itself: for its registers while Go runs, and
// for spills.
const AreaSize = (asm.RegisterCount + 2000) * slotSize

// Options say what a compiler is to tell of its work.
type Options struct {
	Counters *Counters
	// SSA and Code get listings of each region, unless they are nil.
	SSA, Code io.Writer
}

// Compiler has the machine code of one VM.
type Compiler struct {
	Options
	machine lower.Machine
	target  *asm.Target
	area    int32 // the first slot of AreaSize
	pages   *pages

	table []byte  // has an address at each place
	miss  uintptr // of code that only returns, which is the address for a place that has no region
	exits []*Exit // by their numbers

	procedures map[*ir.Proc]*lower.Procedure
	feedback   lower.Feedback
	compiles   map[int32]int // how often the region at each place has been compiled
}

// mostCompiles is how often a region is compiled before it is compiled with no guesses, and so for the last time.
const mostCompiles = 12

// New returns a compiler for so many places, or nil if there can be no machine code here.
func New(machine lower.Machine, places, area int32, options Options) *Compiler {
	c := &Compiler{
		Options:    options,
		machine:    machine,
		target:     hostTarget(),
		area:       area,
		pages:      newPages(),
		exits:      []*Exit{{Cause: ssa.NoCode}},
		procedures: map[*ir.Proc]*lower.Procedure{},
		feedback:   lower.Feedback{NotWhole: map[lower.Origin]bool{}, NotHoisted: map[lower.Origin]bool{}},
		compiles:   map[int32]int{},
	}
	if c.target == nil {
		return nil
	}

	a := c.target.NewAssembler()
	a.SetExit(0)
	a.Return()
	c.miss = c.pages.add(a.Finish())
	if c.miss == 0 {
		return nil
	}
	stride := machine.Layout().WordSize
	c.table = make([]byte, places+stride)
	for place := int32(0); place <= places; place += stride {
		c.setCode(place, c.miss)
	}
	return c
}

// IsAvailable tells whether there is machine code for this processor and system.
func IsAvailable() bool { return hostTarget() != nil }

// Free gives back the code's pages. No code may run afterwards, but an Exit may still be applied.
func (c *Compiler) Free() { c.pages.free() }

// Table returns the address that lower.Layout calls Entries.
func (c *Compiler) Table() unsafe.Pointer { return unsafe.Pointer(&c.table[0]) }

// CodeAt returns the address of the region for a place, or 0.
func (c *Compiler) CodeAt(place int32) uintptr {
	code := uintptr(binary.LittleEndian.Uint64(c.table[place:]))
	if code != c.miss {
		return code
	}
	return 0
}

func (c *Compiler) setCode(place int32, code uintptr) {
	binary.LittleEndian.PutUint64(c.table[place:], uint64(code))
}

// Run enters code, and returns the exit that it took and the fuel that is left.
func (c *Compiler) Run(code uintptr, state, slots unsafe.Pointer, fuel int64) (*Exit, int64) {
	number, fuel := enter(code, state, slots, fuel)
	exit := c.exits[number]
	c.Counters.Exits[exit.Cause]++
	return exit, fuel
}

// Compile makes the region that starts at an instruction. It returns how many instructions it went through,
// as a measure of the work. If there is no code afterwards, the VM can still run that part.
func (c *Compiler) Compile(proc *ir.Proc, index int) (size int) {
	if c.pages.isFull() {
		return 0
	}
	started := time.Now()
	defer func() {
		c.Counters.Time += time.Since(started)
		if fault := recover(); fault != nil {
			c.Counters.Faults++
			if testing.Testing() {
				panic(fmt.Sprint("the compiler of machine code has failed: ", fault))
			}
		}
	}()

	if c.procedures[proc] == nil {
		c.procedures[proc] = lower.NewProcedure(proc, c.machine)
	}
	place := c.machine.PlaceOf(proc, index)
	feedback := c.feedback
	c.compiles[place]++
	feedback.NoGuesses = c.compiles[place] >= mostCompiles

	region := lower.Region(c.procedures[proc], index, &feedback)
	title := titleOf(proc, index)
	region.Optimise(c.listerOfSSA(region.Func, title))
	spills := regalloc.Area{Start: c.area + asm.RegisterCount*slotSize, End: c.area + AreaSize}
	if blocks, fits := regalloc.Allocate(region.Func, c.target, spills); fits {
		c.install(place, region, blocks, title)
	}
	return region.Size
}

func (c *Compiler) install(place int32, region lower.Result, blocks []*regalloc.Block, title string) {
	e := &emitter{
		Assembler:    c.target.NewAssembler(),
		function:     region.Func,
		registerArea: c.area,
		firstExit:    int32(len(c.exits)),
		isListed:     c.Code != nil,
	}
	e.emitAll(blocks)
	code := e.Finish()
	if code == nil {
		return
	}
	address := c.pages.add(code)
	if address == 0 {
		return
	}

	for i := range e.exits {
		exit := &e.exits[i]
		exit.region = place
		exit.about = region.Origins[exit.origin]
		if exit.resume != 0 {
			exit.resume += address
		}
		c.exits = append(c.exits, exit)
	}
	c.setCode(place, address)
	c.Counters.Regions++
	c.Counters.Instructions += region.Size
	c.Counters.Bytes += len(code)
	if e.isListed {
		e.writeListing(c.Code, title, c.target, code)
	}
}
