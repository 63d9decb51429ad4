package regalloc

import (
	"math"
	"slices"

	"basic/interp/internal/backend/jit/flow"
	"basic/interp/internal/backend/jit/ssa"
)

// lifetimes says where values are wanted. A position counts the blocks and the operations, in their order.
//
// A value is taken to live from where it is computed to its last use, and to the end of any loop that uses it and
// does not compute it. That is longer than the truth where paths divide, but needs no solving of equations.
type lifetimes struct {
	graph        *flow.Graph
	starts, ends []int // of each block

	// These are by the values' IDs.
	last  []int
	uses  [][]int      // in order; a checkpoint's are not among them, since those need no register
	feeds []*ssa.Value // a phi that has the value for an argument, or nil
}

// never is further away than any use.
const never = math.MaxInt32

func findLifetimes(f *ssa.Func) *lifetimes {
	l := &lifetimes{
		graph:  f.Flow,
		starts: make([]int, len(f.Blocks)),
		ends:   make([]int, len(f.Blocks)),
		last:   make([]int, f.ValueCount()),
		uses:   make([][]int, f.ValueCount()),
		feeds:  make([]*ssa.Value, f.ValueCount()),
	}
	position := 0
	for _, b := range f.Order {
		l.starts[b.ID] = position
		l.ends[b.ID] = position + len(b.Values)
		position += len(b.Values) + 2 // an edge's moves have a position of their own, after the terminator's
	}
	for _, b := range f.Order {
		l.noteUsesIn(b)
	}
	return l
}

func (l *lifetimes) noteUsesIn(b *ssa.Block) {
	for i, v := range b.Values {
		position := l.starts[b.ID] + 1 + i
		for _, arg := range v.Args {
			l.use(arg, b, position)
		}
		if v.Exit != nil {
			for _, save := range v.Exit.Saves {
				l.keep(save.Value, b, position)
			}
		}
	}
	for _, next := range b.Succs {
		edge := slices.Index(next.Preds, b)
		for _, phi := range next.Phis {
			l.use(phi.Args[edge], b, l.ends[b.ID]+1)
			l.feeds[phi.Args[edge].ID] = phi
		}
	}
}

func (l *lifetimes) use(v *ssa.Value, in *ssa.Block, position int) {
	if v.Block != nil {
		l.uses[v.ID] = append(l.uses[v.ID], position)
		l.keep(v, in, position)
	}
}

func (l *lifetimes) keep(v *ssa.Value, in *ssa.Block, position int) {
	if v.Block == nil {
		return
	}
	for loop := l.graph.LoopOf(in.ID); loop != nil && !l.graph.Holds(loop, v.Block.ID); loop = loop.Parent {
		position = l.endOf(loop)
	}
	l.last[v.ID] = max(l.last[v.ID], position)
}

// endOf returns the position of the moves that follow a loop's last block.
func (l *lifetimes) endOf(loop *flow.Loop) int { return l.ends[loop.Nodes[len(loop.Nodes)-1]] + 1 }

// firstUse returns the first at or after a position, or never.
func (l *lifetimes) firstUse(v *ssa.Value, from int) int {
	uses := l.uses[v.ID]
	i, _ := slices.BinarySearch(uses, from)
	if i < len(uses) {
		return uses[i]
	}
	return never
}

// distance tells how soon a value is wanted, from a position in a block. Another turn of a loop comes far sooner
// than what follows the loop.
func (l *lifetimes) distance(v *ssa.Value, in *ssa.Block, position int) int {
	const leavingALoop = 1 << 16
	next := l.firstUse(v, position)
	penalty := 0
	for loop := l.graph.LoopOf(in.ID); loop != nil && next > l.endOf(loop); loop = loop.Parent {
		start := l.starts[loop.Header]
		again := l.firstUse(v, start)
		if again < position && !l.graph.Holds(loop, v.Block.ID) {
			return penalty + l.endOf(loop) - position + again - start
		}
		penalty += leavingALoop
	}
	if next == never {
		return never
	}
	return penalty + next - position
}
