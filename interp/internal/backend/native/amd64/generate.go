// Package amd64 turns a plan into x86-64 code, with SSE 4.1, and AVX where it saves a copy.
//
// The code is entered with the VM's state in r15, its slots in rbx and the fuel in r14, and returns with
// a place in eax. It uses no stack. Any instruction may use rax, rdx, xmm0 and xmm1 for its own ends.
package amd64

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/native"
)

const (
	state = r15
	fuel  = r14
	slots = rbx
)

// registers has those of each class that hold values. The first few can be pinned.
var registers = [2][]register{{r13, r12, r11, r10, r9, r8, rbp, rdi, rsi, rcx}, {31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18}}

// top is the last that could be. In a unit that calls itself, it has a copy of the stack's top, which each call would otherwise wait to load.
const top = r9

// Spare returns how many can be pinned.
func Spare(u *native.Unit) [2]int {
	if u.Recursive() != nil {
		return [2]int{4, 8}
	}
	return [2]int{5, 8}
}

type generator struct {
	assembler
	*native.Plan
	values

	recursive     *ir.Proc // nil unless the unit calls itself
	block         *native.Block
	step          *native.Step
	after         ir.Live
	safe          int32 // the place from which the VM could do again all that has been done since
	starts        map[*native.Block]*label
	exits         map[int32]*label
	literals      []float64
	literalsStart int
	later         []func() // emit the code that is seldom run
}

// Generate returns the code, and the offset in it for each place at which it can be entered.
func Generate(plan *native.Plan, hasAVX bool) (code []byte, entries map[int32]int) {
	g := &generator{Plan: plan, recursive: plan.Recursive(), starts: map[*native.Block]*label{}, exits: map[int32]*label{}}
	g.hasAVX = hasAVX
	g.emitConstants()
	g.literalsStart, g.code = len(g.code), append(g.code, make([]byte, 8*literalRoom)...)
	for _, b := range plan.Blocks {
		g.starts[b] = new(label)
	}
	for _, b := range plan.Blocks {
		g.startBlock(b)
		for i := b.Start; i < b.End; i++ {
			g.doStep(i)
		}
		g.settle()
	}
	entries = map[int32]int{}
	for _, b := range plan.Blocks {
		if b.Entered && g.isWorthEntering(b) {
			place := g.Steps[b.Start].Place
			entries[place] = len(g.code)
			if !b.Loops {
				g.burnFuel(place)
			}
			if g.recursive != nil {
				g.emit(load32, top, field(g.Fields.Top))
			}
			if v := g.carriedTo(b); v != nil {
				g.fetch(carrier, v)
			}
			g.loadPins(nil, b)
			g.jump(always, g.starts[b])
		}
	}
	for i := 0; i < len(g.later); i++ {
		g.later[i]()
	}
	return g.finish(), entries
}

// isWorthEntering is false of a block that goes back to the VM before it has saved what coming here costs.
func (g *generator) isWorthEntering(b *native.Block) bool {
	const fewest = 3
	steps := slices.DeleteFunc(slices.Clone(g.Steps[b.Start:b.End]), func(s native.Step) bool { return s.Op == ir.Mark })
	if len(steps) == 0 {
		return true
	}
	leaves := !g.IsInline(b.End - 1)
	return steps[0].Place != native.Nowhere && (!leaves || len(steps) > fewest || len(steps) > 1 && steps[len(steps)-1].Memo != 0)
}

// startBlock keeps what is in the registers if it can only be reached from the block before.
func (g *generator) startBlock(b *native.Block) {
	if before := g.block; before != nil && g.fallsThrough(before) {
		g.loadPins(before.Pins, b)
	}
	if b.Entered || !slices.Equal(b.Pins, g.block.Pins) {
		g.forget()
	}
	if v := g.carriedTo(b); v != nil {
		g.held[carrier] = g.valueOf(v)
	}
	if g.block = b; b.Loops {
		g.align(32)
	}
	if g.place(g.starts[b]); b.Loops {
		g.burnFuel(g.Steps[b.Start].Place)
	}
	g.safe = g.Steps[b.Start].Place
}

func (g *generator) fallsThrough(b *native.Block) bool {
	last := g.Steps[b.End-1]
	return last.FallsThrough() && (g.IsInline(b.End-1) || last.Memo != 0) && last.Op != ir.Gosub && last.Op != ir.Call
}

func (g *generator) burnFuel(place int32) {
	g.do(wide|sub, fuel, number(1))
	g.jump(negative, g.exitTo(place))
}

func (g *generator) loadPins(have native.Pins, to *native.Block) {
	for _, pin := range to.Pins {
		if to.In.Has(pin.Var) && !slices.Contains(have, pin) {
			g.fetch(registers[native.ClassOf(pin.Var)][pin.Register], pin.Var)
		}
	}
}

// aside returns a label for some code that is put out of the way.
func (g *generator) aside(emit func()) *label {
	l := new(label)
	g.later = append(g.later, func() {
		g.place(l)
		emit()
	})
	return l
}

func (g *generator) exit(place int32) {
	g.storeNumber(0, rax.operand(), place)
	g.ret()
}

func (g *generator) exitTo(place int32) *label {
	if g.exits[place] == nil {
		g.exits[place] = g.aside(func() { g.exit(place) })
	}
	return g.exits[place]
}

// giveUp leaves the step in hand to the VM, on some condition.
func (g *generator) giveUp(when condition) { g.jump(when, g.exitTo(g.safe)) }

func field(offset int32) operand { return at(state, offset) }

// giveUpWhile tests the opcode that the step's word has when the code runs.
func (g *generator) giveUpWhile(op byte) {
	g.emit(wide|load, rax, field(g.Fields.Code))
	g.compareByte(at(rax, g.step.Place), op)
	g.giveUp(equal)
}

func (g *generator) doStep(i int) {
	s := &g.Steps[i]
	g.step, g.after, g.locked = s, g.After[i], 0
	if len(g.dirty) == 0 {
		g.safe = s.Place
	}
	if !g.IsInline(i) {
		if g.settle(); s.Memo != 0 && !s.Hooked {
			g.recall()
		} else {
			g.exit(s.Place)
		}
		return
	}
	if s.Hooked {
		g.giveUpWhile(g.HookOpcode)
	}
	switch {
	case s.Op == ir.Routine:
		g.routine()
	case s.Op == ir.Add && s.Type == ir.String:
		g.appendCharacter()
	case s.Op.IsPure():
		g.pure()
	case s.Op == ir.Load:
		g.loadElement()
	case s.Op == ir.Store:
		g.storeElement()
	default:
		g.control()
	}
	g.dropDead()
}
