package pitfall

import (
	"slices"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
)

// Unshared finds a SUB or FUNCTION that assigns to its own variable, where the main program's was meant.
//
// Most procedures that use a name such as i or total, as the main program does, are right. So there must be
// one more sign:
//   - the procedure makes no use of what it assigns, or
//   - the main program reads the name straight after a call, and never works out a value for it by itself.
func Unshared(lines []syntax.Placed, d *dialect.Dialect) (warnings []*diag.Error) {
	if d.Has(dialect.OuterNames) || !slices.ContainsFunc(lines, startsProcedure) {
		return nil
	}
	program := outline(lines, d)
	for _, procedure := range program.procedures {
		for _, name := range procedure.assigned {
			if program.meansMainVariable(procedure, name) {
				warnings = append(warnings, procedure.warning(name))
			}
		}
	}
	return warnings
}

// meansMainVariable tells whether a name that a procedure assigns shows one of the signs that Unshared lists.
func (p *program) meansMainVariable(procedure *body, name variable) bool {
	inMain := p.main.uses[name]
	inProcedure := procedure.uses[name]
	if inMain == nil || p.shared[name.root()] || procedure.declared[name.root()] {
		return false
	}
	if inProcedure.isCounter {
		return false
	}
	if !inProcedure.isRead {
		return true
	}
	return !inMain.isComputed && p.readsAfterCall(procedure, name)
}

// readsAfterCall tells whether the main program's text reads a name after it calls a procedure,
// with no assignment to the name in between.
func (p *program) readsAfterCall(procedure *body, name variable) bool {
	calls := p.main.calls[procedure.heading.Name.Key]
	mentions := p.main.uses[name].mentions
	byStatement := func(m mention, statement int) int { return m.statement - statement }

	// Each turn skips ahead in both lists, so the work is bounded by the shorter.
	for len(calls) > 0 {
		call := calls[0]
		next, _ := slices.BinarySearchFunc(mentions, call+1, byStatement)
		if next == len(mentions) {
			return false
		}

		// A statement's assignments are listed after its reads.
		callAssigns := next > 0 && mentions[next-1].assigns && mentions[next-1].statement == call
		if !callAssigns && !mentions[next].assigns {
			return true
		}

		earliest := mentions[next].statement
		if callAssigns {
			earliest = call + 1
		}
		skipped, _ := slices.BinarySearch(calls, earliest)
		calls = calls[skipped:]
	}
	return false
}

func (b *body) warning(name variable) *diag.Error {
	first := b.uses[name].firstTarget
	spelled := first.Name.Spelling()
	shared := rootOf(spelled)
	if name.array {
		shared += "()"
	}
	word := b.heading.Word
	return &diag.Error{
		Pos: diag.Pos{Line: b.uses[name].firstLine, Span: first.Name.Span},
		Hint: "this " + spelled + " is the " + word + "'s own, so the main program's does not change. " +
			"To change that, add the line SHARED " + shared + " after " + word + " " + b.heading.Name.Spelling() +
			"; to keep them apart, rename one",
	}
}
