package jit

import (
	"math"
	"unsafe"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/lower"
	"basic/interp/internal/backend/jit/ssa"
)

// Exit is one way by which machine code returns to Go.
//
// Before the VM takes over, it must call Save, and push the GOSUBs and the calls.
// If the cause is ssa.Stepped or ssa.Yielded, it may instead do that step or yield, and then run the code at Resume.
type Exit struct {
	Cause ssa.Cause
	// Place is where the VM goes on. With ssa.NoCode, the code has put that in the VM's own field instead.
	Place int32
	// Gosubs has the places of those that are open but not on the stack, outermost first. There is room for them.
	Gosubs []int32
	// Calls has the inlined calls likewise. They go above the GOSUBs.
	Calls []ssa.Call

	saves  []pendingSave
	resume uintptr

	region int32 // the place of its entry
	origin int
	about  lower.Origin
	taken  int
}

// A pendingSave is a value for a slot, and where that value is: in another slot, or in the operand itself.
type pendingSave struct {
	ssa.Save
	from asm.Operand
}

// Resume returns the address at which the code can go on.
func (e *Exit) Resume() uintptr { return e.resume }

// Save stores the values that machine code has kept out of their slots. It takes the bases of the two banks.
func (e *Exit) Save(numbers, texts unsafe.Pointer) {
	for _, save := range e.saves {
		bits := save.from.Bits
		if save.from.Kind == asm.InSlot {
			bits = *(*int64)(unsafe.Add(numbers, save.from.Offset))
		}
		switch {
		case save.from.Type == save.As:
		case save.As == ssa.Single:
			bits = int64(math.Float32bits(float32(bits)))
		default:
			bits = int64(math.Float64bits(float64(bits)))
		}

		bank := numbers
		if save.InTexts {
			bank = texts
		}
		*(*int64)(unsafe.Add(bank, save.Offset)) = bits
	}
}

// Learn is told of each side exit. If a guess has been wrong too often, it drops the region, so that it will be
// compiled again without that guess, and returns the region's place.
func (c *Compiler) Learn(e *Exit) (dropped int32, hasDropped bool) {
	const tolerated = 3
	if e.Cause != ssa.Hoisted && e.Cause != ssa.NotWhole && e.Cause != ssa.HasRemainder {
		return 0, false
	}
	e.taken++
	if e.taken != tolerated || c.compiles[e.region] >= mostCompiles {
		return 0, false
	}

	if e.Cause == ssa.NotWhole {
		c.feedback.NotWhole[e.about] = true
	} else {
		c.feedback.NotHoisted[e.about] = true
	}
	c.setCode(e.region, c.miss)
	c.Counters.Dropped++
	return e.region, true
}
