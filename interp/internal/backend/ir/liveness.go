package ir

import (
	"math/bits"
	"slices"
)

// Liveness says which variables hold a value that some instruction may yet read.
type Liveness struct {
	code   []*Instr
	vars   []*Var
	number map[*Var]int
	in     map[*Block]bitSet
}

type bitSet []uint64

// Live is a set of variables.
type Live struct {
	of   *Liveness
	bits bitSet
}

// Has is false of a variable that is not followed.
func (s Live) Has(v *Var) bool {
	n, followed := s.of.number[v]
	return followed && s.bits[n/64]>>(n%64)&1 != 0
}

// All yields the variables.
func (s Live) All(yield func(*Var) bool) {
	for word, set := range s.bits {
		for ; set != 0; set &= set - 1 {
			if !yield(s.of.vars[word*64+bits.TrailingZeros64(set)]) {
				return
			}
		}
	}
}

// Clone returns a set that will not change.
func (s Live) Clone() Live { return Live{s.of, slices.Clone(s.bits)} }

// NewLiveness follows the variables that are wanted through the blocks of some code.
func NewLiveness(code []*Instr, blocks []*Block, wanted func(*Var) bool) *Liveness {
	l := &Liveness{code: code, number: map[*Var]int{}, in: map[*Block]bitSet{}}
	for _, in := range code {
		for _, v := range in.Args {
			if _, known := l.number[v]; !known && v.Class != Const && wanted(v) {
				l.number[v], l.vars = len(l.vars), append(l.vars, v)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(blocks) {
			in := l.Walk(b, func(int, Live) {}).bits
			changed, l.in[b] = changed || !slices.Equal(in, l.in[b]), in
		}
	}
	return l
}

// In returns what is live at the start of a block.
func (l *Liveness) In(b *Block) Live { return Live{l, l.in[b]} }

// Walk goes backward through a block, gives visit what is live after each instruction, and returns what is live before them all.
func (l *Liveness) Walk(b *Block, visit func(i int, after Live)) Live {
	live := Live{l, make(bitSet, (len(l.vars)+63)/64)}
	for _, next := range b.Next {
		for word, set := range l.in[next] {
			live.bits[word] |= set
		}
	}
	for i := b.End - 1; i >= b.Start; i-- {
		visit(i, live)
		if n, followed := l.number[l.code[i].Dst]; followed {
			live.bits[n/64] &^= 1 << (n % 64)
		}
		for _, v := range l.code[i].Args {
			if n, followed := l.number[v]; followed {
				live.bits[n/64] |= 1 << (n % 64)
			}
		}
	}
	return live
}

func isTemp(v *Var) bool { return v.Class == Temp }

// ScratchTemps returns the temporaries that never hold a value while a call is open.
func (p *Proc) ScratchTemps() map[*Var]bool {
	scratch := map[*Var]bool{}
	for _, v := range p.Locals {
		scratch[v] = isTemp(v)
	}
	blocks := Blocks(p.Code, nil)
	liveness := NewLiveness(p.Code, blocks, isTemp)
	for _, b := range blocks {
		liveness.Walk(b, func(i int, after Live) {
			in := p.Code[i]
			if in.Op != Call && in.Op != Gosub {
				return
			}
			for v := range after.All {
				scratch[v] = scratch[v] && v == in.Dst
			}
			for i, arg := range in.Args {
				scratch[arg] = scratch[arg] && !in.Proc.Params[i].Ref
			}
		})
	}
	return scratch
}
