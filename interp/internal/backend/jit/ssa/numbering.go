package ssa

import (
	"slices"

	"basic/interp/internal/backend/jit/flow"
)

// Value numbering removes an operation if the same one has been done on every path to it. A second guard of the same
// thing goes too. A load is the same as an earlier one only if its kind of memory has the same version at both.

// An expression is all that decides a value. Arguments are given by their IDs.
type expression struct {
	op      Op
	t       Type
	cond    Cond
	access  Access
	version int32
	args    [4]int32
	bounds  Range
}

// versions has a number for each kind of memory, which changes whenever that may have been written.
type versions [memoryKinds]int32

// A memorySet has a bit for each kind of memory.
type memorySet uint16

func (s memorySet) has(m Memory) bool { return s>>m&1 != 0 }

// written returns the kinds of memory that an operation may change.
func (v *Value) written() memorySet {
	const unchanging = 1<<Tables | 1<<Characters
	switch v.Op {
	case Store:
		return 1 << v.Access.Memory
	case Step:
		return ^memorySet(unchanging)
	default:
		return 0
	}
}

func (f *Func) writtenIn(loop *flow.Loop) (written memorySet) {
	for _, id := range loop.Nodes {
		for _, v := range f.Blocks[id].Values {
			written |= v.written()
		}
	}
	return written
}

type numbering struct {
	*Func
	known       map[expression]*result
	atEnd       []versions // of each block
	now         versions
	lastVersion int32
}

// A result is a value that an expression has from some block on.
type result struct {
	value   *Value
	from    *Block
	earlier *result
}

func numberValues(f *Func) {
	n := numbering{Func: f, known: make(map[expression]*result, f.valueCount/2), atEnd: make([]versions, len(f.Blocks))}
	for _, b := range f.Order {
		n.startBlock(b)
		b.Phis = slices.DeleteFunc(b.Phis, replaceIfTrivial)
		b.Values = slices.DeleteFunc(b.Values, n.isRedundant)
		n.atEnd[b.ID] = n.now
	}
	f.resolveAll()
}

func (n *numbering) startBlock(b *Block) {
	if len(b.Preds) == 0 {
		return
	}
	n.now = n.atEnd[b.Preds[0].ID]
	if loop := n.Flow.HeadedBy(b.ID); loop != nil {
		n.renew(n.writtenIn(loop))
		return
	}
	var differing memorySet
	for _, before := range b.Preds[1:] {
		for kind, version := range n.atEnd[before.ID] {
			if version != n.now[kind] {
				differing |= 1 << kind
			}
		}
	}
	n.renew(differing)
}

func (n *numbering) renew(kinds memorySet) {
	if kinds == 0 {
		return
	}
	n.lastVersion++
	for kind := range memoryKinds {
		if kinds.has(kind) {
			n.now[kind] = n.lastVersion
		}
	}
}

// replaceIfTrivial removes a phi that can have only one value.
func replaceIfTrivial(phi *Value) bool {
	phi.resolveArgs()
	only := phi.Args[0]
	for _, arg := range phi.Args[1:] {
		if arg != only && arg != phi {
			return false
		}
	}
	phi.replacement = only
	return true
}

func (n *numbering) isRedundant(v *Value) bool {
	v.resolveArgs()
	n.renew(v.written())
	isRemembered := v.Access.Memory != Volatile
	switch {
	case v.Op == Store && isRemembered: // a load from there will give what was stored
		stored := v.Args[2]
		n.remember(n.expressionOf(Load, stored.Type, v.Args[:2], v), stored, v.Block)
		return false
	case v.Op == Load && isRemembered, v.Op.IsPure(), v.Op.IsGuard():
	default:
		return false
	}

	key := n.expressionOf(v.Op, v.Type, v.Args, v)
	// Looking at only the last few keeps this pass linear.
	for candidate, tries := n.known[key], 8; candidate != nil && tries > 0; tries-- {
		if n.dominates(candidate.from, v.Block) {
			v.replacement = candidate.value
			return true
		}
		candidate = candidate.earlier
	}
	n.remember(key, v, v.Block)
	return false
}

func (n *numbering) remember(key expression, v *Value, from *Block) {
	n.known[key] = &result{v, from, n.known[key]}
}

// expressionOf takes the other details from v.
func (n *numbering) expressionOf(op Op, t Type, args []*Value, v *Value) expression {
	e := expression{op: op, t: t, cond: v.Cond, access: v.Access}
	for i, arg := range args {
		e.args[i] = int32(arg.ID)
	}
	if op.Commutes() && e.args[0] > e.args[1] {
		e.args[0], e.args[1] = e.args[1], e.args[0]
	}
	switch op {
	case Load:
		e.version = n.now[v.Access.Memory]
	case GuardRange:
		e.bounds = v.Range
	default:
	}
	return e
}
