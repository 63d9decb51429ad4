package ir

import "slices"

// longestCopy is the most instructions that are copied to save a jump.
const longestCopy = 10

// straighten takes jumps out of the paths that run most. A jump to a short test
// becomes a copy of the test, so a loop costs one branch for each turn.
func (p *Proc) straighten() {
	places := map[*Label]int{}
	for i, in := range p.Code {
		if in.Op == Mark {
			places[in.Target] = i
		}
	}
	after := map[int]*Label{}
	copies := map[int][]*Instr{}
	for i, in := range p.Code {
		if start, known := places[in.Target]; in.Op == Jump && known {
			copies[i] = p.copyTest(start, start < i, after)
		}
	}
	code := make([]*Instr, 0, len(p.Code)+len(after))
	for i, in := range p.Code {
		if copied := copies[i]; copied != nil {
			code = append(code, copied...)
		} else {
			code = append(code, in)
		}
		if label := after[i]; label != nil {
			code = append(code, &Instr{Op: Mark, Target: label, Pos: in.Pos})
		}
	}
	p.Code = code
	p.dropJumpsToNext()
}

// copyTest returns code that does what a jump to start would, or nil.
func (p *Proc) copyTest(start int, backward bool, after map[int]*Label) []*Instr {
	var copied []*Instr
	last, length, work := -1, 0, 0
scan:
	for i := start; i < min(start+4*longestCopy, len(p.Code)) && work < longestCopy; i++ {
		in := *p.Code[i]
		switch {
		case in.Op == Mark:
			continue
		case in.Op == Tick:
			copied = append(copied, &in)
			continue
		case in.Op == Line && last < 0: // a debugger still sees the line start
			copied = append(copied, &in)
			continue
		case (in.Op == Leave || in.Op == Jump) && work == 0:
			return append(copied, &in)
		case in.Op == ForStep && work == 0, in.Op == Branch && backward && !in.Lax:
			last, length = i, len(copied)+1
		case !in.Op.IsPure() && in.Op != Load && in.Op != Require && in.Op != Fetch:
			break scan
		}
		if copied, work = append(copied, &in), work+1; in.Op == ForStep {
			break
		}
	}
	if last < 0 {
		return nil
	}
	if after[last] == nil {
		after[last] = &Label{}
	}
	test, onward := copied[length-1], after[last]
	if test.Op == Branch {
		test.Cmp, test.Target, onward = test.Cmp.Opposite(), onward, test.Target
	}
	return append(copied[:length], &Instr{Op: Jump, Target: onward, Pos: test.Pos})
}

func (p *Proc) dropJumpsToNext() {
	for i, in := range p.Code {
		if in.Op != Jump {
			continue
		}
		for _, next := range p.Code[i+1:] {
			if next.Op == Mark && next.Target == in.Target {
				p.Code[i] = nil
			}
			if next.Op != Mark && next.Op != Line {
				break
			}
		}
	}
	p.Code = slices.DeleteFunc(p.Code, func(in *Instr) bool { return in == nil })
}
