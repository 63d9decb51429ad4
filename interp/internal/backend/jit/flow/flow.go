// Package flow finds the order, the dominators and the loops of a graph of control flow.
//
// Nodes are numbered from 0, which is the entry. One node dominates another if every path from the entry to the
// second passes through the first. A loop has a header that dominates all its nodes, and a back edge to that header.
package flow

import "slices"

// Graph is what has been found about the nodes that can be reached.
type Graph struct {
	// Order has each node after all that lead to it, other than by going round a cycle. A loop's nodes are together.
	Order []int
	// Loops are in the order of their headers, so an inner loop follows the one that holds it.
	Loops []*Loop

	position  []int // in Order, or unreached
	dominator []int // the nearest one
	loopOf    []*Loop
}

// Loop is a natural loop.
type Loop struct {
	Header  int
	Latches []int // the nodes that jump back to the header
	Nodes   []int // in order, with those of inner loops
	Parent  *Loop
	IsLeaf  bool // it holds no other loop
}

const unreached = -1

// Analyse takes the successors of each node. Of these, the last is placed soonest after the node.
func Analyse(successors [][]int) *Graph {
	count := len(successors)
	g := &Graph{position: make([]int, count), dominator: make([]int, count), loopOf: make([]*Loop, count)}
	g.setOrder(reversePostorder(successors))

	predecessors := make([][]int, count)
	for _, node := range g.Order {
		for _, next := range successors[node] {
			predecessors[next] = append(predecessors[next], node)
		}
	}
	g.findDominators(predecessors)
	g.findLoops(predecessors)
	g.gatherLoops()
	return g
}

// Position returns a node's index in Order.
func (g *Graph) Position(node int) int { return g.position[node] }

// Dominator returns the nearest node that dominates another. The entry's is itself.
func (g *Graph) Dominator(node int) int { return g.dominator[node] }

// Dominates is also true of a node and itself.
func (g *Graph) Dominates(first, second int) bool {
	for g.position[second] > g.position[first] {
		second = g.dominator[second]
	}
	return first == second
}

// LoopOf returns the innermost loop that holds a node, or nil.
func (g *Graph) LoopOf(node int) *Loop { return g.loopOf[node] }

// HeadedBy returns the loop whose header a node is, or nil.
func (g *Graph) HeadedBy(node int) *Loop {
	loop := g.loopOf[node]
	if loop != nil && loop.Header == node {
		return loop
	}
	return nil
}

// Holds tells whether a node is within a loop.
func (g *Graph) Holds(loop *Loop, node int) bool {
	offset := g.position[node] - g.position[loop.Header]
	return offset >= 0 && offset < len(loop.Nodes)
}

func (g *Graph) setOrder(order []int) {
	g.Order = order
	for node := range g.position {
		g.position[node] = unreached
	}
	for position, node := range order {
		g.position[node] = position
	}
}

func reversePostorder(successors [][]int) []int {
	order := make([]int, 0, len(successors))
	seen := make([]bool, len(successors))
	var visit func(node int)
	visit = func(node int) {
		seen[node] = true
		for _, next := range successors[node] {
			if !seen[next] {
				visit(next)
			}
		}
		order = append(order, node)
	}
	visit(0)
	slices.Reverse(order)
	return order
}

// findDominators is the iterative method of Cooper, Harvey and Kennedy.
func (g *Graph) findDominators(predecessors [][]int) {
	for _, node := range g.Order[1:] {
		g.dominator[node] = unreached
	}
	for changed := true; changed; {
		changed = false
		for _, node := range g.Order[1:] {
			nearest := unreached
			for _, before := range predecessors[node] {
				if g.dominator[before] != unreached {
					nearest = g.commonDominator(nearest, before)
				}
			}
			changed = changed || nearest != g.dominator[node]
			g.dominator[node] = nearest
		}
	}
}

func (g *Graph) commonDominator(a, b int) int {
	if a == unreached {
		return b
	}
	for a != b {
		if g.position[a] > g.position[b] {
			a = g.dominator[a]
		} else {
			b = g.dominator[b]
		}
	}
	return a
}

// findLoops takes the headers from last to first, so that an inner loop has claimed its nodes before the outer one.
func (g *Graph) findLoops(predecessors [][]int) {
	for _, header := range slices.Backward(g.Order) {
		loop := &Loop{Header: header, IsLeaf: true}
		for _, before := range predecessors[header] {
			if g.Dominates(header, before) {
				loop.Latches = append(loop.Latches, before)
			}
		}
		if loop.Latches != nil {
			g.claimNodes(loop, predecessors)
		}
	}
}

// claimNodes walks backward from a loop's latches to its header.
func (g *Graph) claimNodes(loop *Loop, predecessors [][]int) {
	g.loopOf[loop.Header] = loop
	waiting := slices.Clone(loop.Latches)
	for len(waiting) > 0 {
		node := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		owner := g.loopOf[node]
		if owner == nil {
			g.loopOf[node] = loop
			waiting = append(waiting, predecessors[node]...)
			continue
		}
		for owner.Parent != nil {
			owner = owner.Parent
		}
		if owner != loop {
			owner.Parent = loop
			loop.IsLeaf = false
			waiting = append(waiting, predecessors[owner.Header]...)
		}
	}
}

// gatherLoops moves the nodes of each loop up to its header, and otherwise keeps their order.
func (g *Graph) gatherLoops() {
	// A loop's members are its own nodes, and the headers of the loops just within it. Those of nil are outermost.
	members := map[*Loop][]int{}
	for _, node := range g.Order {
		owner := g.loopOf[node]
		if g.HeadedBy(node) != nil {
			owner = owner.Parent
		}
		members[owner] = append(members[owner], node)
	}

	order := make([]int, 0, len(g.Order))
	var place func(owner *Loop)
	place = func(owner *Loop) {
		for _, node := range members[owner] {
			start := len(order)
			order = append(order, node)
			if inner := g.HeadedBy(node); inner != nil {
				g.Loops = append(g.Loops, inner)
				place(inner)
				inner.Nodes = order[start:]
			}
		}
	}
	place(nil)
	g.setOrder(order)
}
