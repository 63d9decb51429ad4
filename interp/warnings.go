package interp

import (
	"basic/interp/internal/diag"
	"basic/interp/internal/dialect"
	"basic/interp/internal/pitfall"
	"basic/interp/internal/syntax"
)

// warningsIn returns what the text of some lines shows to be doubtful.
func warningsIn(lines []syntax.Placed, d *dialect.Dialect) (warnings []*Error) {
	var found []*diag.Error
	for _, line := range lines {
		for _, warning := range line.Warnings {
			found = append(found, warning.On(line.Origin))
		}
		for _, warning := range pitfall.InConditions(line.Line) {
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
