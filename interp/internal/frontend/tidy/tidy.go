// Package tidy lays a program out in one style: keywords in one case, even spaces, and blocks indented.
//
// It changes only the space between tokens and the case of keywords. Each line is written again from its tokens, and
// its tree says what part each token plays. The result is then parsed, and a line whose tree differs is put back.
package tidy

import (
	"slices"
	"strings"

	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/source"
	"basic/interp/internal/frontend/syntax"
)

// otherBreaks may end a line or a page, so they are not spaces to be evened out.
const otherBreaks = "\v\f\u0085\u2028\u2029"

// Lines returns the new text of a program's lines by their indexes, and leaves out those that must stay as they are.
// A line that is continued has "_\n" at each of its breaks. No two lines may have the same row.
func Lines(lines []diag.Line, d *dialect.Dialect) map[int]string {
	parsed := parse(lines, d)
	depths := blockDepths(parsed)
	allNumbered := !slices.ContainsFunc(parsed, func(line *syntax.Line) bool {
		return line.Number == diag.NoNumber && line.Err == nil && (len(line.Stmts) > 0 || line.Label != nil)
	})

	tidied := map[int]string{}
	for i, line := range parsed {
		if line.Err != nil || line.HasUnreadText() || strings.ContainsAny(line.Text, otherBreaks) {
			continue
		}
		place := layout{depth: depths[i], allNumbered: allNumbered, joins: lines[i].Joins}
		if text, ok := place.write(line, d); ok {
			tidied[i] = text
		}
	}
	putBackChanged(tidied, lines, parsed, d)
	return tidied
}

// putBackChanged deletes from tidied whatever would change the meaning of a line.
func putBackChanged(tidied map[int]string, lines []diag.Line, parsed []*syntax.Line, d *dialect.Dialect) {
	// How a crunched line is read depends on the others, so putting one back calls for another look at them all.
	for len(tidied) > 0 {
		proposed := slices.Clone(lines)
		for i, text := range tidied {
			proposed[i].Text = strings.ReplaceAll(text, "_\n", "")
		}
		changed := differences(parsed, parse(proposed, d))
		if len(changed) == 0 {
			return
		}
		count := len(tidied)
		for _, i := range changed {
			delete(tidied, i)
		}
		if len(tidied) == count { // a line that was not touched reads differently, and any other may be the cause
			clear(tidied)
		}
	}
}

// SameMeaning tells whether two programs have the same tree for each line.
func SameMeaning(a, b []diag.Line, d *dialect.Dialect) bool {
	return len(a) == len(b) && len(differences(parse(a, d), parse(b, d))) == 0
}

func differences(before, after []*syntax.Line) (indexes []int) {
	for i := range before {
		if !sameLine(before[i], after[i]) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// parse reads the lines as a run would, and returns them in the order that they stand.
func parse(lines []diag.Line, d *dialect.Dialect) []*syntax.Line {
	parsed := make([]*syntax.Line, len(lines))
	indexOfRow := make(map[int]int, len(lines))
	for i, line := range lines {
		parsed[i] = syntax.Parse(line.Text, d)
		indexOfRow[line.Row] = i
	}

	running, _ := source.InOrder(lines, d)
	placed := make([]syntax.Placed, len(running))
	for i, line := range running {
		placed[i] = syntax.Placed{Line: parsed[indexOfRow[line.Row]], Origin: &running[i]}
	}
	new(syntax.Context).Reconsider(placed, d)
	for _, line := range placed {
		parsed[indexOfRow[line.Origin.Row]] = line.Line
	}
	return parsed
}
