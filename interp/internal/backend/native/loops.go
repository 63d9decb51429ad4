package native

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"basic/interp/internal/backend/ir"
)

// Class is a kind of register.
type Class int

// The classes.
const (
	Whole Class = iota
	Float
)

// ClassOf returns the kind that holds a variable. For an array, that is the address of its description.
func ClassOf(v *ir.Var) Class {
	if (v.Type == ir.Single || v.Type == ir.Double) && v.Array == nil && !v.Ref {
		return Float
	}
	return Whole
}

// A Pin keeps a variable in a register, which is numbered within its class, wherever it is live in a loop.
type Pin struct {
	Var      *ir.Var
	Register int
}

// Pins are those of one loop.
type Pins []Pin

// Of returns a variable's register.
func (pins Pins) Of(v *ir.Var) (register int, pinned bool) {
	for _, pin := range pins {
		if pin.Var == v {
			return pin.Register, true
		}
	}
	return 0, false
}

// pinLoops takes each jump backward for a loop, and gives each block to the smallest that holds it.
// Any choice is correct, since the way from one block to another loads whatever differs.
func (p *Plan) pinLoops(spare [2]int) {
	numbers, ends := map[*Block]int{}, map[int]int{}
	for i, b := range p.Blocks {
		numbers[b] = i
		if last := p.Steps[b.End-1]; last.Op != ir.Gosub {
			for label := range last.Jumps {
				if head, seen := numbers[p.BlockAt[label]]; seen {
					p.Blocks[head].Loops, ends[head] = true, i+1
				}
			}
		}
	}
	heads := slices.SortedFunc(maps.Keys(ends), func(a, b int) int { return cmp.Or(ends[a]-a-(ends[b]-b), a-b) })
	taken, usual := map[*Block]bool{}, map[*ir.Var]int{}
	for _, head := range heads {
		own := slices.DeleteFunc(slices.Clone(p.Blocks[head:ends[head]]), func(b *Block) bool { return taken[b] })
		for _, b := range p.Blocks { // a subroutine of one caller is part of that one's loop
			if callers := p.Callers[b]; len(callers) == 1 && !taken[b] && slices.Contains(own, callers[0]) && !slices.Contains(own, b) {
				own = append(own, b)
			}
		}
		pins := pin(p.busiest(own), spare, usual)
		for _, b := range own {
			b.Pins, taken[b] = pins, true
		}
	}
}

// busiest returns the variables that last from one of some blocks to another, those used most first.
func (p *Plan) busiest(blocks []*Block) (vars []*ir.Var) {
	uses := map[*ir.Var]int{}
	count := func(v *ir.Var, weight int) {
		if v.Class == ir.Const || v.Class == ir.Temp || v.Array == nil && v.Type == ir.String || v.Array != nil && v.Type != ir.String && p.FixedAt(v) != nil {
			return
		}
		if uses[v] == 0 {
			vars = append(vars, v)
		}
		uses[v] += weight
	}
	for _, b := range blocks {
		for i := b.Start; i < b.End && p.inline[i]; i++ {
			s := p.Steps[i]
			for _, v := range s.Args {
				count(v, 1)
			}
			// One that is both read and written is what each turn waits for.
			if s.Op == ir.ForStep || s.Op == ir.LoopNext {
				count(s.Args[0], 4)
			} else if s.Dst != nil {
				count(s.Dst, 2)
			}
		}
	}
	vars = slices.DeleteFunc(vars, func(v *ir.Var) bool { return !slices.ContainsFunc(blocks, func(b *Block) bool { return b.In.Has(v) }) })
	slices.SortStableFunc(vars, func(a, b *ir.Var) int { return uses[b] - uses[a] })
	return vars
}

// pin gives a variable the register that it has had before, if it can.
func pin(vars []*ir.Var, spare [2]int, usual map[*ir.Var]int) (pins Pins) {
	var used [2]uint
	var newcomers []*ir.Var
	room := spare
	for _, v := range vars {
		class := ClassOf(v)
		if room[class]--; room[class] < 0 {
			continue
		}
		if register, known := usual[v]; known && used[class]>>register&1 == 0 {
			pins, used[class] = append(pins, Pin{v, register}), used[class]|1<<register
		} else {
			newcomers = append(newcomers, v)
		}
	}
	for _, v := range newcomers {
		register := bits.TrailingZeros(^used[ClassOf(v)])
		pins, usual[v] = append(pins, Pin{v, register}), register
		used[ClassOf(v)] |= 1 << register
	}
	return pins
}

// findCallers takes a subroutine to reach from the target of a GOSUB to the next RETURN. That is only a guess.
func (p *Plan) findCallers() {
	const longest = 20 // blocks
	p.Callers = map[*Block][]*Block{}
	for i, back := range p.Blocks[1:] {
		if call := p.Steps[p.Blocks[i].End-1]; call.Op == ir.Gosub && p.BlockAt[call.Target] != nil {
			body := p.Blocks[slices.Index(p.Blocks, p.BlockAt[call.Target]):]
			body = body[:min(len(body), longest)]
			for _, b := range body[:1+slices.IndexFunc(body, func(b *Block) bool { return p.Steps[b.End-1].Op == ir.Return })] {
				p.Callers[b] = append(p.Callers[b], back)
			}
		}
	}
}
