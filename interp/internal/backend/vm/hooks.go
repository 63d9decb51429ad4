package vm

import (
	"maps"
	"math"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
)

// A hook replaces a word's opcode for as long as something must happen there.
// Words that nobody watches run at full speed.
type hook struct {
	op       opcode
	required []*ir.Instr // until they have passed once: a global never loses its value
	defines  *ir.Var     // until the word has succeeded once
	lines    []*lineStart
	ticks    int // how many statements start here, while the speed is held down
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
	stepLevel   int32 // a step does not end in a deeper call or GOSUB than this
	Tracing     bool
	Counting    bool

	ticks     []int32 // where each statement starts
	throttled int     // how many of those have a hook
	starts    []*lineStart
	armed     arming
	resuming  bool // the run goes on from where it stopped
	resumeAt  int32
	atHook    bool // it stopped just before a line
	pause     Stop
}

// arming is what the hooks were last set for.
type arming struct {
	everywhere  bool
	breakpoints map[int]bool
	starts      int
}

// Step makes the next run pause at the start of a line. With over, that is not within anything that it calls.
func (m *Machine) Step(over bool) {
	if m.Stepping, m.stepLevel = true, math.MinInt32; over {
		m.stepLevel = m.level()
	}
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

func (m *Machine) setHook(pc int32) *hook {
	if m.sites[pc].hook == nil {
		m.sites[pc].hook = &hook{op: m.code[pc].op}
		m.code[pc].op = opHook
	}
	return m.sites[pc].hook
}

func (m *Machine) dropIdleHook(pc int32) {
	if h := m.sites[pc].hook; h != nil && h.required == nil && h.defines == nil && h.lines == nil && h.ticks == 0 {
		m.code[pc].op, m.sites[pc].hook = h.op, nil
	}
}

// arm puts a hook on each line that is watched.
func (m *Machine) arm() {
	if m.resumeAt = -1; m.resuming || m.Stepping {
		m.resumeAt = m.pc
	}
	m.resuming = false
	was, now := m.armed, arming{m.Stepping || m.Tracing || m.Counting, m.Breakpoints, len(m.starts)}
	if was.everywhere != now.everywhere || !maps.Equal(was.breakpoints, now.breakpoints) || was.starts != now.starts && now.watches() {
		m.armed = now
		m.setLineHooks(now.everywhere)
	}
	if m.resumeAt >= 0 && m.sites[m.resumeAt].hook == nil {
		m.resumeAt = -1
	}
}

func (a arming) watches() bool { return a.everywhere || len(a.breakpoints) > 0 }

func (m *Machine) setLineHooks(everywhere bool) {
	for _, start := range m.starts {
		if h := m.sites[start.pc].hook; h != nil {
			h.lines = nil
			m.dropIdleHook(start.pc)
		}
	}
	for _, start := range m.starts {
		if everywhere && !start.empty || m.Breakpoints[start.line.Number] {
			h := m.setHook(start.pc)
			h.lines = append(h.lines, start)
		}
	}
}

// throttle puts a hook on each statement, or takes them away, as the speed requires.
func (m *Machine) throttle() {
	for ; m.throttled < len(m.ticks) && m.runtime.IsThrottled(); m.throttled++ {
		m.setHook(m.ticks[m.throttled]).ticks++
	}
	for ; m.throttled > 0 && !m.runtime.IsThrottled(); m.throttled-- {
		m.sites[m.ticks[m.throttled-1]].hook.ticks--
		m.dropIdleHook(m.ticks[m.throttled-1])
	}
}

// runHook does what waits at the current word, and returns the opcode to go on with.
func (m *Machine) runHook() (op opcode, paused bool) {
	pc, s := m.pc, &m.sites[m.pc]
	h := s.hook
	resumed := pc == m.resumeAt
	m.resumeAt = -1
	for _, start := range h.lines {
		stepped := m.Stepping && m.level() >= m.stepLevel
		// Do not pause again where the run has just paused. After STOP or Ctrl-C, this line's breakpoint has yet to be met.
		if (stepped || m.Breakpoints[start.line.Number]) && (!resumed || !m.atHook && !m.Stepping) {
			m.atHook, m.pause = true, Stop{Reason: Paused, Pos: diag.Pos{Line: start.line}, AtBreakpoint: !stepped}
			return opHook, true
		}
	}
	if h.ticks > 0 {
		m.runtime.Spend(h.ticks)
		m.spend(0)
	}
	for _, start := range h.lines {
		if start.count++; m.Tracing && !start.empty {
			m.runtime.Console.Text(text.String(start.line.TraceMark()))
		}
	}
	for _, in := range h.required {
		m.require(in)
	}
	if op, h.required = h.op, nil; h.defines != nil {
		m.slow(s, op)
		m.setOrigin(h.defines, s.frame.origin())
		h.defines = nil
		m.dropIdleHook(pc)
		return m.code[m.pc].op, false
	}
	m.dropIdleHook(pc)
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
