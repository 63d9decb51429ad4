package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/macro"
	"basic/interp/internal/machine/memory"
)

// variables lets the strings of DRAW and PLAY reach the program's.
type variables struct{ *Runtime }

func (v variables) Named(name string, subscripts []int64) (ir.Value, ir.Type) {
	return v.Memory.Named(name, subscripts)
}

func (v variables) At(address int) (ir.Value, ir.Type) {
	variable, offset := v.PC().Memory.VariableAt(memory.DataSegment*16 + address)
	if variable == nil {
		diag.Raise(diag.IllegalCall, "expected what VARPTR$ gives, after = or X")
	}
	return variable.Value(offset)
}

func (r *Runtime) macro(v value) *macro.Reader {
	reader := macro.NewReader(v.Text, variables{r})
	reader.Pause = func() {
		if r.Yield(); r.Console.Context.Err() != nil {
			panic(console.Cancelled(r.Console.Context))
		}
	}
	return reader
}

// unknown ends the vetting of a string where it first names a variable.
type unknown struct{}

var errUnknown = diag.New(diag.Interrupted, "")

func (unknown) Named(string, []int64) (ir.Value, ir.Type) { panic(errUnknown) }
func (unknown) At(int) (ir.Value, ir.Type)                { panic(errUnknown) }

func vetMacro(v *value, rehearse func(*macro.Reader)) {
	if v == nil {
		return
	}
	if err := diag.Catch(func() { rehearse(macro.NewReader(v.Text, unknown{})) }); err != nil && err != errUnknown {
		panic(err)
	}
}
