//go:build !js

package gradebook

import (
	"bytes"
	"encoding/csv"
	"os"
	"regexp"
	"unicode/utf8"

	"basic/repl/internal/marking"
)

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
	data := file.Bytes()

	// Without a byte order mark, Excel reads a file in the system's code page. Plain ASCII is the same in all of
	// them, and goes without, since a script may take the mark for part of the first heading.
	isASCII := utf8.RuneCount(data) == len(data)
	if !isASCII {
		data = append([]byte("\uFEFF"), data...)
	}
	return os.WriteFile(m.CSV, data, 0o666)
}

func (p markedProgram) firstProblem() string {
	for _, result := range p.results {
		if result.Reason != "" {
			return result.Reason
		}
	}
	return ""
}
