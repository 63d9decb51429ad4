package lower

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/backend/jit/ssa"
)

// A call of a small procedure is replaced by a copy of its code, before any region is made. In the copy, a reference
// or an array parameter is the argument itself, and every other variable is a fresh one, which is kept out of its slot.
//
// The VM knows nothing of this. If it must take over within the copy, it is given the call as if that had been made:
// an entry on its stack, and the values in the callee's own slots. So an error has its true line and chain of calls.

// These two mark the ends of a copy. They exist only in this package.
const (
	openCall = ir.EndOfPrompt + 1 + iota
	closeCall
)

const (
	// longestInlined is the most instructions that one call may be replaced by.
	longestInlined = 160
	// mostGrowth is the most that all its copies may add to a procedure.
	mostGrowth = 8000
)

// An inlinedCall is one copy.
type inlinedCall struct {
	proc  *ir.Proc
	frame *Frame
	place int32        // of the call's last word, which the stack's entry would hold
	outer *inlinedCall // whose copy this one is in, or nil
	depth int

	args  []*ir.Var
	links []ssa.Link // what the slots of its references and arrays would hold
	texts []*ir.Var  // its strings that a step may put in their slots
}

func (c *inlinedCall) count() int {
	if c == nil {
		return 0
	}
	return c.depth
}

// chain returns the call and those that it is in, the outermost first.
func (c *inlinedCall) chain() (calls []*inlinedCall) {
	for ; c != nil; c = c.outer {
		calls = append(calls, c)
	}
	slices.Reverse(calls)
	return calls
}

// A source says where the VM would be at an instruction.
type source struct {
	proc  *ir.Proc
	index int
	open  *inlinedCall // the innermost that would be on its stack
	scope *inlinedCall // the innermost whose variables exist; they do before it is open, while they are being set
}

// An inliner writes out a procedure's code with its copies.
type inliner struct {
	*Procedure
	sizes   map[*ir.Proc]int
	longest int
}

func (p *Procedure) inlineCalls() {
	n := &inliner{Procedure: p, sizes: map[*ir.Proc]int{}, longest: longestInlined}
	for n.growth() > mostGrowth {
		n.longest /= 2
	}
	for index, in := range p.Proc.Code {
		p.starts = append(p.starts, len(p.Code))
		n.add(in, source{proc: p.Proc, index: index})
	}
}

func (n *inliner) growth() (total int) {
	for _, in := range n.Proc.Code {
		if n.inlines(in) {
			total += n.sizeOf(in.Proc)
		}
	}
	return total
}

func (n *inliner) inlines(in *ir.Instr) bool {
	return in.Op == ir.Call && hasExactReferences(in) && n.sizeOf(in.Proc) <= n.longest
}

func hasExactReferences(call *ir.Instr) bool {
	for i, param := range call.Proc.Params {
		if !holdsValue(param) && param.Type != call.Args[i].Type {
			return false
		}
	}
	return true
}

// sizeOf counts the instructions in a copy. It is over longestInlined if there can be none.
func (n *inliner) sizeOf(proc *ir.Proc) int {
	if _, known := n.sizes[proc]; !known {
		// While it is being measured it counts as too long, which also ends the search in a long chain of calls.
		n.sizes[proc] = longestInlined + 1
		if n.mayInline(proc) {
			n.sizes[proc] = n.measure(proc)
		}
	}
	return n.sizes[proc]
}

func (n *inliner) measure(proc *ir.Proc) int {
	size := 1 + len(proc.Params) + len(proc.Locals)
	for _, in := range proc.Code {
		switch {
		case size > longestInlined:
			return size
		case in.Op == ir.Call && !hasExactReferences(in):
			return longestInlined + 1
		case in.Op == ir.Call:
			size += n.sizeOf(in.Proc)
		case !in.Op.IsMarker():
			size++
		}
	}
	return size
}

// mayInline is false for a procedure whose slots must be saved or must be up to date, or that uses the stack.
func (n *inliner) mayInline(proc *ir.Proc) bool {
	frame := n.machine.FrameOf(proc)
	if frame.NeedsVM || frame.IsReentrant || n.machine.Layout().AllExposed || len(proc.Code) > 4*longestInlined {
		return false
	}

	for _, in := range proc.Code {
		switch in.Op {
		case ir.Require, ir.Define:
			if in.Args[0].Ref {
				return false
			}
		case ir.Routine, ir.Fetch, ir.Assign, ir.Load, ir.Store, ir.Lowest, ir.Highest, ir.Mark, ir.Line, ir.Tick,
			ir.Jump, ir.Branch, ir.Switch, ir.ForStep, ir.Call, ir.Leave, ir.Fail, ir.Stop, ir.End:
		default:
			if !in.Op.IsPure() {
				return false
			}
		}
	}
	return true
}

func (n *inliner) emit(in *ir.Instr, from source) {
	n.Code = append(n.Code, in)
	n.sources = append(n.sources, from)
}

// add writes an instruction, or the copy that replaces it.
func (n *inliner) add(in *ir.Instr, from source) {
	if n.inlines(in) {
		n.addCopy(in, from)
	} else {
		n.emit(in, from)
	}
}

func move(to, from *ir.Var) *ir.Instr {
	return &ir.Instr{Op: ir.Move, Type: to.Type, Dst: to, Args: []*ir.Var{from}}
}

func (n *inliner) addCopy(in *ir.Instr, from source) {
	callee := in.Proc
	call := &inlinedCall{
		proc:  callee,
		frame: n.machine.FrameOf(callee),
		place: n.machine.PlaceOf(from.proc, from.index+1) - n.machine.Layout().WordSize,
		outer: from.open,
		depth: from.open.count() + 1,
		args:  in.Args,
	}
	names := &renaming{vars: map[*ir.Var]*ir.Var{}, labels: map[*ir.Label]*ir.Label{}}

	// Until the variables are set, the VM would take over by making the call itself.
	entering := source{proc: from.proc, index: from.index, open: from.open, scope: call}
	n.emit(&ir.Instr{Op: openCall}, entering)
	n.addVariables(call, names, entering)

	end := &ir.Label{}
	inside := source{proc: callee, open: call, scope: call}
	for index, original := range callee.Code {
		inside.index = index
		if original.Op == ir.Leave {
			n.emit(&ir.Instr{Op: ir.Jump, Target: end}, inside)
			continue
		}
		copied := names.copy(original)
		n.noteTexts(call, copied)
		n.add(copied, inside)
	}

	// The last instruction of any procedure is a Leave, and so that is where the VM would be.
	n.emit(&ir.Instr{Op: ir.Mark, Target: end}, inside)
	if in.Dst != nil {
		n.emit(move(in.Dst, names.vars[callee.Result]), inside)
	}
	if call.texts != nil {
		after := source{proc: from.proc, index: from.index + 1, open: from.open, scope: from.scope}
		n.emit(&ir.Instr{Op: closeCall, Args: call.texts}, after)
	}
}

// addVariables gives a copy its own variables, and writes the code that sets them.
func (n *inliner) addVariables(call *inlinedCall, names *renaming, at source) {
	fresh := func(v *ir.Var) *ir.Var {
		own := *v
		names.vars[v] = &own
		n.copies[&own] = copiedVar{original: v, owner: call}
		return &own
	}

	for i, param := range call.proc.Params {
		arg := call.args[i]
		if holdsValue(param) {
			n.emit(move(fresh(param), arg), at)
			continue
		}
		names.vars[param] = arg
		call.links = append(call.links, ssa.Link{
			Slot:       n.machine.SlotOf(param),
			To:         n.machine.SlotOf(arg),
			IsPassedOn: !holdsValue(arg),
		})
	}
	for _, local := range call.proc.Locals {
		own := fresh(local)
		if local.Class == ir.Local {
			n.emit(move(own, &ir.Var{Type: local.Type, Class: ir.Const}), at)
		}
	}
}

func (n *inliner) noteTexts(call *inlinedCall, in *ir.Instr) {
	if in.Op != ir.Routine || in.Intrinsic() != ir.NoIntrinsic {
		return
	}
	for _, v := range append(slices.Clone(in.Args), in.Dst) {
		isOwnText := v != nil && v.Type == ir.String && n.copies[v].owner == call
		if isOwnText && !slices.Contains(call.texts, v) {
			call.texts = append(call.texts, v)
		}
	}
}

// A renaming has the variables and labels of one copy.
type renaming struct {
	vars   map[*ir.Var]*ir.Var
	labels map[*ir.Label]*ir.Label
}

func (r *renaming) variable(v *ir.Var) *ir.Var {
	if own := r.vars[v]; own != nil {
		return own
	}
	return v
}

func (r *renaming) label(label *ir.Label) *ir.Label {
	if label != nil && r.labels[label] == nil {
		r.labels[label] = &ir.Label{}
	}
	return r.labels[label]
}

func (r *renaming) copy(original *ir.Instr) *ir.Instr {
	in := *original
	in.Dst = r.variable(original.Dst)
	in.Target = r.label(original.Target)
	in.Args = nil
	for _, v := range original.Args {
		in.Args = append(in.Args, r.variable(v))
	}
	in.Targets = nil
	for _, label := range original.Targets {
		in.Targets = append(in.Targets, r.label(label))
	}

	// A reference whose argument is a plain variable has become that variable.
	switch {
	case in.Op == ir.Fetch && !in.Args[0].Ref:
		return move(in.Dst, in.Args[0])
	case in.Op == ir.Assign && !in.Args[0].Ref:
		return move(in.Args[0], in.Args[1])
	}
	return &in
}
