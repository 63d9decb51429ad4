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

// A callGroup is a series of calls from one place, as recursion makes.
type callGroup struct {
	name  string
	from  diag.Pos
	count int
}

// callGroups returns the calls that have not returned, the innermost first.
func (s *Session) callGroups(withGosubs bool) []callGroup {
	var groups []callGroup
	for proc, from := range s.machine.Calls() {
		if proc == nil && !withGosubs {
			continue
		}
		name := "a GOSUB"
		if proc != nil {
			name = proc.Name
		}

		last := len(groups) - 1
		if last >= 0 && groups[last].from == from {
			groups[last].count++
		} else {
			groups = append(groups, callGroup{name: name, from: from, count: 1})
		}
		// The frames beneath a call from the prompt belong to an earlier run.
		if isTyped(from) {
			break
		}
	}
	return groups
}

// calls describes the call stack, the innermost first, with a line for each group. It leaves out the middle of a
// deep stack.
func (s *Session) calls(withGosubs bool) (chain []string) {
	groups := s.callGroups(withGosubs)
	skipped := max(len(groups)-2*mostCalls, 0)
	if skipped > 0 {
		groups = slices.Delete(groups, mostCalls, mostCalls+skipped)
	}

	for i, group := range groups {
		if i == mostCalls && skipped > 0 {
			chain = append(chain, fmt.Sprintf("... and %d more", skipped))
		}
		text := "in " + diag.Printable(group.name) + ", called from " + placeOf(group.from)
		if group.count > 1 {
			text += fmt.Sprintf(" (%d times)", group.count)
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
