// Package builtin declares the routines that programs call.
//
// A function's signature, code and help are declared together. The checker
// reads the signatures, the VM runs the code, and the C runtime has a routine
// of the same name for each. A routine reports an error with diag.Raise.
package builtin

import (
	"slices"

	"basic/interp/internal/device"
	"basic/interp/internal/ir"
	"basic/interp/internal/text"
)

// Letters for the parameters and results of a Routine.
const (
	Nothing = '-' // no result
	Text    = 's'
	Small   = 'i' // the dialect's usual integer
	Large   = 'l' // 64 bits as a parameter, the dialect's widest integer as a result
	Count   = 'n' // a result that acts as a Small but may be larger
	Float   = 'f' // either precision as a parameter, the dialect's usual one as a result
	Double  = 'd'
	Maths   = 'm' // a result as precise as the argument
	// A parameter that may be left out, and is then device.Omitted, 0 or "".
	OptionalLarge = 'L'
	OptionalFloat = 'F'
	OptionalText  = 'S'
)

// Routine is a piece of the runtime.
type Routine struct {
	Name   string
	Params string
	Result byte
	Run    func(r *Runtime, args []value) value
	Pure   bool  // it needs no Runtime, so constants can be folded
	Cost   int64 // in jumps of the VM, if it is slow enough to count
}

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

func routine(name, params string, result byte, run func(*Runtime, []value) value) *Routine {
	return &Routine{Name: name, Params: params, Result: result, Run: run}
}

func action(name, params string, run func(*Runtime, []value)) *Routine {
	return routine(name, params, Nothing, func(r *Runtime, args []value) value {
		run(r, args)
		return value{}
	})
}

func forms(routines ...*Routine) []*Routine { return routines }

// Functions lists every function of every dialect.
var Functions = slices.Concat(mathsFunctions, mbFunctions, stringFunctions, packingFunctions, fileFunctions, systemFunctions)

var routines, functions = index()

func index() (map[string]*Routine, map[string][]*Routine) {
	byName, byKeyword := map[string]*Routine{}, map[string][]*Routine{}
	all := slices.Concat(mathsRoutines, stringRoutines, packingRoutines, printRoutines, inputRoutines, fileRoutines, systemRoutines)
	for _, f := range Functions {
		byKeyword[f.Keyword] = f.Forms
		all = append(all, f.Forms...)
	}
	for _, s := range Statements {
		for _, f := range s.Forms {
			all = append(all, f.Routines...)
		}
	}
	for _, r := range all {
		byName[r.Name] = r
	}
	return byName, byKeyword
}

// Named returns the routine that an instruction names.
func Named(name string) *Routine { return routines[name] }

// Names lists every routine.
func Names(yield func(string) bool) {
	for name := range routines {
		if !yield(name) {
			return
		}
	}
}

// Forms returns the routines that a function's keyword can stand for.
func Forms(keyword string) []*Routine { return functions[keyword] }

// StandsAlone tells whether a function can be written with no arguments.
func StandsAlone(keyword string) bool {
	return slices.ContainsFunc(functions[keyword], func(r *Routine) bool { return r.Params == "" })
}

// Usage returns how a function is written.
func Usage(keyword string) string {
	return Functions[slices.IndexFunc(Functions, func(f Function) bool { return f.Keyword == keyword })].Usage
}

// Runtime is the state that routines share.
type Runtime struct {
	Style   device.Style
	Console *device.Console
	Files   device.Files
	Random  device.Random

	Data     []ir.Datum
	NextItem int

	ErrorCode, ErrorLine int64
	misread              bool // a field has been, with a warning

	Command     string
	Environment []string
	Memory      Memory
	Host        func()              // is given a turn at each Yield; may be nil
	Normalise   func(string) string // what has been done to the program's text, or nil
}

// Memory is the allowance that strings come out of.
type Memory interface {
	// Reserve raises an error if there is no room for so many more bytes.
	Reserve(bytes int64)
	// Free returns how many bytes are left.
	Free() int64
}

// NewRuntime returns a runtime with no files, input or output yet.
func NewRuntime() *Runtime {
	r := &Runtime{}
	r.Console = device.NewConsole(&r.Style)
	r.Files.Console = r.Console
	return r
}

// Yield is called often while a program runs.
func (r *Runtime) Yield() {
	if r.Host != nil {
		r.Host()
	}
}

// Rewind puts what routines remember as it is at the start of a run.
func (r *Runtime) Rewind() {
	r.NextItem, r.Random, r.ErrorCode, r.ErrorLine = 0, device.NewRandom(r.Style.Random), 0, 0
	r.misread = false
}

func (r *Runtime) reserve(chars int64) { r.Memory.Reserve(min(chars, 1<<50) * text.CharSize) }

func (r *Runtime) encode(s string) value { return str(r.Style.Charset.Encode(s)) }
func (r *Runtime) decode(v value) string { return r.Style.Charset.Decode(v.Text) }
