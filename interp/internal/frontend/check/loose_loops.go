package check

import (
	"math"

	"basic/interp/internal/frontend/syntax"
)

// A looseLoop is a FOR in a dialect where NEXT finds its FOR during the run.
// Most are plain enough to be compiled as blocks; the rest are dynamic, and use the stack.
type looseLoop struct {
	block
	key         string
	next        *syntax.Next // the one that the text pairs it with
	outer       *looseLoop
	first, last int // positions of the FOR and the NEXT

	entered      bool // its NEXT can be reached other than through its FOR
	left         bool // it can be left other than through its NEXT
	calls        bool // it has a GOSUB
	dynamic      bool
	surelyPaired bool // every NEXT with no name has a FOR to match
}

func (l *looseLoop) holds(position int) bool { return position > l.first && position <= l.last }

// A spot is a position in the text, and the innermost loop there.
type spot struct {
	position int
	loop     *looseLoop
}

type leap struct {
	from  spot
	to    labelKey
	gosub bool
}

type loopPairer struct {
	spot
	loops   map[syntax.Stmt]*looseLoop
	all     []*looseLoop
	lines   map[labelKey]spot
	leaps   []leap
	strays  map[string]bool // names of the NEXTs that may be any loop's; "" for those with none
	inIf    bool
	ifLoops []*looseLoop // opened within an IF on this line
}

func pairLoops(steps []step) map[syntax.Stmt]*looseLoop {
	p := loopPairer{loops: map[syntax.Stmt]*looseLoop{}, lines: map[labelKey]spot{}, strays: map[string]bool{}}
	for _, s := range steps {
		if p.position++; s.stmt != nil {
			p.inIf = false
			syntax.Walk([]syntax.Stmt{s.stmt}, p.visit)
			continue
		}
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
		if same := p.find(stmt.Counter); same != nil {
			same.entered = true
		}
		if p.inIf {
			p.ifLoops = append(p.ifLoops, loop)
		}
		p.loops[stmt], p.all, p.loop = loop, append(p.all, loop), loop
	case *syntax.Next:
		p.pair(stmt)
	case *syntax.Jump:
		if stmt.Target != nil && stmt.Word != "RESTORE" {
			p.leaps = append(p.leaps, leap{p.spot, keyOf(*stmt.Target), stmt.Word == "GOSUB"})
		}
	case *syntax.On:
		for _, target := range stmt.Targets {
			p.leaps = append(p.leaps, leap{p.spot, keyOf(target), stmt.Gosub})
		}
	}
}

func (p *loopPairer) find(counter *syntax.Ref) *looseLoop {
	loop := p.loop
	for loop != nil && counter != nil && loop.key != counter.Name.Key {
		loop = loop.outer
	}
	return loop
}

func (p *loopPairer) pair(stmt *syntax.Next) {
	loop := p.find(stmt.Counter)
	if loop == nil && stmt.Counter == nil {
		p.strays[""] = true
	} else if loop == nil {
		p.strays[stmt.Counter.Name.Key] = true
	} else {
		loop.next, loop.last, loop.left = stmt, p.position, p.inIf
		p.loops[stmt], p.loop = loop, loop.outer
	}
}

func (p *loopPairer) classify() {
	firstSubroutine := math.MaxInt
	for _, l := range p.leaps {
		to, known := p.lines[l.to]
		if !known {
			continue
		}
		if l.gosub {
			firstSubroutine = min(firstSubroutine, to.position)
		}
		for loop := to.loop; loop != nil && (loop.next == nil || !loop.holds(l.from.position)); loop = loop.outer {
			loop.entered = true
		}
		for loop := l.from.loop; loop != nil; loop = loop.outer {
			loop.calls = loop.calls || l.gosub
			loop.left = loop.left || !l.gosub && !loop.holds(to.position)
		}
	}
	surelyPaired := !p.strays[""]
	for _, loop := range p.all {
		if loop.entered {
			p.strays[loop.key] = true
		}
	}
	for _, loop := range p.all {
		mayRecurse := loop.calls && loop.first >= firstSubroutine
		loop.dynamic = loop.next == nil || loop.entered || mayRecurse || !surelyPaired || loop.left && p.strays[loop.key]
		loop.surelyPaired = surelyPaired
	}
}
