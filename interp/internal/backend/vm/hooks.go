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
	op       opcode       // the one that it replaces
	required []*ir.Instr  // checks of globals, kept until they have passed once: a global never loses its value
	defines  *ir.Var      // a global to mark as having a value, kept until the word has succeeded once
	lines    []*lineStart // the watched lines that start here
	ticks    int          // how many statements start here, while the speed is held down
}

// A lineStart is the first word of a line of source.
type lineStart struct {
	pc    int32
	line  *diag.Line
	count int64
	empty bool // it has no code, so its word is a later line's
}

// Watch is what a debugger asks of a machine.
type Watch struct {
	Breakpoints map[int]bool // the numbers of the lines to pause before
	Stepping    bool         // pause before the next line; see Step
	stepLevel   int32        // a step does not end in a deeper call or GOSUB than this
	Tracing     bool         // print a mark as each line starts
	Counting    bool         // count how often each line starts; see Counts

	ticks     []int32 // where each statement starts
	throttled int     // how many of those have a hook
	starts    []*lineStart
	armed     arming
	resuming  bool  // the run goes on from where it stopped
	resumeAt  int32 // the hooked word that it goes on from, or nowhere
	atHook    bool  // it stopped just before a line
	pause     Stop  // what to return when runHook pauses
}

// nowhere is the number of no word.
const nowhere = -1

// arming is what the hooks were last set for.
type arming struct {
	everywhere  bool
	breakpoints map[int]bool
	starts      int
}

// Step makes the next run pause at the start of a line. With over, that is not within anything that it calls.
func (m *Machine) Step(over bool) {
	m.Stepping = true
	m.stepLevel = math.MinInt32
	if over {
		m.stepLevel = m.level()
	}
}

// startLine records where a line of the program begins, so that a hook can be put there.
func (c *compiler) startLine(in *ir.Instr) {
	c.flushChecks()
	line := in.Pos.Line
	isInProgram := line.Number != diag.NoNumber || line.File != ""
	if c.frame.fromPrompt || !isInProgram {
		return
	}
	if last := len(c.starts) - 1; last >= 0 && c.starts[last].pc == c.here() {
		c.starts[last].empty = true
	}
	c.starts = append(c.starts, &lineStart{pc: c.here(), line: in.Pos.Line})
	if c.program.Debug {
		// Give even an empty line a word of its own to stop at.
		c.emit(in, instr{op: opNothing})
	}
}

// setHook returns the hook on a word, adding one if there is none.
func (m *Machine) setHook(pc int32) *hook {
	if m.sites[pc].hook == nil {
		m.sites[pc].hook = &hook{op: m.code[pc].op}
		m.code[pc].op = opHook
	}
	return m.sites[pc].hook
}

// dropIdleHook gives a word its opcode back, if its hook has nothing left to do.
func (m *Machine) dropIdleHook(pc int32) {
	h := m.sites[pc].hook
	if h == nil {
		return
	}
	isIdle := h.required == nil && h.defines == nil && h.lines == nil && h.ticks == 0
	if isIdle {
		m.code[pc].op = h.op
		m.sites[pc].hook = nil
	}
}

// arm puts a hook on each line that is watched.
func (m *Machine) arm() {
	m.resumeAt = nowhere
	if m.resuming || m.Stepping {
		m.resumeAt = m.pc
	}

	m.resuming = false

	// Setting the hooks visits every line, so do it only if something has changed.
	was := m.armed
	now := arming{
		everywhere:  m.Stepping || m.Tracing || m.Counting,
		breakpoints: m.Breakpoints,
		starts:      len(m.starts),
	}

	watchChanged := was.everywhere != now.everywhere || !maps.Equal(was.breakpoints, now.breakpoints)
	hasNewLines := was.starts != now.starts
	if watchChanged || (hasNewLines && now.watches()) {
		m.armed = now
		m.setLineHooks(now.everywhere)
		m.usesCode = m.mayRunCode()
	}

	if m.resumeAt != nowhere && m.sites[m.resumeAt].hook == nil {
		m.resumeAt = nowhere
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
		if (everywhere && !start.empty) || m.Breakpoints[start.line.Number] {
			h := m.setHook(start.pc)
			h.lines = append(h.lines, start)
		}
	}
}

// throttle puts a hook on each statement, or takes them away, as the speed requires.
func (m *Machine) throttle() {
	for m.throttled < len(m.ticks) && m.runtime.IsThrottled() {
		m.setHook(m.ticks[m.throttled]).ticks++
		m.throttled++
	}
	for m.throttled > 0 && !m.runtime.IsThrottled() {
		m.throttled--
		pc := m.ticks[m.throttled]
		m.sites[pc].hook.ticks--
		m.dropIdleHook(pc)
	}
}

// runHook does what waits at the current word, and returns the opcode to go on with.
func (m *Machine) runHook() (op opcode, paused bool) {
	pc := m.pc
	s := &m.sites[m.pc]
	h := s.hook
	// Do not pause again where the run has just paused.
	// After STOP or Ctrl-C, though, this line's breakpoint has yet to be met.
	justPausedHere := pc == m.resumeAt && (m.atHook || m.Stepping)
	m.resumeAt = nowhere
	for _, start := range h.lines {
		stepped := m.Stepping && m.level() >= m.stepLevel
		if (stepped || m.Breakpoints[start.line.Number]) && !justPausedHere {
			m.atHook = true
			m.pause = Stop{Reason: Paused, Pos: diag.Pos{Line: start.line}, AtBreakpoint: !stepped}
			return opHook, true
		}
	}
	if h.ticks > 0 {
		m.runtime.Spend(h.ticks)
		m.spend(0) // costs no fuel, but notices a wait or a cancellation
	}

	for _, start := range h.lines {
		start.count++
		if m.Tracing && !start.empty {
			m.runtime.Console.Text(text.String(start.line.TraceMark()))
		}
	}

	for _, in := range h.required {
		m.require(in)
	}

	op = h.op
	h.required = nil
	if h.defines != nil {
		// The variable has a value only if the word succeeds, so run the word here and mark the variable afterwards.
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
