package builtin

import (
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/pc"
)

// QuickBASIC came with a library of SUBs that call machine code. Programs
// mostly used them to reach the mouse driver, and that is all that these do.
var librarySubs = []*Routine{interrupt, interruptFar, absolute}

// LibrarySub returns the routine for a SUB that a program may call without defining it, or nil.
// That is one of QuickBASIC's library, or a statement whose scope is AsSub.
func LibrarySub(name string) *Routine {
	if form := OfferedSub(name); form != nil {
		return form.Routines[0]
	}

	title := "CALL " + strings.ToUpper(name)
	for _, routine := range librarySubs {
		if routine.Title == title {
			return routine
		}
	}
	return nil
}

// LibraryUsage returns how a SUB that LibrarySub has found is written, for a call with the wrong number of arguments.
func LibraryUsage(name string) string {
	if form := OfferedSub(name); form != nil {
		return form.Usage()
	}
	return LibrarySub(name).Title + "(number, registers, results)"
}

// LibraryHeader is the QB.BI that a program gets if it has none.
const LibraryHeader = `TYPE RegType
ax AS INTEGER: bx AS INTEGER: cx AS INTEGER: dx AS INTEGER
bp AS INTEGER: si AS INTEGER: di AS INTEGER: flags AS INTEGER
END TYPE
TYPE RegTypeX
ax AS INTEGER: bx AS INTEGER: cx AS INTEGER: dx AS INTEGER
bp AS INTEGER: si AS INTEGER: di AS INTEGER: flags AS INTEGER
ds AS INTEGER: es AS INTEGER
END TYPE
`

var interrupt = &Routine{
	Name:   "interrupt",
	Title:  "CALL INTERRUPT",
	Params: []Param{Whole, Variable, Variable},
	Traits: ofPC | NeedsPacing,
	Vet:    vetInterrupt,
	Run:    action(runInterrupt),
}

func runInterrupt(r *Runtime, args []value) {
	number := args[0].Int
	before := r.reference(args[1])
	after := r.reference(args[2])

	pc.CheckInterrupt(number)
	r.callMouse(registerFields(before), registerFields(after))
}

// interruptFar's records also have the segment registers, which callMouse has no use for.
var interruptFar = &Routine{
	Name:   "interrupt_far",
	Title:  "CALL INTERRUPTX",
	Params: []Param{Whole, Variable, Variable},
	Traits: ofPC | NeedsPacing,
	Vet:    vetInterrupt,
	Run:    action(runInterrupt),
}

func vetInterrupt(constants []*value) {
	if number := constants[0]; number != nil {
		pc.CheckInterrupt(number.Int)
	}
}

// absolute runs no machine code. It recognises the usual stub that passes four registers to the mouse driver.
var absolute = &Routine{
	Name:   "absolute",
	Title:  "CALL ABSOLUTE",
	Params: []Param{VariableOrValue, VariableOrValue, VariableOrValue, VariableOrValue, Whole},
	Traits: ofPC | NeedsPacing,
	Run:    action(runAbsolute),
}

func runAbsolute(r *Runtime, args []value) {
	ax := r.reference(args[0])
	bx := r.reference(args[1])
	cx := r.reference(args[2])
	dx := r.reference(args[3])
	offset := args[4].Int

	r.PC().CheckMouseStub(bits16(offset, "an address"))
	registers := []memory.Reference{ax, bx, cx, dx}
	r.callMouse(registers, registers)
}

// registerFields returns the first fields of a record, one for each of pc.Registers.
func registerFields(record memory.Reference) []memory.Reference {
	var fields []memory.Reference
	field := record
	for range len(pc.Registers{}) {
		if field.Rest() == 0 {
			diag.Raise(diag.TypeMismatch, "expected a record of registers, such as QB.BI's RegType")
		}
		fields = append(fields, field)
		field.Offset += field.Alone().Size()
	}
	return fields
}

// callMouse loads the registers from some variables, calls the driver, and stores them in others.
func (r *Runtime) callMouse(before, after []memory.Reference) {
	var registers pc.Registers
	for i, ref := range before {
		// The variable may be an integer or a float, and the field that it does not use is 0.
		v, _ := ref.Value(ref.Offset)
		registers[i] = int16(v.Int + int64(v.Float))
	}

	for i, register := range r.PC().Mouse(registers) {
		after[i].Set(after[i].Offset, value{Int: int64(register), Float: float64(register)})
	}
}
