package interp

import (
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/backend/ir"
)

// Facility is something that a program may use, and that its translation to C
// does less fully than a Session does.
type Facility uint8

const (
	// KeyPolling is looking for a key without waiting, as INKEY$ does. Such a
	// program is usually a game, and C has neither the old pace nor a display.
	KeyPolling Facility = iota
	// DataFiles is opening a file. C applies no encoding to the file's text.
	DataFiles
)

var facilityTraits = map[Facility]builtin.Trait{
	KeyPolling: builtin.PollsKeys,
	DataFiles:  builtin.OpensFile,
}

// Uses tells whether any statement of the program needs a facility, whether or not a run would reach it.
func (src Source) Uses(facility Facility) bool {
	checker, _, _ := src.check(false)
	needsIt := func(in *ir.Instr) bool {
		return in.Op == ir.Routine && builtin.Of(in).Has(facilityTraits[facility])
	}

	for _, proc := range slices.Concat(checker.Program.Procs, []*ir.Proc{checker.Program.Main}) {
		if proc != nil && slices.ContainsFunc(proc.Code, needsIt) {
			return true
		}
	}
	return false
}
