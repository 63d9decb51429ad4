package jit

import (
	"slices"

	"basic/interp/internal/backend/jit/asm"
	"basic/interp/internal/backend/jit/regalloc"
	"basic/interp/internal/backend/jit/ssa"
)

// An emitter gives allocated code to an assembler. It lays the blocks out, and makes the ways back to Go.
type emitter struct {
	asm.Assembler
	function *ssa.Func
	blocks   []*regalloc.Block // by their IDs
	labels   []asm.Label       // likewise

	registerArea int32 // the slots in which registers wait while Go runs
	firstExit    int32 // the number of exits[0]
	exits        []Exit
	stubs        []func() // emit what is seldom run, after all the rest

	isListed bool
	lines    []listedLine
}

func (e *emitter) emitAll(code []*regalloc.Block) {
	e.blocks = make([]*regalloc.Block, len(e.function.Blocks))
	e.labels = make([]asm.Label, len(e.function.Blocks))
	for _, b := range code {
		e.blocks[b.ID] = b
		e.labels[b.ID] = e.NewLabel()
	}
	code = slices.DeleteFunc(slices.Clone(code), isOnlyAJump)
	for i, b := range code {
		var following *ssa.Block
		if i+1 < len(code) {
			following = code[i+1].Block
		}
		e.emitBlock(b, following)
	}
	e.list(listedLine{heading: "exits and constants"})
	for _, stub := range e.stubs {
		stub()
	}
}

// isOnlyAJump is true of most of the blocks that stand for edges. A loop's header is kept, so that these form no cycle.
func isOnlyAJump(b *regalloc.Block) bool {
	return len(b.Instrs) == 1 && b.Terminator().Op == ssa.Jump && len(b.Preds) == 1
}

// destination returns the first block with something in it that a jump leads to.
func (e *emitter) destination(b *ssa.Block) *ssa.Block {
	for isOnlyAJump(e.blocks[b.ID]) {
		b = b.Succs[0]
	}
	return b
}

func (e *emitter) labelOf(b *ssa.Block) asm.Label { return e.labels[e.destination(b).ID] }

func (e *emitter) emitBlock(b *regalloc.Block, following *ssa.Block) {
	// The padding is run on the way in, which a loop with no poll is too short to repay.
	loop := e.function.Flow.HeadedBy(b.ID)
	if loop != nil && loop.IsLeaf && b.Values[0].Op == ssa.Poll {
		e.AlignLoop()
	}
	e.list(listedLine{block: b})
	e.Bind(e.labels[b.ID])
	for i := range b.Instrs {
		in := &b.Instrs[i]
		e.list(listedLine{instr: in})
		switch {
		case in.Value == nil:
			e.Move(in.Result, in.Args[0])
		case in.Value.Op.IsPure():
			e.emitPure(in)
		case in.Value.Op >= ssa.Jump:
			e.emitTerminator(in, following)
		default:
			e.emitEffect(in)
		}
	}
}

func (e *emitter) emitPure(in *regalloc.Instr) {
	op := in.Value.Op
	args := in.Args
	switch {
	case op == ssa.Select:
		e.Select(in.Result, args[0], in.Value.Cond, args[1], args[2], args[3])
	case op == ssa.Whole:
		e.Unary(ssa.IntToFloat, in.Result, args[0])
	case len(args) == 1:
		e.Unary(op, in.Result, args[0])
	default:
		e.Binary(op, in.Result, args[0], args[1])
	}
}

func (e *emitter) emitEffect(in *regalloc.Instr) {
	v := in.Value
	args := in.Args
	switch v.Op {
	case ssa.Load:
		e.Load(in.Result, asm.Address{Base: args[0], Index: args[1], Access: v.Access})
	case ssa.Store:
		e.Store(asm.Address{Base: args[0], Index: args[1], Access: v.Access}, args[2])
	case ssa.Guard:
		e.JumpIf(args[0], v.Cond.Negated(), args[1], e.sideExit(in))
	case ssa.GuardRange:
		e.JumpIfOutside(args[0], v.Range, e.sideExit(in))
	case ssa.GuardFinite:
		e.JumpIfNotFinite(args[0], e.sideExit(in))
	case ssa.Spend:
		e.Spend(args[0])
	case ssa.Step:
		e.exitAndResume(in)
	case ssa.Poll:
		onward := e.NewLabel()
		e.Poll(e.stub(func() {
			e.exitAndResume(in)
			e.Jump(onward)
		}))
		e.Bind(onward)
	default:
		e.Checked(v.Op, in.Result, args[0], args[1], e.sideExit(in))
	}
}

func (e *emitter) emitTerminator(in *regalloc.Instr, following *ssa.Block) {
	v := in.Value
	successors := in.Value.Block.Succs
	switch v.Op {
	case ssa.Jump:
		e.jumpUnlessNext(successors[0], following)
	case ssa.If:
		cond := v.Cond
		taken := successors[0]
		other := successors[1]
		if e.destination(taken) == following {
			cond, taken, other = cond.Negated(), other, taken
		}
		e.JumpIf(in.Args[0], cond, in.Args[1], e.labelOf(taken))
		e.jumpUnlessNext(other, following)
	case ssa.Switch:
		var targets []asm.Label
		for _, b := range successors {
			targets = append(targets, e.labelOf(b))
		}
		e.JumpByIndex(in.Args[0], targets)
	case ssa.Chain:
		e.JumpToAddress(in.Args[0])
	default:
		e.exit(in, in.Saves)
	}
}

func (e *emitter) jumpUnlessNext(to, following *ssa.Block) {
	if e.destination(to) != following {
		e.Jump(e.labelOf(to))
	}
}

// stub returns the label of some code that is put out of the way.
func (e *emitter) stub(emit func()) asm.Label {
	label := e.NewLabel()
	e.stubs = append(e.stubs, func() {
		e.Bind(label)
		emit()
	})
	return label
}

func (e *emitter) sideExit(in *regalloc.Instr) asm.Label {
	return e.stub(func() { e.exit(in, in.Saves) })
}

// exit stores the registers among some operands, and returns to Go. It notes where Go will find each saved value.
func (e *emitter) exit(in *regalloc.Instr, kept []asm.Operand) {
	for _, x := range kept {
		if x.Kind == asm.InRegister {
			e.Move(e.inMemory(x), x)
		}
	}
	e.SetExit(e.firstExit + int32(len(e.exits)))
	e.Return()

	from := in.Value.Exit
	exit := Exit{Cause: from.Cause, Place: from.Place, Gosubs: from.Gosubs, Calls: from.Calls, origin: from.Origin}
	for i, save := range from.Saves {
		save.Value = nil // or it would keep the whole function alive
		exit.saves = append(exit.saves, pendingSave{save, e.inMemory(in.Saves[i])})
	}
	e.exits = append(e.exits, exit)
}

func (e *emitter) exitAndResume(in *regalloc.Instr) {
	e.exit(in, in.Live)
	e.exits[len(e.exits)-1].resume = uintptr(e.Here())
	for _, x := range in.Live {
		e.Move(x, e.inMemory(x))
	}
}

// inMemory returns where an operand is while Go runs.
func (e *emitter) inMemory(x asm.Operand) asm.Operand {
	if x.Kind != asm.InRegister {
		return x
	}
	return asm.Slot(e.registerArea+slotSize*int32(x.Register), x.Type)
}
