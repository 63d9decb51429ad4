package ssa

// Builder appends operations to a block. It works out at once those whose arguments are constants.
type Builder struct {
	*Func
	Block *Block
}

// Test is a comparison that has yet to be made.
type Test struct {
	X    *Value
	Cond Cond
	Y    *Value
}

// Negated returns the test that passes whenever t fails.
func (t Test) Negated() Test { return Test{t.X, t.Cond.Negated(), t.Y} }

// Outcome returns the result of a test, if that is known already.
func (t Test) Outcome() (passes, known bool) {
	if !t.X.IsConst() || !t.Y.IsConst() {
		return false, false
	}
	return t.Cond.holds(t.X, t.Y), true
}

func (b *Builder) append(op Op, t Type, args ...*Value) *Value {
	v := b.newValue(op, t, args...)
	v.Block = b.Block
	b.Block.Values = append(b.Block.Values, v)
	return v
}

// Compute appends a pure operation whose result has the type of its first argument.
func (b *Builder) Compute(op Op, args ...*Value) *Value { return b.Convert(op, args[0].Type, args...) }

// Convert appends a pure operation whose result has some other type.
func (b *Builder) Convert(op Op, t Type, args ...*Value) *Value {
	if op.Commutes() && args[0].IsConst() { // so that a constant is always second
		args[0], args[1] = args[1], args[0]
	}
	if folded := b.fold(op, t, args); folded != nil {
		return folded
	}
	return b.append(op, t, args...)
}

// Plus adds a constant to an integer.
func (b *Builder) Plus(x *Value, n int64) *Value { return b.Compute(Add, x, b.Int(n)) }

// Choose gives one of two integers.
func (b *Builder) Choose(test Test, ifPassed, ifFailed *Value) *Value {
	if passes, known := test.Outcome(); known {
		if passes {
			return ifPassed
		}
		return ifFailed
	}
	v := b.append(Select, Int, test.X, test.Y, ifPassed, ifFailed)
	v.Cond = test.Cond
	return v
}

// Min gives the lesser of two integers.
func (b *Builder) Min(x, y *Value) *Value { return b.Choose(Test{x, Less, y}, x, y) }

// Address is where a load or a store goes.
type Address struct {
	Base  *Value
	Index *Value // may be nil
	Access
}

func (b *Builder) access(op Op, t Type, at Address, stored ...*Value) *Value {
	if at.Index == nil {
		at.Index = b.Int(0)
		at.Scale = 1
	}
	v := b.append(op, t, append([]*Value{at.Base, at.Index}, stored...)...)
	v.Access = at.Access
	return v
}

// Load reads memory.
func (b *Builder) Load(t Type, at Address) *Value {
	v := b.access(Load, t, at)
	if t == Int {
		v.Range = RangeOfBits(8 * int(at.Size))
	}
	return v
}

// Store writes memory. An integer must fit the size.
func (b *Builder) Store(at Address, x *Value) { b.access(Store, Void, at, x) }

// Checked is CheckedAdd, CheckedSub or CheckedMul.
func (b *Builder) Checked(op Op, x, y *Value, exit *Exit) *Value {
	if _, fits := x.Range.combine(op.Unchecked(), y.Range); fits {
		return b.Compute(op.Unchecked(), x, y)
	}
	if op.Commutes() && x.IsConst() {
		x, y = y, x
	}
	v := b.append(op, Int, x, y)
	v.Exit = exit
	return v
}

// Guard exits unless a test passes.
func (b *Builder) Guard(test Test, exit *Exit) {
	passes, _ := test.Outcome()
	if !passes {
		v := b.append(Guard, Void, test.X, test.Y)
		v.Cond = test.Cond
		v.Exit = exit
	}
}

// GuardRange exits unless an integer is within a range.
func (b *Builder) GuardRange(x *Value, r Range, exit *Exit) {
	if !r.Holds(x.Range) {
		v := b.append(GuardRange, Void, x)
		v.Range = r
		v.Exit = exit
	}
}

// Effect appends GuardFinite, Step, Poll, Spend, Leave or Chain. The exit is nil for those that have none.
func (b *Builder) Effect(op Op, exit *Exit, args ...*Value) { b.append(op, Void, args...).Exit = exit }

// Jump ends the block.
func (b *Builder) Jump(to *Block) {
	b.append(Jump, Void)
	link(b.Block, to)
}

// Branch ends the block, and returns two new ones.
func (b *Builder) Branch(test Test) (ifPassed, ifFailed *Block) {
	b.append(If, Void, test.X, test.Y).Cond = test.Cond
	ifPassed = b.NewBlock()
	ifFailed = b.NewBlock()
	link(b.Block, ifPassed)
	link(b.Block, ifFailed)
	return ifPassed, ifFailed
}

// Switch ends the block, and returns a new one for each index below count.
func (b *Builder) Switch(index *Value, count int) []*Block {
	b.append(Switch, Void, index)
	for range count {
		link(b.Block, b.NewBlock())
	}
	return b.Block.Succs
}
