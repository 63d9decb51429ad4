package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

// Procedure is a procedure's code, with what every region of it needs to look up.
type Procedure struct {
	*ir.Proc
	// Code is the procedure's, with small calls inlined. Every index in this package is into this.
	Code    []*ir.Instr
	sources []source // of each instruction
	starts  []int    // in Code, of each instruction of the procedure's own
	copies  map[*ir.Var]copiedVar
	machine Machine

	marks    map[*ir.Label]int // the index of each label's Mark
	isJoin   []bool            // for each instruction, whether it is a Mark that something jumps to
	routines map[int]int       // the size of the subroutine at an index, or tooLong if it is not to be inlined
}

// NewProcedure prepares a procedure of a machine.
func NewProcedure(proc *ir.Proc, machine Machine) *Procedure {
	p := &Procedure{
		Proc:     proc,
		copies:   map[*ir.Var]copiedVar{},
		marks:    map[*ir.Label]int{},
		routines: map[int]int{},
	}
	p.machine = withCopies{machine, p.copies}
	p.inlineCalls()

	p.isJoin = make([]bool, len(p.Code))
	for i, in := range p.Code {
		if in.Op == ir.Mark {
			p.marks[in.Target] = i
		}
	}
	for _, in := range p.Code {
		for label := range in.Jumps {
			if i, isOwn := p.marks[label]; isOwn {
				p.isJoin[i] = true
			}
		}
	}
	return p
}

// placeOf returns where the VM would start on an instruction.
func (p *Procedure) placeOf(index int) int32 {
	return p.machine.PlaceOf(p.sources[index].proc, p.sources[index].index)
}

// placeAfter returns where the VM would be once it had done an instruction.
func (p *Procedure) placeAfter(index int) int32 {
	return p.machine.PlaceOf(p.sources[index].proc, p.sources[index].index+1)
}

// pastMarks returns the index of the first instruction at or after another that is no Mark.
func (p *Procedure) pastMarks(index int) int {
	for p.Code[index].Op == ir.Mark {
		index++
	}
	return index
}

// next returns the indexes that can follow an instruction within the procedure. A GOSUB is taken to come back.
func (p *Procedure) next(index int) (following []int) {
	in := p.Code[index]
	if in.FallsThrough() {
		following = append(following, index+1)
	}
	if in.Op == ir.Gosub || in.Op == ir.Return {
		return following
	}
	for label := range in.Jumps {
		if i, isOwn := p.marks[label]; isOwn {
			following = append(following, i)
		}
	}
	return following
}

// isLive tells whether a temporary may be read, at or after an instruction, before it is written.
// No temporary outlives its statement, so the search is short. If it is not, the answer is yes.
func (p *Procedure) isLive(temp *ir.Var, index int) bool {
	const longestSearch = 600
	depth := p.copies[temp].owner.count()
	var waiting, seen []int
	for range longestSearch {
		in := p.Code[index]
		// A statement within an inlined call is a part of the statement that made the call.
		isDeeper := p.sources[index].scope.count() > depth
		switch {
		case slices.Contains(in.Args, temp):
			return true
		case in.Dst == temp, in.StartsStatement() && !isDeeper:
		case !in.Op.EndsBlock():
			index++
			continue
		case !slices.Contains(seen, index):
			seen = append(seen, index)
			waiting = append(waiting, p.next(index)...)
		}
		if len(waiting) == 0 {
			return false
		}
		index = waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
	}
	return true
}

// longestSubroutine is the most instructions that a GOSUB may bring into a region, with those that it calls.
const (
	longestSubroutine = 500
	tooLong           = longestSubroutine + 1
)

// inlines tells whether a GOSUB's subroutine becomes part of the region that calls it.
func (p *Procedure) inlines(gosub *ir.Instr) bool { return p.sizeOfSubroutine(gosub.Target) < tooLong }

func (p *Procedure) sizeOfSubroutine(label *ir.Label) int {
	start, isOwn := p.marks[label]
	if !isOwn {
		return tooLong
	}
	if _, known := p.routines[start]; !known {
		p.routines[start] = tooLong // which is what it finds if it calls itself
		p.routines[start] = p.measureSubroutine(start)
	}
	return p.routines[start]
}

func (p *Procedure) measureSubroutine(start int) (size int) {
	seen := map[int]bool{}
	for waiting := []int{start}; len(waiting) > 0 && size < tooLong; {
		index := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if seen[index] {
			continue
		}
		seen[index] = true
		waiting = append(waiting, p.next(index)...)

		in := p.Code[index]
		switch {
		case in.Op.IsLooseLoop(): // it would look for the GOSUB on the stack
			return tooLong
		case in.Op == ir.Gosub:
			size += p.sizeOfSubroutine(in.Target)
		case !in.Op.IsMarker():
			size++
		}
	}
	return min(size, tooLong)
}

// loopFor returns the index of the LoopPush that a LoopNext most likely belongs to.
func (p *Procedure) loopFor(index int) (push int, found bool) {
	const furthest = 5000
	next := p.Code[index]
	for push = index - 1; push >= max(index-furthest, 0); push-- {
		in := p.Code[push]
		if in.Op == ir.LoopPush && (len(next.Args) == 0 || next.Args[0] == in.Args[0]) {
			return push, true
		}
	}
	return 0, false
}
