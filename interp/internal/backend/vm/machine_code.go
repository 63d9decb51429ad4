package vm

import (
	"context"
	"unsafe"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit"
	"basic/interp/internal/backend/jit/ssa"
)

// Engine is when a machine uses machine code.
type Engine uint8

// The engines.
const (
	WhenHot Engine = iota
	Never
	AtOnce
)

// machineCode is a machine's side of its contract with package jit.
type machineCode struct {
	// Machine code reads or writes these two.
	codeTable unsafe.Pointer // the compiler's table
	place     int32          // where to go on if that table has no code

	Engine Engine
	JIT    jit.Options

	usesCode   bool          // for now
	compiler   *jit.Compiler // nil while there is no code
	area       int32         // the slots that machine code has for itself, or 0
	suspended  *jit.Exit     // by which machine code has returned, and may yet go on
	fuelInCode int64         // that machine code has used since the last yield
	credit     int64         // fuel that has been used, less the cost of what has been compiled

	fixed   map[*ir.Var]bool // arrays whose places and bounds are built into the code
	resized map[*ir.Var]bool // arrays that have changed after that
}

// A place is compiled once the VM has come to it often enough. That is counted at each jump once there is some
// machine code, and until then only where the fuel runs out.
const (
	hotEnough       = 200
	heatOfYield     = hotEnough / 2
	neverToCompile  = -1
	costOfCompiling = 50 // fuel, for an instruction; so compiling takes only a share of any run
)

// Release frees the machine code. More is made if the machine runs again.
func (m *Machine) Release() {
	if m.compiler == nil {
		return
	}
	m.compiler.Free()
	m.compiler = nil
	m.codeTable = nil
	m.fixed = nil
	for i := range m.sites {
		m.sites[i].heat = 0
	}
}

// invalidate is called before an array is changed other than in its elements.
func (m *Machine) invalidate(a *array) {
	if !m.fixed[a.of] {
		return
	}
	if m.resized == nil {
		m.resized = map[*ir.Var]bool{}
	}
	m.resized[a.of] = true
	m.Release()
}

// mayRunCode is false while there are hooks that the code knows nothing of.
func (m *Machine) mayRunCode() bool {
	return m.Engine != Never && m.throttled == 0 && !m.armed.watches() && jit.IsAvailable()
}

// warm notes that the VM has come to the word in hand, and compiles from there if that is hot.
func (m *Machine) warm(heat int16) {
	s := &m.sites[m.pc]
	if !jit.HasBackEnd || s.heat == neverToCompile {
		return
	}
	s.heat = min(s.heat+heat, hotEnough)
	if m.Engine != AtOnce && (s.heat < hotEnough || m.credit < 0) {
		return
	}

	s.heat = neverToCompile // unless the region is dropped
	index, isEntry := s.frame.instructionAt(m.pc)
	if isEntry && m.startCompiler() {
		m.credit -= costOfCompiling * int64(m.compiler.Compile(s.frame.Proc, index))
	}
}

func (m *Machine) startCompiler() (started bool) {
	if m.compiler != nil {
		return true
	}
	if m.area == 0 {
		m.area = m.numbers.used
		for m.numbers.used < m.area+jit.AreaSize {
			m.numbers.allocate()
		}
	}
	m.compiler = jit.New(newDescription(m), m.here()*instrSize, m.area, m.JIT)
	if m.compiler == nil {
		m.Engine = Never
		m.usesCode = false
		return false
	}
	m.codeTable = m.compiler.Table()
	m.fixed = map[*ir.Var]bool{}
	m.startKeepingTexts()
	return true
}

// advance is execute, with machine code wherever there is some. The VM then goes only as far as its next jump.
func (m *Machine) advance(ctx context.Context, op opcode) opcode {
	for jit.HasBackEnd && m.usesCode {
		if m.fuel < 0 && m.Engine != AtOnce {
			return opYield
		}
		m.collectTextsIfDue()
		if m.codeHere() == 0 {
			m.warm(1)
		}
		if code := m.codeHere(); code != 0 {
			mayEnterAgain := m.runCode(ctx, code)
			op = m.code[m.pc].op
			if mayEnterAgain {
				continue
			}
		}

		fuel := m.fuel
		m.fuel = 0
		op = m.execute(op)
		m.fuel += fuel
		if op != opYield || m.fuel < 0 {
			return op
		}
		op = m.code[m.pc].op
	}
	return m.execute(op)
}

func (m *Machine) codeHere() uintptr {
	if m.compiler == nil {
		return 0
	}
	return m.compiler.CodeAt(m.pc * instrSize)
}

// runCode runs machine code, and does the steps and the yields that it asks for. It returns false if the code has
// left the word in hand to the VM, and true if it has only come to a place that may have other code.
func (m *Machine) runCode(ctx context.Context, code uintptr) (mayEnterAgain bool) {
	compiler := m.compiler
	for {
		exit, fuel := compiler.Run(code, unsafe.Pointer(m), m.numbers.base, m.fuel)
		m.JIT.Counters.FuelInCode += m.fuel - fuel
		m.fuelInCode += m.fuel - fuel
		m.fuel = fuel
		if exit.Cause == ssa.NoCode {
			m.pc = m.place / instrSize
			return true
		}

		m.pc = exit.Place / instrSize
		m.suspended = exit
		switch exit.Cause {
		case ssa.Stepped:
			m.stepForCode()
		case ssa.Yielded:
			m.yield(ctx)
		default:
			m.takeOver()
			if place, isDropped := compiler.Learn(exit); isDropped {
				m.sites[place/instrSize].heat = hotEnough
			}
			return false
		}

		// Go may have thrown the code away, or may need to move strings whose addresses are in its registers.
		if m.compiler != compiler || !m.usesCode || m.textsAreDue() {
			m.takeOver()
			return true
		}
		m.suspended = nil
		code = exit.Resume()
	}
}

// stepForCode does the one instruction in hand, which cannot jump.
func (m *Machine) stepForCode() {
	s := &m.sites[m.pc]
	switch {
	case s.mathsCall != nil && m.callMaths(s.mathsCall):
	case s.routine != nil:
		m.callAndGoOn(s)
	default:
		m.slow(s, opSlow)
		m.spend(slowCost)
	}
}

// takeOver gives the VM all that suspended machine code has kept to itself. That code cannot go on afterwards.
func (m *Machine) takeOver() {
	exit := m.suspended
	if exit == nil {
		return
	}
	m.suspended = nil
	exit.Save(m.numbers.base, m.texts.base)
	for _, place := range exit.Gosubs {
		m.top -= slotSize
		m.depth++
		*m.numbers.entry(m.top) = entry{place, gosubEntry}
	}
	for _, call := range exit.Calls {
		m.pushInlined(call)
	}
}

// pushInlined opens a call that machine code had inlined. Its procedure is not open already,
// so there is nothing in its slots to save.
func (m *Machine) pushInlined(call ssa.Call) {
	f := m.frames[m.sites[call.Place/instrSize].Proc]
	m.top -= f.numbers.size + slotSize
	m.textTop -= f.texts.size
	m.depth++
	*m.numbers.entry(m.top) = entry{call.Place, callEntry}

	for _, link := range call.Links {
		value := int64(link.To)
		if link.IsPassedOn {
			value = *m.numbers.int(link.To)
		}
		*m.numbers.int(link.Slot) = value
	}
}
