package lower

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/flow"
)

// A region is the part of a procedure that is compiled for one entry. It holds what can be reached from there,
// but nothing that lies earlier in the text. So a region that starts inside a loop leaves when that loop comes round,
// for the region that starts at the loop's head, and every loop of a region has one way in.
type region struct {
	*Procedure
	entry int
	nodes []*node
	at    map[point]*node
	graph *flow.Graph
	size  int // in instructions
}

// largestRegion bounds the instructions in a region, and with that the time to compile it and the size of its code.
const largestRegion = 2500

// A point is an instruction, within some inlined GOSUBs. A subroutine has a copy for each GOSUB of it.
type point struct {
	index  int
	gosubs *openGosub
}

type openGosub struct {
	index int // of the GOSUB
	outer *openGosub
	depth int
}

// A node is a basic block of the region. It runs up to, but not including, end.
type node struct {
	point
	id, end int
	// called is set if the node ends in a GOSUB that is inlined.
	called *openGosub
}

func findRegion(p *Procedure, entry int) *region {
	r := &region{Procedure: p, entry: p.pastMarks(entry), at: map[point]*node{}}
	r.add(point{index: r.entry})
	// Breadth first, so that a region which grows too large loses what is furthest from its entry.
	var successors [][]int
	for i := 0; i < len(r.nodes); i++ {
		var ids []int
		for _, next := range r.successors(r.nodes[i]) {
			if n := r.add(next); n != nil {
				ids = append(ids, n.id)
			}
		}
		successors = append(successors, ids)
	}
	r.graph = flow.Analyse(successors)
	r.trim()
	return r
}

// Code outside loops gains little by being in one region with other code, and what follows a hot loop may never run.
// These bound the instructions of it, before and after the first loop.
const mostOutsideLoops, mostAfterLoop = 250, 40

// trim drops the last nodes, once there are enough outside loops. The graph of the rest stays true.
func (r *region) trim() {
	room := mostOutsideLoops
	r.size = 0
	for position, id := range r.graph.Order {
		n := r.nodes[id]
		loop := r.graph.LoopOf(id)
		isOutermost := loop == nil || loop.Header == id && loop.Parent == nil
		isInlined := r.sources[n.index].open != nil
		if isOutermost && !isInlined && room <= 0 {
			for _, dropped := range r.graph.Order[position:] {
				delete(r.at, r.nodes[dropped].point)
			}
			r.graph.Order = r.graph.Order[:position]
			return
		}
		r.size += n.end - n.index
		switch {
		case isInlined:
		case loop == nil:
			room -= n.end - n.index
		case isOutermost:
			room = min(room, mostAfterLoop) - 1
		}
	}
}

// find returns the node that starts at a point, or nil.
func (r *region) find(start point) *node {
	start.index = r.pastMarks(start.index)
	return r.at[start]
}

// add is find, but makes the node if it belongs in the region.
func (r *region) add(start point) *node {
	start.index = r.pastMarks(start.index)
	isBeforeEntry := start.gosubs == nil && start.index < r.entry
	n := r.at[start]
	if n != nil || isBeforeEntry || r.size >= largestRegion {
		return n
	}

	const longestNode = 200
	n = &node{point: start, id: len(r.nodes), end: start.index + 1}
	for !r.Code[n.end-1].Op.EndsBlock() && !r.isJoin[n.end] {
		// The VM may have folded a Define into the word before it, and so cannot start there.
		if n.end-n.index >= longestNode && r.Code[n.end].Op != ir.Define {
			break
		}
		n.end++
	}
	r.size += n.end - n.index
	r.nodes = append(r.nodes, n)
	r.at[start] = n
	return n
}

// successors returns where machine code may go from a node without leaving the region.
// What follows in the text is last.
func (r *region) successors(n *node) (next []point) {
	index := n.end - 1
	in := r.Code[index]
	following := point{n.end, n.gosubs}
	switch {
	case in.Op == ir.Gosub && r.inlines(in):
		n.called = &openGosub{index: index, outer: n.gosubs, depth: n.gosubs.count() + 1}
		return []point{{r.marks[in.Target], n.called}}
	case in.Op == ir.Return && n.gosubs != nil:
		return []point{n.gosubs.back()}
	case in.Op == ir.LoopNext:
		if push, found := r.loopFor(index); found {
			return []point{{index: push + 1}, following}
		}
	case in.Op == ir.Jump, in.Op == ir.Branch, in.Op == ir.Switch, in.Op == ir.ForStep:
		for label := range in.Jumps {
			if i, isOwn := r.marks[label]; isOwn {
				next = append(next, point{i, n.gosubs})
			}
		}
		if in.FallsThrough() {
			next = append(next, following)
		}
	case !in.Op.EndsBlock(), in.Op == ir.LoopDrop, in.Op == ir.LoopPush, in.Op == openCall, in.Op == closeCall:
		return []point{following}
	}
	return next
}

// back returns where RETURN goes.
func (g *openGosub) back() point { return point{g.index + 1, g.outer} }

func (g *openGosub) count() int {
	if g == nil {
		return 0
	}
	return g.depth
}

func (r *region) codeOf(id int) []*ir.Instr { return r.Code[r.nodes[id].index:r.nodes[id].end] }
