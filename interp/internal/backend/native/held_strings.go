package native

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// Machine code cannot store a string, since the collector would have to know. But a temporary that is used up
// at once can be held in a register: as its one character, or as the address of a view of some other string.

// GivesCharacter is true of CHR$, and of MID$ or LEFT$ for one character.
func GivesCharacter(in *ir.Instr) bool {
	return in.Op == ir.Routine && (in.Intrinsic() == ir.Character || in.Intrinsic() == ir.Mid && isConstant(in.Args[2], 1) || in.Intrinsic() == ir.Left && isConstant(in.Args[1], 1))
}

func isSlice(in *ir.Instr) bool {
	return in.Op == ir.Routine && (in.Intrinsic() == ir.Mid || in.Intrinsic() == ir.Left || in.Intrinsic() == ir.Right)
}

func mayBeHeld(in *ir.Instr) bool {
	return GivesCharacter(in) || isSlice(in) || in.Op == ir.Load && in.Type == ir.String && (len(in.Args) == 2 || len(in.Args) == 3)
}

func (p *Plan) takesHeld(i int, from *ir.Instr) bool {
	s, v := p.Steps[i], from.Dst
	switch {
	case !p.inline[i] || p.After[i].Has(v):
		return false
	case s.Op != ir.Routine:
		return s.Op == ir.Branch || s.Op == ir.Add && s.Args[0] != v
	}
	return !GivesCharacter(from) || s.Intrinsic() == ir.Code || (s.Intrinsic() == ir.Find || s.Intrinsic() == ir.FindFrom) && s.Args[len(s.Args)-2] != v
}

// changesNothing tells whether a step can be run again by the VM, so that a temporary need not be stored before it.
func (p *Plan) changesNothing(i int) bool {
	s := p.Steps[i]
	isRandom := s.Intrinsic() == ir.Random || s.Intrinsic() == ir.RandomBy
	return p.inline[i] && (s.Op == ir.Require || s.Dst != nil && s.Dst.Class == ir.Temp && s.Op != ir.Call && !isRandom)
}

// findHeld picks the temporaries that are used up before the VM could need them as strings.
// Few are held at once, since they cannot be moved out of their registers.
func (p *Plan) findHeld(b *ir.Block) {
	const most = 2
	holding := make([]int, b.End-b.Start) // after each step
	for i := b.End - 1; i >= b.Start; i-- {
		from := p.Steps[i].Instr
		if !mayBeHeld(from) || from.Dst.Class != ir.Temp {
			continue
		}
		user := i + 1
		for user < b.End && !slices.Contains(p.Steps[user].Args, from.Dst) && p.changesNothing(user) {
			user++
		}
		span := holding[i-b.Start : user-b.Start]
		if user < b.End && slices.Max(span) < most && slices.Contains(p.Steps[user].Args, from.Dst) && p.takesHeld(user, from) {
			p.inline[i] = true
			for j := range span {
				span[j]++
			}
		}
	}
}
