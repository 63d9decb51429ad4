//go:build !js

package gradebook

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"basic/repl/internal/marking"
)

// checkCSVName catches --csv class/*.bas, which would write over the first pupil's work.
func (m marker) checkCSVName() error {
	target, err := os.Stat(m.CSV)
	if err != nil {
		return nil //nolint:nilerr // There is nothing to overwrite.
	}
	isTarget := func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && os.SameFile(info, target)
	}

	preciousEndings := append(marking.Endings(), ".bas", ".mb", ".mbc")
	looksPrecious := slices.Contains(preciousEndings, strings.ToLower(filepath.Ext(m.CSV)))
	if looksPrecious || isTarget(m.Model) || slices.ContainsFunc(m.Programs, isTarget) {
		const advice = "give it a name such as marks.csv"
		return fmt.Errorf("--csv would write over %s, which is a program or part of a case; %s", m.CSV, advice)
	}
	return nil
}

// writeCSV writes the table, with a column added for each program's first problem.
func (m marker) writeCSV(cases []*marking.Case, programs []markedProgram) error {
	if m.CSV == "" {
		return nil
	}
	table := tableOf(cases, programs)
	table[0] = append(table[0], "first problem")
	for i, p := range programs {
		table[i+1] = append(table[i+1], p.firstProblem())
	}

	// Pupils choose some of this text, so an apostrophe keeps a spreadsheet from running a cell as a formula.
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

func (p markedProgram) firstProblem() string {
	for _, result := range p.results {
		if result.Reason != "" {
			return result.Reason
		}
	}
	return ""
}
