// Package lower turns a region of IR into SSA form. It is the one place that knows how each thing in BASIC is done
// in machine code: arithmetic and its checks, arrays, strings, calls, GOSUB and SIN.
//
// Machine code shares the VM's slots, stack and arrays. An assignment goes to its variable's slot at once, and the
// value is also remembered, so that it need not be loaded again. Only lazy variables, such as temporaries, are kept
// out of their slots. A checkpoint lists them, and Go stores them if a side exit is taken.
//
// An instruction that is not worth doing here becomes a step: the code returns to Go, which does that one
// instruction, and then comes back to where it was.
package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// Result is a region in SSA form.
type Result struct {
	*ssa.Func
	// Origins is indexed by the Origin of each exit.
	Origins []Origin
	// Size is the number of instructions of IR.
	Size int
}

type lowerer struct {
	ssa.Builder
	*region
	layout   *Layout
	feedback *Feedback
	origins  []Origin

	cells
	wholes    wholes
	arrivals  [][]arrival // at each node, by the edges that go forward
	loops     map[*node]*loop
	quotients map[*ssa.Value]quotient
	// firstChars has the code at some addresses of strings' characters, where that is known without a load.
	firstChars map[*ssa.Value]*ssa.Value

	// Where the translation has got to. Block is nil once a node has been ended.
	node       *node
	here       point
	state      state
	checkpoint *ssa.Checkpoint // nil if something that the VM can see has changed since the last
	unchecked  []*ssa.Value    // floats that may have overflowed since the checkpoint
}

// Region translates the code that starts at an instruction of a procedure.
func Region(p *Procedure, entry int, feedback *Feedback) Result {
	f := ssa.NewFunc()
	l := &lowerer{
		Builder:    ssa.Builder{Func: f, Block: f.Blocks[0]},
		region:     findRegion(p, p.starts[entry]),
		layout:     p.machine.Layout(),
		feedback:   feedback,
		loops:      map[*node]*loop{},
		quotients:  map[*ssa.Value]quotient{},
		firstChars: map[*ssa.Value]*ssa.Value{},
	}
	l.numberCells()
	l.wholes = l.findWholes()
	l.arrivals = make([][]arrival, len(l.nodes))

	// Regions may jump to each other for ever, so each polls as it starts, if its first loop does not.
	l.here = l.nodes[0].point
	l.state = l.emptyState()
	if l.graph.HeadedBy(0) == nil {
		l.poll()
	}
	l.arrivals[0] = []arrival{{l.Block, l.state}}
	for _, id := range l.graph.Order {
		if l.arrivals[id] != nil { // a test of constants may have cut it off
			l.lowerNode(l.nodes[id])
		}
	}
	return Result{f, l.origins, l.size}
}

func (l *lowerer) lowerNode(n *node) {
	l.node = n
	l.here = n.point
	l.merge(l.arrivals[n.id])
	if found := l.graph.HeadedBy(n.id); found != nil {
		l.startLoop(found)
	}
	for index := n.index; index < n.end && l.Block != nil; index++ {
		l.here.index = index
		l.ensureCheckpoint()
		l.lowerInstr(l.instr())
	}
	if l.Block != nil {
		l.goOn()
	}
}

func (l *lowerer) instr() *ir.Instr { return l.Code[l.here.index] }

func (l *lowerer) place() int32 { return l.placeOf(l.here.index) }

func (l *lowerer) lowerInstr(in *ir.Instr) {
	switch {
	case in.Op == ir.Mark, in.Op == ir.Line, in.Op == ir.Tick:
	case in.Op == ir.Stmt:
		l.pollEvents()
	case in.Op.IsPure() && in.Type == ir.String:
		l.onStrings(in)
	case in.Op.IsPure():
		l.arithmetic(in)
	case in.Op == ir.Routine:
		l.routine(in)
	case in.Op == ir.Load, in.Op == ir.Store:
		l.element(in)
	case in.Op == ir.Fetch:
		l.fetch(in)
	case in.Op == ir.Assign:
		l.assignThrough(in)
	case in.Op == ir.Require:
		l.require(in.Args[0])
	case in.Op == ir.Define:
		l.define(in.Args[0])
	case in.Op == ir.Dim && in.Args[0].Class == ir.Global: // so that the next region can count on its bounds
		l.leaveToVM()
	case !in.Op.EndsBlock(), in.Op == ir.LoopDrop, in.Op == ir.LoopPush:
		l.step(in)
	default:
		l.transfer(in)
	}
}

// ensureCheckpoint makes one for the instruction in hand, unless an earlier one will still do.
func (l *lowerer) ensureCheckpoint() {
	if l.checkpoint != nil {
		return
	}
	l.dropDead()
	l.checkpoint = &ssa.Checkpoint{Place: l.place(), Saves: l.saves(), Calls: l.openCalls()}
	for g := l.here.gosubs; g != nil; g = g.outer {
		l.checkpoint.Gosubs = append(l.checkpoint.Gosubs, l.placeOf(g.index))
	}
	slices.Reverse(l.checkpoint.Gosubs)
}

// newCheckpoint is for a way out that must be at the instruction in hand, and no earlier.
func (l *lowerer) newCheckpoint() {
	l.commit()
	l.ensureCheckpoint()
}

// commit comes before anything that the VM could not do a second time.
func (l *lowerer) commit() {
	for len(l.unchecked) > 0 {
		l.checkFinite(l.unchecked[0])
	}
	l.checkpoint = nil
}

// exit returns the way out for a check of the instruction in hand.
func (l *lowerer) exit() *ssa.Exit { return l.exitFor(ssa.Checked, Origin{Instr: l.instr()}) }

func (l *lowerer) exitFor(cause ssa.Cause, origin Origin) *ssa.Exit {
	if l.checkpoint == nil {
		panic("lower: a guard follows a change that the VM could see")
	}
	l.origins = append(l.origins, origin)
	return &ssa.Exit{
		Checkpoint: l.checkpoint,
		Cause:      cause,
		Origin:     len(l.origins) - 1,
		Stays:      l.feedback.NoGuesses || l.feedback.NotHoisted[origin],
	}
}

// guard leaves the instruction in hand to the VM unless a comparison holds.
func (l *lowerer) guard(x *ssa.Value, cond ssa.Cond, y *ssa.Value) {
	l.Guard(ssa.Test{X: x, Cond: cond, Y: y}, l.exit())
}

func (l *lowerer) guardRange(x *ssa.Value, low, high int64) {
	l.GuardRange(x, ssa.Range{Low: low, High: high}, l.exit())
}

// step has Go do an instruction. Go reads its operands from their slots, and puts its result in one.
func (l *lowerer) step(in *ir.Instr) {
	l.newCheckpoint()
	if l.machine.ReadsAnyGlobal(in) {
		l.flushAll()
	}
	for _, v := range in.Args {
		l.flush(v)
	}
	isOnArray := slices.ContainsFunc(in.Args, func(v *ir.Var) bool { return v.Array != nil })
	call := l.source().open
	if call != nil && isOnArray {
		l.storeLinks(call)
	}
	if in.Dst != nil {
		l.flushIfVisible(in.Dst)
		l.forget(in.Dst)
	}
	l.checkpoint = nil
	l.ensureCheckpoint()
	l.Effect(ssa.Step, l.exitFor(ssa.Stepped, Origin{Instr: in}))
	l.checkpoint = nil
	for v := range in.Writes {
		l.forget(v)
	}
}

// leaveToVM ends the machine code at an instruction that only the VM does.
func (l *lowerer) leaveToVM() {
	l.newCheckpoint()
	l.Effect(ssa.Leave, l.exitFor(ssa.Unsupported, Origin{Instr: l.instr()}))
	l.Block = nil
}

func (l *lowerer) poll() {
	l.newCheckpoint()
	l.Effect(ssa.Poll, l.exitFor(ssa.Yielded, Origin{}))
}

// pollEvents is for the start of a statement, in a program that has a handler of events.
func (l *lowerer) pollEvents() {
	isPolled := l.placeAfter(l.here.index) != l.place() // the VM has given it a word
	if isPolled {
		l.newCheckpoint()
		l.guard(l.field(l.layout.Due, 1, ssa.Volatile), ssa.Equal, l.Int(0))
	}
}

// field loads one of the VM's own.
func (l *lowerer) field(offset int32, size uint8, kind ssa.Memory) *ssa.Value {
	return l.Load(ssa.Int, at(l.State, offset, size, kind))
}

func at(base *ssa.Value, offset int32, size uint8, kind ssa.Memory) ssa.Address {
	return ssa.Address{Base: base, Access: ssa.Access{Memory: kind, Size: size, Offset: offset}}
}

func indexed(address ssa.Address, index *ssa.Value, scale uint8) ssa.Address {
	address.Index = index
	address.Scale = scale
	return address
}

// require tests that a variable has a value. A global never loses one.
func (l *lowerer) require(v *ir.Var) {
	slot, now := l.machine.Origin(v)
	wanted, _ := l.machine.Origins(l.source().proc)
	if v.Class != ir.Global || now&wanted == 0 {
		origin := l.Load(ssa.Int, at(l.Slots, slot, wordSize, ssa.Origins))
		l.guard(l.Compute(ssa.And, origin, l.Int(wanted)), ssa.NotEqual, l.Int(0))
	}
}

func (l *lowerer) define(v *ir.Var) {
	slot, now := l.machine.Origin(v)
	if _, given := l.machine.Origins(l.source().proc); v.Class != ir.Global || now != given {
		l.commit()
		l.Store(at(l.Slots, slot, wordSize, ssa.Origins), l.Int(given))
	}
}
