package builtin

import (
	"basic/interp/internal/backend/ir"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/console"
	"basic/interp/internal/machine/macro"
)

// DRAW and PLAY each take a string in a little language of its own, which package macro reads.

// macroReader returns a reader for such a string, which can reach the program's variables.
func (r *Runtime) macroReader(s text.String) *macro.Reader {
	reader := macro.NewReader(s, programVariables{r})

	// Strings that run each other may go on for long, so the host gets its turns and can stop them.
	reader.Pause = func() {
		r.Yield()
		if r.Console.Context.Err() != nil {
			panic(console.Cancelled(r.Console.Context))
		}
	}
	return reader
}

// programVariables finds the variables that a string names after = or X.
type programVariables struct{ *Runtime }

// Named returns the value of a variable that is given by its name.
func (v programVariables) Named(name string, subscripts []int64) (ir.Value, ir.Type) {
	return v.Memory.Named(name, subscripts)
}

// At returns the value of a variable that is given by VARPTR$.
func (v programVariables) At(address int) (ir.Value, ir.Type) {
	variable, offset := v.PC().Memory.VariableAt(dataSegmentStart + address)
	if variable == nil {
		diag.Raise(diag.IllegalCall, "expected what VARPTR$ gives, after = or X")
	}
	return variable.Value(offset)
}

// vetMacro goes through a constant string with no effect, and raises any error that it meets.
// It stops at the first variable, whose value cannot be known before the run.
func vetMacro(constant *value, rehearse func(*macro.Reader)) {
	if constant == nil {
		return
	}
	reader := macro.NewReader(constant.Text, unknownVariables{})
	err := diag.Catch(func() { rehearse(reader) })
	if err != nil && err != errUnknownVariable {
		panic(err)
	}
}

// unknownVariables raises errUnknownVariable when it is asked for any variable.
type unknownVariables struct{}

// errUnknownVariable is never shown, so its kind does not matter.
var errUnknownVariable = diag.New(diag.Interrupted, "")

func (unknownVariables) Named(string, []int64) (ir.Value, ir.Type) { panic(errUnknownVariable) }
func (unknownVariables) At(int) (ir.Value, ir.Type)                { panic(errUnknownVariable) }
