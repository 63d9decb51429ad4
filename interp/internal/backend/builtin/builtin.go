// Package builtin declares the routines that programs call.
//
// A function's signature, code and help are declared together. The checker
// reads the signatures, the VM runs the code, and the C runtime has a routine
// of the same name for each that does not say otherwise. A routine reports an error with diag.Raise.
package builtin

import (
	"maps"
	"math"
	"slices"

	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/text"
)

// Routine is a piece of the runtime.
type Routine struct {
	Name   string
	Params []Param
	Result Result
	Run    func(r *Runtime, args []value) value
	Pure   bool  // it needs no Runtime, so constants can be folded
	Cost   int64 // in jumps of the VM, if it is slow enough to count
	Traits Trait

	// Intrinsic lets a back end do the work itself.
	Intrinsic ir.Intrinsic

	// Maths is all that it does, if that is a function of one float, and the result is finite.
	Maths func(float64) float64
	// Limits are what GW-BASIC allows in each argument that is an integer.
	Limits []ir.Range
	// Title is the keyword that a person knows it by.
	Title string
	// Vet raises any error that the constants among its arguments make certain. The others are nil.
	Vet func(args []*value)
	// BeyondC tells whether such constants ask for more than its C can do.
	BeyondC func(args []*value) bool
}

// Trait is something that the checker or a back end must know of a routine.
type Trait uint16

// The traits.
const (
	NoC         Trait = 1 << iota // a program that uses it cannot be translated to C
	SkippedInC                    // it changes only what a built program does not have
	NeedsScreen                   // the screen must be there from the start of the run
	NeedsPacing                   // a program that uses it was written for a slow machine's pace
	EndsRun
	Draws       // it needs a graphics mode
	NeedsLast   // in GW-BASIC, its values may not end in a gap
	LiftsLimits // it goes beyond its Limits, since strings may be long
	Shells      // it may run another program
	Prints      // its first argument is the number of the file to print to
	PollsKeys   // it looks for a key without waiting
	OpensFile   // it opens a data file

	// ofPC is for what only the PC's model can do.
	ofPC = NoC | NeedsScreen
)

// Has tells whether r has any of some traits.
func (r *Routine) Has(traits Trait) bool { return r.Traits&traits != 0 }

func (r *Routine) with(traits Trait) *Routine {
	r.Traits |= traits
	return r
}

func (r *Routine) limited(limits ...ir.Range) *Routine {
	r.Limits = limits
	return r
}

// The usual limits.
var (
	anyValue = ir.Range{}
	anyWord  = ir.Range{Low: math.MinInt16, High: math.MaxInt16}
	anyByte  = ir.Range{High: math.MaxUint8}
	anyPlace = ir.Range{Low: 1, High: math.MaxUint8}
)

func (r *Routine) costing(cost int64) *Routine {
	r.Cost = cost
	return r
}

func (r *Routine) vetted(vet func([]*value)) *Routine {
	r.Vet = vet
	return r
}

func (r *Routine) beyondCIf(test func([]*value) bool) *Routine {
	r.BeyondC = test
	return r
}

// A routine that costs this much is followed by a yield.
const yieldCost = 1 << 14

// Function is what a keyword calls.
type Function struct {
	Keyword string
	Usage   string
	About   string
	Example string
	Forms   []*Routine // none if the checker builds it from IR operations
}

type value = ir.Value

func whole(n int64) value     { return value{Int: n} }
func size(n int) value        { return value{Int: int64(n)} }
func float(x float64) value   { return value{Float: x} }
func str(s text.String) value { return value{Text: s} }
func ascii(s string) value    { return value{Text: text.String(s)} }

func truth(b bool) value {
	if b {
		return whole(-1)
	}
	return whole(0)
}

func routine(name, params string, result Result, run func(*Runtime, []value) value) *Routine {
	return &Routine{Name: name, Params: readParams(params), Result: result, Intrinsic: intrinsics[name], Run: run}
}

func action(name, params string, run func(*Runtime, []value)) *Routine {
	return routine(name, params, NoResult, func(r *Runtime, args []value) value {
		run(r, args)
		return value{}
	})
}

func forms(routines ...*Routine) []*Routine { return routines }

// Functions lists every function of every dialect.
var Functions = slices.Concat(mathsFunctions, learnersFunctions, mbFunctions, stringFunctions, packingFunctions,
	fileFunctions, systemFunctions, textFunctions, graphicsFunctions, soundFunctions, controlFunctions,
	memoryFunctions, printerFunctions)

var routines, functions = index()

func index() (map[string]*Routine, map[string][]*Routine) {
	byName, byKeyword := map[string]*Routine{}, map[string][]*Routine{}
	all := slices.Concat(mathsRoutines, stringRoutines, packingRoutines, printRoutines, inputRoutines, fileRoutines,
		systemRoutines, printerRoutines, graphicsRoutines, surpriseRoutines, librarySubs)
	for _, f := range Functions {
		byKeyword[f.Keyword] = f.Forms
		all = append(all, titled(f.Keyword, f.Forms...)...)
	}
	for _, s := range Statements {
		for _, f := range s.Forms {
			all = append(all, titled(f.Title(), f.Routines...)...)
		}
	}
	for _, r := range printRoutines {
		r.with(Prints)
	}
	for _, r := range all {
		byName[r.Name] = r
	}
	return byName, byKeyword
}

func titled(title string, routines ...*Routine) []*Routine {
	for _, r := range routines {
		r.Title = title
	}
	return routines
}

// Routines lists every routine.
func Routines() []*Routine { return slices.Collect(maps.Values(routines)) }

// Of returns the routine that an ir.Routine instruction calls.
func Of(in *ir.Instr) *Routine { return in.Routine.(*Routine) }

// String implements ir.Builtin.
func (r *Routine) String() string { return r.Name }

// AsIntrinsic implements ir.Builtin.
func (r *Routine) AsIntrinsic() ir.Intrinsic { return r.Intrinsic }

// Forms returns the routines that a function's keyword can stand for.
func Forms(keyword string) []*Routine { return functions[keyword] }

// StandsAlone tells whether a function can be written with no arguments.
func StandsAlone(keyword string) bool {
	return slices.ContainsFunc(functions[keyword], func(r *Routine) bool { return len(r.Params) == 0 })
}

// Usage returns how a function is written.
func Usage(keyword string) string {
	return Functions[slices.IndexFunc(Functions, func(f Function) bool { return f.Keyword == keyword })].Usage
}
