package ir

// farthestUse is the most blocks that are searched for where a temporary was written.
// One that lasts longer is saved by calls, which is always safe.
const farthestUse = 256

// A tempInBlock is one temporary, as one block sees it.
type tempInBlock struct {
	temp  *Var
	block *Block
}

// tempFlow says where a procedure's temporaries are written, and how control reaches each block.
type tempFlow struct {
	code     []*Instr
	previous map[*Block][]*Block
	written  map[tempInBlock]bool
}

// ScratchTemps returns the temporaries that never hold a value while a call is open, so that no call need save them.
//
// A temporary lasts no longer than its statement, so a search back from each use is short. Liveness would need a set
// of all the temporaries for every block.
func (p *Proc) ScratchTemps() map[*Var]bool {
	scratch := map[*Var]bool{}
	for _, v := range p.Locals {
		scratch[v] = isTemp(v)
	}

	flow := tempFlow{
		code:     p.Code,
		previous: map[*Block][]*Block{},
		written:  map[tempInBlock]bool{},
	}
	var liveIn []tempInBlock // read in the block before any write there
	for _, block := range Blocks(p.Code, nil) {
		for _, next := range block.Next {
			flow.previous[next] = append(flow.previous[next], block)
		}
		for _, in := range p.Code[block.Start:block.End] {
			for i, arg := range in.Args {
				// A temporary that is passed by reference is in use for the whole call.
				if in.Op == Call && in.Proc.Params[i].Ref {
					scratch[arg] = false
				}
				if isTemp(arg) && !flow.written[tempInBlock{arg, block}] {
					liveIn = append(liveIn, tempInBlock{arg, block})
				}
			}
			if in.Dst != nil && isTemp(in.Dst) {
				flow.written[tempInBlock{in.Dst, block}] = true
			}
		}
	}

	for _, use := range liveIn {
		if scratch[use.temp] && flow.mayCrossCall(use) {
			scratch[use.temp] = false
		}
	}
	return scratch
}

// mayCrossCall tells whether a call can come between the write of a temporary and a block that reads it.
func (f *tempFlow) mayCrossCall(use tempInBlock) bool {
	searched := map[*Block]bool{}
	pending := []*Block{use.block}
	for len(pending) > 0 {
		block := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, earlier := range f.previous[block] {
			if searched[earlier] {
				continue
			}
			searched[earlier] = true

			// A call always ends its block. Its own result is written only once it is over.
			last := f.code[earlier.End-1]
			isCall := last.Op == Call || last.Op == Gosub
			if (isCall && last.Dst != use.temp) || len(searched) > farthestUse {
				return true
			}
			if !f.written[tempInBlock{use.temp, earlier}] {
				pending = append(pending, earlier)
			}
		}
	}
	return false
}
