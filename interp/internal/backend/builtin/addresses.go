package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/memory"
)

// A variable has no place in the simulated memory until one of these routines asks for its address.

var variableOffset = &Routine{
	Name:   "variable_offset",
	Params: []Param{Variable},
	Result: IntegerResult,
	Traits: NoC,
	Run:    runVariableOffset,
}

func runVariableOffset(r *Runtime, args []value) value {
	variable := r.reference(args[0])
	_, offset := r.addressOf(variable)
	return signedWord(offset)
}

var variableSegment = &Routine{
	Name:   "variable_segment",
	Params: []Param{Variable},
	Result: IntegerResult,
	Traits: NoC,
	Run:    runVariableSegment,
}

func runVariableSegment(r *Runtime, args []value) value {
	variable := r.reference(args[0])
	segment, _ := r.addressOf(variable)
	return signedWord(segment)
}

var textOffset = &Routine{
	Name:   "text_offset",
	Params: []Param{Variable},
	Result: IntegerResult,
	Traits: NoC,
	Run:    runTextOffset,
}

func runTextOffset(r *Runtime, args []value) value {
	variable := r.reference(args[0])
	if _, t := variable.Value(variable.Offset); t != ir.String {
		diag.Raise(diag.TypeMismatch, "expected a string, and this is a number")
	}
	return signedWord(r.TextAddress(variable))
}

// pointerText is VARPTR$: a code for the variable's type, and then its offset with the low byte first.
var pointerText = &Routine{
	Name:   "pointer_text",
	Params: []Param{Variable},
	Result: TextResult,
	Traits: NoC,
	Run:    runPointerText,
}

func runPointerText(r *Runtime, args []value) value {
	variable := r.reference(args[0])
	_, t := variable.Value(variable.Offset)
	offset := r.nearOffset(variable.Alone())
	return str(text.String{typeCodes[t], rune(offset & 0xff), rune(offset >> 8)})
}

var typeCodes = map[ir.Type]rune{
	ir.Int16:  2,
	ir.String: 3,
	ir.Single: 4,
	ir.Double: 8,
	ir.Int32:  20,
	ir.Int64:  20,
}

// addressOf returns where a variable or an element is.
// In QBasic an array has a segment of its own, and in GW-BASIC everything shares the data segment.
func (r *Runtime) addressOf(ref memory.Reference) (segment, offset int) {
	isFar := ref.InArray && !r.Style.PC.OldVariables
	start := r.PC().Memory.Place(ref.Variable, isFar)
	if !isFar {
		return memory.DataSegment, start - dataSegmentStart + ref.Offset
	}

	// An offset has only 16 bits, so each whole 64K of the array moves the segment on.
	const segmentSize = 1 << 16
	offset = ref.Offset % segmentSize
	passed := ref.Offset - offset
	return (start + passed) / segmentStep, offset
}

// TextAddress returns the offset in the data segment of a string's characters.
func (r *Runtime) TextAddress(ref memory.Reference) int { return r.nearOffset(ref.Text()) }

// nearOffset places a variable in the data segment, and returns its offset there.
func (r *Runtime) nearOffset(v memory.Variable) int {
	return r.PC().Memory.Place(v, false) - dataSegmentStart
}

// signedWord returns 16 bits as an integer variable would hold them.
func signedWord(n int) value { return whole(int64(int16(n))) }
