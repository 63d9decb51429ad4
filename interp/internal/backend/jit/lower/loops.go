package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/flow"
	"basic/interp/internal/backend/jit/ssa"
)

// A loop is one that is being translated.
type loop struct {
	header  *ssa.Block
	carried []*ir.Var      // each has phis, so that it passes from one turn to the next in registers
	phis    [][]*ssa.Value // for the parts of each of those
	sunk    []*ir.Var      // are lazy within the loop, and stored only when it is left
}

// usage is what a loop does with its variables.
type usage struct {
	busiest       []*ir.Var // all that it reads or assigns, those that it uses most first
	assigned      map[*ir.Var]bool
	hasReferences bool
}

// How many variables a loop keeps in hand. Beyond these, a load from the slot is as good as one from a spill.
const mostInLeaf, mostInOuter = 24, 4

func (l *lowerer) innermostLoop() *loop {
	if found := l.graph.LoopOf(l.node.id); found != nil {
		return l.loops[l.nodes[found.Header]]
	}
	return nil
}

func (l *lowerer) usageIn(found *flow.Loop) usage {
	u := usage{assigned: map[*ir.Var]bool{}}
	counts := map[*ir.Var]int{}
	count := func(v *ir.Var, weight int) {
		if !holdsValue(v) || v.Class == ir.Temp || l.isExposed(v) {
			return
		}
		if counts[v] == 0 {
			u.busiest = append(u.busiest, v)
		}
		counts[v] += weight
	}
	for _, id := range found.Nodes {
		for i, in := range l.codeOf(id) {
			for _, v := range in.Args {
				count(v, 1)
			}
			for v := range in.Writes {
				u.assigned[v] = true
				count(v, 1)
			}
			l.noteHiddenWrites(&u, l.nodes[id].index+i)
		}
	}
	slices.SortStableFunc(u.busiest, func(a, b *ir.Var) int { return counts[b] - counts[a] })
	return u
}

// noteHiddenWrites adds what an instruction may assign without naming it.
func (l *lowerer) noteHiddenWrites(u *usage, index int) {
	in := l.Code[index]
	switch in.Op {
	case ir.Fetch:
		u.hasReferences = true
	case ir.Assign:
		u.hasReferences = true
		for _, c := range l.all {
			u.assigned[c.of] = u.assigned[c.of] || mayAlias(in.Args[0], c.of)
		}
	case ir.LoopNext:
		if push, found := l.loopFor(index); found {
			u.assigned[l.Code[push].Args[0]] = true
		}
	default:
	}
}

// startLoop makes the block in hand a preheader, and starts the header.
func (l *lowerer) startLoop(found *flow.Loop) {
	u := l.usageIn(found)
	current := &loop{header: l.NewBlock()}
	l.loops[l.node] = current
	l.ensureCheckpoint()
	l.chooseCarried(current, u, found.IsLeaf)

	firstValues := make([][]*ssa.Value, len(current.carried))
	for i, v := range current.carried {
		firstValues[i] = l.carriedValues(v)
	}
	l.Block.Entering = l.checkpoint
	l.Jump(current.header)
	l.Block = current.header
	l.checkpoint = nil

	wasDirty := slices.Clone(l.state.dirty)
	for v, isAssigned := range u.assigned {
		if isAssigned {
			l.forget(v)
		}
	}
	for i, v := range current.carried {
		current.phis = append(current.phis, l.newPhis(v, firstValues[i]))
		if l.isLazy(v) || slices.Contains(wasDirty, v) {
			l.state.dirty = append(l.state.dirty, v)
		}
	}
	l.poll()
}

// chooseCarried also loads what the loop only reads, so that the load is not made on every turn.
func (l *lowerer) chooseCarried(current *loop, u usage, isLeaf bool) {
	most := mostInOuter
	if isLeaf {
		most = mostInLeaf
	}
	for _, v := range u.busiest[:min(most, len(u.busiest))] {
		switch {
		case !l.isNeeded(v):
		case u.assigned[v]:
			current.carried = append(current.carried, v)
		case isLeaf:
			l.readParts(v)
		}
	}
	// A lazy variable that the loop assigns has no other way to reach the next turn.
	for _, c := range l.all {
		v := c.of
		if c.part == 0 && u.assigned[v] && l.isLazy(v) && !slices.Contains(current.carried, v) && l.isNeeded(v) {
			current.carried = append(current.carried, v)
		}
	}

	const mostSunk = 6
	for _, v := range current.carried {
		isAliased := u.hasReferences && v.Class == ir.Global
		if isLeaf && v.Type != ir.String && !isAliased && len(current.sunk) < mostSunk {
			current.sunk = append(current.sunk, v)
		}
	}
}

// carriedValues returns what a variable's phis take by the edge in hand. A whole number passes as an integer.
func (l *lowerer) carriedValues(v *ir.Var) []*ssa.Value {
	parts := l.readParts(v)
	if l.wholes.vars[v] {
		parts[0], _ = l.asInt(l.assumeWhole(parts[0], v))
	}
	return parts
}

func (l *lowerer) newPhis(v *ir.Var, firstValues []*ssa.Value) (phis []*ssa.Value) {
	known := l.known(v)
	for part, first := range firstValues {
		phi := l.NewPhi(l.Block, first.Type, first)
		phis = append(phis, phi)
		known[part] = phi
		switch {
		case l.wholes.vars[v]:
			phi.Range = wholeRange(typeOf(v.Type))
			known[part] = l.Convert(ssa.Whole, typeOf(v.Type), phi)
		case v.Type.IsInt():
			phi.Range = rangeOf(v.Type)
		case v.Type == ir.String && part > 0:
			phi.Range = textLengths
		}
	}
	return phis
}

// closeLoop is a back edge.
func (l *lowerer) closeLoop(current *loop) {
	l.ensureCheckpoint()
	for i, v := range current.carried {
		for part, value := range l.carriedValues(v) {
			phi := current.phis[i][part]
			phi.Args = append(phi.Args, value)
		}
	}
	l.Jump(current.header)
}
