package vm

import (
	"basic/interp/internal/diag"
	"basic/interp/internal/ir"
	"basic/interp/internal/text"
)

// A trap replaces a word's opcode for as long as something must happen there.
// Words that nobody watches run at full speed.
type trap struct {
	op       opcode
	required []*ir.Instr // until they have passed once: a global never loses its value
	defines  *ir.Var     // until the word has succeeded once
	lines    []*lineStart
}

type lineStart struct {
	pc    int32
	line  *diag.Line
	count int64
	empty bool // it has no code, so its word is a later line's
}

// Watch is what a debugger asks of a machine.
type Watch struct {
	Breakpoints map[int]bool
	Stepping    bool
	Tracing     bool
	Counting    bool

	starts   []*lineStart
	armed    bool
	resuming bool // the run goes on from where it stopped
	resumeAt int32
	atTrap   bool // it stopped just before a line
	pausedAt diag.Pos
}

func (c *compiler) startLine(in *ir.Instr) {
	c.flushChecks()
	if line := in.Pos.Line; c.frame.typed || line.Number == diag.NoNumber && line.File == "" {
		return
	}
	if last := len(c.starts) - 1; last >= 0 && c.starts[last].pc == c.here() {
		c.starts[last].empty = true
	}
	c.starts = append(c.starts, &lineStart{pc: c.here(), line: in.Pos.Line})
	if c.program.Debug {
		c.emit(in, instr{op: opNothing})
	}
}

func (m *Machine) setTrap(pc int32) *trap {
	if m.sites[pc].trap == nil {
		m.sites[pc].trap = &trap{op: m.code[pc].op}
		m.code[pc].op = opTrap
	}
	return m.sites[pc].trap
}

func (m *Machine) dropIdleTrap(pc int32) {
	if t := m.sites[pc].trap; t != nil && t.required == nil && t.defines == nil && t.lines == nil {
		m.code[pc].op, m.sites[pc].trap = t.op, nil
	}
}

// arm puts a trap on each line that is watched.
func (m *Machine) arm() {
	if m.resumeAt = -1; m.resuming || m.Stepping {
		m.resumeAt = m.pc
	}
	m.resuming = false
	everywhere := m.Stepping || m.Tracing || m.Counting
	if !m.armed && !everywhere && len(m.Breakpoints) == 0 {
		return
	}
	m.armed = false
	for _, start := range m.starts {
		if t := m.sites[start.pc].trap; t != nil {
			t.lines = nil
			m.dropIdleTrap(start.pc)
		}
	}
	for _, start := range m.starts {
		if everywhere && !start.empty || m.Breakpoints[start.line.Number] {
			t := m.setTrap(start.pc)
			t.lines, m.armed = append(t.lines, start), true
		}
	}
	if m.resumeAt >= 0 && m.sites[m.resumeAt].trap == nil {
		m.resumeAt = -1
	}
}

// spring does what waits at the current word, and returns the opcode to go on with.
func (m *Machine) spring() (op opcode, paused bool) {
	pc, s := m.pc, &m.sites[m.pc]
	t := s.trap
	resumed := pc == m.resumeAt
	m.resumeAt = -1
	for _, start := range t.lines {
		if (m.Stepping || m.Breakpoints[start.line.Number]) && (!resumed || !m.atTrap && !m.Stepping) {
			m.atTrap, m.pausedAt = true, diag.Pos{Line: start.line}
			return opTrap, true
		}
	}
	for _, start := range t.lines {
		if start.count++; m.Tracing && !start.empty {
			m.runtime.Console.Text(text.String(start.line.TraceMark()))
		}
	}
	for _, in := range t.required {
		m.require(in)
	}
	if op, t.required = t.op, nil; t.defines != nil {
		m.slow(s, op)
		m.setOrigin(t.defines, s.frame.origin())
		t.defines = nil
		m.dropIdleTrap(pc)
		return m.code[m.pc].op, false
	}
	m.dropIdleTrap(pc)
	return op, false
}

// Counts returns how often each numbered line has started while Counting was set.
func (m *Machine) Counts() map[int]int64 {
	counts := map[int]int64{}
	for _, start := range m.starts {
		counts[start.line.Number] += start.count
	}
	return counts
}
