package ir

// Block is a basic block: the instructions from the index Start up to End, which run one after another.
type Block struct {
	Start, End int
	Next       []*Block // that can follow it, within the same code
}

// Jumps yields each label to which control can pass from the instruction. That leaves out the labels of Stmt and
// OnError, which are reached only by way of an error.
func (in *Instr) Jumps(yield func(*Label) bool) {
	if in.Op != Stmt && in.Op != OnError {
		in.Labels(yield)
	}
}

// Blocks divides code into basic blocks, and links each to its successors. A Mark starts a block. An instruction
// that may jump or call ends one, as does any whose index endsBlock picks. endsBlock may be nil.
func Blocks(code []*Instr, endsBlock func(i int) bool) (blocks []*Block) {
	at := map[*Label]*Block{}
	open := false // whether the last block can take another instruction
	for i, in := range code {
		// Several Marks in a row name one block.
		if !open || (in.Op == Mark && code[i-1].Op != Mark) {
			blocks = append(blocks, &Block{Start: i})
		}
		last := blocks[len(blocks)-1]
		last.End = i + 1
		if in.Op == Mark {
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
