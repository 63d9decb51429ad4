package ir

import (
	"cmp"
	"errors"
	"fmt"
)

// Verify returns the first way in which a finished program breaks the rules that the back ends count on.
func (p *Program) Verify() error {
	placed := map[*Label]bool{}
	procs := append([]*Proc{p.Main}, p.Procs...)
	for _, proc := range procs {
		for _, in := range proc.Code {
			if in.Op == Mark && placed[in.Target] {
				return fmt.Errorf("the label %q is placed twice", in.Target.Name)
			}
			if in.Op == Mark {
				placed[in.Target] = true
			}
		}
	}

	for _, proc := range procs {
		if fault := proc.verify(placed); fault != "" {
			return errors.New(cmp.Or(proc.Name, "main") + ": " + fault)
		}
	}
	return nil
}

func (p *Proc) verify(placed map[*Label]bool) string {
	for _, in := range p.Code {
		fault := in.verify()
		for label := range in.Labels {
			if !placed[label] {
				fault = "names a label that is nowhere"
			}
		}
		if fault != "" {
			return fmt.Sprintf("%s, at %s, %s", in.Op, cmp.Or(in.Pos.Location(), "no place"), fault)
		}
	}
	if len(p.Code) == 0 || p.Code[len(p.Code)-1].FallsThrough() {
		return "it runs off its end"
	}
	return p.verifyTemps()
}

// verifyTemps looks for a temporary that is live where a statement starts. Temporaries are used again and again,
// so one that its own statement has not written would hold what an earlier statement left.
func (p *Proc) verifyTemps() (fault string) {
	blocks := Blocks(p.Code, nil)
	liveness := NewLiveness(p.Code, blocks, isTemp)
	for range liveness.In(blocks[0]).All {
		return "a temporary may be read before it is written"
	}

	for _, block := range blocks {
		liveness.Walk(block, func(i int, after Live) {
			in := p.Code[i]
			if in.Op != Line && in.Op != Tick && in.Op != Stmt {
				return
			}
			for range after.All {
				fault = "a temporary outlives its statement, at " + cmp.Or(in.Pos.Location(), "no place")
			}
		})
	}
	return fault
}

// alike tells whether two types are held in the same way.
func alike(a, b Type) bool { return a == b || a.IsInt() && b.IsInt() }

// operandCount returns how many Args the instruction must have, if that number is fixed.
func (in *Instr) operandCount() (count int, fixed bool) {
	switch {
	case in.Op.IsBinary(), in.Op == Branch, in.Op == Assign, in.Op == Lowest, in.Op == Highest:
		return 2, true
	case in.Op.IsPure(), in.Op == Fetch, in.Op == Require, in.Op == Define, in.Op == Switch:
		return 1, true
	case in.Op == ForStep, in.Op == LoopPush:
		return 3, true
	case in.Op == Call:
		return len(in.Proc.Params), true
	}
	return 0, false
}

// verify returns what is wrong with an instruction, or "".
func (in *Instr) verify() string {
	if count, fixed := in.operandCount(); fixed && len(in.Args) != count {
		return "has the wrong number of operands"
	}
	if !in.hasFitDestination() {
		return "has no fit place for its result"
	}
	for i := range in.Args {
		if fault := in.verifyOperand(i); fault != "" {
			return fault
		}
	}
	return ""
}

func (in *Instr) hasFitDestination() bool {
	if in.Dst == nil {
		needsOne := in.Op.IsPure() || in.Op == Load || in.Op == Fetch
		return !needsOne
	}
	return in.Dst.Class != Const && !in.Dst.Ref && alike(in.Dst.Type, in.Type)
}

func (in *Instr) verifyOperand(i int) string {
	arg := in.Args[i]
	isArray := arg.Array != nil
	// In a uniform instruction, every operand is a value of the instruction's own type.
	isUniform := (in.Op.IsPure() && !in.Op.IsConversion()) || in.Op == Branch || in.Op == ForStep
	isOnElement := in.Op == Load || in.Op == Store
	isSubscript := (in.Op == Load && i >= 1) || (in.Op == Store && i >= 2)
	followsReference := i == 0 && (in.Op == Fetch || in.Op == Assign)
	mayBeReference := followsReference || in.Op == Call || in.Op == Expose

	switch {
	case isUniform && !alike(arg.Type, in.Type), in.Op == Call && !alike(arg.Type, in.Proc.Params[i].Type):
		return "has an operand of the wrong type"
	case arg.Ref && !mayBeReference:
		return "sees a reference"
	case isOnElement && isArray != (i == 0), isUniform && isArray:
		return "takes an array for a value, or a value for an array"
	case isSubscript && !arg.Type.IsInt():
		return "has a subscript that is not whole"
	}
	return ""
}
