package interp

import (
	"slices"

	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
	"basic/interp/internal/pitfall"
	"basic/interp/internal/syntax"
)

// warningsIn returns what the text of some lines shows to be doubtful.
func warningsIn(lines []syntax.Placed, d *dialect.Dialect) (warnings []*Error) {
	var found []*diag.Error
	for _, line := range lines {
		inLine := slices.Concat(line.Warnings, pitfall.InConditions(line.Line), pitfall.InNumbers(line.Line, d))
		for _, warning := range inLine {
			found = append(found, warning.On(line.Origin))
		}
	}
	found = append(found, pitfall.Unshared(lines, d)...)
	for _, warning := range found {
		e := describe(warning, d)
		e.Message = "warning"
		warnings = append(warnings, e)
	}
	return warnings
}
