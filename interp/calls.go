package interp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"basic/interp/internal/base/diag"
)

// mostCalls is how many are shown at each end of a long chain.
const mostCalls = 5

// calls describes the open calls, the innermost first. A run of like calls takes one line.
func (s *Session) calls() (chain []string) {
	type run struct {
		name  string
		from  diag.Pos
		count int
	}
	var runs []run
	for proc, from := range s.machine.Calls() {
		if last := len(runs) - 1; last >= 0 && runs[last].from == from {
			runs[last].count++
		} else {
			runs = append(runs, run{proc.Name, from, 1})
		}
		if isTyped(from) { // what lies beneath is another run's
			break
		}
	}
	skipped := max(len(runs)-2*mostCalls, 0)
	if skipped > 0 {
		runs = slices.Delete(runs, mostCalls, mostCalls+skipped)
	}
	for i, r := range runs {
		if i == mostCalls && skipped > 0 {
			chain = append(chain, fmt.Sprintf("... and %d more", skipped))
		}
		text := "in " + diag.Printable(r.name) + ", called from " + placeOf(r.from)
		if r.count > 1 {
			text += fmt.Sprintf(" (%d times)", r.count)
		}
		chain = append(chain, text)
	}
	return chain
}

func placeOf(at diag.Pos) string {
	switch {
	case at.Number() != diag.NoNumber:
		return "line " + strconv.Itoa(at.Number())
	case at.Location() != "":
		return strings.TrimSuffix(at.Location(), ":")
	}
	return "the prompt"
}
