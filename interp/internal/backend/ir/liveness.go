package ir

import (
	"math/bits"
	"slices"
)

// Liveness says which variables hold a value that some instruction may yet read.
type Liveness struct {
	code   []*Instr
	vars   []*Var            // those that are followed
	number map[*Var]int      // each one's index in vars, which is also its bit
	in     map[*Block]bitSet // what is live at the start of each block
}

type bitSet []uint64

func (s bitSet) has(n int) bool { return s[n/64]&(1<<(n%64)) != 0 }
func (s bitSet) add(n int)      { s[n/64] |= 1 << (n % 64) }
func (s bitSet) remove(n int)   { s[n/64] &^= 1 << (n % 64) }

// Live is a set of variables.
type Live struct {
	of   *Liveness
	bits bitSet
}

// Has tells whether v is in the set. A variable that the analysis does not follow never is.
func (s Live) Has(v *Var) bool {
	n, followed := s.of.number[v]
	return followed && s.bits.has(n)
}

// All yields the variables.
func (s Live) All(yield func(*Var) bool) {
	for word, set := range s.bits {
		for ; set != 0; set &= set - 1 { // each turn clears the lowest bit
			if !yield(s.of.vars[word*64+bits.TrailingZeros64(set)]) {
				return
			}
		}
	}
}

// Clone returns a copy of the set. Walk changes the set that it passes to visit, so one that is kept must be a copy.
func (s Live) Clone() Live { return Live{s.of, slices.Clone(s.bits)} }

// NewLiveness works out where each variable that wanted picks is live. The blocks are those of code.
func NewLiveness(code []*Instr, blocks []*Block, wanted func(*Var) bool) *Liveness {
	l := &Liveness{code: code, number: map[*Var]int{}, in: map[*Block]bitSet{}}
	for _, in := range code {
		for _, v := range in.Args {
			if _, known := l.number[v]; !known && v.Class != Const && wanted(v) {
				l.number[v] = len(l.vars)
				l.vars = append(l.vars, v)
			}
		}
	}

	// Liveness flows backward. Loops carry it round, so repeat until no block's set changes.
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(blocks) {
			in := l.Walk(b, func(int, Live) {}).bits
			if !slices.Equal(in, l.in[b]) {
				changed = true
			}
			l.in[b] = in
		}
	}
	return l
}

// In returns what is live at the start of a block.
func (l *Liveness) In(b *Block) Live { return Live{l, l.in[b]} }

// Walk goes backward through a block, and gives visit each instruction's index and what is live after it.
// It returns what is live at the start of the block.
func (l *Liveness) Walk(b *Block, visit func(i int, after Live)) Live {
	live := Live{l, make(bitSet, (len(l.vars)+63)/64)}
	for _, next := range b.Next {
		for word, set := range l.in[next] {
			live.bits[word] |= set
		}
	}

	for i := b.End - 1; i >= b.Start; i-- {
		visit(i, live)
		// The result is removed before the operands are added, since X = X + 1 needs the old X.
		if n, followed := l.number[l.code[i].Dst]; followed {
			live.bits.remove(n)
		}
		for _, v := range l.code[i].Args {
			if n, followed := l.number[v]; followed {
				live.bits.add(n)
			}
		}
	}
	return live
}

func isTemp(v *Var) bool { return v.Class == Temp }
