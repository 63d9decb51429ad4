package native

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// Plan is a unit, and what analysis has found.
type Plan struct {
	*Unit
	Blocks  []*Block
	BlockAt map[*ir.Label]*Block
	After   []ir.Live // each step
	// Callers has, for each block of a subroutine, the blocks that follow the GOSUBs of it.
	Callers map[*Block][]*Block

	inline []bool
}

// Block is a basic block.
type Block struct {
	*ir.Block
	In      ir.Live
	Pins    Pins
	Entered bool // from elsewhere than the block before, so nothing can be assumed at its start
	Loops   bool // a jump comes back to it
}

// IsInline tells whether machine code tries a step. If not, it leaves that to the VM.
func (p *Plan) IsInline(i int) bool { return p.inline[i] }

// NewPlan analyses a unit, for a processor that can spare so many registers of each class for variables.
func NewPlan(u *Unit, spare [2]int) *Plan {
	p := &Plan{Unit: u, BlockAt: map[*ir.Label]*Block{}, After: make([]ir.Live, len(u.Steps))}
	code := make([]*ir.Instr, len(u.Steps))
	for i, s := range u.Steps {
		code[i] = s.Instr
		p.inline = append(p.inline, u.isInline(s))
	}
	// Whether a string stays in a register depends on liveness, and decides where blocks end.
	for _, final := range []bool{false, true} {
		if !final && !slices.ContainsFunc(code, mayBeHeld) {
			continue
		}
		blocks := ir.Blocks(code, func(i int) bool {
			return !p.inline[i] && (final || !mayBeHeld(code[i])) || code[i].Op == ir.Assign
		})
		liveness := ir.NewLiveness(code, blocks, func(*ir.Var) bool { return true })
		for _, b := range blocks {
			liveness.Walk(b, func(i int, after ir.Live) { p.After[i] = after.Clone() })
			if final {
				p.addBlock(b, liveness.In(b))
			} else {
				p.findHeld(b)
			}
		}
	}
	p.findCallers()
	p.pinLoops(spare)
	return p
}

func (p *Plan) addBlock(b *ir.Block, in ir.Live) {
	block := &Block{Block: b, In: in, Entered: b.Start == 0 || p.Steps[b.Start].Op == ir.Mark}
	if before := b.Start - 1; before >= 0 {
		op := p.Steps[before].Op
		block.Entered = block.Entered || !p.inline[before] || op == ir.Gosub || op == ir.Call || op == ir.Assign
	}
	for i := b.Start; i < b.End && p.Steps[i].Op == ir.Mark; i++ {
		p.BlockAt[p.Steps[i].Target] = block
	}
	p.Blocks = append(p.Blocks, block)
}

func isConstant(v *ir.Var, n int64) bool { return v.Class == ir.Const && v.Value.Int == n }

func (u *Unit) isInline(s Step) bool {
	switch s.Op {
	case ir.Mark, ir.Stmt, ir.Require, ir.Define, ir.Jump, ir.Branch, ir.Switch, ir.ForStep, ir.Gosub, ir.Return:
		return true
	case ir.Load:
		return s.Type != ir.String && len(s.Args) >= 2 && (len(s.Args) <= 3 || u.FixedAt(s.Args[0]) != nil)
	case ir.Store:
		return s.Type != ir.String && len(s.Args) >= 3 && (len(s.Args) <= 4 || u.FixedAt(s.Args[0]) != nil)
	case ir.Call, ir.Leave:
		return s.Frame != nil
	case ir.LoopNext:
		return s.Loop != nil
	case ir.Routine:
		return isInlineRoutine(s.Instr) || s.Memo != 0 && (s.Intrinsic() == ir.Sin || s.Intrinsic() == ir.Cos || s.Intrinsic() == ir.Exp)
	case ir.Add:
		return s.Type != ir.String || s.Dst == s.Args[0] && s.Dst.Class != ir.Temp
	}
	return (s.Op.IsPure() || s.Op == ir.Fetch || s.Op == ir.Assign) && s.Type != ir.String
}

func isInlineRoutine(in *ir.Instr) bool {
	switch in.Intrinsic() {
	case ir.Length, ir.Code, ir.Sign, ir.Random:
		return true
	case ir.Find, ir.FindFrom:
		part := in.Args[len(in.Args)-1]
		return part.Class != ir.Const || len(part.Value.Text) == 1
	case ir.RandomBy:
		return in.Args[0].Class == ir.Const && in.Args[0].Value.Float > 0
	case ir.Power:
		return in.Args[1].Class == ir.Const && in.Args[1].Value.Float == 2 && in.Args[0].Type == in.Type
	}
	return GivesCharacter(in) && in.Dst.Class != ir.Temp
}
