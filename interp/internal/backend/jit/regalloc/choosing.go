package regalloc

import (
	"cmp"
	"slices"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/flow"
	"basic/interp/internal/backend/jit/ssa"
)

func (a *allocator) registersFor(t ssa.Type) []asm.Register {
	if t.IsFloat() {
		return a.target.Floats
	}
	return a.target.Ints
}

// takeRegister returns one for a value, which it frees if it must. Args are those of the value's own operation.
func (a *allocator) takeRegister(v *ssa.Value, args []asm.Operand) asm.Register {
	r, found := a.freeRegister(v, args)
	if !found {
		r = a.leastWanted(v.Type)
		a.now.free(r)
	}
	// The other values that meet in the same phi should come here too.
	phi := a.feeds[v.ID]
	if phi != nil && !a.homes[phi.ID].hasRegister {
		a.homes[phi.ID].register = r
		a.homes[phi.ID].hasRegister = true
	}
	return r
}

// freeRegister prefers one that will save a move.
func (a *allocator) freeRegister(v *ssa.Value, args []asm.Operand) (r asm.Register, found bool) {
	const longestChain = 4
	for like, length := v, 0; like != nil && length < longestChain; like, length = a.feeds[like.ID], length+1 {
		h := a.homes[like.ID]
		if h.hasRegister && a.now.isFree(h.register) {
			return h.register, true
		}
	}
	// Many of x86's instructions overwrite their first argument.
	candidates := a.registersFor(v.Type)
	for _, arg := range args {
		if arg.Kind == asm.InRegister && a.now.isFree(arg.Register) && slices.Contains(candidates, arg.Register) {
			return arg.Register, true
		}
	}
	i := slices.IndexFunc(candidates, a.now.isFree)
	return candidates[max(i, 0)], i >= 0
}

func (a *allocator) leastWanted(t ssa.Type) asm.Register {
	var best asm.Register
	furthest := -1
	for _, r := range a.registersFor(t) {
		if a.locked>>r&1 != 0 {
			continue
		}
		distance := a.distanceTo(a.now.at(r))
		if distance > furthest {
			best = r
			furthest = distance
		}
	}
	return best
}

func (a *allocator) distanceTo(v *ssa.Value) int { return a.distance(v, a.block.Block, a.position) }

// chooseStart decides what is in the registers as a block starts.
func (a *allocator) chooseStart() {
	b := a.block
	a.now = registers{}
	a.locked = 0
	if len(b.Preds) == 0 {
		return
	}
	a.now = a.blocks[b.Preds[0].ID].atEnd
	a.freeDead()
	if loop := a.Flow.HeadedBy(b.ID); loop != nil {
		a.startLoop(loop)
		return
	}
	// What some path has pushed out stays out until it is wanted.
	for _, before := range b.Preds[1:] {
		for r, v := range a.now.all {
			if _, found := a.blocks[before.ID].atEnd.holding(v); !found {
				a.now.free(r)
			}
		}
	}
	for _, phi := range b.Phis {
		a.placePhi(phi)
	}
}

// placePhi takes the register of the first argument if it can.
func (a *allocator) placePhi(phi *ssa.Value) {
	var first []asm.Operand
	if r, found := a.blocks[phi.Block.Preds[0].ID].atEnd.holding(phi.Args[0]); found {
		first = append(first, asm.Reg(r, phi.Type))
	}
	h := &a.homes[phi.ID]
	r, found := a.freeRegister(phi, first)
	if !found {
		r = a.leastWanted(phi.Type)
		h.isStackPhi = a.distanceTo(a.now.at(r)) <= a.distanceTo(phi) || a.isOwnPhi(a.now.at(r))
	}
	if !h.isStackPhi {
		a.now.put(r, phi)
		h.register = r
		h.hasRegister = true
	}
}

func (a *allocator) isOwnPhi(v *ssa.Value) bool { return v.Op == ssa.Phi && v.Block == a.block.Block }

// startLoop gives the registers to what the loop uses, so that as little as possible is loaded on each turn.
func (a *allocator) startLoop(loop *flow.Loop) {
	used := a.incomingUsedIn(loop)
	for _, t := range []ssa.Type{ssa.Int, ssa.Double} {
		room := len(a.registersFor(t)) - a.mostMadeAtOnce(loop, t)
		for _, v := range used {
			if v.Type.IsFloat() == t.IsFloat() {
				room--
			}
		}
		a.dropIdle(t, used, room)
	}
	for _, phi := range a.block.Phis {
		a.placePhi(phi)
	}
	for _, v := range used {
		if _, isThere := a.now.holding(v); isThere {
			continue
		}
		if r, found := a.freeRegister(v, nil); found {
			a.now.put(r, v)
		}
	}
}

// incomingUsedIn returns the values from before a loop that it uses, in the order of their first uses.
func (a *allocator) incomingUsedIn(loop *flow.Loop) (used []*ssa.Value) {
	seen := map[*ssa.Value]bool{}
	for _, id := range loop.Nodes {
		for _, v := range a.Blocks[id].Values {
			for _, arg := range v.Args {
				if arg.Block != nil && !a.Flow.Holds(loop, arg.Block.ID) && !seen[arg] {
					seen[arg] = true
					used = append(used, arg)
				}
			}
		}
	}
	return used
}

// mostMadeAtOnce returns how many registers of one kind the values that a loop computes can need.
func (a *allocator) mostMadeAtOnce(loop *flow.Loop, t ssa.Type) (most int) {
	var live []*ssa.Value
	add := func(v *ssa.Value, position int) {
		if v.Type != ssa.Void && v.Type.IsFloat() == t.IsFloat() {
			live = slices.DeleteFunc(live, func(old *ssa.Value) bool { return a.last[old.ID] <= position })
			live = append(live, v)
			most = max(most, len(live))
		}
	}
	for _, id := range loop.Nodes {
		for _, phi := range a.Blocks[id].Phis {
			add(phi, a.starts[id])
		}
		for i, v := range a.Blocks[id].Values {
			add(v, a.starts[id]+1+i)
		}
		if most >= len(a.registersFor(t)) {
			break
		}
	}
	return most
}

// dropIdle frees the registers of one kind whose values a loop does not use, but for the few that there is room for.
func (a *allocator) dropIdle(t ssa.Type, used []*ssa.Value, room int) {
	var idle []asm.Register
	for _, r := range a.registersFor(t) {
		if !a.now.isFree(r) && !slices.Contains(used, a.now.at(r)) {
			idle = append(idle, r)
		}
	}
	slices.SortStableFunc(idle, func(x, y asm.Register) int {
		return cmp.Compare(a.distanceTo(a.now.at(x)), a.distanceTo(a.now.at(y)))
	})
	for _, r := range idle[min(max(room, 0), len(idle)):] {
		a.now.free(r)
	}
}
