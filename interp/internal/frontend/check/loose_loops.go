package check

import (
	"math"
	"slices"

	"basic/interp/internal/frontend/syntax"
)

// A looseLoop is a FOR in a dialect where NEXT finds its FOR during the run.
// Most are plain enough to be compiled as blocks; the rest are dynamic, and use the stack.
type looseLoop struct {
	block
	key         string       // the counter's name
	next        *syntax.Next // the one that the text pairs it with
	outer       *looseLoop
	first, last int // positions of the FOR and the NEXT

	sources extremes // of the jumps that land within it
	targets extremes // of the jumps that start within it, other than GOSUBs

	entered      bool // its NEXT can be reached other than through its FOR
	left         bool // it can be left other than through its NEXT
	calls        bool // it has a GOSUB
	dynamic      bool // it needs the stack
	surelyPaired bool // every NEXT with no name has a FOR to match
}

// extremes stands for a set of positions, where all that matters is whether any lies outside a loop.
// Positions start at 1, and 0 means none.
type extremes struct{ earliest, latest int }

func (e *extremes) add(other extremes) {
	if e.earliest == 0 || (other.earliest != 0 && other.earliest < e.earliest) {
		e.earliest = other.earliest
	}
	e.latest = max(e.latest, other.latest)
}

func (e *extremes) isEmpty() bool { return e.earliest == 0 && e.latest == 0 }

// outside returns the earliest position if it is before the loop, and the latest if it is after.
func (l *looseLoop) outside(e extremes) extremes {
	if e.earliest > l.first {
		e.earliest = 0
	}
	if e.latest <= l.last {
		e.latest = 0
	}
	return e
}

// A spot is a position in the text, and the innermost loop there.
type spot struct {
	position int
	loop     *looseLoop
}

// A jump is a GOTO, a GOSUB or the like, as far as pairing loops needs to know.
type jump struct {
	from  spot
	to    labelKey
	gosub bool
}

// A loopPairer walks a body, and pairs each FOR with the NEXT that follows it in the text.
type loopPairer struct {
	spot                               // where the walk has reached
	loops   map[syntax.Stmt]*looseLoop // by FOR and by NEXT
	all     []*looseLoop
	open    map[string][]*looseLoop // by counter, the outermost first
	lines   map[labelKey]spot       // where each line starts
	jumps   []jump
	strays  map[string]bool // names of the NEXTs that may be any loop's; "" for those with none
	inIf    bool
	ifLoops []*looseLoop // opened within an IF on this line
}

// pairLoops returns the loop of each FOR and NEXT in a body, having decided which are dynamic.
func pairLoops(steps []step) map[syntax.Stmt]*looseLoop {
	p := loopPairer{
		loops:  map[syntax.Stmt]*looseLoop{},
		open:   map[string][]*looseLoop{},
		lines:  map[labelKey]spot{},
		strays: map[string]bool{},
	}
	for _, s := range steps {
		p.position++
		if s.stmt != nil {
			p.inIf = false
			syntax.Walk([]syntax.Stmt{s.stmt}, p.visit)
			continue
		}

		// A new line starts. If a FOR within an IF is still open, a run can reach its NEXT having skipped it.
		for _, loop := range p.ifLoops {
			loop.entered = loop.entered || loop.next == nil
		}
		p.ifLoops = nil
		p.lines[labelKey{number: s.line.Number}] = p.spot
	}
	p.classify()
	return p.loops
}

func (p *loopPairer) visit(stmt syntax.Stmt) {
	p.position++
	switch stmt := stmt.(type) {
	case *syntax.If:
		p.inIf = true
	case *syntax.For:
		loop := &looseLoop{key: stmt.Counter.Name.Key, outer: p.loop, first: p.position, last: math.MaxInt}
		// A second FOR with one counter leads to the first one's NEXT too.
		if same := p.find(stmt.Counter); same != nil {
			same.entered = true
		}
		if p.inIf {
			p.ifLoops = append(p.ifLoops, loop)
		}
		p.loops[stmt] = loop
		p.all = append(p.all, loop)
		p.open[loop.key] = append(p.open[loop.key], loop)
		p.loop = loop
	case *syntax.Next:
		p.pair(stmt)
	case *syntax.Jump:
		if stmt.Target != nil && stmt.Word != "RESTORE" {
			p.jumps = append(p.jumps, jump{p.spot, keyOf(*stmt.Target), stmt.Word == "GOSUB"})
		}
	case *syntax.On:
		for _, target := range stmt.Targets {
			p.jumps = append(p.jumps, jump{p.spot, keyOf(target), stmt.Gosub})
		}
	}
}

// find returns the innermost open loop that has a counter, or just the innermost if counter is nil.
func (p *loopPairer) find(counter *syntax.Ref) *looseLoop {
	if counter == nil {
		return p.loop
	}
	same := p.open[counter.Name.Key]
	if len(same) == 0 {
		return nil
	}
	return same[len(same)-1]
}

func (p *loopPairer) pair(stmt *syntax.Next) {
	loop := p.find(stmt.Counter)
	if loop == nil {
		name := ""
		if stmt.Counter != nil {
			name = stmt.Counter.Name.Key
		}
		p.strays[name] = true
		return
	}

	loop.next = stmt
	loop.last = p.position
	loop.left = p.inIf // a run that skips the NEXT falls out of the loop
	p.loops[stmt] = loop

	// The NEXT also ends any loops that are still open inside its own.
	for p.loop != loop.outer {
		same := p.open[p.loop.key]
		p.open[p.loop.key] = same[:len(same)-1]
		p.loop = p.loop.outer
	}
}

// follow notes a jump in the innermost loops at its two ends. From there, settle takes it to the loops around them.
func (l jump) follow(to spot) {
	if to.loop != nil {
		to.loop.sources.add(extremes{l.from.position, l.from.position})
	}

	from := l.from.loop
	switch {
	case from == nil:
	case l.gosub:
		from.calls = true
	default:
		from.targets.add(extremes{to.position, to.position})
	}
}

// settle decides whether jumps enter or leave a loop, and passes them on to the loop around it.
// The loops within it must have been settled.
func (l *looseLoop) settle() {
	// A jump that starts within a paired loop enters neither that nor any loop around it.
	if l.next != nil {
		l.sources = l.outside(l.sources)
	}
	exits := l.outside(l.targets)
	l.entered = l.entered || !l.sources.isEmpty()
	l.left = l.left || !exits.isEmpty()

	if outer := l.outer; outer != nil {
		outer.sources.add(l.sources)
		outer.targets.add(l.targets)
		outer.calls = outer.calls || l.calls
	}
}

// classify decides which loops are dynamic: those whose NEXT might, in some run, belong to another FOR.
func (p *loopPairer) classify() {
	firstSubroutine := math.MaxInt
	for _, l := range p.jumps {
		to, known := p.lines[l.to]
		if !known {
			continue
		}
		if l.gosub {
			firstSubroutine = min(firstSubroutine, to.position)
		}
		l.follow(to)
	}
	for _, loop := range slices.Backward(p.all) {
		loop.settle()
	}

	surelyPaired := !p.strays[""]
	for _, loop := range p.all {
		if loop.entered {
			p.strays[loop.key] = true
		}
	}
	for _, loop := range p.all {
		mayRecurse := loop.calls && loop.first >= firstSubroutine
		mayMeetStray := loop.left && p.strays[loop.key]
		loop.dynamic = loop.next == nil || loop.entered || mayRecurse || !surelyPaired || mayMeetStray
		loop.surelyPaired = surelyPaired
	}
}
