package vm

import (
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
	jumps     []jump      // to be given their distances once every label is placed
	calls     []int32     // likewise, each opCall
	pool      []int32     // the sites' slots are cut from this
}

type jump struct {
	pc int32
	to *ir.Label
}

// compile appends the bytecode for some code, and for any procedures that have been added since last time.
func (m *Machine) compile(code *ir.Proc) {
	procs := m.program.Procs[m.compiled:]
	m.compiled = len(m.program.Procs)
	for _, proc := range procs {
		m.layOut(proc)
	}

	c := compiler{Machine: m}
	if m.frames[code] == nil {
		m.frames[code] = &frame{Proc: code, fromPrompt: code != m.program.Main}
		c.body(m.frames[code])
	}

	for _, proc := range procs {
		c.body(m.frames[proc])
	}

	// A jump lands on the word before its target, since execute then steps on by one.
	for _, j := range c.jumps {
		m.code[j.pc].d = (m.labels[j.to] - 1 - j.pc) * instrSize
	}

	for _, pc := range c.calls {
		m.code[pc].d = (m.frames[m.sites[pc].Proc].entry - 1 - pc) * instrSize
	}

	m.first = &m.code[0]
}

// here returns the number of the next word to be compiled.
func (m *Machine) here() int32 { return int32(len(m.code)) }

// body compiles one procedure.
func (c *compiler) body(f *frame) {
	c.frame = f
	c.statement = nil
	f.entry = c.here()
	c.code = slices.Grow(c.code, len(f.Code)/2)
	c.sites = slices.Grow(c.sites, len(f.Code)/2)
	f.words = make([]int32, len(f.Code)+1)
	for i, in := range f.Code {
		f.words[i] = c.here()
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
			if c.program.Listens && !f.fromPrompt && !f.Transparent {
				c.emit(in, instr{op: opPoll})
			}
		case ir.Require:
			// A global's check waits to become a hook on the next word, and is gone once it has passed.
			// A local is unset again at each call, so its check needs a word of its own.
			c.required = append(c.required, in)
			if in.Args[0].Class != ir.Global {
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
			c.plain(in)
			if i > 0 {
				c.fuse(f.Code[i-1], in)
			}
		}
	}

	// No word may be the last: execute points past each one that it has done.
	f.words[len(f.Code)] = c.emit(f.Code[len(f.Code)-1], instr{})
}

// fuse turns a multiplication of floats, whose product the next instruction adds to, into one word that does both.
// The addition's word stays, for the slow path.
func (c *compiler) fuse(first, second *ir.Instr) {
	if first.Op != ir.Mul || second.Op != ir.Add || first.Type != second.Type || first.Type.IsInt() {
		return
	}

	product := &c.code[c.here()-2]
	sum := c.code[c.here()-1]
	if product.op == opHook {
		return
	}

	// Just one of the sum's operands must be the product. The other goes in d.
	switch {
	case sum.b == product.a && sum.c != product.a:
		product.d = sum.c
	case sum.c == product.a && sum.b != product.a:
		product.d = sum.b
	default:
		return
	}

	product.op = opMulAddDouble
	if first.Type == ir.Single {
		product.op = opMulAddSingle
	}
}

// emit appends a word and its site, hooks any waiting checks onto it, and returns its number.
func (c *compiler) emit(in *ir.Instr, word instr) int32 {
	pc := c.here()
	c.code = append(c.code, word)
	c.sites = append(c.sites, site{Instr: in, frame: c.frame, statement: c.statement})
	if c.required != nil {
		c.setHook(pc).required = c.required
		c.required = nil
	}
	return pc
}

// flushChecks gives waiting checks words of their own.
func (c *compiler) flushChecks() {
	required := c.required
	c.required = nil
	for _, in := range required {
		c.emit(in, instr{op: opRequire, a: c.originSlot(in.Args[0])})
	}
}

// define compiles the note that a variable has a value. For a global that has just been assigned, the note is a hook
// on the assignment, and so costs nothing after the first time.
func (c *compiler) define(in, previous *ir.Instr) {
	if v := in.Args[0]; v.Class == ir.Global && previous.Dst == v && previous.Op != ir.Call {
		c.setHook(c.here() - 1).defines = v
	} else {
		c.emit(in, instr{op: opMove, a: c.originSlot(v), b: c.constantSlot(ir.Int64, int64(c.frame.origin()))})
	}
}

// operands returns the slots of an instruction's arguments, and then that of its result.
func (c *compiler) operands(in *ir.Instr) []int32 {
	count := len(in.Args) + 1
	if len(c.pool) < count {
		// One allocation serves many instructions.
		c.pool = make([]int32, max(count, min(3*len(c.frame.Code), 4096)))
	}

	slots := c.pool[:count:count]
	c.pool = c.pool[count:]
	for i, arg := range in.Args {
		slots[i] = c.slot(arg)
	}

	slots[count-1] = c.discard
	if in.Dst != nil {
		slots[count-1] = c.slot(in.Dst)
	}
	return slots
}

// plain compiles an instruction that takes exactly one word.
func (c *compiler) plain(in *ir.Instr) {
	slots := c.operands(in)
	// Start from the usual layout, with the result in a and the arguments after it. A word has room for four slots.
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
	c.sites[pc].slots = slots
	if in.Op == ir.Routine {
		c.sites[pc].routine = builtin.Of(in)
		c.args = slices.Grow(c.args, len(in.Args)) // so that no call has to allocate
		c.sites[pc].mathsCall = c.mathsCallFor(&c.sites[pc])
	}
	if in.Target != nil {
		c.jumps = append(c.jumps, jump{pc, in.Target})
	}
}

// call compiles a Call: an opCall, a word for each argument, and a returnPoint.
// If the callee has strings or arrays, a word for the slow path comes before them all.
func (c *compiler) call(in *ir.Instr) {
	f := c.frames[in.Proc]
	slots := c.operands(in)
	if f.needsSlowPath() {
		pc := c.emit(in, instr{})
		c.sites[pc].slots = slots
	}

	head := c.emit(in, instr{op: opCall, a: zeroSlot, b: f.numbers.start, c: f.numbers.size})
	c.calls = append(c.calls, head)
	pass := func(op opcode, from int32, param *ir.Var) {
		word := instr{op: op, a: from, b: c.slot(param)}
		if op == passValue && word.b == f.numbers.start {
			// The opCall passes the value for the frame's first slot itself, which saves a word.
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
		case inTexts(param): // the slow path has passed it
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
	switch {
	case in.Dst == nil:
	case in.Type == ir.String:
		back.c = c.slot(in.Dst) // for machine code; the slow path has the site
	default:
		back.a = c.slot(in.Dst)
	}

	pc := c.emit(in, back)
	c.sites[pc].slots = slots
}

// leave compiles a Leave. As with a call, strings and arrays need a word for the slow path first.
func (c *compiler) leave(in *ir.Instr) {
	f := c.frame
	if f.needsSlowPath() {
		c.emit(in, instr{})
	}
	word := instr{op: opLeave, a: c.discard, b: f.numbers.start, c: f.numbers.size}
	if f.Result != nil && f.Result.Type != ir.String {
		word.a = c.slot(f.Result)
	}
	c.emit(in, word)
}
