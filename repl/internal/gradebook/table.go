//go:build !js

package gradebook

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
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
	table := [][]string{append(headings, "passed", "dialect")}
	for _, p := range programs {
		row := []string{p.name}
		for _, result := range p.results {
			row = append(row, string(result.Verdict))
		}
		table = append(table, append(row, strconv.Itoa(p.passed()), cmp.Or(string(p.dialect), "none")))
	}
	return table
}

func (m marker) showTable(cases []*marking.Case, programs []markedProgram) {
	table := tableOf(cases, programs)
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for i, cell := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	for r, row := range table {
		var line strings.Builder
		for i, cell := range row {
			var look host.Style
			if r == 0 {
				look = host.Strong
			} else if i > 0 && i <= len(cases) && cell != string(marking.Pass) {
				look = host.Alarming
			}
			line.WriteString(m.Out.Paint(look, cell) + strings.Repeat(" ", widths[i]+2-uniseg.StringWidth(cell)))
		}
		m.Out.Print(strings.TrimRight(line.String(), " "), "\n")
	}
	for _, p := range programs {
		if m.Verbose && p.passed() < len(cases) {
			m.explain(cases, p)
		}
	}
	m.warnOfDialects(programs)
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
	if len(read) > 1 {
		m.Log.Print("\n", m.Log.Paint(host.Helpful, "warning"), ": the programs were not all read in one dialect: ", strings.Join(read, ", "),
			".\n7 / 2 can differ between dialects; --dialect chooses one for all.\n")
	}
}

// checkCSVName catches --csv class/*.bas, which would write over the first pupil's work.
func (m marker) checkCSVName() error {
	target, err := os.Stat(m.CSV)
	isProgram := func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && os.SameFile(info, target)
	}
	if err == nil && (slices.Contains(append(marking.Endings(), ".bas", ".mb", ".mbc"), strings.ToLower(filepath.Ext(m.CSV))) || isProgram(m.Model) || slices.ContainsFunc(m.Programs, isProgram)) {
		return fmt.Errorf("--csv would write over %s, which is a program or part of a case; give it a name such as marks.csv", m.CSV)
	}
	return nil
}

// writeCSV adds a column for each program's first problem.
func (m marker) writeCSV(cases []*marking.Case, programs []markedProgram) error {
	if m.CSV == "" {
		return nil
	}
	table := tableOf(cases, programs)
	table[0] = append(table[0], "first problem")
	for i, p := range programs {
		first := ""
		for _, result := range p.results {
			first = cmp.Or(first, result.Reason)
		}
		table[i+1] = append(table[i+1], first)
	}
	// In some countries a spreadsheet also starts a cell after a semicolon.
	formula := regexp.MustCompile(`(^|[;\t])([\s"]*[-=+@])`)
	for _, row := range table {
		for i, cell := range row {
			row[i] = formula.ReplaceAllString(cell, "$1'$2")
		}
	}
	var file bytes.Buffer
	_ = csv.NewWriter(&file).WriteAll(table) // it fails only if the writer does
	return os.WriteFile(m.CSV, file.Bytes(), 0o666)
}
