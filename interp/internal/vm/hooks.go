package vm

import (
	"maps"
	"math"

	"basic/interp/internal/diag"
	"basic/interp/internal/ir"
	"basic/interp/internal/text"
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
	if t := m.sites[pc].hook; t != nil && t.required == nil && t.defines == nil && t.lines == nil && t.ticks == 0 {
		m.code[pc].op, m.sites[pc].hook = t.op, nil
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
		if t := m.sites[start.pc].hook; t != nil {
			t.lines = nil
			m.dropIdleHook(start.pc)
		}
	}
	for _, start := range m.starts {
		if everywhere && !start.empty || m.Breakpoints[start.line.Number] {
			t := m.setHook(start.pc)
			t.lines = append(t.lines, start)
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
	t := s.hook
	resumed := pc == m.resumeAt
	m.resumeAt = -1
	for _, start := range t.lines {
		stepped := m.Stepping && m.level() >= m.stepLevel
		if (stepped || m.Breakpoints[start.line.Number]) && (!resumed || !m.atHook && !m.Stepping) {
			m.atHook, m.pause = true, Stop{Reason: Paused, Pos: diag.Pos{Line: start.line}, AtBreakpoint: !stepped}
			return opHook, true
		}
	}
	if t.ticks > 0 {
		m.runtime.Spend(t.ticks)
		m.spend(0)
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
