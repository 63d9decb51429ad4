package ir

// ScratchTemps returns the temporaries that never hold a value while a call is open.
// A temporary is written before it is read, so the order of the code is enough to tell.
func (p *Proc) ScratchTemps() map[*Var]bool {
	scratch := map[*Var]bool{}
	for _, v := range p.Locals {
		scratch[v] = v.Class == Temp
	}
	calls, writtenAfter := 0, map[*Var]int{}
	for _, in := range p.Code {
		for i, arg := range in.Args {
			if arg.Class == Temp && (writtenAfter[arg] != calls || in.Op == Call && in.Proc.Params[i].Ref) {
				scratch[arg] = false
			}
		}
		if in.Op == Call || in.Op == Gosub {
			calls++
		}
		if in.Dst != nil {
			writtenAfter[in.Dst] = calls
		}
	}
	return scratch
}
