// Package native plans machine code for a part of a program. It knows no processor.
//
// Machine code shares the VM's slots, stack and arrays, and keeps its contract: it does the common
// cases, and otherwise gives the VM a place from which to go on. It never calls Go, and stores no
// pointer that the collector must know of.
//
// Every assignment to a variable goes to its slot at once, and registers hold only copies. So there is
// nothing to save on leaving, and the VM can take over at any point where no temporary is in a register.
// When something is in doubt, the code goes back to the last such point, since which it has changed nothing.
package native

import (
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/machine/random"
)

// Unit is some consecutive code of one procedure. A place is the byte offset of a word of bytecode.
type Unit struct {
	Steps []Step
	Machine
}

// Recursive returns the unit's procedure if machine code can call its start from within, and otherwise nil.
func (u *Unit) Recursive() *ir.Proc {
	if i := slices.IndexFunc(u.Steps, u.CallsItself); i >= 0 {
		return u.Steps[i].Proc
	}
	return nil
}

// CallsItself tells whether a step is a call, by machine code, of the unit's own start.
func (u *Unit) CallsItself(s Step) bool {
	return s.Op == ir.Call && s.Frame != nil && s.Frame.Entry == u.Steps[0].Place
}

// Nowhere is the place of a step that is not the VM's, and so cannot be entered.
const Nowhere = -1

// Step is an instruction, with what the VM has settled about it.
type Step struct {
	*ir.Instr
	Place  int32
	Hooked bool  // its word has a hook, and is the VM's until that has gone
	Exact  byte  // if not 0, the opcode that its word has while a remainder must be reported
	Memo   int32 // if not 0, the slot of the last argument to a formula, whose result follows it
	Flag   int32 // the slot of the origin, for Require and Define
	Origin int64 // what Define puts there, and the bit that Require wants

	Frame *Frame    // of the procedure called or left; nil if only the VM can do that
	Back  int32     // the place that a Gosub or a Call leaves on the stack, or that a LoopNext expects there
	Loop  *ir.Instr // the LoopPush that a LoopNext most likely belongs to; its Target is then the body
}

// Frame is the slots that a call saves.
type Frame struct {
	Start, Size int32
	Slots       []Slot
	Result      *ir.Var // may be nil
	Entry       int32   // a place
}

// Holds tells whether a slot is in the frame.
func (f *Frame) Holds(slot int32) bool { return slot >= f.Start && slot < f.Start+f.Size }

// Slot is one that is in use.
type Slot struct {
	Offset   int32
	IsSingle bool
}

// Fixed is an array that stays as it is for as long as the code does.
type Fixed struct {
	Data   uintptr
	Bounds []ir.Range
}

// Machine is how the VM is laid out.
type Machine struct {
	SlotOf  func(*ir.Var) int32
	PlaceOf func(*ir.Label) int32
	FixedAt func(*ir.Var) *Fixed // nil for an array that must be looked up

	// Finite says that no variable or element can hold an infinity or nan.
	Finite bool
	Random random.Congruence

	Fields      Fields
	ArrayFields ArrayFields
	Stack       Stack
	WordSize    int32
	ResultField int32 // within the word that a call returns to
	HookOpcode  byte
}

// Fields are offsets within the VM's own state.
type Fields struct{ Top, Depth, Floor, Due, Code, Texts, Arrays, Entries, Views int32 }

// ArrayFields are offsets within an array's description. Each count is 0 unless the array has that shape.
type ArrayFields struct{ Data, Low, Count, RowLow, Rows, ColumnLow, Columns int32 }

// Stack is the kinds of its entries, each of which is a place and then a kind in 32 bits each, and the layout of a loop's.
type Stack struct {
	Gosub, Call, Loop             int32
	LoopLimit, LoopStep, LoopSize int32
}
