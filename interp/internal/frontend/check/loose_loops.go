package check

import (
	"math"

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

	entered      bool // its NEXT can be reached other than through its FOR
	left         bool // it can be left other than through its NEXT
	calls        bool // it has a GOSUB
	dynamic      bool // it needs the stack
	surelyPaired bool // every NEXT with no name has a FOR to match
}

func (l *looseLoop) holds(position int) bool { return position > l.first && position <= l.last }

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

	countSteps func(steps int) // see Checker.countSteps
}

// pairLoops returns the loop of each FOR and NEXT in a body, having decided which are dynamic.
func (c *Checker) pairLoops(steps []step) map[syntax.Stmt]*looseLoop {
	p := loopPairer{
		loops:      map[syntax.Stmt]*looseLoop{},
		open:       map[string][]*looseLoop{},
		lines:      map[labelKey]spot{},
		strays:     map[string]bool{},
		countSteps: c.countSteps,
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

// follow notes which loops a jump enters, and which it leaves or calls out of.
func (l jump) follow(to spot) {
	for loop := to.loop; loop != nil; loop = loop.outer {
		startsWithin := loop.next != nil && loop.holds(l.from.position)
		if startsWithin {
			break
		}
		loop.entered = true
	}
	for loop := l.from.loop; loop != nil; loop = loop.outer {
		if l.gosub {
			loop.calls = true
		} else if !loop.holds(to.position) {
			loop.left = true
		}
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
		p.countSteps(len(p.all)) // the most loops that a jump can pass
		l.follow(to)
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
