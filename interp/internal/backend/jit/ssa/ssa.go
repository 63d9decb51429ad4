// Package ssa is the form in which machine code is optimised. It knows neither BASIC nor any processor.
//
// In static single assignment form, each value is computed in one place and never changes. Where paths join,
// a phi picks the value that belongs to the path taken. Integers all have 64 bits.
//
// The code does only the common cases. A guard tests that the case in hand is one of those, and otherwise takes
// a side exit: the VM goes on from the guard's checkpoint, since which nothing that it can see has changed.
//
// Two rules hold for the graph. A block that has several successors is the only predecessor of each, so every edge
// has a place for moves. And the first predecessor of a loop's header is its preheader, the only way in.
package ssa

import (
	"math"

	"basic/interp/internal/backend/jit/flow"
)

// Type is how a value is held.
type Type uint8

// The types. An operation that gives no value has the type Void.
const (
	Void Type = iota
	Int
	Single
	Double
)

// IsFloat is true of Single and Double.
func (t Type) IsFloat() bool { return t == Single || t == Double }

// Value is an operation, and stands for its result.
type Value struct {
	ID    int
	Op    Op
	Type  Type
	Args  []*Value
	Block *Block // nil for a constant or a base, which is available everywhere

	Bits   int64 // of a constant, as memory would hold them
	Cond   Cond  // that Guard, Select or If tests of its first two arguments
	Range  Range // that GuardRange demands; for an integer, what it is known to lie within
	Access Access
	Exit   *Exit

	dividend    Range // of Div or Rem, where that is done
	replacement *Value
}

// IsConst tells whether v is a constant.
func (v *Value) IsConst() bool { return v.Op == Const }

// Is tells whether v is a certain integer constant.
func (v *Value) Is(n int64) bool { return v.Op == Const && v.Type == Int && v.Bits == n }

// Float returns the number that a constant of a float type holds.
func (v *Value) Float() float64 {
	if v.Type == Single {
		return float64(math.Float32frombits(uint32(v.Bits)))
	}
	return math.Float64frombits(uint64(v.Bits))
}

// Access says how Load and Store reach memory. The address is Args[0] + Args[1]*Scale + Offset.
type Access struct {
	Memory Memory
	Size   uint8 // in bytes; a narrow integer is loaded with its sign
	Scale  uint8 // 1, 2, 4 or 8
	Offset int32
}

// Memory is a kind of memory. A store to one kind never changes another.
type Memory uint8

// The kinds of memory.
const (
	Volatile   Memory = iota // must be read afresh each time
	Tables                   // never change
	Shapes                   // say where arrays and strings are; only a step in Go changes them
	Stack                    // the top, depth and floor of the VM's stack
	Variables                // the slots of globals, and of whatever else a reference can lead to
	Origins                  // the slots that say whether variables have values
	Characters               // never change, but may be read only after a test of the index
	Elements                 // of arrays; each type of element has a kind of its own, from this one up

	memoryKinds = Elements + 6
)

// Exit is a way out of machine code.
type Exit struct {
	*Checkpoint
	Cause Cause
	// Origin is the caller's own number for what it was translating.
	Origin int
	// Stays keeps a guard from being hoisted out of its loop.
	Stays bool
}

// Cause is why machine code went back to Go.
type Cause uint8

// The causes.
const (
	NoCode       Cause = iota // it reached a place that has no machine code yet
	Unsupported               // an instruction that only the VM does
	Stepped                   // an instruction that Go does before the machine code goes on
	Yielded                   // the fuel ran out
	Checked                   // a rare case or an error
	Hoisted                   // a check that was moved out of its loop
	NotWhole                  // a float that was taken for a whole number
	HasRemainder              // a division that was taken to be exact

	CauseCount = iota
)

// Checkpoint is a place from which the VM can go on, once it has been given what machine code has kept to itself.
type Checkpoint struct {
	Place  int32
	Saves  []Save
	Gosubs []int32 // the places of those that are open but not on the VM's stack, outermost first
	Calls  []Call  // likewise; they are within all those GOSUBs
}

// Call is one that has been inlined.
type Call struct {
	Place int32
	Links []Link
}

// Link says what belongs in the slot of a reference or an array parameter.
type Link struct {
	Slot int32
	// To is the slot of the argument. If IsPassedOn, that slot only leads elsewhere, and is to be copied.
	To         int32
	IsPassedOn bool
}

// Save is a value that belongs in one of the VM's slots.
type Save struct {
	Value   *Value
	As      Type // an integer is converted if this is a float
	InTexts bool // the offset is in the bank of strings
	Offset  int32
}

// Block is some operations that run one after another. The last is a terminator.
type Block struct {
	ID     int
	Phis   []*Value // each has an argument for each predecessor
	Values []*Value
	Preds  []*Block
	Succs  []*Block

	// Entering is set on a preheader. It is where the VM would start the loop.
	Entering *Checkpoint
}

// Terminator returns the operation that ends b.
func (b *Block) Terminator() *Value { return b.Values[len(b.Values)-1] }

// Func is a piece of code with one entry.
type Func struct {
	Blocks []*Block // by ID; the first is the entry
	// State and Slots are addresses that stay in registers: of the VM's own fields, and of its bank of numbers.
	State, Slots *Value

	// Order and Flow are set by Optimise. Order has the blocks that can be reached, as they will be laid out.
	Order []*Block
	Flow  *flow.Graph

	valueCount  int
	spareValues []Value
	spareArgs   []*Value
	constants   map[constant]*Value
}

type constant struct {
	Type
	bits int64
}

// NewFunc returns a function with an empty entry block.
func NewFunc() *Func {
	f := &Func{constants: map[constant]*Value{}}
	f.State = f.newValue(StateBase, Int)
	f.Slots = f.newValue(SlotsBase, Int)
	f.NewBlock()
	return f
}

// ValueCount returns a number that is above the ID of every value.
func (f *Func) ValueCount() int { return f.valueCount }

// NewBlock returns a block that nothing leads to yet.
func (f *Func) NewBlock() *Block {
	b := &Block{ID: len(f.Blocks)}
	f.Blocks = append(f.Blocks, b)
	return b
}

// newValue cuts values and their arguments from larger allocations, since making them is much of the time to compile.
func (f *Func) newValue(op Op, t Type, args ...*Value) *Value {
	const batch = 64
	if len(f.spareValues) == 0 {
		f.spareValues = make([]Value, batch)
	}
	if len(f.spareArgs) < len(args) {
		f.spareArgs = make([]*Value, max(len(args), 2*batch))
	}
	v := &f.spareValues[0]
	v.ID = f.valueCount
	v.Op = op
	v.Type = t
	v.Range = AnyInt
	v.Args = f.spareArgs[:len(args):len(args)]
	copy(v.Args, args)
	f.spareValues = f.spareValues[1:]
	f.spareArgs = f.spareArgs[len(args):]
	f.valueCount++
	return v
}

// Int returns an integer constant.
func (f *Func) Int(n int64) *Value { return f.constant(Int, n) }

// Float returns a constant of a float type.
func (f *Func) Float(t Type, x float64) *Value {
	if t == Single {
		return f.constant(t, int64(math.Float32bits(float32(x))))
	}
	return f.constant(t, int64(math.Float64bits(x)))
}

func (f *Func) constant(t Type, bits int64) *Value {
	key := constant{t, bits}
	v := f.constants[key]
	if v == nil {
		v = f.newValue(Const, t)
		v.Bits = bits
		if t == Int {
			v.Range = Range{bits, bits}
		}
		f.constants[key] = v
	}
	return v
}

// NewPhi adds a phi to a block.
func (f *Func) NewPhi(b *Block, t Type, args ...*Value) *Value {
	phi := f.newValue(Phi, t, args...)
	phi.Block = b
	b.Phis = append(b.Phis, phi)
	return phi
}

func link(from, to *Block) {
	from.Succs = append(from.Succs, to)
	to.Preds = append(to.Preds, from)
}

// resolved returns the value that has taken v's place, which may be v itself.
func (v *Value) resolved() *Value {
	for v.replacement != nil {
		v = v.replacement
	}
	return v
}

// resolveArgs makes v refer to no value that has been replaced.
func (v *Value) resolveArgs() {
	for i, arg := range v.Args {
		v.Args[i] = arg.resolved()
	}
	if v.Exit != nil {
		v.Exit.resolve()
	}
}

func (c *Checkpoint) resolve() {
	for i := range c.Saves {
		c.Saves[i].Value = c.Saves[i].Value.resolved()
	}
}
