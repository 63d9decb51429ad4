package builtin

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/memory"
	"basic/interp/internal/machine/pc"
)

// LibrarySub returns the routine for a SUB that QuickBASIC's library had, or nil.
func LibrarySub(name string) *Routine {
	if i := slices.IndexFunc(librarySubs, func(r *Routine) bool { return r.Title == "CALL "+strings.ToUpper(name) }); i >= 0 {
		return librarySubs[i]
	}
	return nil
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

var librarySubs = slices.Concat(
	titled("CALL INTERRUPT", action("interrupt", "lvv", interrupt).with(ofPC|NeedsPacing).vetted(vetInterrupt)),
	titled("CALL INTERRUPTX", action("interrupt_far", "lvv", interrupt).with(ofPC|NeedsPacing).vetted(vetInterrupt)),
	titled("CALL ABSOLUTE", action("absolute", "wwwwl", func(r *Runtime, a []value) {
		r.PC().CheckMouseStub(bits16(a[4], "an address"))
		registers := []memory.Reference{r.reference(a[0]), r.reference(a[1]), r.reference(a[2]), r.reference(a[3])}
		r.callMouse(registers, registers)
	}).with(ofPC|NeedsPacing)),
)

func vetInterrupt(a []*value) {
	if a[0] != nil {
		pc.CheckInterrupt(a[0].Int)
	}
}

func interrupt(r *Runtime, a []value) {
	pc.CheckInterrupt(a[0].Int)
	r.callMouse(firstFields(r.reference(a[1])), firstFields(r.reference(a[2])))
}

func firstFields(ref memory.Reference) (fields []memory.Reference) {
	for range len(pc.Registers{}) {
		if ref.Rest() == 0 {
			diag.Raise(diag.TypeMismatch, "expected a record of registers, such as QB.BI's RegType")
		}
		fields = append(fields, ref)
		ref.Offset += ref.Alone().Size()
	}
	return fields
}

func (r *Runtime) callMouse(in, out []memory.Reference) {
	var registers pc.Registers
	for i, ref := range in {
		v, _ := ref.Value(ref.Offset)
		registers[i] = int16(v.Int + int64(v.Float))
	}
	for i, n := range r.PC().Mouse(registers) {
		out[i].Set(out[i].Offset, value{Int: int64(n), Float: float64(n)})
	}
}
