package interp

import (
	"fmt"
	"io"

	"basic/interp/internal/backend/jit"
)

// Inspection says where a session shows the stages that a program goes through. It is for people who work on the
// engine, and the form of each listing may change. A writer that is nil gets nothing.
type Inspection struct {
	// IR gets the intermediate code as it is checked, and again after each pass that changes it.
	IR io.Writer
	// Bytecode gets the VM's code, before each run.
	Bytecode io.Writer
	// SSA and MachineCode get each region as it is compiled.
	SSA, MachineCode io.Writer
	// Counters gets, when the session is closed, what was compiled and how often machine code returned to Go.
	Counters io.Writer
}

func (s *Session) jitOptions() jit.Options {
	return jit.Options{Counters: &s.counters, SSA: s.config.Inspection.SSA, Code: s.config.Inspection.MachineCode}
}

// inspect writes a listing, which is made only if it is wanted.
func inspect(w io.Writer, title string, listing func() string) {
	if w != nil {
		_, _ = fmt.Fprintf(w, "; %s\n%s\n", title, listing())
	}
}
