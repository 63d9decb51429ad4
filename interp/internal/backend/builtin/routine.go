package builtin

import (
	"math"

	"basic/interp/internal/backend/ir"
)

// Routine declares a piece of the runtime that an instruction can call.
type Routine struct {
	// Name is how a listing of the IR shows it. In C it is rt_NAME.
	Name string
	// Title is the keyword that a person knows it by, for messages.
	// The routines of a Function or a Statement get theirs from there.
	Title string

	Params []Param
	Result Result
	// Limits are the ranges that GW-BASIC allows, argument by argument. The checker
	// enforces them only in a program that traps errors, and so may count on them.
	Limits []ir.Range

	Traits Trait
	// Pure is set if it uses no Runtime, so that the checker may call it on constants.
	Pure bool
	// Cost is how long it usually takes, in jumps of the VM, if it is slow enough to count.
	// The VM adds up costs to decide when to give the host a turn.
	Cost int64
	// Intrinsic is set if a back end may do the work itself, in place of calling Run.
	Intrinsic ir.Intrinsic
	// Maths is set for a function of one float. Wherever its result is finite it
	// agrees with Run, so the VM may call it without building a list of arguments.
	Maths func(float64) float64

	// Vet raises any error that a call is sure to meet, so that a check of the program can
	// report it. It is given the arguments that are constants, and nil for the others. It may be nil.
	Vet func(constants []*value)
	// BeyondC tells whether such constants ask for more than the routine's C can do. It may be nil.
	BeyondC func(constants []*value) bool

	// Run does the work. There is an argument for each of Params, already converted to its type.
	Run func(r *Runtime, args []value) value
}

// Of returns the routine that an ir.Routine instruction calls.
func Of(in *ir.Instr) *Routine { return in.Routine.(*Routine) }

// String implements ir.Builtin.
func (r *Routine) String() string { return r.Name }

// AsIntrinsic implements ir.Builtin.
func (r *Routine) AsIntrinsic() ir.Intrinsic { return r.Intrinsic }

// Has tells whether r has at least one of the traits.
func (r *Routine) Has(traits Trait) bool { return r.Traits&traits != 0 }

// action makes a Run from code that has no result.
func action(run func(r *Runtime, args []value)) func(*Runtime, []value) value {
	return func(r *Runtime, args []value) value {
		run(r, args)
		return value{}
	}
}

// Trait is a set of facts that the checker or a back end must know about a routine.
type Trait uint16

// The traits.
const (
	NoC            Trait = 1 << iota // a program that uses it cannot be translated to C
	SkippedInC                       // C leaves the call out, since it changes only what a built program lacks
	NeedsScreen                      // the PC's screen must be simulated from the start of the run
	NeedsPacing                      // a program that uses it was written for a slow machine's pace
	EndsRun                          // the program ends after it
	Draws                            // it needs a graphics mode
	NeedsLast                        // GW-BASIC refuses a list of its arguments that ends in a comma
	LiftsLimits                      // its Limits bind only an unfinished call, as our strings may be longer than 255
	Shells                           // it may run another program
	Prints                           // its first argument is the number of the file to print to
	PollsKeys                        // it looks for a key without waiting
	OpensFile                        // it opens a data file
	NamesVariables                   // a string that it is given may name any global, which it then reads

	// ofPC is for a routine that only the simulated PC can do.
	ofPC = NoC | NeedsScreen
	// ofDrawing is for a statement that draws.
	ofDrawing = ofPC | NeedsPacing | Draws | NeedsLast
)

// The usual Limits.
var (
	anyValue = ir.Range{} // no limit
	anyWord  = ir.Range{Low: math.MinInt16, High: math.MaxInt16}
	anyByte  = ir.Range{High: math.MaxUint8}
	anyPlace = ir.Range{Low: 1, High: math.MaxUint8}
)

// The usual Costs.
const (
	lineCost  = 200     // drawing a line
	shapeCost = 1000    // drawing a figure, or work of that size
	yieldCost = 1 << 14 // so much that the host gets a turn after every call
)
