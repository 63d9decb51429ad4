package opt

import (
	"slices"

	"basic/interp/internal/backend/ir"
)

const (
	// longestCopy is the most instructions that are copied to save a jump, not counting markers.
	longestCopy = 10
	// longestScan is the most that are looked at, markers included.
	longestScan = 4 * longestCopy
)

// straighten takes jumps out of the paths that run most. A jump to a short test
// becomes a copy of the test, so a loop costs one branch for each turn.
func straighten(p *ir.Proc) {
	places := map[*ir.Label]int{}
	for i, in := range p.Code {
		if in.Op == ir.Mark {
			places[in.Target] = i
		}
	}

	after := map[int]*ir.Label{}    // new labels, by the index of the instruction that each follows
	copies := map[int][]*ir.Instr{} // what replaces the jump at each index
	for i, in := range p.Code {
		if start, known := places[in.Target]; in.Op == ir.Jump && known {
			copies[i] = copyTest(p, start, start < i, after)
		}
	}

	code := make([]*ir.Instr, 0, len(p.Code)+len(after))
	for i, in := range p.Code {
		if copied := copies[i]; copied != nil {
			code = append(code, copied...)
		} else {
			code = append(code, in)
		}
		if label := after[i]; label != nil {
			code = append(code, &ir.Instr{Op: ir.Mark, Target: label, Pos: in.Pos})
		}
	}

	p.Code = code
	dropJumpsToNext(p)
}

// copyTest returns code that does what a jump to the index start would, or nil if there is no short way.
// The copy must be able to go on from just after the original test, so it adds a label for that place to after.
func copyTest(p *ir.Proc, start int, backward bool, after map[int]*ir.Label) []*ir.Instr {
	var copied []*ir.Instr
	lastTest := -1 // the index in p.Code of the last test that has been copied
	length := 0    // of the copy, up to and including that test
	work := 0      // how many of the copied instructions are not markers
scan:
	for i := start; i < min(start+longestScan, len(p.Code)) && work < longestCopy; i++ {
		in := *p.Code[i]
		// A Lax branch cannot be reversed, since with nan both a comparison and its opposite may be false.
		isLoopTest := in.Op == ir.Branch && backward && !in.Lax
		isComputation := in.Op.IsPure() || in.Op == ir.Load || in.Op == ir.Require || in.Op == ir.Fetch
		switch {
		case in.Op == ir.Mark:
			continue
		case in.Op == ir.Tick, in.Op == ir.Line && lastTest < 0: // a debugger still sees the line start
			copied = append(copied, &in)
			continue
		case (in.Op == ir.Leave || in.Op == ir.Jump) && work == 0:
			return append(copied, &in)
		case isLoopTest, in.Op == ir.ForStep && work == 0:
			lastTest = i
			length = len(copied) + 1
		case !isComputation:
			break scan
		}
		copied = append(copied, &in)
		work++
		if in.Op == ir.ForStep {
			break
		}
	}
	if lastTest < 0 {
		return nil
	}

	if after[lastTest] == nil {
		after[lastTest] = &ir.Label{}
	}

	test := copied[length-1]
	onward := after[lastTest]
	if test.Op == ir.Branch {
		// The original branches out of the loop. Reverse the copy, so that it branches to go round again.
		test.Cmp = test.Cmp.Opposite()
		test.Target, onward = onward, test.Target
	}
	return append(copied[:length], &ir.Instr{Op: ir.Jump, Target: onward, Pos: test.Pos})
}

// dropJumpsToNext removes each jump that has only markers between it and its target.
func dropJumpsToNext(p *ir.Proc) {
	for i, in := range p.Code {
		if in.Op != ir.Jump {
			continue
		}
		for _, next := range p.Code[i+1:] {
			if next.Op == ir.Mark && next.Target == in.Target {
				p.Code[i] = nil
			}
			if next.Op != ir.Mark && next.Op != ir.Line {
				break
			}
		}
	}
	p.Code = slices.DeleteFunc(p.Code, func(in *ir.Instr) bool { return in == nil })
}
