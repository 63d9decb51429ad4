package lower

import "basic/interp/internal/backend/ir"

// Machine is what machine code must know of the VM. A place is the byte offset of a word of bytecode, and a slot
// that of a variable within its bank. An instruction is given by its index in its procedure's code.
type Machine interface {
	Layout() *Layout

	// PlaceOf returns where the VM would start on an instruction.
	PlaceOf(proc *ir.Proc, index int) int32
	PlaceOfLabel(*ir.Label) int32
	SlotOf(*ir.Var) int32
	FrameOf(*ir.Proc) *Frame

	// Origin returns the slot that tells whether a tracked variable has a value, and what that slot holds now.
	Origin(*ir.Var) (slot int32, now int64)
	// Origins returns the bit that Require wants there, and what Define puts there within a procedure.
	Origins(*ir.Proc) (wanted, given int64)

	// FixedArray returns nil for an array that must be looked up. If it returns one, the VM will throw the code away
	// before that array moves or changes its bounds.
	FixedArray(*ir.Var) *FixedArray
	// Float returns what a variable holds now.
	Float(*ir.Var) float64
	// ReadsAnyGlobal tells whether an instruction may read globals other than its operands.
	ReadsAnyGlobal(*ir.Instr) bool
	// WatchesRemainder tells whether the VM has yet to report that the division at a place dropped one.
	WatchesRemainder(place int32) bool
}

// Layout says where the VM keeps things.
type Layout struct {
	// These are offsets within the VM's own fields.
	Top, Depth, Floor  int32 // of the stack, in 32 bits each
	TextTop, TextFloor int32 // likewise, for the strings of open calls
	Due                int32 // a byte that is set when it is time to look for events
	Place              int32 // 32 bits, for where the VM must go on if there is no machine code
	Code               int32 // the address of the bytecode
	Texts              int32 // the address of the bank of strings
	Arrays             int32 // the address of the descriptions of arrays
	Entries            int32 // the address of a table that has, at each place, the address of the code for it
	NextChar, CharsEnd int32 // the addresses between which new strings may be made

	Array  ArrayLayout
	Stack  StackLayout
	Random RandomLayout

	WordSize int32
	// ResultSlot is the offset, within the word that a call returns to, of the slot that gets a number.
	// TextResultSlot is the same for a string.
	ResultSlot, TextResultSlot int32

	// IsFinite says that no variable or element can hold an infinity or nan.
	IsFinite bool
	// AllExposed says that a routine may change any variable, by its address.
	AllExposed bool
}

// ArrayLayout has offsets within an array's description. Each count is 0 unless the array has that many dimensions.
type ArrayLayout struct {
	Data                             int32
	Low, Count                       int32
	RowLow, Rows, ColumnLow, Columns int32
}

// StackLayout describes the entries of the stack. Each is a place and then a kind, in 32 bits each.
type StackLayout struct {
	Gosub, Call, Loop int32 // the kinds
	// A loop's entry has its limit and its step above it.
	LoopLimit, LoopStep, LoopSize int32
}

// RandomLayout describes a linear congruential generator of 24 bits.
type RandomLayout struct {
	State int64 // the address of its 32 bits
	// Noted is the address of 32 bits that are 0 until the VM has drawn a number,
	// and done all that goes with the first.
	Noted          int64
	Factor, Addend int64
}

// Frame is the slots of a procedure. There is one set of them, which a call saves on the stack and clears.
type Frame struct {
	Entry          int32 // a place
	Numbers, Texts Extent
	// NeedsVM is set if only the VM can make the call, or end it.
	NeedsVM bool
	// IsReentrant is set if the procedure may be called while it is open. If not, its slots hold nothing worth saving.
	IsReentrant bool
}

// Extent is some slots that lie together.
type Extent struct{ Start, Size int32 }

func (e Extent) holds(slot int32) bool { return slot >= e.Start && slot < e.Start+e.Size }

// FixedArray is an array whose place and bounds can be built into the code.
type FixedArray struct {
	Data   int64
	Bounds []ir.Range
}

// Origin is what a guard was for. Either field may be nil.
type Origin struct {
	Instr *ir.Instr
	Var   *ir.Var
}

// Feedback has the guesses that have proved wrong, and are not to be made again.
type Feedback struct {
	NotWhole   map[Origin]bool // a variable, or an instruction's result, is not always a whole number
	NotHoisted map[Origin]bool // an instruction's guard must stay within its loop
	// NoGuesses is set when too many have been wrong.
	NoGuesses bool
}
