// Package opt holds the passes from IR to IR. They make freshly checked procedures ready for any back end: they
// settle how each argument is passed, and then improve the code where that is safe.
package opt

import (
	"fmt"
	"io"

	"basic/interp/internal/backend/ir"
)

// A pass rewrites procedures in place.
type pass struct {
	name string
	run  func(o *Optimiser, procs []*ir.Proc)
	// allowed tells whether the pass may run on a program. If it is nil, the pass always runs.
	allowed func(*ir.Program) bool
}

// passes is every pass, in the order in which they run. Each has a golden test in testdata, under its name.
var passes = []pass{
	{name: "share-subscripts", run: eachProc(shareSubscripts)},
	{name: "mark-written", run: (*Optimiser).markWritten},
	{name: "drop-unwanted", run: eachProc(dropUnwanted)},
	{name: "alias-elements", run: (*Optimiser).aliasElements},
	{name: "pass-by-value", run: (*Optimiser).passByValue, allowed: hasNoDebugger},
	{name: "spell-out-references", run: eachProc(spellOutReferences)},
	{name: "separate-temporaries", run: (*Optimiser).separateTemporaries},
	{name: "drop-sure-checks", run: eachProc(dropSureChecks), allowed: isEnteredOnlyByJumps},
	{name: "straighten", run: eachProc(straighten), allowed: isEnteredOnlyByJumps},
}

// hasNoDebugger is false if a person may change a variable in the middle of a call.
func hasNoDebugger(p *ir.Program) bool { return !p.Debug }

// isEnteredOnlyByJumps is false if a debugger or a handler can go on from a place to which no jump leads.
func isEnteredOnlyByJumps(p *ir.Program) bool { return !p.Debug && !p.Traps }

// eachProc makes a pass of a rewrite that looks at one procedure at a time.
func eachProc(rewrite func(*ir.Proc)) func(*Optimiser, []*ir.Proc) {
	return func(o *Optimiser, procs []*ir.Proc) {
		for _, proc := range procs {
			length := len(proc.Code)
			rewrite(proc)
			o.grow(max(len(proc.Code)-length, 0))
		}
	}
}

// Optimiser runs the passes over one program. It lasts as long as the program does, because a line that is typed
// at the prompt later may call procedures that it has changed.
type Optimiser struct {
	// Listing, unless it is nil, gets the code as it arrives, and again after each pass that changes it.
	Listing io.Writer

	program *ir.Program
	grow    func(operations int)

	aliases      map[*ir.Var]*alias // of each reference that may stand for an element
	unusedArrays map[ir.Type]*ir.Var
}

// New returns an optimiser for a program.
// It calls grow often, with the number of operations that it has added. Grow may raise an error to stop the work.
func New(program *ir.Program, grow func(operations int)) *Optimiser {
	return &Optimiser{
		program:      program,
		grow:         grow,
		aliases:      map[*ir.Var]*alias{},
		unusedArrays: map[ir.Type]*ir.Var{},
	}
}

// Run puts procedures that the checker has just emitted through every pass.
func (o *Optimiser) Run(procs []*ir.Proc) {
	listed := o.list("as checked", procs, "")
	for _, p := range passes {
		if p.allowed == nil || p.allowed(o.program) {
			p.run(o, procs)
			listed = o.list("after "+p.name, procs, listed)
		}
	}
}

// list writes the code to the Listing if it differs from what was there before, and returns it.
func (o *Optimiser) list(title string, procs []*ir.Proc, before string) string {
	if o.Listing == nil {
		return ""
	}
	now := ir.Draft(procs)
	if now != before {
		_, _ = fmt.Fprintf(o.Listing, "; IR %s\n%s\n", title, now)
	}
	return now
}
