package vm

import (
	"math"
	"math/bits"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
)

// A compiler appends bytecode to a machine.
type compiler struct {
	*Machine
	frame     *frame
	statement *statement
	required  []*ir.Instr // checks of globals that wait for the next word
	jumps     []jump
	calls     []int32
	pool      []int32 // the sites' slots are cut from this
}

type jump struct {
	pc int32
	to *ir.Label
}

func (m *Machine) compile(code *ir.Proc) {
	procs := m.program.Procs[m.compiled:]
	m.compiled = len(m.program.Procs)
	for _, proc := range procs {
		m.layOut(proc)
	}
	c := compiler{Machine: m}
	if m.frames[code] == nil {
		m.frames[code] = &frame{Proc: code, typed: code != m.program.Main}
		c.body(m.frames[code])
	}
	for _, proc := range procs {
		c.body(m.frames[proc])
	}
	for _, j := range c.jumps {
		m.code[j.pc].d = (m.labels[j.to] - 1 - j.pc) * instrSize
	}
	for _, pc := range c.calls {
		m.code[pc].d = (m.frames[m.sites[pc].Proc].entry - 1 - pc) * instrSize
	}
	m.first = &m.code[0]
}

func (c *compiler) here() int32 { return int32(len(c.code)) }

func (c *compiler) body(f *frame) {
	c.frame, c.statement, f.entry = f, nil, c.here()
	c.code, c.sites = slices.Grow(c.code, len(f.Code)/2), slices.Grow(c.sites, len(f.Code)/2)
	for i, in := range f.Code {
		switch in.Op {
		case ir.Mark:
			c.flushChecks()
			c.labels[in.Target] = c.here()
		case ir.Line:
			c.startLine(in)
		case ir.Tick:
			c.ticks = append(c.ticks, c.here())
		case ir.Stmt:
			c.flushChecks()
			c.statement = &statement{start: c.here(), next: in.Target, line: in.Args[0].Value.Int}
			if c.program.Listens && !f.typed && !f.Transparent {
				c.emit(in, instr{op: opPoll})
			}
		case ir.Require:
			if c.required = append(c.required, in); in.Args[0].Class != ir.Global {
				c.flushChecks()
			}
		case ir.Define:
			c.define(in, f.Code[i-1])
		case ir.Call:
			c.call(in)
		case ir.Leave:
			c.leave(in)
		case ir.Switch:
			c.emit(in, instr{op: opSwitch, a: c.slot(in.Args[0]), b: int32(len(in.Targets))})
			for _, target := range in.Targets {
				c.jumps = append(c.jumps, jump{c.emit(in, instr{op: opJump}), target})
			}
		default:
			if c.plain(in); i > 0 {
				c.fuse(f.Code[i-1], in)
			}
		}
	}
	// No word may be the last: execute points past each one that it has done.
	c.emit(f.Code[len(f.Code)-1], instr{})
	c.cutPieces(f)
}

// fuse lets the word before the last do the work of both. The last stays, for the slow path.
func (c *compiler) fuse(first, second *ir.Instr) {
	if first.Op != ir.Mul || second.Op != ir.Add || first.Type != second.Type || first.Type.IsInt() {
		return
	}
	product, sum := &c.code[c.here()-2], c.code[c.here()-1]
	if product.op == opHook || (sum.b == product.a) == (sum.c == product.a) {
		return
	}
	// Just one of the sum's operands is the product, so b+c-a is the other's slot.
	if product.op, product.d = opMulAddDouble, sum.b+sum.c-product.a; first.Type == ir.Single {
		product.op = opMulAddSingle
	}
}

func (c *compiler) emit(in *ir.Instr, word instr) int32 {
	pc := c.here()
	c.code, c.sites = append(c.code, word), append(c.sites, site{Instr: in, frame: c.frame, statement: c.statement})
	if c.required != nil {
		c.setHook(pc).required, c.required = c.required, nil
	}
	return pc
}

// flushChecks gives waiting checks words of their own.
func (c *compiler) flushChecks() {
	required := c.required
	c.required = nil
	for _, in := range required {
		c.emit(in, instr{op: opRequire, a: c.flag(in.Args[0])})
	}
}

// define costs a global nothing after the first time, if it follows the assignment.
func (c *compiler) define(in, previous *ir.Instr) {
	if v := in.Args[0]; v.Class == ir.Global && previous.Dst == v && previous.Op != ir.Call {
		c.setHook(c.here() - 1).defines = v
	} else {
		c.emit(in, instr{op: opMove, a: c.flag(v), b: c.numeral(ir.Int64, int64(c.frame.origin()))})
	}
}

func (c *compiler) operands(in *ir.Instr) []int32 {
	count := len(in.Args) + 1
	if len(c.pool) < count {
		c.pool = make([]int32, max(count, min(3*len(c.frame.Code), 4096)))
	}
	slots := c.pool[:count:count]
	c.pool = c.pool[count:]
	for i, arg := range in.Args {
		slots[i] = c.slot(arg)
	}
	if slots[count-1] = c.discard; in.Dst != nil {
		slots[count-1] = c.slot(in.Dst)
	}
	return slots
}

func (c *compiler) plain(in *ir.Instr) {
	slots := c.operands(in)
	var arg [4]int32
	copy(arg[:], slots[:len(slots)-1])
	word := instr{a: slots[len(slots)-1], b: arg[0], c: arg[1], d: arg[2]}
	switch {
	case in.Op.IsPure():
		word = c.arithmetic(in, word)
	case in.Op == ir.Routine:
		word = c.intrinsic(in, word)
	case in.Op == ir.Load, in.Op == ir.Store:
		word = element(in, word, arg)
	default:
		word = c.control(in, word, instr{a: arg[0], b: arg[1], c: arg[2]})
	}
	pc := c.emit(in, word)
	if c.sites[pc].slots = slots; in.Op == ir.Routine {
		c.sites[pc].routine, c.args = builtin.Of(in), slices.Grow(c.args, len(in.Args))
		c.sites[pc].formula = c.formulaFor(&c.sites[pc])
	}
	if in.Target != nil {
		c.jumps = append(c.jumps, jump{pc, in.Target})
	}
}

// fastOps gives each pure operation's opcode for narrow integers, then for the other types in order.
var fastOps = map[ir.Op][5]opcode{
	ir.Move:  {opMove, opMove, opMove, opMove, opMoveText},
	ir.Add:   {opAddNarrow, opAdd, opAddSingle, opAddDouble, opAppend},
	ir.Sub:   {opSubNarrow, opSub, opSubSingle, opSubDouble},
	ir.Mul:   {opMulNarrow, opMul, opMulSingle, opMulDouble},
	ir.Div:   {opDiv, opDiv, opDivSingle, opDivDouble},
	ir.Mod:   {opMod, opMod},
	ir.And:   {opAnd, opAnd},
	ir.Or:    {opOr, opOr},
	ir.Xor:   {opXor, opXor},
	ir.Abs:   {opAbs, opAbs, opAbsSingle, opAbsDouble},
	ir.Floor: {2: opFloorSingle, opFloorDouble},
	ir.Sqrt:  {2: opSqrtSingle, opSqrtDouble},
}

func (c *compiler) arithmetic(in *ir.Instr, word instr) instr {
	from, column := in.Args[0].Type, max(in.Type, ir.Int32)-ir.Int32
	// d is half the type's range, read as unsigned: MinInt32 stands for 1<<31.
	if word.op, word.d = fastOps[in.Op][column], math.MinInt32; in.Type == ir.Int16 {
		word.d = 1 << 15
	}
	switch in.Op {
	case ir.Neg:
		word.op, word.c = fastOps[ir.Mul][column], c.numeral(in.Type, -1)
	case ir.RoundEven, ir.RoundAway:
		word.op = opRoundSingle + opcode(from-ir.Single)
	case ir.Convert:
		word.op = conversion(from, in.Type)
	case ir.Div:
		if by := in.Args[1]; in.Type.IsInt() && by.Class == ir.Const && by.Type <= ir.Int32 && bits.OnesCount64(uint64(by.Value.Int)) == 1 {
			word.op, word.c, word.d = opDivShift, int32(bits.TrailingZeros64(uint64(by.Value.Int))), int32(by.Value.Int-1)
		}
		if in.Watched {
			word.op += opDivExact - opDiv
		}
	}
	return word
}

func conversion(from, to ir.Type) opcode {
	switch {
	case from == to:
		return opMove
	case to.IsInt():
		return opNarrow
	case from.IsInt():
		return opIntToSingle + opcode(to-ir.Single)
	}
	return opSingleToDouble + opcode(from-ir.Single)
}

// intrinsic gives a routine's word the opcode that does it without a call, if there is one.
func (c *compiler) intrinsic(in *ir.Instr, word instr) instr {
	switch in.Intrinsic() {
	case ir.Length:
		word.op = opLength
	case ir.Code:
		word.op = opCode
	case ir.Character:
		word.op = opCharacter
	case ir.Mid:
		word.op = opMid
	case ir.Left:
		// LEFT$(s, n) is MID$(s, 1, n).
		word.op = opMid
		word.d = word.c
		word.c = c.numeral(ir.Int64, 1)
	default:
		word.op = opSlow
	}
	return word
}

func element(in *ir.Instr, word instr, arg [4]int32) instr {
	rank := len(in.Args) - 1
	// The index is an ir.Type. A Double is moved as its 64 bits, so it shares opLoad64.
	word.op = opLoad16 + [...]opcode{0, 1, 2, 3, 2, 4}[in.Type]
	if in.Op == ir.Store {
		word, rank = instr{op: word.op + opStore16 - opLoad16, a: arg[1], b: arg[0], c: arg[2], d: arg[3]}, rank-1
	}
	if rank == 2 {
		word.op += opLoadCell16 - opLoad16
	} else if rank > 2 {
		word.op = opSlow
	}
	return word
}

// control takes two readings of the operands: with the result first, and with none.
func (c *compiler) control(in *ir.Instr, result, word instr) instr {
	family := opcode(max(in.Type, ir.Int64) - ir.Int64)
	switch in.Op {
	case ir.Fetch:
		if word = result; in.Type == ir.String {
			word.op = opFetchText
		} else {
			word.op = opFetch
		}
	case ir.Assign:
		if word.op = opAssign; in.Type == ir.String {
			word.op = opAssignText
		}
	case ir.Jump:
		word.op = opJump
	case ir.Branch:
		return branch(in, word, family)
	case ir.ForStep:
		word.op, word.unusedBits = opFor+family, uint8(64-in.Type.Bits())
		if step := in.Args[2]; step.Class == ir.Const && step.Value.Int == 1 {
			word.op = opForOne
		}
	case ir.LoopNext:
		if len(in.Args) == 1 && in.Args[0].Type == ir.Single {
			word.op = opLoopNext
		}
	case ir.Gosub:
		word.op, word.a = opGosub, c.here()*instrSize
	case ir.Return:
		word.op = opReturn
	}
	return word
}

func branch(in *ir.Instr, word instr, family opcode) instr {
	if in.Type == ir.String {
		word.op, word.c = opCompareText, [...]int32{equal, less | greater, less, equal | greater, greater, less | equal}[in.Cmp]
		return word
	}
	word.op = [...]opcode{opEqual, opNotEqual, opLess, opLessOrEqual, opLess, opLessOrEqual}[in.Cmp] + 4*family
	if in.Cmp == ir.Greater || in.Cmp == ir.GreaterOrEqual {
		word.a, word.b = word.b, word.a
	}
	return word
}

func (c *compiler) call(in *ir.Instr) {
	f, slots := c.frames[in.Proc], c.operands(in)
	if f.heavy() {
		pc := c.emit(in, instr{})
		c.sites[pc].slots = slots
	}
	head := c.emit(in, instr{op: opCall, a: zeroSlot, b: f.numbers.start, c: f.numbers.size})
	c.calls = append(c.calls, head)
	pass := func(op opcode, from int32, param *ir.Var) {
		word := instr{op: op, a: from, b: c.slot(param)}
		if op == passValue && word.b == f.numbers.start {
			c.code[head].a = from
			return
		}
		if f.numbers.holds(from) {
			word.c = -1 // a mask, for opCall
		}
		c.emit(in, word)
	}
	for i, param := range f.Params {
		switch {
		case isTextReference(param):
			pass(passValue, c.outgoingSlot(i), param)
		case inTexts(param):
		case !param.Ref:
			pass(passValue, slots[i], param)
		case in.Args[i].Ref:
			pass(passReference, slots[i], param)
		default:
			pass(passAddress, slots[i], param)
		}
	}
	for i, array := range f.arrays {
		pass(passValue, c.outgoingSlot(len(f.Params)+i), array)
	}
	back := instr{op: returnPoint, a: c.discard, b: c.here() * instrSize}
	if in.Dst != nil && in.Type != ir.String {
		back.a = c.slot(in.Dst)
	}
	pc := c.emit(in, back)
	c.sites[pc].slots = slots
}

func (c *compiler) leave(in *ir.Instr) {
	f := c.frame
	if f.heavy() {
		c.emit(in, instr{})
	}
	word := instr{op: opLeave, a: c.discard, b: f.numbers.start, c: f.numbers.size}
	if f.Result != nil && f.Result.Type != ir.String {
		word.a = c.slot(f.Result)
	}
	c.emit(in, word)
}
