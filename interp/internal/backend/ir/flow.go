package ir

// Block is some instructions that run one after another, from Start up to End.
type Block struct {
	Start, End int
	Next       []*Block // that can follow it, within the same code
}

// Jumps yields each label that can follow in. A handler, and the statement after a failure, are reached only by way of an error.
func (in *Instr) Jumps(yield func(*Label) bool) {
	if in.Op != Stmt && in.Op != OnError {
		in.Labels(yield)
	}
}

// Blocks divides some code. Each Mark starts a block, and each instruction that may jump or call ends one, as does any that endsBlock picks.
func Blocks(code []*Instr, endsBlock func(i int) bool) (blocks []*Block) {
	at := map[*Label]*Block{}
	open := false
	for i, in := range code {
		if !open || in.Op == Mark && code[i-1].Op != Mark {
			blocks = append(blocks, &Block{Start: i})
		}
		last := blocks[len(blocks)-1]
		if last.End = i + 1; in.Op == Mark {
			at[in.Target] = last
		}
		open = !in.Op.EndsBlock() && (endsBlock == nil || !endsBlock(i))
	}
	for i, b := range blocks {
		last := code[b.End-1]
		for label := range last.Jumps {
			if at[label] != nil {
				b.Next = append(b.Next, at[label])
			}
		}
		if last.FallsThrough() && i+1 < len(blocks) {
			b.Next = append(b.Next, blocks[i+1])
		}
	}
	return blocks
}
