//go:build !js

package gradebook

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"basic/interp"
	"basic/repl/internal/host"
	"basic/repl/internal/marking"
)

func (p markedProgram) passed() (count int) {
	for _, result := range p.results {
		if result.Verdict == marking.Pass {
			count++
		}
	}
	return count
}

// tableOf returns the headings, and a row for each program.
func tableOf(cases []*marking.Case, programs []markedProgram) [][]string {
	headings := []string{"program"}
	for _, c := range cases {
		headings = append(headings, interp.Printable(c.Name))
	}
	headings = append(headings, "passed", "dialect")

	table := [][]string{headings}
	for _, p := range programs {
		row := []string{p.name}
		for _, result := range p.results {
			row = append(row, string(result.Verdict))
		}
		row = append(row, strconv.Itoa(p.passed()), cmp.Or(string(p.dialect), "none"))
		table = append(table, row)
	}
	return table
}

func (m marker) showResults(cases []*marking.Case, programs []markedProgram) {
	m.showTable(tableOf(cases, programs), len(cases))
	for _, p := range programs {
		if m.Verbose && p.passed() < len(cases) {
			m.explain(cases, p)
		}
	}
	m.warnOfDialects(programs)
}

// showTable lines up the columns, and colours each verdict that is not a pass.
func (m marker) showTable(table [][]string, caseCount int) {
	const gap = 2
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for column, cell := range row {
			widths[column] = max(widths[column], uniseg.StringWidth(cell))
		}
	}

	for r, row := range table {
		var line strings.Builder
		for column, cell := range row {
			isVerdict := column >= 1 && column <= caseCount
			var style host.Style
			if r == 0 {
				style = host.Strong
			} else if isVerdict && cell == string(marking.Review) {
				style = host.Helpful
			} else if isVerdict && cell != string(marking.Pass) {
				style = host.Alarming
			}
			line.WriteString(m.Out.Paint(style, cell))
			line.WriteString(strings.Repeat(" ", widths[column]+gap-uniseg.StringWidth(cell)))
		}
		m.Out.Print(strings.TrimRight(line.String(), " "), "\n")
	}
}

// explain gives each reason once, with the cases that share it.
func (m marker) explain(cases []*marking.Case, p markedProgram) {
	var reasons []string
	sharing := map[string][]string{}
	for i, result := range p.results {
		if result.Verdict == marking.Pass {
			continue
		}
		reason := result.Reason + "\n"
		if e := result.Failure; e != nil {
			reason = e.Message + "\n" + e.Details()
		}
		if sharing[reason] == nil {
			reasons = append(reasons, reason)
		}
		sharing[reason] = append(sharing[reason], interp.Printable(cases[i].Name))
	}
	m.Out.Print("\n")
	for _, reason := range reasons {
		m.Out.Print(m.Out.Paint(host.Strong, p.name+" on "+strings.Join(sharing[reason], ", ")), "\n")
		for line := range strings.Lines(reason) {
			m.Out.Print("  ", line)
		}
	}
}

// warnOfDialects speaks up if the programs were read in several dialects, which may make the marks unfair.
func (m marker) warnOfDialects(programs []markedProgram) {
	counts := map[interp.Dialect]int{}
	for _, p := range programs {
		counts[p.dialect]++
	}
	var read []string
	for _, d := range interp.Dialects() {
		if counts[d] > 0 {
			read = append(read, fmt.Sprintf("%d as %s", counts[d], d))
		}
	}
	if len(read) < 2 {
		return
	}
	m.Log.Print("\n", m.Log.Paint(host.Helpful, "warning"),
		": the programs were not all read in one dialect: ", strings.Join(read, ", "), ".\n",
		"7 / 2 can differ between dialects; --dialect chooses one for all.\n")
}
